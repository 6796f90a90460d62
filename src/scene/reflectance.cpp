#include "scene/reflectance.h"

namespace shadelab {

Reflectance reflectanceOf(const Material& material, Lighting lighting) {
    Reflectance result{.specular = material.specular, .shininess = material.shininess};
    if (!isMicrofacet(lighting)) {
        return result;
    }
    constexpr float kDielectric = 0.04F;
    constexpr float kSmoothest = 0.002F; // Below this a point light's highlight falls between the pixels.
    // Beckmann's slope for a Blinn exponent is from Walter et al. 2007.
    const float alpha = material.roughness ? *material.roughness * *material.roughness
                                           : std::sqrt(2 / (material.shininess + 2));
    result.alpha = glm::max(alpha, kSmoothest);
    result.specular = material.metalness ? vec3(kDielectric) : glm::min(material.specular, 1.0F);
    result.metalness = material.metalness.value_or(0);
    // No real surface reflects under 2% head on, so less than that means a matte one, with no sheen either.
    result.grazing = glm::min(50 * maxComponent(result.specular), 1.0F);
    return result;
}

} // namespace shadelab
