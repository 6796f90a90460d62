#pragma once

#include "shading/lighting_model.h"

namespace shadelab {

/// What becomes of a ray at one microfacet of glass.
struct Crossing {
    vec3 refracted;
    vec3 refractedShare;
    vec3 reflected;
    /// What the inside of a solid reflects beyond the lighting model's own highlight, up to all of it.
    float reflectedShare;
};

/// glTF's lobes at one point, with the ways in which a ray samples them. The formulas are in
/// shaders/shared/layers.glsl and transmission.glsl.
class LayeredLobes {
public:
    /// Takes from the base's matte colour what passes through it.
    LayeredLobes(const Lobes& present, BrdfInput& base, const MaterialValues& material,
                 const vec3& coatNormal);

    const Layers& layers() const { return layers_; }

    /// Rays find a solid's far side and its absorption themselves. `eta` is as in transmission.glsl, and 0
    /// where no light shows through.
    void leaveBodyToRays(float eta);

    /// `reflected` is what the lighting model makes of the light, with its strength in.
    LobeLight lightOf(const BrdfInput& base, const Incidence& arriving, const Reflection& reflected) const;
    /// All but the transmission, for a light of colour 1 that has no size.
    Reflection scattered(const BrdfInput& base, const vec3& l, const Reflection& reflected) const;
    /// The transmission, for a light of colour 1.
    vec3 transmitted(const BrdfInput& base, const vec3& l, float spread) const;
    shared::LayerAlbedos albedos(const BrdfInput& base) const;

    /// The chance with which a path should cross the glass, rather than scatter.
    float crossingChance(const BrdfInput& base) const;
    /// At a microfacet that the eye sees, which a point of the unit square chooses; without one, at the
    /// normal.
    Crossing cross(const BrdfInput& base, float eta, const std::optional<vec2>& point) const;

private:
    Layers layers_{};
    vec3 throughBody_{1};
    float lightEta_ = 1;
};

/// Samples all of a layered surface's lobes but its transmission, each by its share of the light.
class LayeredSampler {
public:
    LayeredSampler(const LayeredLobes& lobes, const BrdfInput& base);

    vec3 sample(Random& random) const;
    float density(const vec3& l) const;
    /// About the share of the light that those lobes send on.
    float albedo() const { return albedo_; }

private:
    enum Way { Matte, Highlight, Coat, Sheen, FarSide, WayCount };

    const BrdfInput& base_;
    const BrdfInput& coat_;
    std::array<float, WayCount> chances_{};
    float albedo_ = 0;
};

} // namespace shadelab
