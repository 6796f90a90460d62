// What the material and its maps make of one pixel. The twin of render/shading/surface.cpp.
#define VARYING in
#include "lib/relief.glsl"
#include "lib/solid.glsl"
#include "lib/varyings.glsl"
#include "lib/view.glsl"

#if defined(RELIEF_PARALLAX) || defined(RELIEF_PARALLAX_OCCLUSION)
#define SHIFTS_UV 1
#else
#define SHIFTS_UV 0
#endif

struct Surface {
    vec3 normal; // On the side that is seen.
    vec3 tangent;
    vec3 albedo;
    vec3 Ks;
    vec3 Ke;
    float shininess;
    float roughness;
    float metalness;
    float opacity;
    Chart charts[CHART_COUNT]; // Shifted by parallax.
};

bool seenFromBehind() {
#if TWO_SIDED
    return !gl_FrontFacing;
#else
    return false;
#endif
}

Chart chartAtPixel(int index) {
    Vertex vertex;
#ifdef MAPPING_UV
    vec2 uv = UNSCALED(vUv);
    return Chart(1.0, uv, vUGradient, vVGradient, dFdx(uv), dFdy(uv));
#else
    vertex.objectPosition = UNSCALED(vObjectPosition);
    vertex.objectNormal = vObjectNormal;
    vertex.gradientToScene = vGradientToScene;
    return chartAt(index, vertex, dFdx(vertex.objectPosition), dFdy(vertex.objectPosition));
#endif
}

vec3 readMap(sampler2D map, vec4 placement, Chart chart) {
    vec2 uv = chart.uv * placement.xy + placement.zw;
#if SHADER_ANISOTROPY
    // Taps along the footprint's longer side, from the mipmap that suits its shorter one.
    vec2 sides = sqrt(footprint(chart, vec2(textureSize(map, 0)) * placement.xy));
    float longer = max(sides.x, sides.y);
    float taps = min(ceil(longer / max(min(sides.x, sides.y), 1.0)), 16.0);
    vec2 along = (sides.x > sides.y ? chart.uvPerX : chart.uvPerY) * placement.xy;
    vec3 sum = vec3(0.0);
    for (float i = 0.5; i < taps; ++i) {
        sum += textureLod(map, uv + along * (i / taps - 0.5), log2(longer / taps)).rgb;
    }
    return sum / taps;
#elif defined(MAPPING_UV) && !SHIFTS_UV
    return texture(map, uv).rgb;
#else
    return textureGrad(map, uv, chart.uvPerX * placement.xy, chart.uvPerY * placement.xy).rgb;
#endif
}

vec3 readMap(sampler2D map, vec4 placement, Chart charts[CHART_COUNT]) {
    vec3 sum = vec3(0.0);
    for (int i = 0; i < CHART_COUNT; ++i) {
        sum += charts[i].weight * readMap(map, placement, charts[i]);
    }
    return sum;
}

// MikkTSpace bakes against the interpolated vectors as they are, so they must not be normalised first.
mat3 tangentFrame(Chart chart, vec3 N) {
#ifdef MAPPING_UV
    return mat3(vTangent.xyz, (vTangent.w < 0.0 ? -1.0 : 1.0) * cross(vNormal, vTangent.xyz), vNormal);
#else
    return mat3(safeNormalize(chart.uGradient - N * dot(N, chart.uGradient)),
                safeNormalize(chart.vGradient - N * dot(N, chart.vGradient)), N);
#endif
}

vec3 reliefNormal(Chart chart, vec3 N) {
#if HAS_NORMAL_MAP
    vec3 baked = readMap(uNormalMap, uNormalPlacement, chart) * 2.0 - 1.0;
    vec3 mapped = safeNormalize(tangentFrame(chart, N) * vec3(baked.xy * uNormalMapSigns, baked.z));
    return mix(N, mapped, uNormalMapStrength);
#elif HAS_HEIGHT_MAP
    return bumpNormal(chart, N, uReliefDepth * vUvUnit);
#else
    return N;
#endif
}

void applyMaps(inout Surface surface) {
#if HAS_VERTEX_COLORS
    surface.albedo *= vColor;
#endif
#if defined(SOLID_WOOD)
    surface.albedo *= woodColor(UNSCALED(vObjectPosition));
#elif defined(SOLID_MARBLE)
    surface.albedo *= marbleColor(UNSCALED(vObjectPosition));
#elif HAS_DIFFUSE_MAP
    surface.albedo *= readMap(uDiffuseMap, uDiffusePlacement, surface.charts);
#endif
#if HAS_SPECULAR_MAP
    surface.Ks *= readMap(uSpecularMap, uSpecularPlacement, surface.charts);
#endif
#if HAS_EMISSIVE_MAP
    surface.Ke *= readMap(uEmissiveMap, uEmissivePlacement, surface.charts);
#endif
#if HAS_SHININESS_MAP
    surface.shininess *= readMap(uShininessMap, uShininessPlacement, surface.charts).r;
#endif
#if HAS_ROUGHNESS_MAP
    surface.roughness *= readMap(uRoughnessMap, uRoughnessPlacement, surface.charts).r;
#endif
#if HAS_METALNESS_MAP
    surface.metalness *= readMap(uMetalnessMap, uMetalnessPlacement, surface.charts).r;
#endif
#if HAS_OPACITY_MAP
    surface.opacity *= readMap(uOpacityMap, uOpacityPlacement, surface.charts).r;
#endif
}

Surface surfaceAtPixel() {
    vec3 N = safeNormalize(vNormal);
    Chart charts[CHART_COUNT];
    vec3 normal = vec3(0.0);
    vec3 tangent = vec3(0.0);
    for (int i = 0; i < CHART_COUNT; ++i) {
        Chart chart = chartAtPixel(i);
#if SHIFTS_UV
        vec2 uvTowardsEye = uvAlong(towardsEye(vPosition), chart, N, uReliefDepth * vUvUnit);
#ifdef RELIEF_PARALLAX
        chart.uv = parallaxUv(chart, uvTowardsEye);
#else
        chart.uv = marchedUv(chart, chart.weight > 0.0 ? uvTowardsEye : vec2(0.0));
#endif
#endif
        normal += chart.weight * reliefNormal(chart, N);
        tangent += chart.weight * tangentFrame(chart, N)[0];
        charts[i] = chart;
    }
#if HAS_NORMAL_MAP || HAS_HEIGHT_MAP
    N = safeNormalize(normal);
#endif
    Surface surface = Surface(seenFromBehind() ? -N : N, safeNormalize(tangent), uKd, uKs, uKe, uShininess, uRoughness,
                              uMetalness, uOpacity, charts);
    applyMaps(surface);
    return surface;
}

// The chart that counts most.
Chart mainChart(Surface surface) {
    Chart best = surface.charts[0];
    for (int i = 1; i < CHART_COUNT; ++i) {
        if (surface.charts[i].weight > best.weight) {
            best = surface.charts[i];
        }
    }
    return best;
}
