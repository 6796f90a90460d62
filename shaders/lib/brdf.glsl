// Gives the variant's lighting model its input.
#include "shared/anisotropy.glsl"
#include "shared/brdf_input.glsl"
#include LIGHTING_MODEL

#if ENERGY_COMPENSATION
uniform sampler2D uEnergyTable; // As shading/energy_table.h describes it.
#endif

vec3 singleScatterAlbedo(EnergyTableRef table, float cosine, float alpha) {
#if ENERGY_COMPENSATION
    vec2 side = vec2(textureSize(uEnergyTable, 0));
    return textureLod(uEnergyTable, (sqrt(clamp(vec2(cosine, alpha), 0.0, 1.0)) * (side - 1.0) + 0.5) / side, 0.0).rgb;
#else
    return vec3(1.0);
#endif
}

BrdfInput makeBrdfInput(vec3 N, vec3 tangent, vec3 V, MaterialValues material) {
    BrdfInput p;
    p.isNormalized = NORMALIZED_SPECULAR == 1;
    p.isAnisotropic = HAS_ANISOTROPY == 1;
    p.energy = ENERGY_COMPENSATION == 1;
    setFrame(p, N, tangent, V);
    setMaterial(p, material, MICROFACET);
    return p;
}
