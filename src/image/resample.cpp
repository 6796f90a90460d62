#include "image/resample.h"

#include "base/parallel.h"

#include <algorithm>

namespace shadelab {
namespace {

constexpr size_t kRowsPerTask = 32;

/// The stretch of source pixels, along one axis, that a target pixel covers.
struct Footprint {
    double begin;
    double end;

    Footprint(int index, int sourceSize, int targetSize)
        : begin(static_cast<double>(index) * sourceSize / targetSize),
          end(static_cast<double>(index + 1) * sourceSize / targetSize) {}

    int first() const { return static_cast<int>(begin); }
    float weight(int pixel) const {
        return static_cast<float>((glm::min(end, pixel + 1.0) - glm::max(begin, pixel + 0.0)) /
                                  (end - begin));
    }
};

/// The case that mipmaps need, without the general one's weights.
template <typename Sample, typename Decode, typename Encode>
void halve(const Image& image, Image& result, const Decode& decode, const Encode& encode) {
    const int channels = image.channels();
    parallelFor(result.height(), kRowsPerTask, [&](int y) {
        const auto* upper = reinterpret_cast<const Sample*>(&image.bytes()[image.rowBytes() * 2 * y]);
        const Sample* lower = upper + image.width() * channels;
        auto* out = reinterpret_cast<Sample*>(&result.bytes()[result.rowBytes() * y]);
        for (int x = 0; x < result.width(); ++x, upper += 2 * channels, lower += 2 * channels) {
            for (int c = 0; c < channels; ++c) {
                *out++ = encode((decode(upper[c]) + decode(upper[channels + c]) + decode(lower[c]) +
                                 decode(lower[channels + c])) /
                                4);
            }
        }
    });
}

bool halveQuickly(const Image& image, Image& result, ColorSpace space) {
    const auto plain = [](auto sample) { return static_cast<float>(sample); };
    if (image.size() != 2 * result.size()) {
        return false;
    }
    if (image.type() == SampleType::Float) {
        halve<float>(image, result, plain, plain);
    } else if (image.type() == SampleType::Byte && space == ColorSpace::Linear) {
        halve<uint8_t>(image, result, plain,
                       [](float mean) { return static_cast<uint8_t>(std::lrint(mean)); });
    } else if (image.type() == SampleType::Byte && !image.hasAlpha()) {
        halve<uint8_t>(image, result, srgbByteToLinear,
                       [](float mean) { return static_cast<uint8_t>(std::lrint(255 * linearToSrgb(mean))); });
    } else {
        return false;
    }
    return true;
}

} // namespace

Image shrink(const Image& image, ivec2 size, ColorSpace space, Weighting weighting) {
    constexpr float kLeastWeight = 1e-4F; // An area that is all clear keeps its plain mean.
    Image result(size, image.channels(), image.type());
    const bool isWeighted = weighting == Weighting::ByAlpha;
    if (!isWeighted && halveQuickly(image, result, space)) {
        return result;
    }
    parallelFor(size.y, kRowsPerTask, [&](int y) {
        const Footprint rows(y, image.height(), size.y);
        for (int x = 0; x < size.x; ++x) {
            const Footprint columns(x, image.width(), size.x);
            vec4 mean(0);
            for (int row = rows.first(); row < rows.end; ++row) {
                for (int column = columns.first(); column < columns.end; ++column) {
                    const vec4 pixel = image.linearAt(column, row, space);
                    mean += (isWeighted ? vec4(vec3(pixel) * (pixel.a + kLeastWeight), pixel.a) : pixel) *
                            (rows.weight(row) * columns.weight(column));
                }
            }
            result.setLinear(x, y, isWeighted ? vec4(vec3(mean) / (mean.a + kLeastWeight), mean.a) : mean,
                             space);
        }
    });
    return result;
}

ivec2 fitWithin(ivec2 size, int longestSide) {
    const double scale = glm::min(1.0, static_cast<double>(longestSide) / glm::max(size.x, size.y));
    return glm::max(ivec2(glm::round(dvec2(size) * scale)), ivec2(1));
}

Image convert(const Image& image, int channels, SampleType type, ColorSpace space) {
    const bool changesEncoding = (image.type() == SampleType::Float) != (type == SampleType::Float);
    const ColorSpace through = changesEncoding ? space : ColorSpace::Linear;
    Image result(image.size(), channels, type);
    parallelForPixels(image.size(),
                      [&](int x, int y) { result.setLinear(x, y, image.linearAt(x, y, through), through); });
    return result;
}

Image reoriented(Image image, const Orientation& stored) {
    if (!stored.isTransposed && !stored.runsLeftwards) {
        if (stored.runsUpwards) {
            image.flipVertically();
        }
        return image;
    }
    const size_t pixelBytes = image.rowBytes() / image.width();
    Image result(stored.isTransposed ? ivec2(image.height(), image.width()) : image.size(), image.channels(),
                 image.type());
    parallelForPixels(result.size(), [&](int x, int y) {
        const ivec2 at(stored.runsLeftwards ? result.width() - 1 - x : x,
                       stored.runsUpwards ? result.height() - 1 - y : y);
        const ivec2 from = stored.isTransposed ? ivec2(at.y, at.x) : at;
        std::copy_n(&image.bytes()[from.y * image.rowBytes() + from.x * pixelBytes], pixelBytes,
                    &result.bytes()[y * result.rowBytes() + x * pixelBytes]);
    });
    return result;
}

Image withAlphaAsKept(Image image, bool isPremultiplied) {
    if (!image.hasAlpha() || isPremultiplied == (image.type() == SampleType::Float)) {
        return image;
    }
    if (isPremultiplied) {
        return unpremultiplied(std::move(image));
    }
    parallelForPixels(image.size(), [&](int x, int y) {
        if (const vec4 pixel = image.at(x, y); pixel.a > 0) {
            image.set(x, y, {vec3(pixel) * pixel.a, pixel.a});
        }
    });
    return image;
}

Image unpremultiplied(Image image) {
    parallelForPixels(image.size(), [&](int x, int y) {
        if (const vec4 pixel = image.at(x, y); pixel.a > 0) {
            image.set(x, y, {vec3(pixel) / pixel.a, pixel.a});
        }
    });
    return image;
}

} // namespace shadelab
