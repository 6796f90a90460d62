// What the microfacet models share: a layer of tiny mirrors over a matte base.
#pragma once
#include "shared/multiple_scattering.glsl"

// How far reflectance has risen from head-on to grazing. Schlick 1994.
FN float schlickWeight(float cosine) {
    float x = 1.0f - saturate(cosine);
    float x2 = x * x;
    return x2 * x2 * x;
}

// 1 - (N.H)^2. The cross product keeps the precision that the subtraction loses in a sharp highlight.
FN float sineSquared(vec3 N, vec3 H) {
    vec3 side = cross(N, H);
    return dot(side, side);
}

// The share of the light at this angle that the mirrors let through to the base.
FN float transmitted(BrdfInput p, float cosine) {
    return 1.0f - p.grazing * schlickWeight(cosine);
}

// `mirrors` is D G / (4 N.V N.L). A light of colour 1 makes white matte show 1, so it brings a factor of pi.
FN Reflection layered(BrdfInput p, vec3 L, float mirrors) {
    float NoL = dot(p.N, L);
    vec3 fresnel = mix(p.specular, vec3(p.grazing), schlickWeight(dot(p.V, halfway(p, L))));
    vec3 specular = fresnel * (PI * mirrors * NoL) + scatteredLight(p, NoL);
    return Reflection(p.diffuse * (NoL * transmitted(p, NoL) * transmitted(p, clampedNoV(p))), specular);
}

// Over the directions that light comes from, Schlick's weight averages 1 / 21.
FN float microfacetDiffuseReflectance(BrdfInput p) {
    return transmitted(p, clampedNoV(p)) * (1.0f - p.grazing / 21.0f);
}

FN SpecularLobe microfacetLobe(BrdfInput p) {
    if (p.energy) {
        vec3 once = singleScatterAlbedo(p.energy, clampedNoV(p), p.alpha);
        return SpecularLobe(p.specular * (once.x - once.y) + p.grazing * once.y, p.alpha);
    }
    // A fit to the lobe's whole reflectance. Karis 2014, after Lazarov 2013.
    vec4 r = sqrt(p.alpha) * vec4(-1.0f, -0.0275f, -0.572f, 0.022f) + vec4(1.0f, 0.0425f, 1.04f, -0.04f);
    float a = 1.04f * (min(r.x * r.x, exp2(-9.28f * clampedNoV(p))) * r.x + r.y);
    return SpecularLobe(p.specular * max(r.z - a, 0.0f) + p.grazing * max(r.w + a, 0.0f), p.alpha);
}
