#include "material/texture.h"

#include "base/parallel.h"
#include "image/clear_pixels.h"
#include "image/resample.h"
#include "image/rip_map.h"

#include <algorithm>

namespace shadelab {

namespace {

/// The share of the pixels that `holds` is true of, from a grid of at most `side` by `side` of them.
template <typename Predicate>
float shareOf(const Image& image, int side, const Predicate& holds) {
    const ivec2 count = glm::min(image.size(), side);
    int found = 0;
    for (int y = 0; y < count.y; ++y) {
        for (int x = 0; x < count.x; ++x) {
            const ivec2 pixel((dvec2(x, y) + 0.5) * dvec2(image.size()) / dvec2(count));
            found += holds(image.at(pixel.x, pixel.y)) ? 1 : 0;
        }
    }
    return static_cast<float>(found) / static_cast<float>(count.x * count.y);
}

/// One channel of an image, as grey.
Image channelOf(const Image& image, Channel channel) {
    const int index = channel == Channel::Red     ? 0
                      : channel == Channel::Green ? 1
                      : channel == Channel::Blue  ? 2
                                                  : 3;
    Image grey(image.size(), 1, image.type());
    parallelFor(image.height(), 32, [&](int y) {
        for (int x = 0; x < image.width(); ++x) {
            grey.set(x, y, vec4(image.at(x, y)[index]));
        }
    });
    return grey;
}

/// Heights get 16 bits even from an 8-bit file: some drivers round a filtered byte, which steps the slope.
SampleType typeFor(MapRole role, SampleType stored) {
    return role == MapRole::Height && stored == SampleType::Byte ? SampleType::Short : stored;
}

std::shared_ptr<const Image> oneChannel(const std::shared_ptr<const Image>& image, MapRole role) {
    const SampleType type = typeFor(role, image->type());
    if (image->channels() == 1 && type == image->type()) {
        return image;
    }
    const bool fromAlpha = role == MapRole::Opacity && usesAlpha(*image);
    Image result(image->size(), 1, type);
    parallelFor(image->height(), 32, [&](int y) {
        for (int x = 0; x < image->width(); ++x) {
            const vec4 pixel = image->at(x, y);
            result.set(x, y, vec4(fromAlpha ? pixel.a : (pixel.r + pixel.g + pixel.b) / 3));
        }
    });
    return std::make_shared<const Image>(std::move(result));
}

/// DXT5 keeps alpha and green best, so such normal maps have x in the first, and red filled in.
bool hasXInAlpha(const Image& image) {
    return image.channels() == 4 && usesAlpha(image) &&
           shareOf(image, 64, [](const vec4& pixel) { return pixel.r > 0.98F; }) == 1;
}

} // namespace

Texture::Texture(fs::path path, std::shared_ptr<const Image> decoded, MapRole role, Clip clip,
                 Channel channel)
    : path_(std::move(path)), image_(std::move(decoded)), role_(role), channel_(channel),
      clip_(std::move(clip)) {
    if (channel != Channel::Rgb) {
        image_ = std::make_shared<const Image>(channelOf(*image_, channel));
    }
    const MapContent content = infoOf(role).content;
    space_ = content == MapContent::Color ? ColorSpace::Srgb : ColorSpace::Linear;
    if (role != MapRole::Opacity && image_->type() == SampleType::Float && usesAlpha(*image_)) {
        image_ = std::make_shared<const Image>(unpremultiplied(*image_));
    }
    if (content == MapContent::Normal && hasTwoChannelNormals(*image_)) {
        image_ = std::make_shared<const Image>(withRebuiltZ(*image_));
    }
    if (content == MapContent::Number) {
        image_ = oneChannel(image_, role);
    }
    if (role == MapRole::Opacity) {
        isCutOut_ = shareOf(*image_, 256,
                            [](const vec4& pixel) { return pixel.r > 0.04F && pixel.r < 0.96F; }) < 0.08F;
    }
}

float Texture::leastAlpha() const {
    if (!image_->hasAlpha()) {
        return 1;
    }
    return leastAlpha_.get([&] {
        std::vector<float> rows(image_->height(), 1);
        parallelForPixels(image_->size(), [&](int x, int y) {
            if (const float alpha = image_->at(x, y).a; alpha < rows[y]) {
                rows[y] = alpha;
            }
        });
        return *std::min_element(rows.begin(), rows.end());
    });
}

bool Texture::isSolid() const {
    return leastAlpha() > 0.995F; // Lossy formats may be a step short.
}

const std::shared_ptr<const Texture>& Texture::weightedByAlpha() const {
    return weighted_.get([&] {
        const auto filled = leastAlpha() > kClearAlpha
                                ? image_
                                : std::make_shared<const Image>(withClearPixelsFilled(*image_));
        return std::make_shared<const Texture>(path_, filled, space_, Weighting::ByAlpha);
    });
}

const std::vector<Image>& Texture::mipmaps() const {
    return mipmaps_.get([&] {
        std::vector<Image> levels;
        for (const Image* last = image_.get(); last->size() != ivec2(1); last = &levels.back()) {
            levels.push_back(shrink(*last, nextMipSize(last->size()), space_, weighting_));
        }
        return levels;
    });
}

const std::shared_ptr<const Texture>& Texture::frameAt(double time) const {
    const auto& frames = frames_.get([&] {
        std::vector<std::shared_ptr<const Texture>> all;
        for (Image& image : clip_.decode()) {
            all.push_back(std::make_shared<const Texture>(
                path_, std::make_shared<const Image>(std::move(image)), role_, Clip(), channel_));
        }
        return all;
    });
    constexpr double kRounding = 1e-9; // A frame shows from the very time at which it begins.
    const auto end =
        std::upper_bound(clip_.ends.begin(), clip_.ends.end(), glm::mod(time + kRounding, seconds()));
    return frames[std::min<size_t>(end - clip_.ends.begin(), frames.size() - 1)];
}

const vec4& Texture::mean() const {
    return mean_.get([&] {
        constexpr int kSide = 16;
        vec4 sum(0);
        for (int i = 0; i < kSide * kSide; ++i) {
            const ivec2 at = (2 * ivec2(i % kSide, i / kSide) + 1) * image_->size() / (2 * kSide);
            sum += image_->linearAt(at.x, at.y, space_);
        }
        return sum / float{kSide * kSide};
    });
}

const Image& Texture::ripMap() const {
    return ripMap_.get([&] { return ripMapOf(*image_, space_); });
}

uint64_t bytesCopiedFor(const ImageShape& shape, MapRole role, Channel channel) {
    if (infoOf(role).content == MapContent::Normal) {
        return shape.channels == 1 ? 0 : ImageShape{shape.size, 3, shape.type}.bytes();
    }
    if (infoOf(role).content != MapContent::Number) {
        return shape.type == SampleType::Float && shape.hasAlpha() ? shape.bytes() : 0;
    }
    const ImageShape grey{shape.size, 1, typeFor(role, shape.type)};
    return channel == Channel::Rgb && shape.channels == 1 && shape.type == grey.type ? 0 : grey.bytes();
}

bool usesAlpha(const Image& image) {
    return image.hasAlpha() && shareOf(image, 1024, [](const vec4& pixel) { return pixel.a < 0.99F; }) > 0 &&
           shareOf(image, 256, [](const vec4& pixel) { return pixel.a > 0; }) > 0;
}

bool hasTwoChannelNormals(const Image& image) {
    return image.channels() == 2 || hasXInAlpha(image) ||
           (image.channels() > 2 &&
            shareOf(image, 64, [](const vec4& pixel) { return pixel.b > 0.02F; }) == 0);
}

Image withRebuiltZ(const Image& image) {
    const bool xInAlpha = hasXInAlpha(image);
    Image result(image.size(), 3, image.type());
    parallelFor(image.height(), 32, [&](int y) {
        for (int x = 0; x < image.width(); ++x) {
            const vec4 pixel = image.at(x, y);
            const vec2 stored(xInAlpha ? pixel.a : pixel.r, image.channels() == 2 ? pixel.a : pixel.g);
            const vec2 slope = 2.0F * stored - 1.0F;
            result.set(x, y,
                       vec4(stored, 0.5F + 0.5F * std::sqrt(glm::max(1 - glm::dot(slope, slope), 0.0F)), 1));
        }
    });
    return result;
}

bool looksLikeMask(const Image& image) {
    return shareOf(image, 256, [](const vec4& pixel) { return pixel.a > 0.9F; }) < 0.01F &&
           shareOf(image, 256, [](const vec4& pixel) { return pixel.a < 0.01F; }) < 0.05F;
}

bool looksLikeNormals(const Image& image) {
    if (image.channels() > 2 && hasTwoChannelNormals(image) && !hasXInAlpha(image)) {
        // x and y of a unit vector lie in a disc.
        return shareOf(image, 64, [](const vec4& pixel) { return glm::length(vec2(pixel) - 0.5F) < 0.51F; }) >
               0.95F;
    }
    // Bakers leave the space between uv islands black, so less than half may be normals.
    return shareOf(image, 64, [](const vec4& pixel) {
               const vec3 normal = vec3(pixel) * 2.0F - 1.0F;
               const bool isGrey = std::abs(pixel.b - pixel.r) + std::abs(pixel.b - pixel.g) < 0.04F;
               return !isGrey && normal.z > 0.25F && std::abs(glm::length(normal) - 1) < 0.2F;
           }) > 0.3F;
}

std::shared_ptr<const Texture> checkerTexture() {
    static const auto texture = [] {
        constexpr int kSquare = 32;
        Image image(ivec2(8 * kSquare), 3, SampleType::Byte);
        for (int y = 0; y < image.height(); ++y) {
            for (int x = 0; x < image.width(); ++x) {
                image.set(x, y, vec4(static_cast<float>((x / kSquare + y / kSquare) % 2)));
            }
        }
        return std::make_shared<const Texture>("checker", std::make_shared<const Image>(std::move(image)),
                                               MapRole::Diffuse);
    }();
    return texture;
}

} // namespace shadelab
