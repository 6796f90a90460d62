// The environment stage: the light that comes from all round, and what a surface mirrors.
#include "stages/shadows.glsl"
#include "stages/lobes.glsl"
#include "lib/indirect/bounce.glsl"
#include "lib/indirect/sampled_light.glsl"
#include "stages/glass.glsl"
#include "stages/probes.glsl"

uniform float uReflectivity;

// The split sum of Karis 2013: the lobe's whole reflectance, times the environment blurred to its width.
vec3 specularFromEnvironment(BrdfInput p, Surface surface) {
    SpecularLobe lobe = mirroringLobe(p, surface);
    return lobe.reflectance * blurredEnvironment(mirrorDirection(p), surface.spreads.reflected, lobe.alpha);
}

vec3 diffuseFromEnvironment(BrdfInput p) {
#ifdef LIGHTING_BRDF
    return sampledEnvironment(p);
#else
    return (p.diffuse * diffuseReflectance(p) + scatteredAlbedo(p)) * environmentIrradiance(p.N);
#endif
}

#ifdef SHADOWS_SUN
vec3 sunOn(vec3 normal) {
    return uEnvIntensity * uSuns[1].rgb * max(dot(uToEnvironment * normal, uSuns[0].xyz), 0.0);
}

// Takes the first sun's light away in the last main light's shadow. The reflection has that sun blurred into it, so on the
// sun's side it is dimmed to twice the brightness of the rest of the sky. `restOfSky` is the share of that which arrives.
void shadowSun(Surface surface, BrdfInput p, float restOfSky, inout LocalLight sum) {
    float hidden = 1.0 - lightVisibility(LIGHT_COUNT - 1, surface, true);
    sum.diffuse *= mix(vec3(restOfSky), vec3(1.0 - hidden), sunOn(p.N) / max(environmentIrradiance(p.N), 1e-12));
    if (GLOSSY) {
        vec3 R = mirrorDirection(p);
        vec3 shown = blurredEnvironment(R, surface.spreads.reflected, p.alpha);
        vec3 kept = saturate(2.0 * (environmentIrradiance(R) - sunOn(R)) / max(shown, 1e-12));
        sum.specular *= mix(vec3(1.0), kept, hidden * smoothstep(0.0, 0.5, dot(uToEnvironment * R, uSuns[0].xyz)));
    }
}
#endif

// Takes away the ambient and environment light that other surfaces hide, and adds the light that they give.
void addIndirectLight(Surface surface, Response response, inout LocalLight sum) {
    BrdfInput p = response.p;
    Gatherer g = gathererAtPixel(surface, p.alpha);
    Openness open = occludedShares(g, surface);
    Reflection added = Reflection(vec3(0.0), vec3(0.0));
#ifdef BUNDLES
    BouncedLight bounced = bouncedLight(g, p);
    added = bounced.reflection;
    open.ambient = 0.0;
#ifndef SKY_VIEWS
    open.diffuse = min(open.diffuse, bounced.open.x);
    open.specular = min(open.specular, bounced.open.y);
#endif
#endif
#ifdef PROBES
    BouncedLight baked = bakedLight(surface, response);
    added = baked.reflection;
    open.ambient = 0.0;
#ifndef SKY_VIEWS
    added = Reflection(added.diffuse * open.diffuse, added.specular * open.specular);
    open.specular *= baked.open.y;
#endif
#endif
#ifdef EMITTER_VIEWS
    Reflection emitted = emittersLight(g, p);
    added = Reflection(added.diffuse + emitted.diffuse, added.specular + emitted.specular);
#endif
    sum.ambient *= open.ambient;
    sum.diffuse = sum.diffuse * open.diffuse + added.diffuse;
    if (DYNAMIC_ENVIRONMENT == 0 || !GLOSSY) { // A dynamic cube shows the other surfaces already.
        sum.specular = sum.specular * open.specular + added.specular;
    }
}

// Every term, less the lights' own.
LocalLight surroundingLight(Surface surface, Response response) {
    BrdfInput p = response.p;
    MaterialValues material = surface.material;
    if (!LIT) {
        return LocalLight(material.emission, vec3(0.0), material.albedo, vec3(0.0));
    }
    vec3 ambient = material.occlusion * uAmbient * surface.ambient * material.albedo;
    LocalLight sum = LocalLight(material.emission, ambient, vec3(0.0), vec3(0.0));
    if (IMAGE_BASED_LIGHT) {
        sum.diffuse = material.occlusion * diffuseFromEnvironment(p);
    }
    if (GLOSSY) {
        sum.specular = material.occlusion * specularFromEnvironment(p, surface);
    }
    sum = withLobes(sum, response.layers, p, surface);
#if defined(PROBES) && !defined(SKY_VIEWS)
    float sky = surface.probes.irradiance.a;
#else
    float sky = 1.0;
#endif
#ifdef SHADOWS_SUN
    shadowSun(surface, p, sky, sum);
#else
    sum.diffuse *= sky;
#endif
    if (HAS_INDIRECT_LIGHT) {
        addIndirectLight(surface, response, sum);
    }
    return sum;
}

// What `reflect`, `refract` and `fresnel` mix into the colour. The ray bends once, where it enters.
vec3 environmentThrough(vec3 N, vec3 V, CubeSpreads spreads) {
    vec3 reflected = sharpEnvironment(reflect(-V, N), spreads.reflected);
    if (!MIXES_REFRACTION) {
        return reflected;
    }
    vec3 refracted = sharpEnvironment(refractedRay(N, V, uEnvIor), spreads.refracted);
    return MIXES_REFLECTION ? mix(refracted, reflected, fresnelReflectance(abs(dot(N, V)), uEnvIor)) : refracted;
}

// The surface's share of the pixel: its colour times its coverage, and that coverage.
vec4 surfaceColor(Surface surface, LocalLight light) {
    float alpha = IS_BLENDED ? surface.material.opacity : 1.0;
    vec3 N = surface.normal;
    vec3 V = towardsEye(surface.position);
    vec4 color = withSceneBehind(vec4(coveredLight(light, alpha, IS_GLASS), alpha), surface);
    if (IS_GLASS && (IMAGE_BASED_LIGHT || READS_REFLECTION_PROBES)) {
        vec3 sky = IMAGE_BASED_LIGHT ? sharpEnvironment(reflect(-V, N), surface.spreads.reflected) : vec3(0.0);
        vec3 reflected = withMirroredScene(sky, surface, reflect(-V, N), 0.0);
        color = withGlassReflection(color, reflected, dot(N, V), surface.material.ior);
    }
    if (MIXES_REFLECTION || MIXES_REFRACTION) {
        color.rgb = mix(color.rgb, environmentThrough(N, V, surface.spreads) * alpha, uReflectivity);
    }
    return color;
}
