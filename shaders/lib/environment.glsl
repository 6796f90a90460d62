// Looks up the light from the surroundings, by a direction in the scene.
#include "shared/environment.glsl"

#if defined(LOOKUP_SPHERE) || defined(LOOKUP_LATLONG)
#define IS_UNWRAPPED 1
uniform sampler2D uUnwrapped;
#else
#define IS_UNWRAPPED 0
#endif
#if !IS_UNWRAPPED || DYNAMIC_ENVIRONMENT
uniform samplerCube uSharpCube;
#endif
uniform mat3 uToSharp; // Into the space of whichever of those two is used.
uniform float uSharpIntensity;

#if !DYNAMIC_ENVIRONMENT
uniform samplerCube uGlossyCube;
#endif
uniform vec4 uIrradianceCoefficients[9];
#ifdef SUN_COUNT
uniform vec4 uSuns[2 * SUN_COUNT]; // The direction of each, and its colour.
#endif
uniform mat3 uToEnvironment;
uniform float uEnvIntensity;
uniform float uEnvIor;

// How much of the sharp cube lies between this pixel's direction and the next one's: the mipmap level, were each
// face one texel.
float cubeSpread(vec3 direction) {
    vec3 d = uToSharp * direction;
    vec3 onCube = 0.5 * d / max(max3(abs(d)), 1e-20);
    return 0.5 * log2(max(max(dot(dFdx(onCube), dFdx(onCube)), dot(dFdy(onCube), dFdy(onCube))), 1e-12));
}

// The two flat maps have no mipmaps, as their uv leaps at a seam.
vec3 sharpEnvironment(vec3 direction, float spread) {
    vec3 d = uToSharp * direction;
#if defined(LOOKUP_SPHERE)
    // Where on a mirror ball, seen along -z, that direction shows (Williams 1983).
    vec3 light = textureLod(uUnwrapped, safeNormalize(d + vec3(0.0, 0.0, 1.0)).xy * 0.5 + 0.5, 0.0).rgb;
#elif defined(LOOKUP_LATLONG)
    // Blinn and Newell 1976. The map repeats, so v stays half a texel clear of the poles.
    float margin = 0.5 / float(textureSize(uUnwrapped, 0).y);
    vec2 uv = vec2(atan(d.x, 1e-20 - d.z) / (2.0 * PI) + 0.5, acos(clamp(d.y, -1.0, 1.0)) / PI);
    vec3 light = textureLod(uUnwrapped, vec2(uv.x, clamp(uv.y, margin, 1.0 - margin)), 0.0).rgb;
#else
    vec3 light = textureLod(uSharpCube, d, spread + log2(float(textureSize(uSharpCube, 0).x))).rgb;
#endif
    return uSharpIntensity * light;
}

// What a mirror of microfacet slope `alpha` shows.
vec3 blurredEnvironment(vec3 direction, float spread, float alpha) {
    float ratio = alpha / GLOSSY_ALPHA;
#if DYNAMIC_ENVIRONMENT
    // A cube that is drawn anew has only plain mipmaps to stand in for the blur.
    float level = log2(max(alpha * float(textureSize(uSharpCube, 0).x), 1.0));
    return mix(sharpEnvironment(direction, spread), textureLod(uSharpCube, direction, level).rgb, saturate(ratio));
#else
    vec3 glossy = uEnvIntensity * textureLod(uGlossyCube, uToEnvironment * direction, glossyLevel(alpha)).rgb;
    return MAY_BE_SHARP ? mix(sharpEnvironment(direction, spread), glossy, saturate(ratio)) : glossy;
#endif
}

// What a white matte surface shows.
vec3 environmentIrradiance(vec3 normal) {
    vec3 n = uToEnvironment * normal;
    mat3 terms = harmonicsAt(n);
    vec3 sum = vec3(0.0);
    for (int i = 0; i < 9; ++i) {
        sum += uIrradianceCoefficients[i].rgb * terms[i / 3][i % 3];
    }
    sum = max(sum, 0.0);
#ifdef SUN_COUNT
    for (int i = 0; i < SUN_COUNT; ++i) {
        sum += uSuns[2 * i + 1].rgb * max(dot(n, uSuns[2 * i].xyz), 0.0);
    }
#endif
    return uEnvIntensity * sum;
}
