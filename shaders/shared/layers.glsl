// glTF's lobes, as layers over the GGX model. From the top: a clear coat, a sheen, a thin film on the microfacets,
// and a base that may let light through. Each follows its KHR_materials_ specification.
#pragma once
#include "shared/anisotropy.glsl"
#include "shared/brdf_input.glsl"
#include "shared/sheen.glsl"
#include "shared/surface_color.glsl"
#include "shared/thin_film.glsl"
#include "shared/wide_highlight.glsl"

// The layers at one point, seen from one direction.
struct Layers {
    // The caller sets these. In a shader they are constants, so an absent lobe costs nothing.
    bool hasCoat;
    bool hasSheen;
    bool hasFilm;
    bool hasTranslucency;
    bool hasTransmission;

    BrdfInput coat;
    float coatShare;        // Of the light, that the coat reflects.
    vec3 sheenColor;
    float sheenRoughness;
    float sheenShare;       // Of the light from all round, that white fibres would reflect.
    vec3 film;              // Its strength, index of refraction and thickness.
    vec3 dielectricHeadOn;  // What the non-metal reflects, without the film.
    float dielectricGrazing;
    float metalShare;
    vec3 baseColor;
    vec3 translucency;      // The matte colour that leaves by the far side.
    float glassShare;       // Of the surface, that transmits.
};

// What the microfacets reflect at one angle.
struct FacetReflectance {
    vec3 whole;
    float ofDielectric; // What the non-metal does not reflect goes on into its base.
};

// Takes from the base's matte colour what passes through it.
FN void setLayers(INOUT(Layers) layers, INOUT(BrdfInput) p, MaterialValues material, vec3 coatNormal) {
    layers.coat = p;
    layers.coatShare = 0.0f;
    if (layers.hasCoat) {
        layers.coat = whiteMirrors(p, coatNormal, material.clearcoatRoughness);
        layers.coatShare = material.clearcoat * mix(0.04f, 1.0f, schlickWeight(abs(dot(coatNormal, p.V))));
    }
    layers.sheenColor = material.sheenColor;
    layers.sheenRoughness = max(material.sheenRoughness, LEAST_SHEEN_ROUGHNESS);
    layers.sheenShare = layers.hasSheen ? sheenAlbedo(clampedNoV(p), layers.sheenRoughness) : 0.0f;
    layers.film = vec3(material.iridescence, material.iridescenceIor, material.iridescenceThickness);
    layers.dielectricHeadOn = dielectricHeadOn(material);
    layers.dielectricGrazing = dielectricGrazing(material);
    layers.metalShare = metalShare(material);
    layers.baseColor = material.albedo;

    float clear = layers.hasTransmission ? material.transmission : 0.0f;
    float translucent = layers.hasTranslucency ? material.diffuseTransmission * (1.0f - clear) : 0.0f;
    layers.glassShare = clear * (1.0f - layers.metalShare);
    layers.translucency = material.diffuseTransmissionColor *
                          (translucent * (1.0f - max3(layers.dielectricHeadOn)) * (1.0f - layers.metalShare));
    p.diffuse *= 1.0f - clear - translucent;
}

FN FacetReflectance bareFacets(Layers layers, BrdfInput p, float cosine) {
    float weight = schlickWeight(cosine);
    return FacetReflectance(mix(p.specular, vec3(p.grazing), weight),
                            mix(max3(layers.dielectricHeadOn), layers.dielectricGrazing, weight));
}

FN FacetReflectance facetReflectance(Layers layers, BrdfInput p, float cosine) {
    FacetReflectance bare = bareFacets(layers, p, cosine);
    if (!layers.hasFilm) {
        return bare;
    }
    vec3 onDielectric = thinFilmReflectance(cosine, layers.film.y, layers.film.z, layers.dielectricHeadOn);
    vec3 onMetal = thinFilmReflectance(cosine, layers.film.y, layers.film.z, layers.baseColor);
    float strength = layers.film.z > 0.0f ? layers.film.x : 0.0f;
    return FacetReflectance(mix(bare.whole, mix(onDielectric, onMetal, layers.metalShare), strength),
                            mix(bare.ofDielectric, max3(onDielectric), strength));
}

// The share of the light that passes the coat and the sheen, both ways. `NoL` is 1 for light from all round.
FN float passedByLayers(Layers layers, float NoL) {
    float ofSheen = layers.hasSheen ? max3(layers.sheenColor) * max(layers.sheenShare, sheenAlbedo(NoL, layers.sheenRoughness)) : 0.0f;
    return (1.0f - layers.coatShare) * (1.0f - ofSheen);
}

