#pragma once

#include "render/shading/surface.h"
#include "shading/lobes.h"

namespace shadelab {

/// A lighting model at one point, seen from one direction.
class Brdf {
public:
    /// By the part's own model. `v` points at the eye.
    Brdf(const Part& part, const Surface& surface, const vec3& v, const Settings& settings);

    /// With the part's values before any map, in the surface's own frame.
    static Brdf plain(const Part& part, const Settings& settings, const vec3& v = {0, 0, 1});
    /// The same with other values.
    static Brdf inOwnFrame(const Part& part, const MaterialValues& values, const Settings& settings,
                           const vec3& v);

    /// It shows the light that arrives, the same from every side.
    static Brdf whiteMatte(const vec3& normal);

    /// The same model, with the part's values before any map, in another frame and for another eye.
    Brdf untextured(const Part& part, const vec3& normal, const vec3& tangent, const vec3& v) const;

    const LightingModel& model() const { return *model_; }
    const BrdfInput& input() const { return input_; }

    /// Null unless its material has any.
    const LayeredLobes* lobes() const { return lobes_ ? &*lobes_ : nullptr; }
    LayeredLobes* lobes() { return lobes_ ? &*lobes_ : nullptr; }

    /// What the surface shows of a light, of which its lighting model reflects `base`.
    Reflection withLobes(const Incidence& arriving, const Reflection& base) const {
        return lobes_ ? sumOfLobes(lobes_->lightOf(input_, arriving, base)) : base;
    }

    /// All that it shows of a light of colour 1 that has no size, but for what passes through glass.
    Reflection scattered(const vec3& l) const {
        return lobes_ ? lobes_->scattered(input_, l, evaluate(l)) : evaluate(l);
    }

    // The rest are the lighting model's alone, without the lobes.

    // These are zero for a light behind the surface. `spread` is the tangent of its angular radius.
    Reflection evaluate(const vec3& l, float spread = 0) const;
    /// As shared/brdf_input.glsl describes them.
    vec3 weights(const vec3& l, float spread = 0) const;

    /// With this point's colours put in.
    Reflection colored(const vec3& weights) const {
        return shared::colored(weights, input_, model_->traits.isFromFile);
    }

    /// What the diffuse term shows under light that comes equally from all round.
    vec3 diffuseAlbedo() const { return model_->diffuseAlbedo(input_); }
    /// The same, averaged over the directions that it is seen from.
    vec3 meanDiffuseAlbedo() const;

    /// The model's lobe, or that of the mirror which takes its place.
    SpecularLobe lobe() const {
        return mirrorAlpha_ ? SpecularLobe{input_.specular, *mirrorAlpha_} : model_->lobe(input_);
    }

private:
    Brdf(const LightingModel& model, const BrdfInput& input) : model_(&model), input_(input) {}

    const LightingModel* model_;
    BrdfInput input_{};
    std::optional<float> mirrorAlpha_;
    std::optional<LayeredLobes> lobes_;
};

/// The models that are not microfacet ones have no mirror of their own, so one takes their highlight's place.
inline bool addsMirror(const Part& part) {
    return part.isLit() && part.material.type == MaterialType::Mirror &&
           !part.lighting->traits.isMicrofacet && !part.lighting->traits.isFromFile;
}

} // namespace shadelab
