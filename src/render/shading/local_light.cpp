#include "render/shading/local_light.h"

namespace shadelab {

LocalLight localLight(const Shot& shot, const Part& part, const Surface& surface, const Brdf& brdf,
                      const Reflection& fromLights, const EnvironmentSampling& sampling) {
    if (!part.isLit()) {
        return {.emission = surface.material.emission, .diffuse = surface.material.albedo};
    }
    const float open = surface.material.occlusion;
    LocalLight light{.emission = surface.material.emission,
                     .ambient = open * ambientLight(part, surface, shot.settings)};
    if (part.envMode == EnvMode::Ibl) {
        light.diffuse = open * diffuseFromEnvironment(shot, brdf, sampling);
    }
    if (isGlossy(part) && !leavesReflectionToEngine(part)) {
        light.specular = open * specularFromEnvironment(shot, brdf);
    }
    Reflection added = fromLights;
    if (brdf.lobes() != nullptr) {
        light = underLayers(brdf.lobes()->layers(), brdf.input(), light);
        if (part.envMode == EnvMode::Ibl) {
            added = added + sumOfLobes(lobesFromEnvironment(shot, brdf)) * vec3(open);
        }
    }
    light.diffuse += added.diffuse;
    light.specular += added.specular;
    return light;
}

vec3 viewedData(View view, const Surface& surface, bool isBehind, const Camera& camera) {
    switch (view) {
        case View::Normals: return surface.normal * 0.5F + 0.5F;
        case View::Tangents: return normalizeOr(surface.tangent, vec3(0)) * 0.5F + 0.5F;
        case View::Uv: return shared::uvView(surface.uv);
        case View::Albedo:
        case View::Parts: return surface.material.albedo;
        case View::Roughness: return roughnessView(surface.material);
        case View::Metalness: return metallicView(surface.material);
        case View::Occlusion: return vec3(surface.material.occlusion);
        case View::Facing: return shared::facingView(isBehind);
        default:
            return dvec3((camera.farPlane - camera.depthOf(surface.position)) /
                         (camera.farPlane - camera.nearPlane));
    }
}

} // namespace shadelab
