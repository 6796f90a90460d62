#include "render/shading/surroundings.h"

#include "shading/file_model.h"

namespace shadelab {

vec3 environmentLight(const Shot& shot, const vec3& direction, float alpha) {
    const vec3 rotated = toEnvironment(shot.settings) * direction;
    return environmentIntensity(shot.settings) *
           (alpha > 0 ? shot.environment->blurred(rotated, alpha) : shot.environment->radiance(rotated));
}

vec3 diffuseFromEnvironment(const Shot& shot, const Brdf& brdf, const EnvironmentSampling& sampling) {
    const mat3 rotation = toEnvironment(shot.settings);
    const vec3 irradiance = shot.environment->irradiance().at(rotation * brdf.input().N);
    const auto averaged = [&](const vec3& direction, float solidAngle) {
        return shot.environment->averaged(rotation * direction, solidAngle);
    };
    return environmentIntensity(shot.settings) *
           (&brdf.model() == shot.brdf.get()
                ? shot.brdf->reflect(brdf.input(), averaged, irradiance, sampling)
                : brdf.diffuseAlbedo() * irradiance);
}

vec3 specularFromEnvironment(const Shot& shot, const Brdf& brdf) {
    const SpecularLobe lobe = brdf.lobe();
    return lobe.reflectance * environmentLight(shot, mirrorDirection(brdf.input()), lobe.alpha);
}

LobeLight lobesFromEnvironment(const Shot& shot, const Brdf& brdf) {
    const BrdfInput& base = brdf.input();
    const Layers& layers = brdf.lobes()->layers();
    const shared::LayerAlbedos albedos = brdf.lobes()->albedos(base);
    const auto irradiance = [&](const vec3& normal) {
        return environmentIntensity(shot.settings) *
               shot.environment->irradiance().at(toEnvironment(shot.settings) * normal);
    };
    return {.coat = layers.hasCoat ? albedos.coat * environmentLight(shot, mirrorDirection(layers.coat),
                                                                     layers.coat.alpha)
                                   : vec3(0),
            .sheen = layers.hasSheen ? albedos.sheen * irradiance(sheenDirection(base)) : vec3(0),
            .translucency = layers.hasTranslucency ? albedos.translucency * irradiance(-base.N) : vec3(0)};
}

vec4 behindScene(const Shot& shot, const Camera& camera, const dvec2& ndc) {
    return showsSky(shot.settings)
               ? vec4(environmentLight(shot, camera.skyDirection(ndc), skyAlpha(shot.settings)), 1)
               : backdrop(shot.settings);
}

} // namespace shadelab
