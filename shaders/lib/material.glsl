// The material's values and maps, bound by engines/raster/surface_program.cpp. Each map is read at uv * xy + zw of its
// placement.

uniform vec3 uKa;
uniform vec3 uKd;
uniform vec3 uKs;
uniform vec3 uKe;
uniform float uShininess;
uniform float uRoughness; // Negative where the file gives none.
uniform float uMetalness;
uniform float uOpacity;
uniform float uIor;
uniform float uReliefDepth; // In uv units.
uniform vec2 uNormalMapSigns;
uniform float uNormalMapStrength;

uniform sampler2D uDiffuseMap, uSpecularMap, uShininessMap, uEmissiveMap, uOpacityMap;
uniform sampler2D uNormalMap, uHeightMap, uRoughnessMap, uMetalnessMap;
uniform vec4 uDiffusePlacement, uSpecularPlacement, uShininessPlacement, uEmissivePlacement, uOpacityPlacement;
uniform vec4 uNormalPlacement, uHeightPlacement, uRoughnessPlacement, uMetalnessPlacement;
