// Gives a model that defines only reflectLight() the rest of what lib/lighting/model.glsl asks for.

Reflection evaluateBrdf(BrdfInput p, vec3 L) {
    Terms terms = reflectLight(p.N, p.V, L, Gloss(p.shininess, p.alpha, p.grazing));
    return Reflection(p.diffuse * terms.x, p.specular * terms.y + terms.z);
}

float diffuseReflectance(BrdfInput p) {
    return MICROFACET == 1 ? microfacetDiffuseReflectance(p) : 1.0;
}

// That form cannot state a lobe, so it has that of the model which it replaces.
SpecularLobe specularLobe(BrdfInput p) {
    float n = p.shininess;
#if MICROFACET
    return microfacetLobe(p);
#elif defined(LIGHTING_PHONG)
    float energy = 2.0 / (n + 1.0) * (NORMALIZED_SPECULAR == 1 ? (n + 2.0) / (2.0 * PI) : 1.0);
    return SpecularLobe(p.specular * min(energy, 1.0), exponentToAlpha(4.0 * n));
#else
    float energy = 8.0 * clampedNoV(p) / (n + 4.0) * (NORMALIZED_SPECULAR == 1 ? (n + 8.0) / (8.0 * PI) : 1.0);
    return SpecularLobe(p.specular * min(energy, 1.0), exponentToAlpha(n));
#endif
}
