#include "image/image.h"

#include <algorithm>
#include <cstring>

namespace shadelab {
namespace {

template <typename Sample>
Sample load(const ByteArray& bytes, size_t index) {
    Sample value;
    std::memcpy(&value, &bytes[index * sizeof(Sample)], sizeof(Sample));
    return value;
}

template <typename Sample>
void store(ByteArray& bytes, size_t index, Sample value) {
    std::memcpy(&bytes[index * sizeof(Sample)], &value, sizeof(Sample));
}

template <typename Sample>
Sample quantize(float value) {
    constexpr float kWhite = std::numeric_limits<Sample>::max();
    return static_cast<Sample>(std::rint((value > 0 ? std::min(value, 1.0F) : 0.0F) * kWhite));
}

} // namespace

Image::Image(ivec2 size, int channels, SampleType type) : Image(unfilled({size, channels, type})) {
    std::fill_n(bytes_.data(), bytes_.size(), 0);
}

Image::Image(const ImageShape& shape, ByteArray bytes)
    : size_(shape.size), channels_(shape.channels), type_(shape.type), bytes_(std::move(bytes)) {}

size_t Image::rowBytes() const {
    return sampleBytes(type_) * channels_ * size_.x;
}

float Image::sample(size_t index) const {
    switch (type_) {
        case SampleType::Byte: return static_cast<float>(bytes_[index]) / 255.0F;
        case SampleType::Short: return static_cast<float>(load<uint16_t>(bytes_, index)) / 65535.0F;
        default: return load<float>(bytes_, index);
    }
}

void Image::setSample(size_t index, float value) {
    switch (type_) {
        case SampleType::Byte: bytes_[index] = quantize<uint8_t>(value); break;
        case SampleType::Short: store(bytes_, index, quantize<uint16_t>(value)); break;
        case SampleType::Float: store(bytes_, index, value); break;
    }
}

vec4 Image::at(int x, int y) const {
    const size_t first = firstSample(x, y);
    const vec3 color =
        channels_ < 3 ? vec3(sample(first)) : vec3(sample(first), sample(first + 1), sample(first + 2));
    return {color, hasAlpha() ? sample(first + channels_ - 1) : 1.0F};
}

vec4 Image::linearAt(int x, int y, ColorSpace space) const {
    if (space == ColorSpace::Linear || type_ == SampleType::Float) {
        return at(x, y);
    }
    if (type_ == SampleType::Short) {
        const vec4 encoded = at(x, y);
        return {srgbToLinear(vec3(encoded)), encoded.a};
    }
    const size_t first = firstSample(x, y);
    const size_t step = channels_ < 3 ? 0 : 1;
    return {srgbByteToLinear(bytes_[first]), srgbByteToLinear(bytes_[first + step]),
            srgbByteToLinear(bytes_[first + 2 * step]), hasAlpha() ? sample(first + channels_ - 1) : 1.0F};
}

void Image::set(int x, int y, const vec4& rgba) {
    const size_t first = firstSample(x, y);
    for (int channel = 0; channel < (channels_ < 3 ? 1 : 3); ++channel) {
        setSample(first + channel, rgba[channel]);
    }
    if (hasAlpha()) {
        setSample(first + channels_ - 1, rgba.a);
    }
}

void Image::setLinear(int x, int y, const vec4& rgba, ColorSpace space) {
    const bool encode = space == ColorSpace::Srgb && type_ != SampleType::Float;
    set(x, y, encode ? vec4(linearToSrgb(vec3(rgba)), rgba.a) : rgba);
}

void Image::flipVertically() {
    const size_t stride = rowBytes();
    for (int y = 0; y < size_.y / 2; ++y) {
        uint8_t* upper = &bytes_[y * stride];
        std::swap_ranges(upper, upper + stride, &bytes_[(size_.y - 1 - y) * stride]);
    }
}

} // namespace shadelab
