#include "image/color_spaces.h"

namespace shadelab {
namespace {

/// IEC 61966-2-1. Its columns are red, green and blue.
constexpr mat3 kSrgbToXyz(0.4124F, 0.2126F, 0.0193F, 0.3576F, 0.7152F, 0.1192F, 0.1805F, 0.0722F, 0.9505F);

vec2 leastAndMost(const vec3& rgb) {
    return {-maxComponent(-rgb), maxComponent(rgb)};
}

float hueOf(const vec3& rgb) {
    const vec2 range = leastAndMost(rgb);
    const int most = rgb.r == range.y ? 0 : rgb.g == range.y ? 1 : 2;
    const float sixths = static_cast<float>(2 * most) +
                         (rgb[(most + 1) % 3] - rgb[(most + 2) % 3]) / glm::max(range.y - range.x, 1e-9F);
    return 60 * glm::mod(sixths, 6.0F);
}

/// The colour of that hue whose least and most channel are these.
vec3 withHue(float degrees, float least, float most) {
    const vec3 pure =
        glm::clamp(glm::abs(glm::mod(degrees / 60 + vec3(0, 4, 2), 6.0F) - 3.0F) - 1.0F, 0.0F, 1.0F);
    return least + pure * (most - least);
}

} // namespace

vec3 toHsv(const vec3& rgb) {
    const vec2 range = leastAndMost(rgb);
    return {hueOf(rgb), (range.y - range.x) / glm::max(range.y, 1e-9F), range.y};
}

vec3 fromHsv(const vec3& hsv) {
    return withHue(hsv.x, hsv.z * (1 - hsv.y), hsv.z);
}

vec3 toHls(const vec3& rgb) {
    const vec2 range = leastAndMost(rgb);
    return {hueOf(rgb), (range.x + range.y) / 2,
            (range.y - range.x) / glm::max(1 - std::abs(range.x + range.y - 1), 1e-6F)};
}

vec3 fromHls(const vec3& hls) {
    const float half = hls.z * glm::min(hls.y, 1 - hls.y);
    return withHue(hls.x, hls.y - half, hls.y + half);
}

vec3 toXyY(const vec3& linear) {
    const vec3 xyz = kSrgbToXyz * (maxComponent(linear) > 0 ? linear : vec3(1));
    return {vec2(xyz) / (xyz.x + xyz.y + xyz.z), luminance(linear)};
}

vec3 fromXyY(const vec3& xyY) {
    static const mat3 toSrgb = glm::inverse(kSrgbToXyz);
    return toSrgb * (vec3(xyY.x, xyY.y, 1 - xyY.x - xyY.y) * (xyY.z / glm::max(xyY.y, 1e-6F)));
}

std::span<const SpectralColor> spectralLocus() {
    static constexpr SpectralColor kLocus[] = {
        {380, {0.1741F, 0.0050F}}, {420, {0.1714F, 0.0051F}}, {440, {0.1644F, 0.0109F}},
        {450, {0.1566F, 0.0177F}}, {460, {0.1440F, 0.0297F}}, {470, {0.1241F, 0.0578F}},
        {475, {0.1096F, 0.0868F}}, {480, {0.0913F, 0.1327F}}, {485, {0.0687F, 0.2007F}},
        {490, {0.0454F, 0.2950F}}, {495, {0.0235F, 0.4127F}}, {500, {0.0082F, 0.5384F}},
        {505, {0.0039F, 0.6548F}}, {510, {0.0139F, 0.7502F}}, {515, {0.0389F, 0.8120F}},
        {520, {0.0743F, 0.8338F}}, {525, {0.1142F, 0.8262F}}, {530, {0.1547F, 0.8059F}},
        {540, {0.2296F, 0.7543F}}, {550, {0.3016F, 0.6923F}}, {560, {0.3731F, 0.6245F}},
        {570, {0.4441F, 0.5547F}}, {580, {0.5125F, 0.4866F}}, {590, {0.5752F, 0.4242F}},
        {600, {0.6270F, 0.3725F}}, {610, {0.6658F, 0.3340F}}, {620, {0.6915F, 0.3083F}},
        {640, {0.7190F, 0.2809F}}, {700, {0.7347F, 0.2653F}}};
    return kLocus;
}

} // namespace shadelab
