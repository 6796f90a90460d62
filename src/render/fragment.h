#pragma once

#include "render/ray_report.h"
#include "render/shading/surface.h"

namespace shadelab {

/// What an engine found at one surface under a pixel. Places are in the scene's unit space.
struct Fragment {
    Part part;
    size_t instance = 0;
    bool isBehind = false;
    Surface surface;
    std::vector<float> visibility; ///< Of each light.
    vec3 ambient;
    vec3 environmentDiffuse; ///< For an unlit surface, its albedo.
    vec3 environmentSpecular;
    /// The reflection or refraction that is mixed in, and the share of the pixel that the surface covers.
    vec4 mirrored;
};

/// The mean of a pixel's samples, before the exposure.
struct TracedPixel {
    vec3 color;
    int samples;
};

/// What went into a user's shader at a pixel, and what came out.
struct ShaderPixel {
    struct Value {
        std::string name;
        std::vector<float> numbers; ///< A matrix's go column by column.
    };

    Part part;
    size_t instance = 0;
    bool isBehind = false;
    std::vector<Value> inputs; ///< From the vertices.
    std::vector<Value> uniforms;
    vec4 output{0};
};

/// What an engine found at a pixel.
struct Inspection {
    /// Under its centre, nearest first. Rays report only the first, and OpenGL all down to an opaque one.
    std::vector<Fragment> fragments;
    std::optional<ShaderPixel> shaded; ///< Behind those.
    std::optional<TracedPixel> traced;
    RayReport report; ///< Only if the rays were logged.
};

} // namespace shadelab
