#include "image/tone.h"

namespace shadelab {
namespace {

/// Khronos Group 2024, "PBR Neutral Tone Mapper Specification".
vec3 pbrNeutral(vec3 light) {
    constexpr float kFresnel = 0.04F;
    constexpr float kKnee = 0.8F - kFresnel;
    constexpr float kDesaturation = 0.15F;
    const float least = glm::min(-maxComponent(-light), 2 * kFresnel);
    light -= least - least * least / (4 * kFresnel);
    const float peak = maxComponent(light);
    if (peak <= kKnee) {
        return light;
    }
    const float squeezed = 1 - (1 - kKnee) * (1 - kKnee) / (peak + 1 - 2 * kKnee);
    return glm::mix(vec3(squeezed), light * (squeezed / peak), 1 / (kDesaturation * (peak - squeezed) + 1));
}

/// Sobotka's AgX, with Wrensch's fit of its curve, 2023.
vec3 agx(const vec3& light) {
    const mat3 inset(0.84247906F, 0.04232824F, 0.04237565F, 0.0784336F, 0.87846864F, 0.0784336F, 0.07922375F,
                     0.07916613F, 0.87914297F);
    static const mat3 outset = glm::inverse(inset);
    constexpr float kDarkestStop = -12.47393F;
    constexpr float kStops = 16.5F;
    const vec3 x =
        glm::clamp((glm::log2(glm::max(inset * light, 1e-10F)) - kDarkestStop) / kStops, 0.0F, 1.0F);
    vec3 curve(0);
    for (const float term : {15.5F, -40.14F, 31.96F, -6.868F, 0.4298F, 0.1191F, -0.00232F}) {
        curve = curve * x + term;
    }
    return glm::pow(glm::clamp(outset * curve, 0.0F, 1.0F), vec3(2.2F));
}

} // namespace

vec3 toneMapped(vec3 light, ToneMap map) {
    light = glm::clamp(light, 0.0F, 1e6F);
    switch (map) {
        case ToneMap::Reinhard: return light / (1.0F + light);
        case ToneMap::Aces: // Narkowicz's fit, 2016.
            return glm::min(light * (2.51F * light + 0.03F) / (light * (2.43F * light + 0.59F) + 0.14F),
                            1.0F);
        case ToneMap::Neutral: return pbrNeutral(light);
        case ToneMap::Agx: return agx(light);
        case ToneMap::None: break;
    }
    return glm::min(light, 1.0F);
}

} // namespace shadelab
