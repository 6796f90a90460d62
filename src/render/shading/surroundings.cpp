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
    return lobe.reflectance *
           environmentLight(shot, glm::reflect(-brdf.input().V, brdf.input().N), lobe.alpha);
}

vec4 behindScene(const Shot& shot, const Camera& camera, const dvec2& ndc) {
    return showsSky(shot.settings)
               ? vec4(environmentLight(shot, camera.skyDirection(ndc), skyAlpha(shot.settings)), 1)
               : backdrop(shot.settings);
}

} // namespace shadelab
