// Walter et al. 2007, "Microfacet Models for Refraction through Rough Surfaces".
#pragma once
#include "lib/lighting/microfacet.glsl"
#include "shared/anisotropy.glsl"

// Trowbridge and Reitz 1975, which Walter et al. found again as GGX.
FN float trowbridgeReitzDistribution(float sine2, float alpha) {
    float alpha2 = alpha * alpha;
    float spread = sine2 + (1.0f - sine2) * alpha2;
    return alpha2 / (PI * spread * spread);
}

// Smith's height-correlated G, divided by 4 N.V N.L. Heitz 2014, "Understanding the Masking-Shadowing Function".
FN float smithVisibility(float NoV, float NoL, float alpha) {
    float alpha2 = alpha * alpha;
    float masking = NoL * sqrt(NoV * NoV * (1.0f - alpha2) + alpha2);
    float shadowing = NoV * sqrt(NoL * NoL * (1.0f - alpha2) + alpha2);
    return 0.5f / max(masking + shadowing, 1e-12f);
}

FN Reflection evaluateBrdf(BrdfInput p, vec3 L) {
    if (p.isAnisotropic) {
        return layered(p, L, anisotropicMirrors(p, L));
    }
    float D = trowbridgeReitzDistribution(sineSquared(p.N, halfway(p, L)), p.alpha);
    return layered(p, L, D * smithVisibility(clampedNoV(p), dot(p.N, L), p.alpha));
}

FN float diffuseReflectance(BrdfInput p) {
    return microfacetDiffuseReflectance(p);
}

FN SpecularLobe specularLobe(BrdfInput p) {
    p.alpha = meanSlope(p);
    return microfacetLobe(p);
}
