// Reads the images for which no sampler was left. Each lies in the corner of a layer of one array, with its mipmaps.
// They differ in size, wrap, filter and encoding, so the shader does the sampler's work.
//
//     PACKED_LAYERS, PACKED_SRGB    how many there are, and a bit for each that is sRGB
//     PACKED_BIAS                   is added to each level
//     PACKED_ANISOTROPY             whether a long footprint takes several taps
#include "lib/wrap.glsl"
#include "shared/mapping.glsl"

#ifdef PACKED_LAYERS
uniform sampler2DArray uPackedMaps;
uniform vec4 uPackedSizes[PACKED_LAYERS]; // The width, the height and the last level.

// The numbers are those of Mipmaps.
const int MIPMAPS_NONE = 0;
const int MIPMAPS_NEAREST = 1;
const int MIPMAPS_LINEAR = 2;

struct PackedMap {
    int layer;
    bool magnifiesNearest;
    bool minifiesNearest;
    int mipmaps;
};

vec4 packedTexel(int layer, ivec2 at, int level) {
    vec4 texel = texelFetch(uPackedMaps, ivec3(at, layer), level);
    if ((PACKED_SRGB >> layer & 1) == 1) {
        texel.rgb = mix(pow((texel.rgb + 0.055) / 1.055, vec3(2.4)), texel.rgb / 12.92, lessThanEqual(texel.rgb, vec3(0.04045)));
    }
    return texel;
}

vec4 packedLevel(int layer, ivec2 wrap, vec2 uv, int level, bool isNearest) {
    vec2 size = vec2(max(ivec2(uPackedSizes[layer].xy) >> level, 1));
    vec2 place = uv * size - 0.5;
    ivec4 texels = texelsAround(place, size, wrap);
    vec2 t = isNearest ? step(0.5, fract(place)) : fract(place);
    return mix(mix(packedTexel(layer, texels.xy, level), packedTexel(layer, texels.zy, level), t.x),
               mix(packedTexel(layer, texels.xw, level), packedTexel(layer, texels.zw, level), t.x), t.y);
}

// As textureLod.
vec4 readPacked(PackedMap map, ivec2 wrap, vec2 uv, float level) {
    bool isNearest = level > 0.0 ? map.minifiesNearest : map.magnifiesNearest;
    level = map.mipmaps == MIPMAPS_NONE ? 0.0 : clamp(level, 0.0, uPackedSizes[map.layer].z);
    if (map.mipmaps != MIPMAPS_LINEAR) {
        return packedLevel(map.layer, wrap, uv, int(level + 0.5), isNearest);
    }
    return mix(packedLevel(map.layer, wrap, uv, int(level), isNearest),
               packedLevel(map.layer, wrap, uv, int(ceil(level)), isNearest), fract(level));
}

// As textureGrad.
vec4 readPacked(PackedMap map, ivec2 wrap, vec2 uv, vec2 perX, vec2 perY) {
    vec2 size = uPackedSizes[map.layer].xy;
    vec2 sides = max(vec2(length(perX * size), length(perY * size)), 1e-6);
    float taps = PACKED_ANISOTROPY ? anisotropicTaps(sides) : 1.0;
    float level = log2(max(sides.x, sides.y) / taps) + float(PACKED_BIAS);
    vec4 sum = vec4(0.0);
    for (float i = 0.5; i < taps; ++i) {
        sum += readPacked(map, wrap, uv + (sides.x > sides.y ? perX : perY) * (i / taps - 0.5), level);
    }
    return sum / taps;
}
#endif
