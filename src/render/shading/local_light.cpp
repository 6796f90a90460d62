#include "render/shading/local_light.h"

namespace shadelab {

LocalLight localLight(const Shot& shot, const Part& part, const Surface& surface, const Brdf& brdf,
                      const Reflection& fromLights, const EnvironmentSampling& sampling) {
    if (!part.isLit()) {
        return {.emission = surface.ke, .diffuse = surface.albedo};
    }
    LocalLight light{.emission = surface.ke,
                     .ambient = surface.occlusion * ambientLight(part, surface, shot.settings),
                     .diffuse = fromLights.diffuse,
                     .specular = fromLights.specular};
    if (part.envMode == EnvMode::Ibl) {
        light.diffuse += surface.occlusion * diffuseFromEnvironment(shot, brdf, sampling);
    }
    if (isGlossy(part) && part.material.type != MaterialType::Mirror) {
        light.specular += surface.occlusion * specularFromEnvironment(shot, brdf);
    }
    return light;
}

vec3 viewedData(View view, const Surface& surface, bool isBehind, const Camera& camera) {
    switch (view) {
        case View::Normals: return surface.normal * 0.5F + 0.5F;
        case View::Tangents: return normalizeOr(surface.tangent, vec3(0)) * 0.5F + 0.5F;
        case View::Uv: return {glm::fract(surface.uv), 0};
        case View::Albedo:
        case View::Parts: return surface.albedo;
        case View::Roughness:
            return vec3(surface.roughness < 0 ? std::sqrt(exponentToAlpha(surface.shininess))
                                              : surface.roughness);
        case View::Metalness: return vec3(surface.metalness);
        case View::Occlusion: return vec3(surface.occlusion);
        case View::Facing: return isBehind ? vec3(0.9F, 0.2F, 0.2F) : vec3(0.2F, 0.4F, 0.9F);
        default:
            return dvec3((camera.farPlane - camera.depthOf(surface.position)) /
                         (camera.farPlane - camera.nearPlane));
    }
}

} // namespace shadelab
