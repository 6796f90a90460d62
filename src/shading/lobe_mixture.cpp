#include "shading/lobe_mixture.h"

namespace shadelab {

LobeMixture::LobeMixture(const BrdfInput& in, const SpecularLobe& lobe) : in_(in), alpha_(lobe.alpha) {
    if (in.specular != vec3(0) && lobe.reflectance != vec3(0)) {
        // The shares are estimates, so neither part is left without samples.
        const float glossy = maxComponent(lobe.reflectance);
        const float matte = maxComponent(in.diffuse + scatteredAlbedo(in));
        lobeChance_ = glm::clamp(glossy / (glossy + matte + 1e-6F), 0.1F, 0.9F);
    }
}

vec3 LobeMixture::sample(Random& random) const {
    return lobeChance_ > 0 && random.next() < lobeChance_
               ? glm::reflect(-in_.V, random.facetAround(in_.N, alpha_))
               : random.cosineAround(in_.N);
}

float LobeMixture::density(const vec3& l) const {
    const float ofCosine = glm::max(glm::dot(in_.N, l), 0.0F) / kPiF;
    if (lobeChance_ == 0) {
        return ofCosine;
    }
    const vec3 h = normalizeOr(l + in_.V, in_.N);
    const float ofLobe = shared::ggx::trowbridgeReitzDistribution(shared::sineSquared(in_.N, h), alpha_) *
                         std::abs(glm::dot(in_.N, h)) / glm::max(4 * glm::dot(in_.V, h), 1e-6F);
    return glm::mix(ofCosine, ofLobe, lobeChance_);
}

vec3 LightingModel::sample(const BrdfInput& in, Random& random) const {
    return LobeMixture(in, lobe(in)).sample(random);
}

float LightingModel::density(const BrdfInput& in, const vec3& l) const {
    return LobeMixture(in, lobe(in)).density(l);
}

} // namespace shadelab
