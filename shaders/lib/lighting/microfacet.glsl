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

// `mirrors` is D G / (4 N.V N.L). A light of colour 1 makes white matte show 1, so it brings a factor of pi.
Reflection layered(BrdfInput p, vec3 L, float mirrors) {
    float NoL = dot(p.N, L);
    vec3 fresnel = mix(p.specular, vec3(p.grazing), schlickWeight(dot(p.V, halfway(p, L))));
    return Reflection(p.diffuse * (NoL * transmitted(p, NoL) * transmitted(p, clampedNoV(p))),
                      fresnel * (PI * mirrors * NoL));
}

// Over the directions that light comes from, Schlick's weight averages 1 / 21.
float microfacetDiffuseReflectance(BrdfInput p) {
    return transmitted(p, clampedNoV(p)) * (1.0 - p.grazing / 21.0);
}

// A fit to the lobe's whole reflectance. Karis 2014, after Lazarov 2013.
SpecularLobe microfacetLobe(BrdfInput p) {
    vec4 r = sqrt(p.alpha) * vec4(-1.0, -0.0275, -0.572, 0.022) + vec4(1.0, 0.0425, 1.04, -0.04);
    float a = min(r.x * r.x, exp2(-9.28 * clampedNoV(p))) * r.x + r.y;
    vec2 energy = max(vec2(-1.04, 1.04) * a + r.zw, 0.0);
    return SpecularLobe(p.specular * energy.x + p.grazing * energy.y, p.alpha);
}
