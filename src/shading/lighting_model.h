#pragma once

#include "base/lazy.h"
#include "settings/setting.h"
#include "settings/techniques.h"
#include "shading/energy_table.h"
#include "shading/formulas.h"
#include "shading/sampling.h"

#include <string>

namespace shadelab {

/// From the surface's frame to the scene.
inline mat3 frameOf(const BrdfInput& in) {
    return {in.tangent, in.bitangent, in.N};
}

/// In the surface's own frame, with no colours.
inline BrdfInput inputSeenFrom(const vec3& v) {
    return {.N = {0, 0, 1},
            .tangent = {1, 0, 0},
            .bitangent = {0, 1, 0},
            .V = v,
            .roughness = 1,
            .alpha = 1,
            .alphaAlongTangent = 1};
}

/// For a model whose image-based light is sampled: the rays of one pixel share the work.
struct EnvironmentSampling {
    int rays = 1;
    vec2 shift{0.5F, 0}; ///< With several, a point of the unit square that differs for each.
};

/// The factors of the two terms in words, with their numbers, for the probe.
struct Equations {
    std::string diffuse;
    std::string highlight;
};

/// How a highlight falls off from its peak, which decides how a light's size widens it.
enum class LobeShape {
    None, ///< There is no highlight, or it is meant to keep its hard edge.
    GaussianAboutMirror,
    GaussianAboutHalfway,
    Ggx,
};

struct LightingTraits {
    Lighting id;
    bool isLit = true; ///< Otherwise the surface shows its albedo.
    bool hasHighlight = false;
    LobeShape lobeShape = LobeShape::None;
    bool isMicrofacet = false; ///< It knows metals, and its own lobe serves as a mirror.
    bool takesLobes = false;   ///< glTF's extensions are layered over it.
    bool canNormalize = false;
    bool reflectsEnvironment = true; ///< Image-based light shows in its highlight.
    /// It is a FileModel. Its whole reflection is its diffuse term, in its own colours.
    bool isFromFile = false;

    const Choice& choice() const { return choiceOf("lighting", id); }
};

/// How a surface reflects light. In all of these `l` points at the light, with N.L above 0.
class LightingModel {
public:
    explicit LightingModel(const LightingTraits& declared) : traits(declared) {}
    LightingModel(const LightingModel&) = delete;
    LightingModel& operator=(const LightingModel&) = delete;
    virtual ~LightingModel() = default;

    /// For flat and Gouraud shading to hold, it must have the form that Brdf::weights() stands for.
    virtual Reflection evaluate(const BrdfInput& in, const vec3& l) const = 0;
    /// The same for light that does not come straight from a light.
    virtual Reflection evaluateBounce(const BrdfInput& in, const vec3& l) const { return evaluate(in, l); }

    /// All that is reflected of light that comes equally from all round, but for the lobe.
    virtual vec3 diffuseAlbedo(const BrdfInput& in) const = 0;
    virtual SpecularLobe lobe(const BrdfInput& in) const = 0;

    /// A direction for a path to go on in. One that is under the surface ends it. Unless overridden, it is
    /// drawn from a LobeMixture of lobe().
    virtual vec3 sample(const BrdfInput& in, Random& random) const;
    /// With which sample() gives `l`, over solid angle.
    virtual float density(const BrdfInput& in, const vec3& l) const;

    /// `weights` are those of Brdf::weights().
    virtual Equations explain(const BrdfInput& in, const vec3& l, const vec3& weights) const = 0;

    /// For a microfacet model.
    const EnergyTable& energyTable() const {
        return energyTable_.get([&] { return EnergyTable(*this); });
    }

    const LightingTraits traits;

private:
    Lazy<EnergyTable> energyTable_;
};

/// The second argument decides `auto`.
const LightingModel& lightingModel(Lighting id, bool isPhysicallyBased = false);

} // namespace shadelab
