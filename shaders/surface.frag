// Colours a pixel of a surface, lighting it here unless the vertices already did.
#define VARYING in
#include "lib/lights.glsl"
#include "lib/material.glsl"
#include "lib/varyings.glsl"

uniform vec3 uWireColor;

layout(location = 0) out vec4 fragColor;

bool seenFromBehind() {
#if TWO_SIDED
    return !gl_FrontFacing;
#else
    return false;
#endif
}

vec3 shadingNormal() {
    return safeNormalize(seenFromBehind() ? -vNormal : vNormal);
}

vec3 surfaceAlbedo() {
#if HAS_VERTEX_COLORS
    return materialAlbedo(vUv) * vColor;
#else
    return materialAlbedo(vUv);
#endif
}

#if LIGHT_COUNT > 0
Terms termsAtPixel(int light, vec3 N) {
#if LIGHT_PER_VERTEX && TWO_SIDED
    return seenFromBehind() ? vBackTerms[light] : vFrontTerms[light];
#elif LIGHT_PER_VERTEX
    return vFrontTerms[light];
#else
    return lightTerms(light, vPosition, N, materialGloss());
#endif
}
#endif

struct Shade {
    vec3 ambient;
    vec3 diffuse;
    vec3 specular;
};

Shade shade() {
    vec3 albedo = surfaceAlbedo();
#if !LIT
    return Shade(vec3(0.0), albedo, vec3(0.0));
#else
    vec3 N = shadingNormal();
    vec3 Ks = uKs;
    vec3 matte = albedo;
#if MICROFACET
    // The base is left with what the mirrors do not reflect, and a metal has no base.
    matte *= (1.0 - max3(Ks)) * (1.0 - uMetalness);
    Ks = mix(Ks, albedo, uMetalness);
#endif
    Shade result = Shade(uAmbient.rgb * uKa * albedo, vec3(0.0), vec3(0.0));
#if LIGHT_COUNT > 0
    for (int i = 0; i < LIGHT_COUNT; ++i) {
        Terms terms = termsAtPixel(i, N);
        result.diffuse += uLights[i].color.rgb * matte * terms.x;
        result.specular += uLights[i].color.rgb * (Ks * terms.y + terms.z);
    }
#endif
    return result;
#endif
}

vec3 viewColor() {
#if defined(VIEW_WIREFRAME)
    return linearToSrgb(uWireColor);
#elif defined(VIEW_NORMALS)
    return shadingNormal() * 0.5 + 0.5;
#elif defined(VIEW_UV)
    // Exactly 1 stays 1, so that the edge of the unit square does not wrap to black.
    return vec3(mix(fract(vUv), vUv, equal(vUv, clamp(vUv, 0.0, 1.0))), 0.0);
#elif defined(VIEW_DEPTH)
    return vec3(1.0 - dot(uDepthPlane, vec4(vPosition, 1.0)));
#elif defined(VIEW_OVERDRAW)
    return vec3(1.0);
#elif defined(VIEW_AMBIENT)
    return linearToSrgb(shade().ambient);
#elif defined(VIEW_DIFFUSE)
    return linearToSrgb(shade().diffuse);
#elif defined(VIEW_SPECULAR)
    return linearToSrgb(shade().specular);
#else
    Shade terms = shade();
    return linearToSrgb(uKe + terms.ambient + terms.diffuse + terms.specular);
#endif
}

void main() {
    fragColor = vec4(viewColor(), 1.0);
}
