// The light that bounces between microfacets, given back as a nearly matte lobe. Kulla and Conty 2017,
// "Revisiting Physically Based Shading at Imageworks".
#pragma once
#include "lib/lighting/model.glsl"

// What the microfacets reflect in one bounce: x if they absorb nothing, y if they reflect only at grazing angles,
// and z the mean of x over all directions. Each language reads the table in its own way.
vec3 singleScatterAlbedo(EnergyTableRef table, float cosine, float alpha);

// Over the directions that light comes from, Schlick's weight averages 1 / 21.
FN vec3 meanFresnel(BrdfInput p) {
    return mix(p.specular, vec3(p.grazing), 1.0f / 21.0f);
}

FN vec3 multiScatterOf(BrdfInput p) {
    float escapes = singleScatterAlbedo(p.energy, 1.0f, p.alpha).z;
    vec3 fresnel = min(meanFresnel(p), 1.0f);
    return fresnel * escapes / (1.0f - fresnel * (1.0f - escapes));
}

// The light that leaves after several bounces, of light that comes equally from all round.
FN vec3 scatteredAlbedo(BrdfInput p) {
    if (!p.energy) {
        return vec3(0.0f);
    }
    return meanFresnel(p) * p.multiScatter * max(1.0f - singleScatterAlbedo(p.energy, clampedNoV(p), p.alpha).x, 0.0f);
}

// The same of one light.
FN vec3 scatteredLight(BrdfInput p, float NoL) {
    if (!p.energy) {
        return vec3(0.0f);
    }
    vec3 once = singleScatterAlbedo(p.energy, NoL, p.alpha);
    return scatteredAlbedo(p) * (NoL * max(1.0f - once.x, 0.0f) / max(1.0f - once.z, 1e-4f));
}
