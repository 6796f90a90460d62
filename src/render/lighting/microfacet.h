#pragma once

#include "render/lighting/lighting_model.h"

/// What the microfacet models share: a layer of tiny mirrors over a matte base. The twin of
/// shaders/lib/lighting/microfacet.glsl, which cites the papers.

namespace shadelab::microfacet {

/// 1 - (N.H)^2. The cross product keeps the precision that the subtraction loses in a sharp highlight.
inline float sineSquared(const vec3& n, const vec3& h) {
    const vec3 side = glm::cross(n, h);
    return glm::dot(side, side);
}

inline float trowbridgeReitzDistribution(float sine2, float alpha) {
    const float spread = sine2 + (1 - sine2) * alpha * alpha;
    return alpha * alpha / (kPiF * spread * spread);
}

/// What the mirrors reflect, on average over all directions.
inline vec3 meanFresnel(const BrdfInput& in) {
    return glm::mix(in.specular, vec3(in.grazing), 1.0F / 21);
}

/// `mirrors` is D G / (4 N.V N.L).
Reflection layered(const BrdfInput& in, const vec3& l, float mirrors);

vec3 diffuseAlbedo(const BrdfInput& in);

/// All of such a model but its D and G.
class Model : public LightingModel {
public:
    using LightingModel::LightingModel;

    vec3 diffuseAlbedo(const BrdfInput& in) const final { return microfacet::diffuseAlbedo(in); }
    SpecularLobe lobe(const BrdfInput& in) const final;
    Equations explain(const BrdfInput& in, const vec3& l, const ReflectionWeights& weights) const final;
};

} // namespace shadelab::microfacet
