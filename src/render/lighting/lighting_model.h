#pragma once

#include "base/lazy.h"
#include "render/lighting/energy_table.h"
#include "render/sampling.h"
#include "settings/setting.h"
#include "settings/techniques.h"

#include <string>

namespace shadelab {

// The twin of shaders/lib/lighting/model.glsl.

/// All that a lighting model is given besides the light. The vectors are unit ones.
struct BrdfInput {
    vec3 n{0, 0, 1};
    vec3 tangent{1, 0, 0}; ///< Along +u where the mesh has tangents, and otherwise round the y axis.
    vec3 bitangent{0, 1, 0};
    vec3 v{0, 0, 1};     ///< Towards the eye.
    vec3 diffuse{0};     ///< The albedo of what lies under the highlights.
    vec3 specular{0};    ///< Ks; for a microfacet model, the reflectance head on.
    float shininess = 0; ///< Ns.
    float roughness = 1; ///< Pr, or else the one whose highlight is as wide as that of Ns.
    float alpha = 1;     ///< The microfacets' slope.
    float grazing = 0;   ///< The microfacets' reflectance at a grazing angle.
    bool isNormalized = false;
    const EnergyTable* energy = nullptr; ///< Null unless the microfacets' lost light is given back.
    vec3 rebound{0};                     ///< What is left of that light after its later bounces.

    /// An interpolated normal can face away from the eye near a silhouette.
    float clampedNoV() const { return glm::max(glm::dot(n, v), 1e-4F); }
    vec3 halfway(const vec3& l) const { return normalizeOr(l + v, vec3(0)); }
    /// From the surface's frame to the scene.
    mat3 frame() const { return {tangent, bitangent, n}; }
};

/// What a surface shows under a light of colour 1: its BRDF times pi and N.L.
struct Reflection {
    vec3 diffuse{0};
    vec3 specular{0};

    Reflection operator*(const vec3& light) const { return {diffuse * light, specular * light}; }
    Reflection operator+(const Reflection& other) const {
        return {diffuse + other.diffuse, specular + other.specular};
    }
};

/// A reflection without its colours, so that it can be found at a vertex and still take textures at each
/// pixel. For a model from a file, these are the red, green and blue of the reflection itself.
struct ReflectionWeights {
    float diffuse = 0;
    float specular = 0;
    float untinted = 0; ///< The part of the highlight that is white whatever the surface's colours.
};

/// The highlight as image-based light and sampling take it.
struct SpecularLobe {
    vec3 reflectance{0}; ///< Of light that comes equally from all round.
    float alpha = 1;     ///< Its width, as a microfacet slope.
};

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
enum class Falloff {
    None,        ///< There is no highlight, or it is meant to keep its hard edge.
    FromMirror,  ///< A bell curve of the angle between the light and the mirror direction.
    FromHalfway, ///< A bell curve of the angle between the normal and the halfway vector.
    LongTailed,  ///< Trowbridge and Reitz's curve of that angle.
};

struct LightingTraits {
    Lighting id;
    bool isLit = true; ///< Otherwise the surface shows its albedo.
    bool hasHighlight = false;
    Falloff falloff = Falloff::None;
    bool isMicrofacet = false; ///< It takes metalness, and its own lobe serves as a mirror.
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

    /// For flat and Gouraud shading to hold, it must have the form that ReflectionWeights stands for.
    virtual Reflection evaluate(const BrdfInput& in, const vec3& l) const = 0;
    /// The same for light that does not come straight from a light.
    virtual Reflection evaluateBounce(const BrdfInput& in, const vec3& l) const { return evaluate(in, l); }

    /// All that is reflected of light that comes equally from all round, but for the lobe.
    virtual vec3 diffuseAlbedo(const BrdfInput& in) const { return in.diffuse; }
    virtual SpecularLobe lobe(const BrdfInput& in) const = 0;

    /// A direction for a path to go on in. One that is under the surface ends it. Unless overridden, it is
    /// drawn from a LobeMixture of lobe().
    virtual vec3 sample(const BrdfInput& in, Random& random) const;
    /// With which sample() gives `l`, over solid angle.
    virtual float density(const BrdfInput& in, const vec3& l) const;

    virtual Equations explain(const BrdfInput& in, const vec3& l, const ReflectionWeights& weights) const = 0;

    /// For a microfacet model.
    const EnergyTable& energyTable() const {
        return energyTable_.get([&] { return EnergyTable(*this); });
    }

    const LightingTraits traits;

private:
    Lazy<EnergyTable> energyTable_;
};

/// The microfacet slope whose lobe is as wide as (N.H)^exponent (Walter et al. 2007).
inline float exponentToAlpha(float exponent) {
    return std::sqrt(2 / (exponent + 2));
}

/// The floor keeps a negative base, and 0 to the power 0, as they are in the shaders.
inline float safePow(float base, float exponent) {
    return std::pow(glm::max(base, 1e-20F), exponent);
}

// These are defined in model_list.cpp.

/// The second argument decides `auto`.
const LightingModel& lightingModel(Lighting id, bool isPhysicallyBased = false);

} // namespace shadelab
