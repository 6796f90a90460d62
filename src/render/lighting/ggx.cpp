// Walter et al. 2007, "Microfacet Models for Refraction through Rough Surfaces".

#include "render/lighting/microfacet.h"

namespace shadelab {
namespace {

/// Smith's height-correlated G, divided by 4 N.V N.L (Heitz 2014).
float smithVisibility(float nv, float nl, float alpha) {
    const auto stretched = [&](float cosine) {
        return std::sqrt(cosine * cosine * (1 - alpha * alpha) + alpha * alpha);
    };
    return 0.5F / glm::max(nl * stretched(nv) + nv * stretched(nl), 1e-12F);
}

class Ggx final : public microfacet::Model {
public:
    Ggx()
        : Model({.id = Lighting::Ggx,
                 .hasHighlight = true,
                 .falloff = Falloff::LongTailed,
                 .isMicrofacet = true}) {}

    Reflection evaluate(const BrdfInput& in, const vec3& l) const override {
        const float d =
            microfacet::trowbridgeReitzDistribution(microfacet::sineSquared(in.n, in.halfway(l)), in.alpha);
        return microfacet::layered(in, l, d * smithVisibility(in.clampedNoV(), glm::dot(in.n, l), in.alpha));
    }
};

} // namespace

const LightingModel& ggxModel() {
    static const Ggx model;
    return model;
}

} // namespace shadelab
