// From a material's values to what its lighting model takes.
#pragma once
#include "shared/multiple_scattering.glsl"

FN void setFrame(INOUT(BrdfInput) p, vec3 N, vec3 tangent, vec3 V) {
    vec3 flattened = tangent - N * dot(N, tangent);
    // Without uv it runs round the y axis, which is smooth everywhere but at the poles.
    vec3 east = N.x * N.x + N.z * N.z > 1e-10f ? vec3(N.z, 0.0f, -N.x) : vec3(1.0f, 0.0f, 0.0f);
    p.N = N;
    p.tangent = safeNormalize(dot(flattened, flattened) > 1e-12f ? flattened : east);
    p.bitangent = cross(N, p.tangent);
    p.V = V;
}

// Below this, a point light's highlight falls between the pixels.
const float LEAST_ALPHA = 0.002f;

FN float metalShare(MaterialValues material) {
    return material.metalness;
}

FN vec3 dielectricHeadOn(MaterialValues material) {
    return min(material.specular, 1.0f) * material.specularStrength;
}

// No real surface reflects under 2% head on, so in MTL's terms less than that means a matte one, even at a slant.
FN float dielectricGrazing(MaterialValues material) {
    return clamp(50.0f * max3(material.specular), material.leastGrazing, 1.0f) * material.specularStrength;
}

// `p` says already whether it is normalised or anisotropic, and has any energy table.
FN void setMaterial(INOUT(BrdfInput) p, MaterialValues material, bool isMicrofacet) {
    float alpha = alphaOf(material);
    float stretch = p.isAnisotropic ? material.anisotropy * material.anisotropyTexel.b : 0.0f;
    p.shininess = material.shininess;
    p.roughness = sqrt(alpha);
    p.alpha = max(alpha, LEAST_ALPHA);
    p.alphaAlongTangent = mix(p.alpha, 1.0f, stretch * stretch);
    p.grazing = dielectricGrazing(material);
    p.diffuse = material.albedo;
    p.specular = material.specular * material.specularStrength;
    if (isMicrofacet) {
        // The base is left with what the mirrors do not reflect, and a metal has no base.
        p.diffuse *= (1.0f - max3(dielectricHeadOn(material))) * (1.0f - material.metalness);
        p.specular = mix(dielectricHeadOn(material), material.albedo, material.metalness);
        p.grazing = mix(p.grazing, 1.0f, material.metalness);
    }
    p.multiScatter = p.energy ? multiScatterOf(p) : vec3(0.0f);
}

// Microfacets that absorb nothing, for the same eye.
FN BrdfInput whiteMirrors(BrdfInput p, vec3 N, float roughness) {
    setFrame(p, N, p.tangent, p.V);
    p.specular = vec3(1.0f);
    p.grazing = 1.0f;
    p.isAnisotropic = false;
    p.alpha = max(roughness * roughness, LEAST_ALPHA);
    p.alphaAlongTangent = p.alpha;
    return p;
}

// A reflection can be found without its colours, as the weights of the diffuse colour, the specular colour and
// white. Flat and Gouraud shading find those at the vertices, and still apply textures at each pixel. One
// evaluation finds all three, with a colour channel for each. A .brdf file has colours of its own, so its weights
// are the reflection itself.

FN BrdfInput withBasisColors(BrdfInput p, bool hasOwnColors) {
    if (!hasOwnColors) {
        p.diffuse = vec3(1.0f, 0.0f, 0.0f);
        p.specular = vec3(0.0f, 1.0f, 0.0f);
        p.multiScatter = vec3(max3(p.multiScatter));
    }
    return p;
}

FN vec3 weightsOf(Reflection ofBasis, bool hasOwnColors) {
    return hasOwnColors ? ofBasis.diffuse : vec3(ofBasis.diffuse.r, ofBasis.specular.g - ofBasis.specular.b, ofBasis.specular.b);
}

FN Reflection colored(vec3 weights, BrdfInput p, bool hasOwnColors) {
    return hasOwnColors ? Reflection(weights, vec3(0.0f)) : Reflection(p.diffuse * weights.x, p.specular * weights.y + weights.z);
}
