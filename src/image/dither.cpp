#include "image/dither.h"

namespace shadelab {

namespace {

/// Floyd and Steinberg 1976: each pixel hands its rounding error to the neighbours that come after it.
void diffuseErrors(const Image& image, float steps, Image& result) {
    std::vector<vec3> errors(image.width() + 2, vec3(0));
    for (int y = 0; y < image.height(); ++y) {
        std::vector<vec3> below(errors.size(), vec3(0));
        for (int x = 0; x < image.width(); ++x) {
            const vec4 pixel = image.at(x, y);
            const vec3 wanted = vec3(pixel) + errors[x + 1];
            const vec3 shown = shared::quantized(wanted, steps, 0.5F);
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
        const float threshold =
            dither == Dither::Ordered ? shared::bayerThreshold({x, image.height() - 1 - y}) : 0.5F;
        result.set(x, y, vec4(shared::quantized(pixel, steps, threshold), pixel.a));
    });
    return result;
}

} // namespace shadelab
