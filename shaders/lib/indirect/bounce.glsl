// The light that a point gets from other surfaces. engines/raster/passes/bundle_pass.h describes the bundles.
#include "lib/lights.glsl"
#include "lib/indirect/occlusion.glsl"

// The point, lifted off its surface by more than a map's texel, so that it does not find itself there.
vec3 liftedPosition(Gatherer g, float texel) {
    return g.position + 1.5 * texel * g.faceNormal;
}

struct BouncedLight {
    Reflection reflection;
    vec2 open; // The share of the directions that meet nothing, for each term.
};

#ifdef BUNDLES
uniform sampler2D uBundles;
uniform int uBundleCount;
uniform vec2 uBundleShift;
uniform vec3 uBundleCenter;
uniform vec2 uBundleExtent; // Across the rays, and along them.

// The light of the first surface beyond a place in a bundle, and an alpha of 1 if there is none.
vec4 traceBundle(int bundle, vec3 place) {
    int side = textureSize(uBundles, 0).x / 5;
    ivec2 texel = clamp(ivec2(place.xy * float(side)), 0, side - 1) + ivec2(0, bundle * side);
    vec4 depths = texelFetch(uBundles, texel, 0);
    float layer = dot(step(depths, vec4(place.z)), vec4(1.0));
    vec4 light = texelFetch(uBundles, texel + ivec2((1 + min(int(layer), 3)) * side, 0), 0);
    bool escapes = layer > 3.5 || light.a == 0.0 || isBeside(place.xy);
    return escapes ? vec4(0.0, 0.0, 0.0, 1.0) : vec4(light.rgb, 0.0);
}

BouncedLight bouncedLight(Gatherer g, BrdfInput p) {
    const mat2 GOLDEN_TURN = mat2(-0.73736888, 0.67549029, -0.67549029, -0.73736888);
    float texel = uBundleExtent.x * 5.0 / float(textureSize(uBundles, 0).x);
    vec3 start = liftedPosition(g, texel) - uBundleCenter;
    vec2 around = vec2(cos(2.0 * PI * uBundleShift.y), sin(2.0 * PI * uBundleShift.y));
    vec4 diffuse = vec4(0.0);
    vec4 specular = vec4(0.0);
    vec2 total = vec2(1e-20);
    for (int i = 0; i < uBundleCount; ++i, around = GOLDEN_TURN * around) {
        float y = 1.0 - 2.0 * (float(i) + uBundleShift.x) / float(uBundleCount);
        vec3 L = vec3(sqrt(max(1.0 - y * y, 0.0)) * around, y).xzy;
        vec3 right = vec3(-around.y, 0.0, around.x);
        vec2 weights = directionWeights(g, L);
        vec4 seen = traceBundle(i, start * mat3(right, cross(right, L), L) / uBundleExtent.xxy + 0.5);
#ifdef LIGHTING_BRDF
        // A file's function has no albedo to put in afterwards.
        vec3 reflected = evaluateBrdf(p, L).diffuse;
        seen.rgb *= weights.x > 0.0 && isFinite(reflected) ? min(reflected / weights.x, 8.0) : vec3(0.0);
#endif
        diffuse += weights.x * seen;
        specular += weights.y * seen;
        total += weights;
    }
    diffuse /= total.x;
    specular /= total.y;
#ifndef LIGHTING_BRDF
    diffuse.rgb *= p.diffuse * diffuseReflectance(p);
#endif
    diffuse.rgb += scatteredAlbedo(p) * specular.rgb;
    specular.rgb *= ADDS_MIRROR ? p.specular : specularLobe(p).reflectance;
    return BouncedLight(Reflection(diffuse.rgb, specular.rgb), vec2(diffuse.a, specular.a));
}
#endif

#ifdef EMITTER_VIEWS
uniform sampler2DArrayShadow uEmitterDepths;

void addEmitter(int i, Gatherer g, BrdfInput p, inout Reflection sum) {
    vec3 offset = uEmitterViews[i].origin.xyz - g.position;
    vec3 L = safeNormalize(offset);
    float facing = max(-dot(L, uEmitterViews[i].direction), 0.0);
    vec4 clip = uEmitterViews[i].matrix * vec4(liftedPosition(g, uEmitterViews[i].texel * facing * length(offset)), 1.0);
    vec3 place = clip.xyz / max(clip.w, 1e-9);
    // It shines as a small disc does, which stays finite close by.
    vec3 arriving = uEmitterViews[i].weight.rgb * facing / (PI * dot(offset, offset) + uEmitterViews[i].weight.a);
    arriving *= TEST_DEPTH(uEmitterDepths, place, float(i));
    if (directionWeights(g, L).x > 0.0) {
        Reflection reflection = evaluateBrdf(p, L);
        sum.diffuse += arriving * reflection.diffuse;
        sum.specular += arriving * reflection.specular;
    }
}

// Few bundles would meet a small emitter, so points of the emitters are lights of their own. Keller 1997, "Instant
// Radiosity".
Reflection emittersLight(Gatherer g, BrdfInput p) {
    Reflection sum = Reflection(vec3(0.0), vec3(0.0));
#define ADD_EMITTER(i) addEmitter(i, g, p, sum);
    EMITTER_VIEWS(ADD_EMITTER)
    return sum;
}
#endif
