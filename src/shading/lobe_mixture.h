#pragma once

#include "shading/lighting_model.h"

namespace shadelab {

/// Samples by the cosine or from a specular lobe, each by its share of the light. The lobe has the long tail
/// of Trowbridge and Reitz's distribution, which covers any highlight of its width.
class LobeMixture {
public:
    /// Without a lobe, it samples by the cosine alone.
    explicit LobeMixture(const BrdfInput& in, const SpecularLobe& lobe = {});

    vec3 sample(Random& random) const;
    float density(const vec3& l) const;

private:
    const BrdfInput& in_;
    float alpha_;
    float lobeChance_ = 0;
};

} // namespace shadelab
