#include "render/shading/lights.h"

namespace shadelab {

Incidence incidence(const Light& light, const vec3& position) {
    if (!light.hasPosition()) {
        return {-light.direction, std::numeric_limits<float>::infinity(), 1,
                light.radius > 0 ? static_cast<float>(std::tan(glm::radians(light.radius))) : 0};
    }
    const dvec3 offset = light.position - dvec3(position);
    const dvec3 l = normalizeOr(offset, dvec3(0, 0, 1));
    const double d = glm::length(offset);
    double strength = 1 / glm::max(glm::dot(light.attenuation, dvec3(1, d, d * d)), 1e-30);
    if (light.type == LightType::Spot) {
        const dvec2 cosines = glm::cos(glm::radians(light.cone));
        strength *=
            glm::smoothstep(glm::min(cosines.y, cosines.x - 1e-6), cosines.x, glm::dot(-l, light.direction));
    }
    return {l, static_cast<float>(d), static_cast<float>(strength),
            static_cast<float>(glm::min(light.radius / glm::max(d, 1e-12), 1e6))};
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

mat3 cornerWeights(const ShadingPoint& at, const Light& light) {
    const TrianglePoint& point = at.point;
    const Mesh& mesh = *point.part->mesh;
    const std::span<const vec3> places =
        at.shading == Shading::Flat ? std::span(mesh.faceCentroids) : std::span<const vec3>(mesh.positions);
    mat3 corners(0);
    for (int i = 0; i < 3; ++i) {
        const vec3 position = point.inScene(places[point.corners[i]]);
        const vec3 normal = point.cornerNormal(i) * (point.isBehind ? -1.0F : 1.0F);
        const vec3 v = at.camera != nullptr ? towardsEye(*at.camera, position) : at.brdf.input().v;
        const Incidence arriving = incidence(light, position);
        const vec3 tangent = mesh.tangents.empty()
                                 ? vec3(0)
                                 : mat3(point.placement->transform) * vec3(mesh.tangents[point.corners[i]]);
        const ReflectionWeights weights =
            at.brdf.untextured(*point.part, normal, normalizeOr(tangent, vec3(0)), v)
                .weights(arriving.l, arriving.spread);
        corners[i] = arriving.strength * vec3(weights.diffuse, weights.specular, weights.untinted);
    }
    return corners;
}

ReflectionWeights lightWeights(const ShadingPoint& at, const Light& light) {
    if (at.isLitAtCorners()) {
        const vec3 blended = cornerWeights(at, light) * at.point.weights;
        return {blended.x, blended.y, blended.z};
    }
    const Incidence arriving = incidence(light, at.position);
    const ReflectionWeights weights = at.brdf.weights(arriving.l, arriving.spread);
    return {arriving.strength * weights.diffuse, arriving.strength * weights.specular,
            arriving.strength * weights.untinted};
}

std::optional<Reflection> unshadowedLight(const ShadingPoint& at, const Light& light, size_t index) {
    if (at.isLitAtCorners()) {
        const vec3 blended =
            (at.knownCorners.empty() ? cornerWeights(at, light) : at.knownCorners[index]) * at.point.weights;
        return blended == vec3(0) ? std::nullopt
                                  : std::optional(at.brdf.colored({blended.x, blended.y, blended.z}));
    }
    const Incidence arriving = incidence(light, at.position);
    if (arriving.strength == 0 || glm::dot(at.brdf.input().n, arriving.l) <= 0) {
        return std::nullopt;
    }
    return at.brdf.evaluate(arriving.l, arriving.spread) * vec3(arriving.strength);
}

} // namespace shadelab
