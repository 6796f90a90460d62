// From a material's values to what its lighting model takes. The twin of render/shading/brdf.cpp.
#include LIGHTING_MODEL

struct BrdfMaterial {
    vec3 albedo;
    vec3 Ks;
    float shininess;
    float roughness; // Negative where the file gives none.
    float metalness;
};

BrdfInput makeBrdfInput(vec3 N, vec3 tangent, vec3 V, BrdfMaterial material) {
    BrdfInput p;
    vec3 flattened = tangent - N * dot(N, tangent);
    p.N = N;
    // Without uv it runs round the y axis, which is smooth everywhere but at the poles.
    vec3 east = dot(N.xz, N.xz) > 1e-10 ? vec3(N.z, 0.0, -N.x) : vec3(1.0, 0.0, 0.0);
    p.tangent = safeNormalize(dot(flattened, flattened) > 1e-12 ? flattened : east);
    p.bitangent = cross(N, p.tangent);
    p.V = V;

    float alpha = material.roughness < 0.0 ? exponentToAlpha(material.shininess) : material.roughness * material.roughness;
    p.shininess = material.shininess;
    p.roughness = sqrt(alpha);
    p.alpha = max(alpha, 0.002); // Below this, a point light's highlight falls between the pixels.
    // No real surface reflects under 2% head on, so less than that means a matte one, with no sheen either.
    p.grazing = min(50.0 * max3(material.Ks), 1.0);

    p.diffuse = material.albedo;
    p.specular = material.Ks;
#if MICROFACET
    // The base is left with what the mirrors do not reflect, and a metal has no base.
    p.diffuse *= (1.0 - max3(material.Ks)) * (1.0 - material.metalness);
    p.specular = mix(material.Ks, material.albedo, material.metalness);
#endif
    p.rebound = vec3(0.0);
#if ENERGY_COMPENSATION
    float escapes = energyAt(1.0, p.alpha).z;
    vec3 fresnel = min(meanFresnel(p), 1.0);
    p.rebound = fresnel * escapes / (1.0 - fresnel * (1.0 - escapes));
#endif
    return p;
}

// A reflection can be found without its colours, as the weights of the diffuse colour, the specular colour and
// white. Flat and Gouraud shading find those at the vertices, and still apply textures at each pixel.

#ifdef LIGHTING_BRDF
// A file's function has colours of its own, so its weights are the reflection itself.
BrdfInput withBasisColors(BrdfInput p) {
    return p;
}

vec3 weightsOf(Reflection reflection) {
    return reflection.diffuse;
}

Reflection colored(vec3 weights, BrdfInput p) {
    return Reflection(weights, vec3(0.0));
}
#else
// One evaluation finds all three weights, with a colour channel for each.
BrdfInput withBasisColors(BrdfInput p) {
    p.diffuse = vec3(1.0, 0.0, 0.0);
    p.specular = vec3(0.0, 1.0, 0.0);
    p.rebound = vec3(max3(p.rebound));
    return p;
}

vec3 weightsOf(Reflection ofBasis) {
    return vec3(ofBasis.diffuse.r, ofBasis.specular.g - ofBasis.specular.b, ofBasis.specular.b);
}

Reflection colored(vec3 weights, BrdfInput p) {
    return Reflection(p.diffuse * weights.x, p.specular * weights.y + weights.z);
}
#endif
