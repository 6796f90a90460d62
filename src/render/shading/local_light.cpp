#include "render/shading/local_light.h"

namespace shadelab {

LocalLight localLight(const Shot& shot, const Part& part, const Surface& surface, const vec3& v,
                      std::span<const Light> lights, const std::function<Terms(size_t)>& termsOf) {
    if (!part.isLit) {
        return {.emission = surface.ke, .diffuse = surface.albedo};
    }
    const Settings& settings = shot.settings;
    const Layers layers = layersOf(surface, settings);
    LocalLight local{.emission = surface.ke,
                     .ambient = vec3(settings.lighting.ambient) * part.material.ambient * surface.albedo};
    for (size_t i = 0; i < lights.size(); ++i) {
        const Terms terms = termsOf(i);
        local.diffuse += vec3(lights[i].color) * layers.diffuseOf(terms);
        local.specular += vec3(lights[i].color) * layers.specularOf(terms);
    }
    if (part.envMode == EnvMode::Ibl) {
        local.diffuse += matteFromEnvironment(shot, surface, layers, v);
    }
    if (isGlossy(part, settings) && part.material.type != MaterialType::Mirror) {
        local.specular += glossyReflection(shot, part, surface, v);
    }
    return local;
}

vec3 glossyReflection(const Shot& shot, const Part& part, const Surface& surface, const vec3& v) {
    const auto [share, alpha] =
        glossyLobe(part.material.type, surface, layersOf(surface, shot.settings), v, shot.settings);
    return share * environmentLight(shot, glm::reflect(-v, surface.normal), alpha);
}

vec3 viewedData(View view, const Surface& surface, const Camera& camera) {
    switch (view) {
        case View::Normals: return surface.normal * 0.5F + 0.5F;
        case View::Tangents: return normalizeOr(surface.tangent, vec3(0)) * 0.5F + 0.5F;
        case View::Uv: return {glm::fract(surface.uv), 0};
        default:
            return dvec3((camera.farPlane - camera.depthOf(surface.position)) /
                         (camera.farPlane - camera.nearPlane));
    }
}

} // namespace shadelab
