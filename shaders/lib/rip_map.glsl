// Reads an image that holds a copy of a map for each number of halvings along u and along v. Its layout is that of
// image/rip_map.h. The copies lie side by side, so the hardware can neither wrap nor blend them.
#include "lib/wrap.glsl"
#include "shared/mapping.glsl"

#ifdef RIP_MAPS
vec4 ripBilinear(sampler2D map, ivec2 wrap, ivec2 level, vec2 uv) {
    ivec2 whole = textureSize(map, 0);
    vec2 size = vec2(max(whole / 2 >> level, 1));
    vec2 place = uv * size - 0.5;
    ivec4 texels = whole.xyxy - 2 * ivec4(size.xyxy) + texelsAround(place, size, wrap);
    vec2 t = fract(place);
    return mix(mix(texelFetch(map, texels.xy, 0), texelFetch(map, texels.zy, 0), t.x),
               mix(texelFetch(map, texels.xw, 0), texelFetch(map, texels.zw, 0), t.x), t.y);
}

vec4 readRipMap(sampler2D map, ivec2 wrap, vec2 uv, vec2 perX, vec2 perY) {
    vec2 size = vec2(textureSize(map, 0) / 2);
    vec2 levels = min(ripLevels(size * exp2(float(LEVEL_BIAS)), perX, perY), log2(size));
    ivec2 lower = ivec2(levels);
    vec2 t = fract(levels);
    return mix(mix(ripBilinear(map, wrap, lower, uv), ripBilinear(map, wrap, lower + ivec2(1, 0), uv), t.x),
               mix(ripBilinear(map, wrap, lower + ivec2(0, 1), uv), ripBilinear(map, wrap, lower + 1, uv), t.x), t.y);
}
#endif
