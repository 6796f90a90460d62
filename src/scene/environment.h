#pragma once

#include "base/lazy.h"
#include "image/sphere/cube_distribution.h"
#include "scene/irradiance.h"

namespace shadelab {

/// The environment map, in the forms that the engines read. It never changes, and may be used from any
/// thread.
class Environment {
public:
    /// The side of the first of glossyLevels(), and the microfacet slope that it is blurred for. Each further
    /// level has half the side and twice the slope.
    static constexpr int kGlossySide = 64;
    static inline const float kGlossyAlpha = shared::GLOSSY_ALPHA;

    explicit Environment(CubeMap radiance);

    /// The radiance, and its mipmaps.
    const std::vector<CubeMap>& sharpLevels() const { return sharp_; }
    /// What rough mirrors show: the radiance under GGX lobes, taking N = V = R (Karis 2013).
    const std::vector<CubeMap>& glossyLevels() const;
    const Irradiance& irradiance() const { return irradiance_; }
    /// For choosing directions by their radiance.
    const CubeDistribution& distribution() const;
    /// The same where the surface is sampled too, which finds the dim and wide light well enough. Karlík et
    /// al. 2019, "MIS Compensation".
    const CubeDistribution& brightDistribution() const;
    /// The largest value of any channel.
    float brightest() const { return brightest_; }

    vec3 radiance(const vec3& direction) const { return sharp_.front().sample(direction); }
    vec3 blurred(const vec3& direction, float alpha) const;
    /// The mean over about that solid angle, from the mipmaps. Křivánek and Colbert 2008.
    vec3 averaged(const vec3& direction, float solidAngle) const;

private:
    std::vector<CubeMap> sharp_;
    Irradiance irradiance_;
    float brightest_;
    Lazy<CubeDistribution> distribution_;
    Lazy<CubeDistribution> brightDistribution_;
    Lazy<std::vector<CubeMap>> glossy_;
};

} // namespace shadelab
