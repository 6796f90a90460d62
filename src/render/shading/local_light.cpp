#include "render/shading/local_light.h"

namespace shadelab {

LocalLight localLight(const Shot& shot, const Part& part, const Surface& surface, const Brdf& brdf,
                      const Reflection& fromLamps) {
    if (!part.isLit()) {
        return {.emission = surface.ke, .diffuse = surface.albedo};
    }
    LocalLight light{.emission = surface.ke,
                     .ambient = surface.occlusion * ambientLight(part, surface, shot.settings),
                     .diffuse = fromLamps.diffuse,
                     .specular = fromLamps.specular};
    if (part.envMode == EnvMode::Ibl) {
        light.diffuse += surface.occlusion * diffuseFromEnvironment(shot, brdf);
    }
    if (isGlossy(part) && part.material.type != MaterialType::Mirror) {
        light.specular += surface.occlusion * specularFromEnvironment(shot, brdf);
    }
    return light;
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
