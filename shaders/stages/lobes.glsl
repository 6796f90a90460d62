// The lobe stage: lays glTF's lobes over what the lighting model reflects. Without any, it changes nothing.
#include "stages/surface.glsl"
#include "lib/environment.glsl"
#include "lib/lights.glsl"
#include "shared/surface_color.glsl"

#if HAS_LOBES
#include "shared/transmission.glsl"

Layers layersAtPixel(Surface surface, inout BrdfInput p) {
    Layers layers;
    layers.hasCoat = HAS_COAT;
    layers.hasSheen = HAS_SHEEN;
    layers.hasFilm = HAS_FILM;
    layers.hasTranslucency = HAS_TRANSLUCENCY;
    layers.hasTransmission = HAS_TRANSMISSION == 1;
    setLayers(layers, p, surface.material, surface.coatNormal);
    return layers;
}

// What is left of light that crosses the solid, whose far side is taken to lie one thickness away.
vec3 throughBody(MaterialValues material) {
    return HAS_VOLUME == 1 ? leftAfter(material.absorption, material.thickness) : vec3(1.0);
}

Reflection withLobes(Reflection base, Layers layers, BrdfInput p, Surface surface, Incidence arriving) {
    return sumOfLobes(lobeLight(layers, p, arriving, base, throughBody(surface.material), 1.0));
}

// What shows of the base's reflection of several lights, whose directions are not known.
Reflection underLobes(Reflection base, Layers layers, BrdfInput p) {
    Reflection factors = surroundFactors(layers, p);
    return Reflection(base.diffuse * factors.diffuse, base.specular * factors.specular);
}

LocalLight withLobes(LocalLight base, Layers layers, BrdfInput p, Surface surface) {
    LocalLight sum = underLayers(layers, p, base);
    if (!IMAGE_BASED_LIGHT) {
        return sum;
    }
    LayerAlbedos albedos = layerAlbedos(layers, p);
    float open = surface.material.occlusion;
    if (HAS_COAT) {
        sum.specular += open * albedos.coat * blurredEnvironment(mirrorDirection(layers.coat), surface.spreads.ofCoat, layers.coat.alpha);
    }
    if (HAS_SHEEN) {
        sum.specular += open * albedos.sheen * environmentIrradiance(sheenDirection(p));
    }
    if (HAS_TRANSLUCENCY) {
        sum.diffuse += open * albedos.translucency * throughBody(surface.material) * environmentIrradiance(-p.N);
    }
    return sum;
}
#else
struct Layers {
    bool none;
};

Layers layersAtPixel(Surface surface, inout BrdfInput p) {
    return Layers(true);
}

Reflection withLobes(Reflection base, Layers layers, BrdfInput p, Surface surface, Incidence arriving) {
    return base;
}

Reflection underLobes(Reflection base, Layers layers, BrdfInput p) {
    return base;
}

LocalLight withLobes(LocalLight base, Layers layers, BrdfInput p, Surface surface) {
    return base;
}
#endif

// A pixel's surface, as the lighting model and the lobes take it.
struct Response {
    BrdfInput p;
    Layers layers;
};

Response responseAtPixel(Surface surface) {
    BrdfInput p = makeBrdfInput(surface.normal, surface.tangent, towardsEye(surface.position), surface.material);
    Layers layers = layersAtPixel(surface, p);
    return Response(p, layers);
}
