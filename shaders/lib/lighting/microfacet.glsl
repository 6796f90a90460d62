// What the microfacet models share: a layer of tiny mirrors over a matte base.
#include "lib/lighting/model.glsl"

// How far reflectance has risen from head-on to grazing. Schlick 1994.
float schlickWeight(float cosine) {
    float x = 1.0 - saturate(cosine);
    float x2 = x * x;
    return x2 * x2 * x;
}

// An interpolated normal can face away from the eye near a silhouette.
float clampedNoV(vec3 N, vec3 V) {
    return max(dot(N, V), 1e-4);
}

// 1 - (N.H)^2. The cross product keeps the precision that the subtraction loses in a sharp highlight.
float sineSquared(vec3 N, vec3 H) {
    vec3 side = cross(N, H);
    return dot(side, side);
}

// `mirrors` is D G / (4 N.V N.L). A light of colour 1 makes white matte show 1, so it brings a factor of pi.
Terms layeredTerms(float mirrors, float NoV, float NoL, float VoH, Gloss gloss) {
    float fresnel = schlickWeight(VoH);
    float specular = PI * mirrors * NoL;
    // The base gets the light that the mirrors let in and out again.
    float transmitted = (1.0 - gloss.grazing * schlickWeight(NoL)) * (1.0 - gloss.grazing * schlickWeight(NoV));
    return Terms(NoL * transmitted, specular * (1.0 - fresnel), specular * fresnel * gloss.grazing);
}
