// What the microfacet models share: a layer of tiny mirrors over a matte base.
#include "lib/lighting/model.glsl"

// How far reflectance has risen from head-on to grazing. Schlick 1994.
float schlickWeight(float cosine) {
    float x = 1.0 - saturate(cosine);
    float x2 = x * x;
    return x2 * x2 * x;
}

// 1 - (N.H)^2. The cross product keeps the precision that the subtraction loses in a sharp highlight.
float sineSquared(vec3 N, vec3 H) {
    vec3 side = cross(N, H);
    return dot(side, side);
}

// The share of the light at this angle that the mirrors let through to the base.
float transmitted(BrdfInput p, float cosine) {
    return 1.0 - p.grazing * schlickWeight(cosine);
}

#if ENERGY_COMPENSATION
// Kulla and Conty 2017. render/lighting/energy_table.h describes the table.
uniform sampler2D uEnergyTable;

vec3 energyAt(float cosine, float alpha) {
    vec2 side = vec2(textureSize(uEnergyTable, 0));
    return textureLod(uEnergyTable, (sqrt(clamp(vec2(cosine, alpha), 0.0, 1.0)) * (side - 1.0) + 0.5) / side, 0.0).rgb;
}

vec3 meanFresnel(BrdfInput p) {
    return mix(p.specular, vec3(p.grazing), 1.0 / 21.0);
}

// The light that leaves the mirrors after several bounces, of light that comes equally from all round.
vec3 scatteredAlbedo(BrdfInput p) {
    return meanFresnel(p) * p.rebound * max(1.0 - energyAt(clampedNoV(p), p.alpha).x, 0.0);
}
#endif

// `mirrors` is D G / (4 N.V N.L). A light of colour 1 makes white matte show 1, so it brings a factor of pi.
Reflection layered(BrdfInput p, vec3 L, float mirrors) {
    float NoL = dot(p.N, L);
    vec3 fresnel = mix(p.specular, vec3(p.grazing), schlickWeight(dot(p.V, halfway(p, L))));
    vec3 specular = fresnel * (PI * mirrors * NoL);
#if ENERGY_COMPENSATION
    vec3 energy = energyAt(NoL, p.alpha);
    specular += scatteredAlbedo(p) * (NoL * max(1.0 - energy.x, 0.0) / max(1.0 - energy.z, 1e-4));
#endif
    return Reflection(p.diffuse * (NoL * transmitted(p, NoL) * transmitted(p, clampedNoV(p))), specular);
}

// Over the directions that light comes from, Schlick's weight averages 1 / 21.
float microfacetDiffuseReflectance(BrdfInput p) {
    return transmitted(p, clampedNoV(p)) * (1.0 - p.grazing / 21.0);
}

SpecularLobe microfacetLobe(BrdfInput p) {
#if ENERGY_COMPENSATION
    vec3 entry = energyAt(clampedNoV(p), p.alpha);
    vec2 energy = vec2(entry.x - entry.y, entry.y);
#else
    // A fit to the lobe's whole reflectance. Karis 2014, after Lazarov 2013.
    vec4 r = sqrt(p.alpha) * vec4(-1.0, -0.0275, -0.572, 0.022) + vec4(1.0, 0.0425, 1.04, -0.04);
    float a = min(r.x * r.x, exp2(-9.28 * clampedNoV(p))) * r.x + r.y;
    vec2 energy = max(vec2(-1.04, 1.04) * a + r.zw, 0.0);
#endif
    return SpecularLobe(p.specular * energy.x + p.grazing * energy.y, p.alpha);
}
