// What a surface shows of the light that the probes hold.
#include "stages/lobes.glsl"
#include "lib/indirect/bounce.glsl"

// The lighting model's lobe, or that of the mirror which takes its place.
SpecularLobe mirroringLobe(BrdfInput p, Surface surface) {
    bool hasRoughness = surface.material.roughness >= 0.0;
    return ADDS_MIRROR ? SpecularLobe(p.specular, hasRoughness ? p.alpha : 0.0) : specularLobe(p);
}

#ifdef PROBES
vec4 mirroredScene(ProbeLight light, Surface surface, vec3 R, float alpha) {
    return READS_REFLECTION_PROBES ? mirroredByProbes(light, surface.position, R, alpha) : light.irradiance;
}

// `sky` is what the lobe shows of the environment.
vec3 withMirroredScene(vec3 sky, Surface surface, vec3 R, float alpha) {
    vec4 scene = DYNAMIC_ENVIRONMENT == 1 ? vec4(0.0, 0.0, 0.0, 1.0) : mirroredScene(surface.probes, surface, R, alpha);
    return scene.rgb + scene.a * sky;
}

vec3 matteAlbedo(BrdfInput p) {
#ifdef LIGHTING_BRDF
    vec3 reflected = evaluateBrdf(p, p.N).diffuse; // A file's function has no albedo of its own.
    return isFinite(reflected) ? saturate(reflected) : vec3(0.0);
#else
    return p.diffuse * diffuseReflectance(p) + scatteredAlbedo(p);
#endif
}

BouncedLight bakedLight(Surface surface, Response response) {
    BrdfInput p = response.p;
    ProbeLight light = surface.probes;
    SpecularLobe lobe = mirroringLobe(p, surface);
    // Glass has its reflection added later.
    vec4 mirrored = IS_GLASS ? light.irradiance : mirroredScene(light, surface, mirrorDirection(p), lobe.alpha);
    Reflection base = Reflection(matteAlbedo(p) * light.irradiance.rgb, IS_GLASS ? vec3(0.0) : lobe.reflectance * mirrored.rgb);
    Reflection sum = underLobes(base, response.layers, p);
#if HAS_LOBES
    LayerAlbedos albedos = layerAlbedos(response.layers, p);
    if (HAS_COAT) {
        BrdfInput coat = response.layers.coat;
        sum.specular += albedos.coat * mirroredScene(light, surface, mirrorDirection(coat), coat.alpha).rgb;
    }
    if (HAS_SHEEN) {
        sum.specular += albedos.sheen * light.irradiance.rgb;
    }
    if (HAS_TRANSLUCENCY) { // The light in front stands in for that behind.
        sum.diffuse += albedos.translucency * throughBody(surface.material) * light.irradiance.rgb;
    }
#endif
    float open = surface.material.occlusion;
    return BouncedLight(Reflection(open * sum.diffuse, open * sum.specular), vec2(light.irradiance.a, mirrored.a));
}
#else
vec3 withMirroredScene(vec3 sky, Surface surface, vec3 R, float alpha) {
    return sky;
}
#endif
