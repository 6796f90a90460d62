// The material's values and maps, set by engines/raster/surface_uniforms.cpp and material_samplers.cpp.
#include "shared/material_values.glsl"

uniform MaterialValues uMaterial; // Before any map.
uniform vec3 uKa;
uniform float uAlphaCutoff;
uniform float uReliefDepth; // In uv units.
uniform mat2 uNormalMapAxes;
uniform mat2 uCoatNormalMapAxes;
uniform float uNormalMapStrength;

struct MapPlacement {
    mat3x2 transform; // From the surface's uv.
    vec2 range;       // The values that black and white stand for.
};

// Only the samplers that this variant reads, and a MapPlacement for each map. More macros, from map_macros.cpp, read them:
//
//     APPLY_MAPS(material, charts)    multiplies each of the values that has a map
//     NORMAL_MAP(chart)               the normal map's texel, if there is one
//     COAT_NORMAL_MAP(chart)          the same for the clearcoat
//     OPACITY_MAP(charts, shift)      the opacity map's texel, some way from the pixel's centre
//     HEIGHT_MAP, HEIGHT_CHANNEL      the height map's sampler and swizzle, if there is one
MATERIAL_UNIFORMS
