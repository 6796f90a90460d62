#pragma once

#include "base/lazy.h"
#include "image/cube_map.h"

namespace shadelab {

/// The environment map, in the forms that the engines read. It never changes, and may be used from any
/// thread.
class Environment {
public:
    /// The side of the first of glossyLevels(), and the microfacet slope that it is blurred for. Each further
    /// level has half the side and twice the slope.
    static constexpr int kGlossySide = 64;
    static constexpr float kGlossyAlpha = 1.0F / 16;

    explicit Environment(CubeMap radiance);

    /// The radiance, and its mipmaps.
    const std::vector<CubeMap>& sharpLevels() const { return sharp_; }
    /// What rough mirrors show: the radiance under GGX lobes, taking N = V = R (Karis 2013).
    const std::vector<CubeMap>& glossyLevels() const;
    /// The coefficients of 1, y, z, x, xy, yz, 3z² - 1, xz and x² - y² in what a white matte surface with
    /// normal (x, y, z) shows (Ramamoorthi and Hanrahan 2001).
    const std::array<vec3, 9>& irradianceCoefficients() const { return irradiance_; }

    // The twins of shaders/lib/environment.glsl.
    vec3 radiance(const vec3& direction) const { return sharp_.front().sample(direction); }
    vec3 blurred(const vec3& direction, float alpha) const;
    /// Over pi, so that it is what a white matte surface shows.
    vec3 irradiance(const vec3& normal) const;

private:
    std::vector<CubeMap> sharp_;
    std::array<vec3, 9> irradiance_;
    Lazy<std::vector<CubeMap>> glossy_;
};

} // namespace shadelab
