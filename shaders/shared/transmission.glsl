// Light that passes through microfacets. Walter et al. 2007, "Microfacet Models for Refraction through Rough
// Surfaces", and KHR_materials_transmission, _volume and _dispersion.
//
// `eta` is the far side's index of refraction over the near side's. It is 1 for a thin sheet, whose lobe is that of
// its reflection, mirrored through it.
#pragma once
#include "shared/layers.glsl"
#include "shared/light.glsl"

FN vec3 throughSheet(BrdfInput p, vec3 direction) {
    return direction - 2.0f * dot(p.N, direction) * p.N;
}

// The share of the light that crosses a microfacet. Schlick's term takes the cosine outside the glass.
FN float crossingShare(Layers layers, BrdfInput p, float cosine, float eta) {
    float outside2 = 1.0f - (1.0f - cosine * cosine) / min(eta * eta, 1.0f);
    return outside2 > 0.0f ? 1.0f - facetReflectance(layers, p, sqrt(outside2)).ofDielectric : 0.0f;
}

// Times the colour of that light.
FN vec3 crossingColor(Layers layers, BrdfInput p, float cosine, float eta) {
    return layers.baseColor * (layers.glassShare * passedByLayers(layers, 1.0f) * crossingShare(layers, p, cosine, eta));
}

// The microfacet that sends the eye's ray along L.
FN vec3 crossedFacet(BrdfInput p, vec3 L, float eta) {
    vec3 H = safeNormalize(p.V + (eta == 1.0f ? throughSheet(p, L) : eta * L));
    return dot(p.N, H) < 0.0f ? -H : H;
}

// With which a ray from the eye, on a microfacet that it sees, goes on along L. Over solid angle.
FN float crossingDensity(BrdfInput p, vec3 L, float eta) {
    vec3 H = crossedFacet(p, L, eta);
    float VoH = dot(p.V, H);
    float LoH = dot(L, H);
    float ofFacet = anisotropicDistribution(p, H) * VoH / (maskedNoV(p) * (1.0f + smithLambda(p, p.V)));
    float apart = VoH + eta * LoH;
    float facetsPerDirection = eta == 1.0f ? 0.25f / max(VoH, 1e-6f) : eta * eta * max(-LoH, 0.0f) / max(apart * apart, 1e-12f);
    return VoH > 0.0f && dot(p.N, L) < 0.0f ? ofFacet * facetsPerDirection : 0.0f;
}

// What shows of a light of colour 1 on the far side. A light's size widens the lobe.
FN vec3 transmittedLight(Layers layers, BrdfInput p, vec3 L, float spread, float eta) {
    if (!layers.hasTransmission || dot(p.N, L) >= 0.0f) {
        return vec3(0.0f);
    }
    float widening = min(0.1f * spread * spread, 1.0f);
    p.alpha = sqrt(p.alpha * p.alpha + widening);
    p.alphaAlongTangent = sqrt(p.alphaAlongTangent * p.alphaAlongTangent + widening);
    return crossingColor(layers, p, dot(p.V, crossedFacet(p, L, eta)), eta) *
           (PI * crossingDensity(p, L, eta) * unshadowedFacets(p, L));
}

// For red, green and blue.
FN vec3 dispersedIors(MaterialValues material) {
    return max(material.ior + (material.ior - 1.0f) * 0.025f * material.dispersion * vec3(-1.0f, 0.0f, 1.0f), 1.0f);
}

// Beer's law.
FN vec3 leftAfter(vec3 absorption, float distance) {
    return exp(-absorption * distance);
}

// What each lobe shows of one light.
struct LobeLight {
    Reflection base;
    vec3 coat;
    vec3 sheen;
    vec3 translucency;
    vec3 transmission;
};

// `base` is what the lighting model reflects of the light, with its strength in. `throughBody` is what is left of
// light that crosses the solid.
FN LobeLight lobeLight(Layers layers, BrdfInput p, Incidence arriving, Reflection base, vec3 throughBody, float eta) {
    vec3 L = arriving.L;
    Reflection factors = baseFactors(layers, p, dot(p.V, halfway(p, L)), dot(p.N, L));
    return LobeLight(Reflection(base.diffuse * factors.diffuse, base.specular * factors.specular),
                     arriving.strength * coatLight(layers, L, arriving.spread),
                     arriving.strength * sheenLight(layers, p, L),
                     arriving.strength * throughBody * translucentLight(layers, p, L),
                     arriving.strength * throughBody * transmittedLight(layers, p, L, arriving.spread, eta));
}

FN Reflection sumOfLobes(LobeLight light) {
    return Reflection(light.base.diffuse + light.translucency, light.base.specular + light.coat + light.sheen + light.transmission);
}
