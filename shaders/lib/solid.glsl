// Textures that fill space, so that a model looks carved from them (Perlin 1985, Peachey 1985). The twin of
// render/shading/solid.cpp.
#include "lib/common.glsl"

float latticeValue(ivec3 cell) {
    uint h = uint(cell.x) * 0x8DA6B343u + uint(cell.y) * 0xD8163841u + uint(cell.z) * 0xCB1AB31Fu;
    h = (h ^ h >> 15) * 0x2C1B3C6Du;
    return float((h ^ h >> 13) & 0xFFFFu) / 65535.0;
}

float valueNoise(vec3 p) {
    ivec3 cell = ivec3(floor(p));
    vec3 t = smoothstep(0.0, 1.0, fract(p));
    float sum = 0.0;
    for (int i = 0; i < 8; ++i) {
        ivec3 corner = ivec3(i & 1, i >> 1 & 1, i >> 2);
        vec3 weights = mix(1.0 - t, t, vec3(corner));
        sum += latticeValue(cell + corner) * weights.x * weights.y * weights.z;
    }
    return sum;
}

vec3 woodColor(vec3 p) {
    float rings = 22.0 * length(p.yz + vec2(0.1, 0.3) + 0.15 * p.x) + 1.6 * valueNoise(p * vec3(2.0, 7.0, 7.0));
    float late = smoothstep(0.3, 0.85, fract(rings)) * (1.0 - smoothstep(0.85, 1.0, fract(rings)));
    float grain = valueNoise(p * vec3(8.0, 160.0, 160.0));
    return mix(vec3(0.52, 0.27, 0.10), vec3(0.20, 0.075, 0.025), late) * (0.8 + 0.3 * grain);
}

vec3 marbleColor(vec3 p) {
    float turbulence = 0.0;
    for (float scale = 1.0; scale <= 16.0; scale *= 2.0) {
        turbulence += abs(valueNoise(p * 5.0 * scale) - 0.5) / scale;
    }
    float vein = 1.0 - abs(sin(9.0 * (p.x + 0.6 * p.y + 0.3 * p.z) + 7.0 * turbulence));
    return mix(vec3(0.78, 0.76, 0.72), vec3(0.07, 0.09, 0.11), vein * vein * vein);
}
