// The lights beyond the main ones, and the cells of the frustum that list them. They cast no shadows.
// engines/raster/lights/binned_lights.cpp fills the table.
#include "lib/lights.glsl"

#if HAS_BINNED_LIGHTS
uniform sampler2D uLightTable;
uniform int uBinnedCount;
uniform vec4 uSlicePlane;

vec4 tableTexel(int index) {
    return texelFetch(uLightTable, ivec2(index & 2047, index >> 11), 0);
}

struct BinnedLight {
    Incidence arriving;
    vec3 color;
};

BinnedLight binnedLight(int number, vec3 position) {
    int at = 5 * number;
    vec4 place = tableTexel(at); // For a directional light, its direction with a w of 0.
    vec4 color = tableTexel(at + 1);
    vec4 direction = HAS_BINNED_SPOTS ? tableTexel(at + 3) : place;
    vec4 spot = HAS_BINNED_SPOTS ? tableTexel(at + 4) : vec4(0.0);
    LightSource light = LightSource(place, direction, color, tableTexel(at + 2), spot.xy, color.a, spot.z);
    return BinnedLight(incidenceFrom(light, place.w > 0.0, spot.w > 0.0, position), color.rgb);
}

// The lights that may reach a point of the view, as two lists: its cell's, and that of the lights that are everywhere.
struct LightList {
    ivec2 starts;
    ivec2 counts;
};

LightList lightsAround(vec3 position) {
    const ivec3 GRID = LIGHT_GRID;
    vec4 clip = uViewProjection * vec4(position, 1.0);
    vec3 place = vec3(clip.xy / max(clip.w, 1e-9) * 0.5 + 0.5, sqrt(max(dot(uSlicePlane, vec4(position, 1.0)), 0.0)));
    ivec3 cell = min(ivec3(saturate(place) * vec3(GRID)), GRID - 1);
    vec2 own = tableTexel(5 * uBinnedCount + (cell.z * GRID.y + cell.y) * GRID.x + cell.x).xy;
    vec2 everywhere = tableTexel(5 * uBinnedCount + GRID.x * GRID.y * GRID.z).xy;
    return LightList(ivec2(own.x, everywhere.x), ivec2(own.y, everywhere.y));
}

int lengthOf(LightList list) {
    return list.counts.x + list.counts.y;
}

int lightInList(LightList list, int index) {
    int entry = index < list.counts.x ? 4 * list.starts.x + index : 4 * list.starts.y + index - list.counts.x;
    return int(dot(tableTexel(entry >> 2), vec4(equal(ivec4(entry & 3), ivec4(0, 1, 2, 3)))));
}

// The weights of all the lights at a vertex, as columns for red, green and blue. A vertex may lie outside every cell.
mat3 binnedWeights(vec3 position, BrdfInput basis) {
    mat3 sum = mat3(0.0);
    for (int i = 0; i < uBinnedCount; ++i) {
        BinnedLight light = binnedLight(i, position);
        if (light.arriving.strength > 0.0) {
            sum += outerProduct(weightsOf(unshadowedLight(light.arriving, HAS_WIDE_BINNED_LIGHTS, basis), HAS_OWN_COLORS), light.color);
        }
    }
    return sum;
}
#endif
