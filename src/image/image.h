#pragma once

#include "base/parallel.h"
#include "image/byte_array.h"
#include "image/color.h"

#include <span>
#include <vector>

namespace shadelab {

enum class SampleType { Byte, Short, Float };

constexpr size_t sampleBytes(SampleType type) {
    return type == SampleType::Byte ? 1 : type == SampleType::Short ? 2 : 4;
}

/// All that there is to say of an image besides its pixels.
struct ImageShape {
    ivec2 size{0};
    int channels = 0;
    SampleType type = SampleType::Byte;

    bool hasAlpha() const { return channels % 2 == 0; }
    uint64_t pixels() const { return static_cast<uint64_t>(size.x) * size.y; }
    uint64_t bytes() const { return pixels() * channels * sampleBytes(type); }
};

/// Pixels in rows from the top. The channels are grey, grey and alpha, RGB, or RGBA. Colour is premultiplied
/// by alpha only in floats that come from a file or an engine.
class Image {
public:
    Image() = default;
    /// Black and clear.
    Image(ivec2 size, int channels, SampleType type);
    /// `bytes` must be as many as the shape takes.
    Image(const ImageShape& shape, ByteArray bytes);

    /// For a decoder that writes every pixel. One that fails early has then touched little memory.
    static Image unfilled(const ImageShape& shape) { return {shape, ByteArray(shape.bytes())}; }

    ImageShape shape() const { return {size_, channels_, type_}; }
    ivec2 size() const { return size_; }
    int width() const { return size_.x; }
    int height() const { return size_.y; }
    int channels() const { return channels_; }
    SampleType type() const { return type_; }
    bool hasAlpha() const { return channels_ % 2 == 0; }
    size_t rowBytes() const;

    std::span<uint8_t> bytes() { return {bytes_.data(), bytes_.size()}; }
    std::span<const uint8_t> bytes() const { return {bytes_.data(), bytes_.size()}; }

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
    ByteArray bytes_;
};

/// Calls `visit(x, y)` for each pixel, on all cores.
template <typename Visit>
void parallelForPixels(ivec2 size, const Visit& visit) {
    parallelFor(size.y, 16, [&](int y) {
        for (int x = 0; x < size.x; ++x) {
            visit(x, y);
        }
    });
}

} // namespace shadelab
