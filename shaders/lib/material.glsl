// The material's values and maps, set by engines/raster/surface_uniforms.cpp and material_samplers.cpp.

uniform vec3 uKa;
uniform vec3 uKd;
uniform vec3 uKs;
uniform vec3 uKe;
uniform float uShininess;
uniform float uRoughness; // Negative where the file gives none.
uniform float uMetalness;
uniform float uOpacity;
uniform float uAlphaCutoff;
uniform float uIor;
uniform float uReliefDepth; // In uv units.
uniform mat2 uNormalMapAxes;
uniform float uNormalMapStrength;
uniform float uOcclusionStrength;

// Only the samplers that this variant reads. A role that has a map has four macros: DIFFUSE_MAP is its sampler,
// DIFFUSE_CHANNEL a swizzle of three, DIFFUSE_UV_SET 0 or 1, and DIFFUSE_WRAP the wraps along u and v, for a rip map.
MATERIAL_SAMPLERS

// From the surface's uv to each map's.
uniform mat3x2 uDiffuseUvTransform, uSpecularUvTransform, uShininessUvTransform;
uniform mat3x2 uEmissiveUvTransform, uOpacityUvTransform, uNormalUvTransform;
uniform mat3x2 uHeightUvTransform, uRoughnessUvTransform, uMetalnessUvTransform, uOcclusionUvTransform;
