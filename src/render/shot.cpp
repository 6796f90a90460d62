#include "render/shot.h"

namespace shadelab {

mat3 toEnvironment(const Settings& settings) {
    const float angle = glm::radians(static_cast<float>(settings.envRotation));
    return mat3(std::cos(angle), 0, std::sin(angle), 0, 1, 0, -std::sin(angle), 0, std::cos(angle)) *
           glm::transpose(mat3(upright(settings)));
}

float environmentIntensity(const Settings& settings) {
    return settings.environment.empty() ? 1 : static_cast<float>(settings.envIntensity);
}

bool showsSky(const Settings& settings) {
    return settings.skybox && !settings.environment.empty() && settings.view == View::Shaded &&
           !settings.transparentBackground;
}

bool showsGround(const Settings& settings) {
    return settings.ground && (showsLight(settings.view) || settings.view == View::ShadowMask);
}

vec4 backdrop(const Settings& settings) {
    const vec3 color = settings.background;
    return settings.transparentBackground
               ? vec4(0)
               : vec4(showsLight(settings.view) ? color : linearToSrgb(glm::min(color, 1.0F)), 1);
}

vec3 wireColor(const Settings& settings) {
    return luminance(settings.background) > 0.25F ? vec3(0.1F) : vec3(0.88F, 0.9F, 0.93F);
}

} // namespace shadelab
