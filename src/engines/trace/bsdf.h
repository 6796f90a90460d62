#pragma once

#include "render/shading/brdf.h"

namespace shadelab::trace {

/// A lighting model and its lobes, as a path or a photon takes them. Glass is crossed by a ScatterEvent
/// instead.
class Bsdf {
public:
    /// Without `highlights`, only the matte base reflects. It refers to the Brdf.
    Bsdf(const Brdf& brdf, bool highlights)
        : model_(brdf.model()), input_(brdf.input()), lobes_(brdf.lobes()) {
        input_.specular = highlights ? input_.specular : vec3(0);
        if (lobes_ != nullptr) {
            sampler_.emplace(*lobes_, brdf.input());
        }
    }

    /// Its samples favour the highlights. Without lobes, it is the highlight alone.
    static Bsdf highlightOf(const Brdf& brdf) {
        Bsdf bsdf(brdf, true);
        bsdf.input_.diffuse = vec3(0);
        return bsdf;
    }

    /// The reflectance times the cosine.
    vec3 timesCosine(const vec3& l) const {
        Reflection reflection = glm::dot(input_.N, l) > 0 ? model_.evaluateBounce(input_, l) : Reflection{};
        reflection.specular = input_.specular != vec3(0) ? reflection.specular : vec3(0);
        reflection = lobes_ != nullptr ? lobes_->scattered(input_, l, reflection) : reflection;
        return (reflection.diffuse + reflection.specular) / kPiF;
    }

    vec3 sample(Random& random) const {
        return sampler_ ? sampler_->sample(random) : model_.sample(input_, random);
    }
    float density(const vec3& l) const { return sampler_ ? sampler_->density(l) : model_.density(input_, l); }

    /// True if a direction of that density comes from a lobe that is sharp enough to show a picture.
    bool isSharp(float density) const {
        constexpr float kSharpDensity = 10; // That of a lobe which is about 20 degrees wide.
        return density > kSharpDensity || (input_.diffuse == vec3(0) && input_.alpha < 0.1F);
    }

    /// False where a shading normal would send light through a face that lets none by.
    bool canGo(const vec3& l, const vec3& faceNormal) const {
        return glm::dot(l, faceNormal) > 0 || (lobes_ != nullptr && lobes_->layers().hasTranslucency);
    }

private:
    const LightingModel& model_;
    BrdfInput input_{};
    const LayeredLobes* lobes_;
    std::optional<LayeredSampler> sampler_;
};

} // namespace shadelab::trace
