#include "image/color.h"

#include <array>

namespace shadelab {

float srgbToLinear(float encoded) {
    return encoded <= 0.04045F ? encoded / 12.92F : std::pow((encoded + 0.055F) / 1.055F, 2.4F);
}

vec3 srgbToLinear(const vec3& encoded) {
    return {srgbToLinear(encoded.r), srgbToLinear(encoded.g), srgbToLinear(encoded.b)};
}

float srgbByteToLinear(uint8_t encoded) {
    static const std::array<float, 256> table = [] {
        std::array<float, 256> values{};
        for (size_t i = 0; i < values.size(); ++i) {
            values[i] = srgbToLinear(static_cast<float>(i) / 255.0F);
        }
        return values;
    }();
    return table[encoded];
}

} // namespace shadelab
