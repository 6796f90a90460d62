// The material's values and maps, bound by engines/raster/surface_program.cpp. Each map is read at uv * xy + zw of its
// placement.
#include "lib/lighting/model.glsl"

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

Gloss makeGloss(vec3 Ks, float shininess, float roughness) {
    // Beckmann's slope for a Blinn exponent is from Walter et al. 2007. Below the floor, a point light's highlight
    // falls between the pixels.
    float alpha = max(roughness < 0.0 ? sqrt(2.0 / (shininess + 2.0)) : roughness * roughness, 0.002);
    // No real surface reflects under 2% head on, so less than that means a matte one, with no sheen either.
    return Gloss(shininess, alpha, min(50.0 * max3(Ks), 1.0));
}
