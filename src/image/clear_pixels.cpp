#include "image/clear_pixels.h"

namespace shadelab {

namespace {

/// Half the size, in floats. Each has the mean alpha of its four, and the colour of those above `clear`.
Image pulled(const Image& image, ColorSpace space, float clear) {
    Image coarse((image.size() + 1) / 2, 4, SampleType::Float);
    parallelForPixels(coarse.size(), [&](int x, int y) {
        vec4 sum(0);
        for (int i = 0; i < 4; ++i) {
            const ivec2 at = glm::min(2 * ivec2(x, y) + ivec2(i % 2, i / 2), image.size() - 1);
            const vec4 pixel = image.linearAt(at.x, at.y, space);
            sum += pixel.a > clear ? vec4(vec3(pixel), 1) * pixel.a : vec4(0);
        }
        coarse.set(x, y, sum.a > 0 ? vec4(vec3(sum) / sum.a, sum.a / 4) : sum);
    });
    return coarse;
}

/// The colour for a finer pixel, from the four coarse ones around it. Where those are clear, its own has it.
vec3 pushed(const Image& coarse, ivec2 pixel) {
    const ivec2 own = pixel / 2;
    const ivec2 other = glm::clamp(own + pixel % 2 * 2 - 1, ivec2(0), coarse.size() - 1);
    const std::array<std::pair<ivec2, float>, 4> taps = {
        {{own, 9.0F}, {{other.x, own.y}, 3.0F}, {{own.x, other.y}, 3.0F}, {other, 1.0F}}};
    vec4 sum(0);
    for (const auto& [at, weight] : taps) {
        const vec4 value = coarse.at(at.x, at.y);
        sum += vec4(vec3(value), 1) * (weight * value.a);
    }
    return sum.a > 0 ? vec3(sum) / sum.a : vec3(coarse.at(own.x, own.y));
}

void fillClearPixels(Image& image, ColorSpace space, float clear) {
    if (image.size() == ivec2(1)) {
        return;
    }
    Image coarse = pulled(image, space, clear);
    fillClearPixels(coarse, ColorSpace::Linear, 0);
    parallelForPixels(image.size(), [&](int x, int y) {
        if (const float alpha = image.at(x, y).a; alpha <= clear) {
            image.setLinear(x, y, vec4(pushed(coarse, {x, y}), alpha), space);
        }
    });
}

} // namespace

Image withClearPixelsFilled(Image image, ColorSpace space) {
    fillClearPixels(image, space, kClearAlpha);
    return image;
}

} // namespace shadelab
