#include "engines/trace/bsdf.h"

namespace shadelab::trace {

Bsdf::Bsdf(const Surface& surface, const vec3& v, const Settings& settings, bool highlights)
    : settings_(settings), layers_(layersOf(surface, settings)), n_(surface.normal), v_(v),
      alpha_(layers_.gloss.alpha) {
    if (!isMicrofacet(settings.lighting.model)) {
        alpha_ = std::sqrt(
            2 / (surface.shininess * (settings.lighting.model == Lighting::Phong ? 4.0F : 1.0F) + 2));
    }
    if (highlights && layers_.ks != vec3(0)) {
        const float glossy =
            maxComponent(glossyLobe(MaterialType::Standard, surface, layers_, v, settings).first);
        highlightChance_ = glm::clamp(glossy / (glossy + maxComponent(layers_.matte) + 1e-6F), 0.1F, 0.9F);
    }
}

vec3 Bsdf::timesCosine(const vec3& l) const {
    Terms terms = reflectLight(settings_, n_, v_, l, layers_.gloss);
    if (settings_.lighting.model == Lighting::Toon) {
        terms.x = glm::max(glm::dot(n_, l), 0.0F); // Its bands round up, and would make light.
    }
    return (layers_.diffuseOf(terms) + (highlightChance_ > 0 ? layers_.specularOf(terms) : vec3(0))) / kPiF;
}

vec3 Bsdf::sample(Random& random) const {
    return random.next() < highlightChance_ ? glm::reflect(-v_, random.facetAround(n_, alpha_))
                                            : random.cosineAround(n_);
}

float Bsdf::density(const vec3& l) const {
    const vec3 h = normalizeOr(l + v_, n_);
    const vec3 side = glm::cross(n_, h);
    const float highlight = ggxDistribution(glm::dot(side, side), alpha_) * std::abs(glm::dot(n_, h)) /
                            glm::max(4 * glm::dot(v_, h), 1e-6F);
    return glm::mix(glm::max(glm::dot(n_, l), 0.0F) / kPiF, highlight, highlightChance_);
}

} // namespace shadelab::trace
