#pragma once

#include "render/shading/surface.h"
#include "shading/lighting_model.h"

namespace shadelab {

/// A lighting model at one point, seen from one direction.
class Brdf {
public:
    /// By the part's own model. `v` points at the eye.
    Brdf(const Part& part, const Surface& surface, const vec3& v, const Settings& settings);

    /// With the part's values before any map, in the surface's own frame, seen head on.
    static Brdf plain(const Part& part, const Settings& settings);

    /// It shows the light that arrives, the same from every side.
    static Brdf whiteMatte(const vec3& normal);

    /// The same model, with the part's values before any map, in another frame and for another eye.
    Brdf untextured(const Part& part, const vec3& normal, const vec3& tangent, const vec3& v) const;

    const LightingModel& model() const { return *model_; }
    const BrdfInput& input() const { return input_; }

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
};

/// The models that are not microfacet ones have no mirror of their own, so one takes their highlight's place.
inline bool addsMirror(const Part& part) {
    return part.isLit() && part.material.type == MaterialType::Mirror &&
           !part.lighting->traits.isMicrofacet && !part.lighting->traits.isFromFile;
}

} // namespace shadelab
