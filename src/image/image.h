#pragma once

#include "image/color.h"

#include <span>
#include <vector>

namespace shadelab {

enum class SampleType { Byte, Short, Float };

/// Pixels in rows from the top. The channels are grey, grey and alpha, RGB, or RGBA. Colour is premultiplied
/// by alpha only in floats that come from a file or an engine.
class Image {
public:
    Image() = default;
    Image(ivec2 size, int channels, SampleType type);

    ivec2 size() const { return size_; }
    int width() const { return size_.x; }
    int height() const { return size_.y; }
    int channels() const { return channels_; }
    SampleType type() const { return type_; }
    bool hasAlpha() const { return channels_ % 2 == 0; }
    size_t rowBytes() const;

    std::span<uint8_t> bytes() { return bytes_; }
    std::span<const uint8_t> bytes() const { return bytes_; }

    /// Only for an image of floats.
    std::span<float> floats() {
        return {reinterpret_cast<float*>(bytes_.data()), bytes_.size() / sizeof(float)};
    }
    std::span<const float> floats() const {
        return {reinterpret_cast<const float*>(bytes_.data()), bytes_.size() / sizeof(float)};
    }

    /// The pixel as RGBA, with integer samples scaled to [0, 1]. Grey fills R, G and B.
    vec4 at(int x, int y) const;

    /// Like at(), as linear light. Float images are linear whatever `space` says.
    vec4 linearAt(int x, int y, ColorSpace space) const;

    /// Stores what the image has room for. A grey image keeps the red channel.
    void set(int x, int y, const vec4& rgba);

    /// The inverse of linearAt().
    void setLinear(int x, int y, const vec4& rgba, ColorSpace space);

    /// Turns the image upside down: OpenGL counts rows from the bottom.
    void flipVertically();

    bool operator==(const Image&) const = default;

private:
    size_t firstSample(int x, int y) const { return (static_cast<size_t>(y) * size_.x + x) * channels_; }
    float sample(size_t index) const;
    void setSample(size_t index, float value);

    ivec2 size_{0};
    int channels_ = 0;
    SampleType type_ = SampleType::Byte;
    std::vector<uint8_t> bytes_;
};

} // namespace shadelab
