#include "shading/finish.h"

#include "base/parallel.h"

namespace shadelab {

namespace {

template <typename Pixel>
Image makeImage(ivec2 size, int channels, const Pixel& pixel) {
    Image image(size, channels, SampleType::Float);
    parallelFor(size.y, 16, [&](int y) {
        for (int x = 0; x < size.x; ++x) {
            image.set(x, y, pixel(x, y));
        }
    });
    return image;
}

vec4 filtered(const Image& image, ivec2 pixel, PostFilter filter) {
    const auto convolved = [&](const vec3& alongX, const vec3& alongY) {
        vec4 sum(0);
        for (int i = 0; i < 9; ++i) {
            const ivec2 at = glm::clamp(pixel + ivec2(i % 3, i / 3) - 1, ivec2(0), image.size() - 1);
            sum += alongX[i % 3] * alongY[i / 3] * image.at(at.x, at.y);
        }
        return sum;
    };
    constexpr vec3 kBinomial(0.25F, 0.5F, 0.25F);
    if (filter == PostFilter::Sobel) {
        const vec3 dx = convolved({-1, 0, 1}, kBinomial);
        const vec3 dy = convolved(kBinomial, {-1, 0, 1});
        return {glm::sqrt(dx * dx + dy * dy), 1};
    }
    if (filter == PostFilter::Laplacian) {
        return {32.0F * glm::abs(vec3(convolved({1, -2, 1}, {0, 1, 0}) + convolved({0, 1, 0}, {1, -2, 1}))),
                1};
    }
    return filter == PostFilter::Box ? convolved(vec3(1.0F / 3), vec3(1.0F / 3))
                                     : convolved(kBinomial, kBinomial);
}

} // namespace

Image finishPicture(Image light, const Settings& settings, Encoding encoding) {
    const bool isLight = showsLight(settings.view);
    const float gain = isLight ? exposureGain(settings) : 1;
    const auto straight = [](const vec4& color) { return vec3(color) / glm::max(color.a, 1e-6F); };
    light = makeImage(light.size(), 4, [&](int x, int y) {
        const vec4 color = light.at(x, y);
        const vec3 exposed = straight(color) * gain;
        return vec4(isLight && encoding == Encoding::Display ? toneMapped(exposed, settings.toneMap)
                                                             : exposed,
                    1) *
               color.a;
    });
    const Image picture = makeImage(light.size(), settings.transparentBackground ? 4 : 3, [&](int x, int y) {
        const vec4 color = settings.postFilter == PostFilter::None
                               ? light.at(x, y)
                               : filtered(light, {x, y}, settings.postFilter);
        return encoding == Encoding::Linear
                   ? color
                   : vec4(isLight ? linearToSrgb(glm::min(straight(color), 1.0F)) : straight(color), color.a);
    });
    return encoding == Encoding::Linear ? picture : quantize(picture, settings.colorBits, settings.dither);
}

} // namespace shadelab
