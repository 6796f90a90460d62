#pragma once

#include "render/shading/brdf.h"

namespace shadelab::trace {

/// A lighting model as a path or a photon takes it.
class Bsdf {
public:
    /// Without `highlights`, only the matte base reflects.
    Bsdf(const Brdf& brdf, bool highlights) : model_(brdf.model()), input_(brdf.input()) {
        input_.specular = highlights ? input_.specular : vec3(0);
    }

    static Bsdf highlightOf(const Brdf& brdf) {
        Bsdf bsdf(brdf, true);
        bsdf.input_.diffuse = vec3(0);
        return bsdf;
    }

    /// The reflectance times the cosine.
    vec3 timesCosine(const vec3& l) const {
        const Reflection reflection =
            glm::dot(input_.N, l) > 0 ? model_.evaluateBounce(input_, l) : Reflection{};
        return (reflection.diffuse + (input_.specular != vec3(0) ? reflection.specular : vec3(0))) / kPiF;
    }

    vec3 sample(Random& random) const { return model_.sample(input_, random); }
    float density(const vec3& l) const { return model_.density(input_, l); }

private:
    const LightingModel& model_;
    BrdfInput input_{};
};

} // namespace shadelab::trace
