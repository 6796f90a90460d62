#pragma once

#include "engines/raster/frame.h"

namespace shadelab::raster {

/// What the shaders found at one surface under a pixel. Places are in the scene's unit space.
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

/// The surfaces under a pixel, counted from the top left, down to the first that is opaque. The frame's
/// shadows and reflections must be drawn.
std::vector<Fragment> inspectPixel(Frame& frame, ivec2 pixel);

} // namespace shadelab::raster
