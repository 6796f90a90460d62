#include "render/post_process.h"

#include "base/parallel.h"
#include "render/bloom.h"

namespace shadelab {

namespace shared {
#include "shared/post_filters.glsl"
}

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
    std::array<vec4, 9> pixels{};
    for (int i = 0; i < 9; ++i) {
        const ivec2 at = glm::clamp(pixel + ivec2(i % 3, i / 3) - 1, ivec2(0), image.size() - 1);
        pixels[i] = image.at(at.x, at.y);
    }
    switch (filter) {
        case PostFilter::Box: return shared::boxFiltered(pixels.data());
        case PostFilter::Binomial: return shared::binomialFiltered(pixels.data());
        case PostFilter::Sobel: return shared::sobelFiltered(pixels.data());
        default: return shared::laplacianFiltered(pixels.data());
    }
}

vec3 straight(const vec4& color) {
    return vec3(color) / glm::max(color.a, 1e-6F);
}

vec4 toned(const vec4& color, const Settings& settings, Encoding encoding) {
    if (!showsLight(settings.output.view)) {
        return color;
    }
    const vec3 exposed = straight(color) * exposureGain(settings);
    return vec4(encoding == Encoding::Display ? toneMapped(exposed, settings.post.toneMap) : exposed, 1) *
           color.a;
}

vec4 encoded(const vec4& color, const Settings& settings) {
    return {showsColor(settings.output.view) ? linearToSrgb(glm::min(straight(color), 1.0F))
                                             : straight(color),
            color.a};
}

/// The usual case, in one pass. A run of one colour, such as the background, is worked out once.
Image postProcessInOnePass(std::span<const vec4> light, const Settings& settings, int channels) {
    Image picture(settings.output.size, channels, SampleType::Byte);
    parallelFor(picture.height(), 16, [&](int y) {
        const vec4* row = &light[static_cast<size_t>(y) * picture.width()];
        uint8_t* out = &picture.bytes()[y * picture.rowBytes()];
        for (int x = 0; x < picture.width(); ++x, out += channels) {
            if (x > 0 && row[x] == row[x - 1]) {
                std::copy_n(out - channels, channels, out);
            } else {
                picture.set(x, y, encoded(toned(row[x], settings, Encoding::Display), settings));
            }
        }
    });
    return picture;
}

} // namespace

Image postProcess(std::span<const vec4> light, const Settings& settings, Encoding encoding) {
    const std::vector<vec4> glowing = blooms(settings) ? withBloom(light, settings) : std::vector<vec4>();
    light = blooms(settings) ? glowing : light;
    const ivec2 size = settings.output.size;
    const int channels = settings.output.transparentBackground ? 4 : 3;
    if (encoding == Encoding::Display && settings.post.filter == PostFilter::None &&
        settings.post.colorBits == 8 && settings.post.dither == Dither::Off) {
        return postProcessInOnePass(light, settings, channels);
    }
    const Image tones = makeImage(size, 4, [&](int x, int y) {
        return toned(light[static_cast<size_t>(y) * size.x + x], settings, encoding);
    });
    const Image picture = makeImage(size, channels, [&](int x, int y) {
        const vec4 color = settings.post.filter == PostFilter::None
                               ? tones.at(x, y)
                               : filtered(tones, {x, y}, settings.post.filter);
        return encoding == Encoding::Linear ? color : encoded(color, settings);
    });
    return encoding == Encoding::Linear ? picture
                                        : quantize(picture, settings.post.colorBits, settings.post.dither);
}

} // namespace shadelab
