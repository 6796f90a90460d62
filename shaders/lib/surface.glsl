// What the material and its maps make of one pixel. The twin of render/shading/surface.cpp.
#define VARYING in
#include "lib/relief.glsl"
#include "lib/solid.glsl"
#include "lib/varyings.glsl"
#include "lib/view.glsl"
#include "lib/rip_map.glsl"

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
    float occlusion; // The share of the ambient and environment light that arrives.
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

vec4 readMap(sampler2D map, mat3x2 transform, int uvSet, ivec2 wrap, Chart chart) {
#if HAS_SECOND_UV
    if (uvSet == 1) {
        chart.uv = UNSCALED(vSecondUv);
        chart.uvPerX = dFdx(chart.uv);
        chart.uvPerY = dFdy(chart.uv);
    }
#endif
    vec2 uv = transform * vec3(chart.uv, 1.0);
    chart.uvPerX = mat2(transform) * chart.uvPerX;
    chart.uvPerY = mat2(transform) * chart.uvPerY;
#ifdef RIP_MAPS
    return readRipMap(map, wrap, uv, chart.uvPerX, chart.uvPerY);
#elif SHADER_ANISOTROPY
    // Taps along the footprint's longer side, from the mipmap that suits its shorter one.
    vec2 sides = sqrt(footprint(chart, vec2(textureSize(map, 0))));
    float longer = max(sides.x, sides.y);
    float taps = min(ceil(longer / max(min(sides.x, sides.y), 1.0)), 16.0);
    vec2 along = sides.x > sides.y ? chart.uvPerX : chart.uvPerY;
    vec4 sum = vec4(0.0);
    for (float i = 0.5; i < taps; ++i) {
        sum += textureLod(map, uv + along * (i / taps - 0.5), log2(longer / taps));
    }
    return sum / taps;
#elif defined(MAPPING_UV) && !SHIFTS_UV
    return texture(map, uv);
#else
    return textureGrad(map, uv, chart.uvPerX, chart.uvPerY);
#endif
}

vec4 readMap(sampler2D map, mat3x2 transform, int uvSet, ivec2 wrap, Chart charts[CHART_COUNT]) {
    vec4 sum = vec4(0.0);
    for (int i = 0; i < CHART_COUNT; ++i) {
        sum += charts[i].weight * readMap(map, transform, uvSet, wrap, charts[i]);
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
#ifdef NORMAL_MAP
    vec3 baked = readMap(NORMAL_MAP, uNormalUvTransform, NORMAL_UV_SET, NORMAL_WRAP, chart).NORMAL_CHANNEL * 2.0 - 1.0;
    vec3 mapped = safeNormalize(tangentFrame(chart, N) * vec3(uNormalMapAxes * baked.xy, baked.z));
    return mix(N, mapped, uNormalMapStrength);
#elif defined(HEIGHT_MAP)
    return bumpNormal(chart, N, uReliefDepth * vUvUnit);
#else
    return N;
#endif
}

void applyMaps(inout Surface surface, Chart charts[CHART_COUNT]) {
#if HAS_VERTEX_COLORS
    surface.albedo *= vColor.rgb;
#ifndef COVERAGE_OPAQUE
    surface.opacity *= vColor.a;
#endif
#endif
#if defined(SOLID_WOOD)
    surface.albedo *= woodColor(UNSCALED(vObjectPosition));
#elif defined(SOLID_MARBLE)
    surface.albedo *= marbleColor(UNSCALED(vObjectPosition));
#elif defined(DIFFUSE_MAP)
    surface.albedo *= readMap(DIFFUSE_MAP, uDiffuseUvTransform, DIFFUSE_UV_SET, DIFFUSE_WRAP, charts).DIFFUSE_CHANNEL;
#endif
#ifdef SPECULAR_MAP
    surface.Ks *= readMap(SPECULAR_MAP, uSpecularUvTransform, SPECULAR_UV_SET, SPECULAR_WRAP, charts).SPECULAR_CHANNEL;
#endif
#ifdef EMISSIVE_MAP
    surface.Ke *= readMap(EMISSIVE_MAP, uEmissiveUvTransform, EMISSIVE_UV_SET, EMISSIVE_WRAP, charts).EMISSIVE_CHANNEL;
#endif
#ifdef SHININESS_MAP
    surface.shininess *= readMap(SHININESS_MAP, uShininessUvTransform, SHININESS_UV_SET, SHININESS_WRAP, charts).SHININESS_CHANNEL.r;
#endif
#ifdef ROUGHNESS_MAP
    surface.roughness *= readMap(ROUGHNESS_MAP, uRoughnessUvTransform, ROUGHNESS_UV_SET, ROUGHNESS_WRAP, charts).ROUGHNESS_CHANNEL.r;
#endif
#ifdef METALNESS_MAP
    surface.metalness *= readMap(METALNESS_MAP, uMetalnessUvTransform, METALNESS_UV_SET, METALNESS_WRAP, charts).METALNESS_CHANNEL.r;
#endif
#ifdef OCCLUSION_MAP
    float open = readMap(OCCLUSION_MAP, uOcclusionUvTransform, OCCLUSION_UV_SET, OCCLUSION_WRAP, charts).OCCLUSION_CHANNEL.r;
    surface.occlusion = mix(1.0, open, uOcclusionStrength);
#endif
#ifdef OPACITY_MAP
    surface.opacity *= readMap(OPACITY_MAP, uOpacityUvTransform, OPACITY_UV_SET, OPACITY_WRAP, charts).OPACITY_CHANNEL.r;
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
#if defined(NORMAL_MAP) || defined(HEIGHT_MAP)
    N = safeNormalize(normal);
#endif
    Surface surface = Surface(seenFromBehind() ? -N : N, safeNormalize(tangent), uKd, uKs, uKe, uShininess, uRoughness,
                              uMetalness, uOpacity, 1.0, charts);
    applyMaps(surface, charts);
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
