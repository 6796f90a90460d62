#include "render/shading/lights.h"

namespace shadelab {

namespace {

/// The cosines at which a spot's fade ends and begins. They must differ, even where its edge is hard.
vec2 rampOf(const Light& light) {
    const dvec2 cosines = light.type == LightType::Spot ? glm::cos(glm::radians(light.cone)) : dvec2(1);
    return light.falloff == Falloff::Square ? vec2(cosines.y, glm::max(cosines.x, cosines.y + 1e-3))
                                            : vec2(glm::min(cosines.y, cosines.x - 1e-6), cosines.x);
}

} // namespace

shared::LightSource sourceOf(const Light& light) {
    const bool isAngle = !light.hasPosition() && light.radius > 0;
    return {.position = vec4(light.position, 1),
            .direction = vec4(light.direction, 0),
            .color = vec4(light.color, 0),
            .attenuation = vec4(light.attenuation, light.range > 0 ? glm::min(1 / light.range, 1e30) : 0),
            .cone = rampOf(light),
            .radius = static_cast<float>(isAngle ? std::tan(glm::radians(light.radius)) : light.radius),
            .easing = light.falloff == Falloff::Smooth ? 2.0F : 0.0F};
}

Incidence incidence(const Light& light, const vec3& position) {
    Incidence arriving =
        incidenceFrom(sourceOf(light), light.hasPosition(), light.type == LightType::Spot, position);
    arriving.distance = light.hasPosition() ? arriving.distance : std::numeric_limits<float>::infinity();
    return arriving;
}

vec3 towardsEye(const Camera& camera, const vec3& position) {
    return normalizeOr(camera.isParallel() ? -camera.rayThrough(dvec2(0)).direction
                                           : camera.eye - dvec3(position),
                       dvec3(0, 0, 1));
}

bool ShadingPoint::isLitAtCorners() const {
    // Displacement makes vertices that are finer than pixels.
    return shading != Shading::Phong && !point.part->isGround &&
           (shading == Shading::Flat || point.part->relief != Relief::Displacement);
}

namespace {

vec3 cornerTangent(const TrianglePoint& point, int corner) {
    const Part& part = *point.part;
    if (part.mesh->tangents.empty()) {
        return vec3(0);
    }
    const vec4& stored = part.mesh->tangents[point.corners[corner]];
    const vec3 tangent = normalizeOr(mat3(point.placement->transform) * vec3(stored), vec3(0));
    if (!part.material.lobes.has(Lobe::Anisotropy)) {
        return tangent;
    }
    const vec3 normal = point.cornerNormal(corner);
    const float side = (stored.w < 0) != part.group->mirrored ? -1 : 1;
    return anisotropyDirection(part.material.values,
                               mat3(tangent, side * glm::cross(normal, tangent), normal));
}

} // namespace

mat3 cornerWeights(const ShadingPoint& at, const Light& light) {
    const TrianglePoint& point = at.point;
    const Mesh& mesh = *point.part->mesh;
    const std::span<const vec3> places =
        at.shading == Shading::Flat ? std::span(mesh.faceCentroids) : std::span<const vec3>(mesh.positions);
    mat3 corners(0);
    for (int i = 0; i < 3; ++i) {
        const vec3 position = point.inScene(places[point.corners[i]]);
        const vec3 normal = point.cornerNormal(i) * (point.isBehind ? -1.0F : 1.0F);
        const vec3 v = at.camera != nullptr ? towardsEye(*at.camera, position) : at.brdf.input().V;
        const Incidence arriving = incidence(light, position);
        const vec3 tangent = cornerTangent(point, i);
        corners[i] = arriving.strength *
                     at.brdf.untextured(*point.part, normal, tangent, v).weights(arriving.L, arriving.spread);
    }
    return corners;
}

vec3 lightWeights(const ShadingPoint& at, const Light& light) {
    if (at.isLitAtCorners()) {
        return cornerWeights(at, light) * at.point.weights;
    }
    const Incidence arriving = incidence(light, at.position);
    return arriving.strength * at.brdf.weights(arriving.L, arriving.spread);
}

std::optional<Reflection> unshadowedLight(const ShadingPoint& at, const Light& light, size_t index) {
    const std::optional<Reflection> base = unshadowedBase(at, light, index);
    if (at.brdf.lobes() == nullptr) {
        return base;
    }
    const Reflection sum = at.brdf.withLobes(incidence(light, at.position), base.value_or(Reflection{}));
    return sum.diffuse + sum.specular == vec3(0) ? std::nullopt : std::optional(sum);
}

std::optional<Reflection> unshadowedBase(const ShadingPoint& at, const Light& light, size_t index) {
    if (at.isLitAtCorners()) {
        const vec3 blended =
            (at.knownCorners.empty() ? cornerWeights(at, light) : at.knownCorners[index]) * at.point.weights;
        return blended == vec3(0) ? std::nullopt : std::optional(at.brdf.colored(blended));
    }
    const Incidence arriving = incidence(light, at.position);
    if (arriving.strength == 0 || glm::dot(at.brdf.input().N, arriving.L) <= 0) {
        return std::nullopt;
    }
    return at.brdf.evaluate(arriving.L, arriving.spread) * vec3(arriving.strength);
}

} // namespace shadelab
