// Textures that fill space, so that a model looks carved from them (Perlin 1985, Peachey 1985).
#pragma once
#include "shared/common.glsl"

FN float latticeValue(ivec3 cell) {
    uint h = uint(cell.x) * 0x8DA6B343u + uint(cell.y) * 0xD8163841u + uint(cell.z) * 0xCB1AB31Fu;
    h = (h ^ h >> 15) * 0x2C1B3C6Du;
    return float((h ^ h >> 13) & 0xFFFFu) / 65535.0f;
}

FN float valueNoise(vec3 p) {
    ivec3 cell = ivec3(floor(p));
    vec3 t = smoothstep(0.0f, 1.0f, fract(p));
    float sum = 0.0f;
    for (int i = 0; i < 8; ++i) {
        ivec3 corner = ivec3(i & 1, i >> 1 & 1, i >> 2);
        vec3 weights = mix(1.0f - t, t, vec3(corner));
        sum += latticeValue(cell + corner) * weights.x * weights.y * weights.z;
    }
    return sum;
}

FN vec3 woodColor(vec3 p) {
    float rings = 22.0f * length(vec2(p.y, p.z) + vec2(0.1f, 0.3f) + 0.15f * p.x) + 1.6f * valueNoise(p * vec3(2.0f, 7.0f, 7.0f));
    float late = smoothstep(0.3f, 0.85f, fract(rings)) * (1.0f - smoothstep(0.85f, 1.0f, fract(rings)));
    float grain = valueNoise(p * vec3(8.0f, 160.0f, 160.0f));
    return mix(vec3(0.52f, 0.27f, 0.10f), vec3(0.20f, 0.075f, 0.025f), late) * (0.8f + 0.3f * grain);
}

FN vec3 marbleColor(vec3 p) {
    float turbulence = 0.0f;
    for (float scale = 1.0f; scale <= 16.0f; scale *= 2.0f) {
        turbulence += abs(valueNoise(p * 5.0f * scale) - 0.5f) / scale;
    }
    float vein = 1.0f - abs(sin(9.0f * (p.x + 0.6f * p.y + 0.3f * p.z) + 7.0f * turbulence));
    return mix(vec3(0.78f, 0.76f, 0.72f), vec3(0.07f, 0.09f, 0.11f), vein * vein * vein);
}
