// Walter et al. 2007, "Microfacet Models for Refraction through Rough Surfaces".
#include "lib/lighting/microfacet.glsl"

float ggxDistribution(float sine2, float alpha) {
    float alpha2 = alpha * alpha;
    float spread = sine2 + (1.0 - sine2) * alpha2;
    return alpha2 / (PI * spread * spread);
}

// Smith's height-correlated G, divided by 4 N.V N.L. Heitz 2014, "Understanding the Masking-Shadowing Function".
float smithVisibility(float NoV, float NoL, float alpha) {
    float alpha2 = alpha * alpha;
    float masking = NoL * sqrt(NoV * NoV * (1.0 - alpha2) + alpha2);
    float shadowing = NoV * sqrt(NoL * NoL * (1.0 - alpha2) + alpha2);
    return 0.5 / max(masking + shadowing, 1e-12);
}

Terms reflectLight(vec3 N, vec3 V, vec3 L, Gloss gloss) {
    vec3 H = safeNormalize(L + V);
    float NoV = clampedNoV(N, V);
    float NoL = dot(N, L);
    float mirrors = ggxDistribution(sineSquared(N, H), gloss.alpha) * smithVisibility(NoV, NoL, gloss.alpha);
    return layeredTerms(mirrors, NoV, NoL, dot(V, H), gloss);
}
