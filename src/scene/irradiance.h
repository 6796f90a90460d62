#pragma once

#include "image/sphere/cube_map.h"

#include <vector>

namespace shadelab {

namespace shared {
#include "glsl/names_in_cpp.h"
#include "shared/environment.glsl"
} // namespace shared

/// What a white matte surface shows under an environment, for each normal: nine spherical harmonics
/// (Ramamoorthi and Hanrahan 2001), and apart from them any strong sun, whose light they would spread round
/// to the far side.
class Irradiance {
public:
    struct Sun {
        vec3 direction; ///< Towards it. Shorter than 1 as far as the sun is wide.
        vec3 color;     ///< What a surface that faces it shows.
    };

    /// `levels` are a cube and its mipmaps.
    explicit Irradiance(std::span<const CubeMap> levels);

    vec3 at(const vec3& normal) const;

    /// Those of 1, y, z, x, xy, yz, 3z² - 1, xz and x² - y², for a normal (x, y, z).
    const std::array<vec3, 9>& coefficients() const { return coefficients_; }
    const std::vector<Sun>& suns() const { return suns_; }

private:
    std::array<vec3, 9> coefficients_;
    std::vector<Sun> suns_;
};

} // namespace shadelab
