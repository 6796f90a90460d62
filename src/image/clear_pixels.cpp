#include "image/clear_pixels.h"

namespace shadelab {

namespace {

/// Which pixels of an image are not clear.
class PixelFlags {
public:
    explicit PixelFlags(ivec2 size) : size_(size), flags_(static_cast<size_t>(size.x) * size.y) {}

    /// Beyond an edge, that of the pixel on it.
    bool at(ivec2 pixel) const { return flags_[indexOf(glm::clamp(pixel, ivec2(0), size_ - 1))] != 0; }
    void set(ivec2 pixel, bool isVisible) { flags_[indexOf(pixel)] = isVisible ? 1 : 0; }

private:
    size_t indexOf(ivec2 pixel) const { return static_cast<size_t>(pixel.y) * size_.x + pixel.x; }

    ivec2 size_;
    std::vector<uint8_t> flags_;
};

/// One step of the pyramid. Its colours stay encoded, as they only have to be near the visible ones.
struct FillLevel {
    Image image;
    PixelFlags visible;

    /// The mean of those that are visible in the block of two by two that spans from `corner` by `step`. Its
    /// alpha is their number.
    vec4 meanOfBlock(ivec2 corner, ivec2 step) const {
        vec4 sum(0);
        for (int i = 0; i < 4; ++i) {
            if (const ivec2 at = glm::clamp(corner + step * ivec2(i % 2, i / 2), ivec2(0), image.size() - 1);
                visible.at(at)) {
                sum += vec4(vec3(image.at(at.x, at.y)), 1);
            }
        }
        return {vec3(sum) / glm::max(sum.a, 1.0F), sum.a};
    }
};

FillLevel pulled(const FillLevel& fine) {
    const ivec2 size = (fine.image.size() + 1) / 2;
    FillLevel coarse{Image(size, fine.image.channels(), fine.image.type()), PixelFlags(size)};
    parallelForPixels(size, [&](int x, int y) {
        if (const vec4 mean = fine.meanOfBlock(2 * ivec2(x, y), ivec2(1)); mean.a > 0) {
            coarse.image.set(x, y, vec4(vec3(mean), 1));
            coarse.visible.set({x, y}, true);
        }
    });
    return coarse;
}

/// All but the alpha, which is the last channel.
void copyColor(const Image& from, ivec2 source, Image& to, ivec2 target) {
    const size_t sample = sampleBytes(to.type());
    const size_t pixel = sample * to.channels();
    std::copy_n(&from.bytes()[from.rowBytes() * source.y + pixel * source.x], pixel - sample,
                &to.bytes()[to.rowBytes() * target.y + pixel * target.x]);
}

/// A clear pixel takes the visible ones among the four coarse pixels around it, or else its own coarse pixel.
void fillClearPixels(FillLevel& level) {
    if (level.image.size() == ivec2(1)) {
        return;
    }
    FillLevel coarse = pulled(level);
    fillClearPixels(coarse);
    parallelForPixels(level.image.size(), [&](int x, int y) {
        const ivec2 pixel(x, y);
        if (level.visible.at(pixel)) {
            return;
        }
        if (const vec4 mean = coarse.meanOfBlock(pixel / 2, pixel % 2 * 2 - 1); mean.a > 0) {
            level.image.set(x, y, vec4(vec3(mean), level.image.at(x, y).a));
        } else {
            copyColor(coarse.image, pixel / 2, level.image, pixel);
        }
    });
}

} // namespace

Image withClearPixelsFilled(Image image) {
    PixelFlags visible(image.size());
    parallelForPixels(image.size(), [&](int x, int y) {
        visible.set({x, y}, image.at(x, y).a > kClearAlpha);
    });
    FillLevel level{std::move(image), std::move(visible)};
    fillClearPixels(level);
    return std::move(level.image);
}

} // namespace shadelab
