// Reads one of the material's maps at a pixel. The macros of lib/material_maps.glsl call readMap.
#include "lib/mapping.glsl"
#include "lib/packed_maps.glsl"
#include "lib/rip_map.glsl"
#include "lib/varyings.glsl"

struct Lookup {
    mat3x2 transform;
    int uvSlot; // 0 for the chart's own uv; the others count through vMoreUvs.
    ivec2 wrap;
    bool isAtPoint; // It reads the full-size map, however small that shows.
    vec2 shift;     // From the pixel's centre, in pixels.
};

// The chart in the map's own uv.
Chart placedChart(Lookup lookup, Chart chart) {
#ifdef UV_PAIRS
    if (lookup.uvSlot > 0) {
        vec4 pair = vMoreUvs[max(lookup.uvSlot - 1, 0) / 2];
        chart.uv = UNSCALED(lookup.uvSlot % 2 == 1 ? pair.xy : pair.zw);
        chart.uvPerX = dFdx(chart.uv);
        chart.uvPerY = dFdy(chart.uv);
    }
#endif
    chart.uv = lookup.transform * vec3(chart.uv, 1.0);
    chart.uvPerX = mat2(lookup.transform) * chart.uvPerX;
    chart.uvPerY = mat2(lookup.transform) * chart.uvPerY;
    if (lookup.shift != vec2(0.0)) {
        chart.uv += mat2(chart.uvPerX, chart.uvPerY) * lookup.shift;
    }
    return chart;
}

vec4 readFootprint(sampler2D map, ivec2 wrap, Chart chart) {
#ifdef RIP_MAPS
    return readRipMap(map, wrap, chart.uv, chart.uvPerX, chart.uvPerY);
#elif SHADER_ANISOTROPY
    // Taps along the footprint's longer side, from the mipmap that suits its shorter one.
    vec2 sides = sqrt(footprint(chart, vec2(textureSize(map, 0))));
    float longer = max(sides.x, sides.y);
    float taps = anisotropicTaps(sides);
    vec2 along = sides.x > sides.y ? chart.uvPerX : chart.uvPerY;
    vec4 sum = vec4(0.0);
    for (float i = 0.5; i < taps; ++i) {
        sum += textureLod(map, chart.uv + along * (i / taps - 0.5), log2(longer / taps));
    }
    return sum / taps;
#elif defined(MAPPING_UV) && !defined(SHIFTED_UV)
    return texture(map, chart.uv);
#else
    return textureGrad(map, chart.uv, chart.uvPerX, chart.uvPerY);
#endif
}

vec4 readPoint(sampler2D map, ivec2 wrap, vec2 uv) {
#ifdef RIP_MAPS
    return ripBilinear(map, wrap, ivec2(0), uv);
#else
    return textureLod(map, uv, 0.0);
#endif
}

vec4 readMap(sampler2D map, Lookup lookup, Chart chart) {
    chart = placedChart(lookup, chart);
    return lookup.isAtPoint ? readPoint(map, lookup.wrap, chart.uv) : readFootprint(map, lookup.wrap, chart);
}

vec4 readMap(sampler2D map, Lookup lookup, Chart charts[CHART_COUNT]) {
    vec4 sum = vec4(0.0);
    for (int i = 0; i < CHART_COUNT; ++i) {
        sum += charts[i].weight * readMap(map, lookup, charts[i]);
    }
    return sum;
}

#ifdef PACKED_LAYERS
vec4 readMap(PackedMap map, Lookup lookup, Chart chart) {
    chart = placedChart(lookup, chart);
    return lookup.isAtPoint ? packedLevel(map.layer, lookup.wrap, chart.uv, 0, map.magnifiesNearest)
                            : readPacked(map, lookup.wrap, chart.uv, chart.uvPerX, chart.uvPerY);
}

vec4 readMap(PackedMap map, Lookup lookup, Chart charts[CHART_COUNT]) {
    vec4 sum = vec4(0.0);
    for (int i = 0; i < CHART_COUNT; ++i) {
        sum += charts[i].weight * readMap(map, lookup, charts[i]);
    }
    return sum;
}
#endif
