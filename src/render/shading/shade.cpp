#include "render/shading/shade.h"

namespace shadelab {

Layers layersOf(const Surface& surface, const Settings& settings) {
    Layers layers{surface.albedo, surface.ks, makeGloss(surface.ks, surface.shininess, surface.roughness)};
    if (isMicrofacet(settings.lighting.model)) {
        layers.matte *= (1 - maxComponent(surface.ks)) * (1 - surface.metalness);
        layers.ks = glm::mix(surface.ks, surface.albedo, surface.metalness);
    }
    return layers;
}

vec3 towardsEye(const Camera& camera, const vec3& position) {
    return normalizeOr(camera.isParallel() ? -camera.rayThrough(dvec2(0)).direction
                                           : camera.eye - dvec3(position),
                       dvec3(0, 0, 1));
}

bool isLitAtCorners(const Part& part, const Settings& settings) {
    return settings.lighting.shading != Shading::Phong && !part.isGround &&
           (settings.lighting.shading == Shading::Flat || part.relief != Relief::Displacement);
}

mat3 cornerTerms(const TrianglePoint& point, const Light& light, const Settings& settings,
                 const std::function<vec3(const vec3&)>& toEye) {
    const Part& part = *point.part;
    const Gloss gloss =
        makeGloss(part.reflectance.specular, part.reflectance.shininess, part.reflectance.roughness);
    const std::vector<vec3>& places =
        settings.lighting.shading == Shading::Flat ? part.mesh->faceCentroids : part.mesh->positions;
    mat3 terms(0);
    for (int i = 0; i < 3; ++i) {
        const vec3 position = point.inScene(places[point.corners[i]]);
        const Incidence arriving = incidence(light, position);
        terms[i] = arriving.strength * reflectLight(settings,
                                                    point.cornerNormal(i) * (point.isBehind ? -1.0F : 1.0F),
                                                    toEye(position), arriving.l, gloss);
    }
    return terms;
}

Terms termsAt(const TrianglePoint& point, const Surface& surface, const Light& light,
              const Settings& settings, const std::function<vec3(const vec3&)>& toEye) {
    if (isLitAtCorners(*point.part, settings)) {
        return cornerTerms(point, light, settings, toEye) * point.weights;
    }
    const Incidence arriving = incidence(light, surface.position);
    return arriving.strength * reflectLight(settings, surface.normal, toEye(surface.position), arriving.l,
                                            makeGloss(surface.ks, surface.shininess, surface.roughness));
}

vec3 matteFromEnvironment(const Shot& shot, const Surface& surface, const Layers& layers, const vec3& v) {
    const float grazing = isMicrofacet(shot.settings.lighting.model) ? layers.gloss.grazing : 0;
    const float transmitted = (1 - grazing * schlickWeight(glm::dot(surface.normal, v))) * (1 - grazing / 21);
    return layers.matte * shot.environment->matte(toEnvironment(shot.settings) * surface.normal) *
           (transmitted * environmentIntensity(shot.settings));
}

std::pair<vec3, float> glossyLobe(MaterialType type, const Surface& surface, const Layers& layers,
                                  const vec3& v, const Settings& settings) {
    const float nv = glm::max(glm::dot(surface.normal, v), 1e-4F);
    const Gloss& gloss = layers.gloss;
    if (isMicrofacet(settings.lighting.model)) {
        const vec4 r =
            std::sqrt(gloss.alpha) * vec4(-1, -0.0275F, -0.572F, 0.022F) + vec4(1, 0.0425F, 1.04F, -0.04F);
        const float a = glm::min(r.x * r.x, std::exp2(-9.28F * nv)) * r.x + r.y;
        return {layers.ks * glm::max(r.z - 1.04F * a, 0.0F) + gloss.grazing * glm::max(r.w + 1.04F * a, 0.0F),
                gloss.alpha};
    }
    if (type == MaterialType::Mirror) {
        return {layers.ks, surface.roughness < 0 ? 0 : gloss.alpha};
    }
    const float n = gloss.shininess;
    const bool isPhong = settings.lighting.model == Lighting::Phong;
    const float normalizer = !settings.lighting.normalizedSpecular ? 1
                             : isPhong                             ? (n + 2) / (2 * kPiF)
                                                                   : (n + 8) / (8 * kPiF);
    return {layers.ks * glm::min(normalizer * (isPhong ? 2 / (n + 1) : 8 * nv / (n + 4)), 1.0F),
            std::sqrt(2 / (n * (isPhong ? 4.0F : 1.0F) + 2))};
}

vec3 environmentLight(const Shot& shot, const vec3& direction, float alpha) {
    const vec3 turned = toEnvironment(shot.settings) * direction;
    return environmentIntensity(shot.settings) *
           (alpha > 0 ? shot.environment->blurred(turned, alpha) : shot.environment->radiance(turned));
}

vec4 behindScene(const Shot& shot, const Camera& camera, const dvec2& ndc) {
    return showsSky(shot.settings)
               ? vec4(environmentLight(shot, camera.skyDirection(ndc), skyAlpha(shot.settings)), 1)
               : backdrop(shot.settings);
}

} // namespace shadelab
