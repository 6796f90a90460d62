// Cook and Torrance 1982, "A Reflectance Model for Computer Graphics".

#include "render/lighting/microfacet.h"

namespace shadelab {
namespace {

/// Beckmann and Spizzichino 1963.
float beckmannDistribution(float sine2, float alpha) {
    const float cosine2 = glm::max(1 - sine2, 1e-6F);
    return std::exp(-sine2 / (cosine2 * alpha * alpha)) / (kPiF * alpha * alpha * cosine2 * cosine2);
}

/// The part of a V-shaped groove that is neither shadowed nor masked. Torrance and Sparrow 1967.
float grooveVisibility(float nh, float nv, float nl, float vh) {
    return glm::clamp(2 * nh * glm::min(nv, nl) / glm::max(vh, 1e-6F), 0.0F, 1.0F);
}

class CookTorrance final : public microfacet::Model {
public:
    CookTorrance()
        : Model({.id = Lighting::CookTorrance,
                 .hasHighlight = true,
                 .falloff = Falloff::FromHalfway,
                 .isMicrofacet = true}) {}

    Reflection evaluate(const BrdfInput& in, const vec3& l) const override {
        const vec3 h = in.halfway(l);
        const float nv = in.clampedNoV();
        const float nl = glm::dot(in.n, l);
        const float d = beckmannDistribution(microfacet::sineSquared(in.n, h), in.alpha);
        const float g = grooveVisibility(glm::dot(in.n, h), nv, nl, glm::dot(in.v, h));
        return microfacet::layered(in, l, d * g / glm::max(4 * nv * nl, 1e-12F));
    }
};

} // namespace

const LightingModel& cookTorranceModel() {
    static const CookTorrance model;
    return model;
}

} // namespace shadelab
