#include "image/dither.h"

namespace shadelab {

namespace {

/// Bayer's 8 x 8 matrix, from 0 to 1: the bits of x ^ y and y, interleaved and reversed.
float bayerThreshold(int x, int y) {
    int rank = 0;
    for (int bit = 0; bit < 3; ++bit) {
        rank = rank << 2 | ((x ^ y) >> bit & 1) << 1 | (y >> bit & 1);
    }
    return (static_cast<float>(rank) + 0.5F) / 64;
}

vec3 snap(const vec3& color, float steps, float threshold) {
    return glm::clamp(glm::floor(color * steps + threshold) / steps, 0.0F, 1.0F);
}

/// Floyd and Steinberg 1976: each pixel hands its rounding error to the neighbours that come after it.
void diffuseErrors(const Image& image, float steps, Image& result) {
    std::vector<vec3> errors(image.width() + 2, vec3(0));
    for (int y = 0; y < image.height(); ++y) {
        std::vector<vec3> below(errors.size(), vec3(0));
        for (int x = 0; x < image.width(); ++x) {
            const vec4 pixel = image.at(x, y);
            const vec3 wanted = vec3(pixel) + errors[x + 1];
            const vec3 shown = snap(wanted, steps, 0.5F);
            const vec3 sixteenth = (wanted - shown) / 16.0F;
            errors[x + 2] += 7.0F * sixteenth;
            below[x] += 3.0F * sixteenth;
            below[x + 1] += 5.0F * sixteenth;
            below[x + 2] += sixteenth;
            result.set(x, y, vec4(shown, pixel.a));
        }
        errors = std::move(below);
    }
}

} // namespace

Image quantize(const Image& image, int bits, Dither dither) {
    const auto steps = static_cast<float>((1 << bits) - 1);
    Image result(image.size(), image.channels(), SampleType::Byte);
    if (dither == Dither::FloydSteinberg) {
        diffuseErrors(image, steps, result);
        return result;
    }
    parallelForPixels(image.size(), [&](int x, int y) {
        const vec4 pixel = image.at(x, y);
        const float threshold = dither == Dither::Ordered ? bayerThreshold(x, image.height() - 1 - y) : 0.5F;
        result.set(x, y, vec4(snap(pixel, steps, threshold), pixel.a));
    });
    return result;
}

} // namespace shadelab
