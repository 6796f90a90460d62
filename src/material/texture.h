#pragma once

#include "base/files.h"
#include "base/lazy.h"
#include "image/clip.h"
#include "image/resample.h"
#include "material/map_role.h"

#include <array>
#include <memory>
#include <optional>

namespace shadelab {

inline std::string_view nameOf(Channel channel) {
    return std::array{"rgb", "red", "green", "blue", "alpha"}[static_cast<size_t>(channel)];
}

/// A decoded image in the form that its role needs, shared by every material that uses it so.
class Texture {
public:
    /// Roles that hold one number get one channel: for opacity the image's alpha if it has any, else its
    /// grey. Colours lose any premultiplied alpha, and a normal map of two channels gets its third.
    /// With a `channel`, it keeps only that one.
    Texture(fs::path path, std::shared_ptr<const Image> decoded, MapRole role, Clip clip = {},
            Channel channel = Channel::Rgb);

    /// With all its channels, for maps that each choose their own.
    Texture(fs::path path, std::shared_ptr<const Image> decoded, ColorSpace space,
            Weighting weighting = Weighting::Even)
        : path_(std::move(path)), image_(std::move(decoded)), space_(space), weighting_(weighting) {}

    const fs::path& path() const { return path_; }
    const Image& image() const { return *image_; }
    ColorSpace space() const { return space_; }
    /// The channel of its file that image() holds alone, or else Rgb.
    Channel fileChannel() const { return channel_; }
    /// For opacity: true if it is nearly all either clear or solid, like a leaf, rather than see-through.
    bool isCutOut() const { return isCutOut_; }
    /// True if its alpha is 1 in every texel.
    bool isSolid() const;
    /// A copy for a surface whose opacity is this alpha: its clear texels add no colour to any filter.
    const std::shared_ptr<const Texture>& weightedByAlpha() const;
    /// How its mipmaps are averaged.
    Weighting weighting() const { return weighting_; }
    /// The levels below image(), down to one texel, averaged in linear light.
    const std::vector<Image>& mipmaps() const;
    const Image& ripMap() const;
    /// In linear light, from a sample of its texels.
    const vec4& mean() const;

    /// How long it plays before it begins again; 0 if it is still.
    double seconds() const { return clip_.ends.empty() ? 0 : clip_.ends.back(); }
    bool hasDecodedFrames() const { return frames_.isReady(); }
    /// For one that moves. Throws InputError.
    const std::shared_ptr<const Texture>& frameAt(double time) const;

private:
    float leastAlpha() const;

    fs::path path_;
    std::shared_ptr<const Image> image_;
    ColorSpace space_;
    Weighting weighting_ = Weighting::Even;
    bool isCutOut_ = false;
    Lazy<float> leastAlpha_;
    Lazy<std::shared_ptr<const Texture>> weighted_;
    Lazy<std::vector<Image>> mipmaps_;
    Lazy<Image> ripMap_;
    Lazy<vec4> mean_;
    MapRole role_ = MapRole::Diffuse;
    Channel channel_ = Channel::Rgb;
    Clip clip_;
    Lazy<std::vector<std::shared_ptr<const Texture>>> frames_;
};

/// The most memory that a texture for a role keeps besides the image that it is made from.
uint64_t bytesCopiedFor(const ImageShape& shape, MapRole role, Channel channel);

/// What a texture shows at a time. It may be null. Throws InputError.
inline std::shared_ptr<const Texture> frameAt(const std::shared_ptr<const Texture>& texture,
                                              const std::optional<double>& time) {
    return texture && time && texture->seconds() > 0 ? texture->frameAt(*time) : texture;
}

/// True if some pixels are less than opaque. An alpha of 0 throughout is unused, and does not count.
bool usesAlpha(const Image& image);
/// True if the pixels are mostly unit vectors that point out of the surface, and not greys.
bool looksLikeNormals(const Image& image);

/// True for a normal map that stores only x and y: with two channels, with no blue, or with x in its alpha.
bool hasTwoChannelNormals(const Image& image);
/// Such a normal map with all three.
Image withRebuiltZ(const Image& image);
/// True if the alpha is nowhere near solid and next to nowhere clear, as that of a gloss or specular mask.
bool looksLikeMask(const Image& image);

/// Eight by eight squares of black and white.
std::shared_ptr<const Texture> checkerTexture();

} // namespace shadelab