// What the layers multiply the base's two terms by. `VoH` is the cosine at its microfacets.
FN Reflection baseFactors(Layers layers, BrdfInput p, float VoH, float NoL) {
    float passed = passedByLayers(layers, NoL);
    if (!layers.hasFilm) {
        return Reflection(vec3(passed), vec3(passed));
    }
    FacetReflectance bare = bareFacets(layers, p, VoH);
    FacetReflectance filmed = facetReflectance(layers, p, VoH);
    return Reflection(vec3(passed * min((1.0f - filmed.ofDielectric) / max(1.0f - bare.ofDielectric, 1e-3f), 2.0f)),
                      passed * filmed.whole / max(bare.whole, 1e-12f));
}

// The same for light from all round. The film changes the highlight's albedo by as much as it does Fresnel's term at N.V.
FN Reflection surroundFactors(Layers layers, BrdfInput p) {
    Reflection factors = baseFactors(layers, p, clampedNoV(p), 1.0f);
    if (layers.hasFilm) {
        vec3 bare = max(microfacetLobe(p).reflectance, 1e-6f);
        vec3 change = facetReflectance(layers, p, clampedNoV(p)).whole - bareFacets(layers, p, clampedNoV(p)).whole;
        vec3 ofWhite = microfacetLobe(whiteMirrors(p, p.N, sqrt(p.alpha))).reflectance;
        factors.specular = passedByLayers(layers, 1.0f) * max(bare + change * ofWhite, 0.0f) / bare;
    }
    return factors;
}

// What white microfacets show under a light of colour 1, whose angular radius has the tangent `spread`.
FN float mirroredLight(BrdfInput p, vec3 L, float spread) {
    float radius = spread > 0.0f ? effectiveRadius(spread, meanSlope(p)) : 0.0f;
    WideHighlight wide = WideHighlight(L, 1.0f);
    if (radius > 0.0f) {
        wide = widenHighlight(p, L, radius, meanSlope(p), true, false);
    }
    return PI * anisotropicMirrors(p, wide.L) * max(dot(p.N, wide.L), 0.0f) * wide.scale;
}

// The three below give what a lobe shows under a light of colour 1.

FN vec3 coatLight(Layers layers, vec3 L, float spread) {
    return vec3(layers.hasCoat && dot(layers.coat.N, L) > 0.0f ? layers.coatShare * mirroredLight(layers.coat, L, spread) : 0.0f);
}

FN vec3 sheenLight(Layers layers, BrdfInput p, vec3 L) {
    return layers.hasSheen && dot(p.N, L) > 0.0f
               ? layers.sheenColor * ((1.0f - layers.coatShare) * sheenReflection(p, L, layers.sheenRoughness))
               : vec3(0.0f);
}

FN vec3 translucentLight(Layers layers, BrdfInput p, vec3 L) {
    float NoL = -dot(p.N, L);
    return layers.hasTranslucency && NoL > 0.0f
               ? layers.translucency * baseFactors(layers, p, clampedNoV(p), 1.0f).diffuse *
                     (NoL * transmitted(p, NoL) * transmitted(p, clampedNoV(p)))
               : vec3(0.0f);
}

// Each of these multiplies one look at the environment.
struct LayerAlbedos {
    vec3 coat;         // Blurred for the coat, in its mirror direction.
    vec3 sheen;        // The irradiance about sheenDirection().
    vec3 translucency; // The irradiance on the far side.
};

FN LayerAlbedos layerAlbedos(Layers layers, BrdfInput p) {
    return LayerAlbedos(layers.hasCoat ? layers.coatShare * microfacetLobe(layers.coat).reflectance : vec3(0.0f),
                        layers.sheenColor * (layers.sheenShare * (1.0f - layers.coatShare)),
                        layers.translucency * baseFactors(layers, p, clampedNoV(p), 1.0f).diffuse * microfacetDiffuseReflectance(p));
}

// Fibres send light back towards where it came from.
FN vec3 sheenDirection(BrdfInput p) {
    return safeNormalize(p.N + p.V);
}

// The base's emission, ambient term and image-based light, as they show through the layers.
FN LocalLight underLayers(Layers layers, BrdfInput p, LocalLight light) {
    Reflection factors = surroundFactors(layers, p);
    light.emission *= 1.0f - layers.coatShare;
    light.ambient *= factors.diffuse * (1.0f - layers.glassShare);
    light.diffuse *= factors.diffuse;
    light.specular *= factors.specular;
    return light;
}
