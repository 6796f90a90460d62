#include "io/gltf/export/light_writer.h"

#include <glm/gtc/quaternion.hpp>

namespace shadelab::gltf {

namespace {

/// The inverse of lightOf(). It is as bright as the light at `distance`.
Json describeLight(const Light& light, double distance) {
    const double falloff = glm::dot(light.attenuation, dvec3(1, distance, distance * distance));
    const double peak = maxComponent(light.color);
    Json json = {{"type", kLightTypeNames[static_cast<size_t>(light.type)]},
                 {"color", toJson(peak > 0 ? light.color / peak : dvec3(1))},
                 {"intensity", kPi * peak * (light.hasPosition() ? distance * distance / falloff : 1)}};
    if (light.isBounded()) {
        json["range"] = light.range;
    }
    if (light.type == LightType::Spot) {
        const double outer = glm::radians(glm::clamp(light.cone.y, 0.1, 90.0));
        json["spot"] = {{"innerConeAngle", glm::min(glm::radians(light.cone.x), 0.999 * outer)},
                        {"outerConeAngle", outer}};
    }
    return json;
}

} // namespace

std::vector<size_t> replaceLights(Package& package, std::span<const Light> lights, const Bounds& scene,
                                  Losses& losses) {
    for (Json& node : package.json["nodes"]) {
        removeExtension(node, kLightsExtension);
    }
    std::vector<size_t> nodes;
    for (const Light& light : lights) {
        if (light.followsCamera) {
            losses.add("lights that follow the camera were left out");
            continue;
        }
        if (light.hasPosition() && (light.attenuation.x != 0 || light.attenuation.y != 0)) {
            losses.add("glTF's lights fade with the square of the distance, so ours were matched at the "
                       "scene's centre");
        }
        if (light.radius > 0 || !light.image.empty() || !light.castsShadow) {
            losses.add("glTF's lights have no size, no image and no switch for their shadow");
        }
        const double distance = glm::max(glm::distance(light.position, scene.center()), scene.radius() / 4);
        const dvec3 back = -normalizeOr(light.direction, dvec3(0, 0, -1));
        const dvec3 right = anyPerpendicular(back);
        const glm::dquat turn = glm::quat_cast(dmat3(right, glm::cross(back, right), back));
        Json node = {{"translation", toJson(light.position)}, {"rotation", {turn.x, turn.y, turn.z, turn.w}}};
        node["extensions"][kLightsExtension]["light"] = package.add("lights", describeLight(light, distance));
        nodes.push_back(package.add("nodes", std::move(node)));
    }
    return nodes;
}

} // namespace shadelab::gltf
