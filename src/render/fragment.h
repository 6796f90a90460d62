#pragma once

#include "render/part.h"

namespace shadelab {

/// What an engine found at one surface under a pixel. Places are in the scene's unit space.
struct Fragment {
    Part part;
    size_t instance = 0;
    bool isBehind = false;
    vec3 position;
    vec3 normal;
    vec2 uv;
    vec3 albedo;
    vec3 ks;
    vec3 ke;
    float opacity;
    float shininess;
    float roughness;
    float metalness;
    std::array<float, kMostLights> visibility;
    vec3 environmentDiffuse; ///< For an unlit surface, its albedo.
    vec3 environmentSpecular;
    vec4 mirrored; ///< The reflection or refraction that is mixed in, and the share of the pixel that the
                   ///< surface covers.
};

} // namespace shadelab
