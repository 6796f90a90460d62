// GGX with one slope along the tangent and another across it. Heitz 2014, "Understanding the Masking-Shadowing
// Function in Microfacet-Based BRDFs", and KHR_materials_anisotropy.
#pragma once
#include "lib/lighting/model.glsl"

FN vec2 slopesOf(BrdfInput p) {
    return vec2(p.alphaAlongTangent, p.alpha);
}

// The one slope that stands for both, where a lobe must be round.
FN float meanSlope(BrdfInput p) {
    return p.isAnisotropic ? sqrt(p.alphaAlongTangent * p.alpha) : p.alpha;
}

FN vec3 inSurfaceFrame(BrdfInput p, vec3 direction) {
    return vec3(dot(direction, p.tangent), dot(direction, p.bitangent), dot(direction, p.N));
}

FN float anisotropicDistribution(BrdfInput p, vec3 H) {
    vec3 stretched = inSurfaceFrame(p, H) / vec3(slopesOf(p), 1.0f);
    float spread = max(dot(stretched, stretched), 1.0f);
    return 1.0f / (PI * p.alphaAlongTangent * p.alpha * spread * spread);
}

// Smith's lambda: the area of the microfacets that are hidden from a direction, over that of those seen.
FN float smithLambda(BrdfInput p, vec3 direction) {
    vec3 local = inSurfaceFrame(p, direction);
    vec2 across = vec2(local) * slopesOf(p);
    return 0.5f * (sqrt(1.0f + dot(across, across) / max(local.z * local.z, 1e-8f)) - 1.0f);
}

// N.V as smithLambda() takes it, so that the two stay in step where a smooth normal faces away from the eye.
FN float maskedNoV(BrdfInput p) {
    return max(abs(dot(p.N, p.V)), 1e-4f);
}

// Of the microfacets that the eye sees, the share that L reaches too.
FN float unshadowedFacets(BrdfInput p, vec3 L) {
    float masking = 1.0f + smithLambda(p, p.V);
    return masking / (masking + smithLambda(p, L));
}

// D G / (4 N.V N.L).
FN float anisotropicMirrors(BrdfInput p, vec3 L) {
    float hidden = 1.0f + smithLambda(p, p.V) + smithLambda(p, L);
    return anisotropicDistribution(p, halfway(p, L)) / (4.0f * hidden * maskedNoV(p) * max(dot(p.N, L), 1e-4f));
}

// The way in which the highlight is stretched. The frame's columns are the tangent, the bitangent and the normal.
FN vec3 anisotropyDirection(MaterialValues material, mat3 frame) {
    vec2 way = vec2(material.anisotropyTexel) * 2.0f - 1.0f;
    float c = cos(material.anisotropyRotation);
    float s = sin(material.anisotropyRotation);
    return frame * vec3(c * way.x - s * way.y, s * way.x + c * way.y, 0.0f);
}

// Where to look up a blurred environment. A brushed surface mirrors as its grooves do, like cylinders that lie
// along the bitangent, so the normal is bent towards theirs. McAuley 2015, "Rendering the World of Far Cry 4".
FN vec3 mirrorDirection(BrdfInput p) {
    if (!p.isAnisotropic) {
        return reflect(-p.V, p.N);
    }
    vec3 ofGroove = safeNormalize(p.V - p.bitangent * dot(p.V, p.bitangent));
    float bend = saturate(2.0f * (p.alphaAlongTangent - p.alpha));
    return reflect(-p.V, safeNormalize(mix(p.N, ofGroove, 0.6f * bend)));
}
