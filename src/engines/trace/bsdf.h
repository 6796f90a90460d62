#pragma once

#include "engines/trace/context.h"

namespace shadelab::trace {

/// A lighting model as a path takes it: a light of colour 1 makes white matte show 1, so its terms over pi
/// are the reflectance times the cosine.
class Bsdf {
public:
    /// `v` points back along the ray. Without `highlights`, only the matte base reflects.
    Bsdf(const Surface& surface, const vec3& v, const Settings& settings, bool highlights);

    vec3 timesCosine(const vec3& l) const;
    vec3 sample(Random& random) const;
    float density(const vec3& l) const;

private:
    const Settings& settings_;
    Layers layers_;
    vec3 n_;
    vec3 v_;
    float alpha_; ///< Of the GGX lobe from which highlights are sampled. Its long tail covers every model's.
    float highlightChance_ = 0;
};

} // namespace shadelab::trace
