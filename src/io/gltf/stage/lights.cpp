#include "io/gltf/stage/lights.h"

namespace shadelab::gltf {

const Json& lightItem(const Asset& asset, size_t index) {
    const Json& lights = list(extension(asset.json(), "KHR_lights_punctual"), "lights");
    if (index >= lights.size()) {
        throw InputError("it refers to light {} of {}; export the file again", index, lights.size());
    }
    return lights[index];
}

// glTF's lux and candela give a white surface 1/π of what shadelab's colour does.
Light lightOf(const Json& json) {
    const std::string type = text(json, "type");
    Light light{
        .type = type == "directional" ? LightType::Directional
                : type == "spot"      ? LightType::Spot
                                      : LightType::Point,
        .color = glm::clamp(vector(json, "color", dvec3(1)) * number(json, "intensity", 1) / kPi, 0.0, 1e9)};
    if (light.hasPosition()) {
        light.attenuation = {0, 0, 1};
        light.range = glm::clamp(number(json, "range", 0), 0.0, 1e12);
    }
    if (light.type == LightType::Spot) {
        const Json& spot = member(json, "spot");
        const double outer = glm::clamp(glm::degrees(number(spot, "outerConeAngle", kPi / 4)), 0.1, 90.0);
        light.cone = {glm::clamp(glm::degrees(number(spot, "innerConeAngle", 0)), 0.0, outer), outer};
        light.falloff = Falloff::Square;
    }
    return light;
}

} // namespace shadelab::gltf
