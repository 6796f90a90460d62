// The material stage: what the material and its maps make of one pixel.
#define VARYING in
#include "stages/surface.glsl"
#include "lib/relief.glsl"
#include "lib/varyings.glsl"
#include "lib/read_map.glsl"
#include "shared/anisotropy.glsl"
#include "shared/solid.glsl"

bool seenFromBehind() {
    return TWO_SIDED == 1 && !gl_FrontFacing;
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

// MikkTSpace bakes against the interpolated vectors as they are, so they must not be normalised first.
mat3 tangentFrame(Chart chart, vec3 N) {
#ifdef MAPPING_UV
    return mat3(vTangent.xyz, (vTangent.w < 0.0 ? -1.0 : 1.0) * cross(vNormal, vTangent.xyz), vNormal);
#else
    return generatedTangentFrame(chart, N);
#endif
}

vec3 reliefNormal(Chart chart, vec3 N) {
#ifdef NORMAL_MAP
    return mix(N, mappedNormal(NORMAL_MAP(chart), uNormalMapAxes, tangentFrame(chart, N)), uNormalMapStrength);
#elif defined(HEIGHT_MAP)
    return bumpNormal(chart, N, uReliefDepth * vUvUnit);
#else
    return N;
#endif
}

// The base's relief lies under the coat, and does not shape it.
vec3 coatNormal(Chart chart, vec3 N) {
#ifdef COAT_NORMAL_MAP
    return mappedNormal(COAT_NORMAL_MAP(chart), uCoatNormalMapAxes, tangentFrame(chart, N));
#else
    return N;
#endif
}

MaterialValues mappedValues(Chart charts[CHART_COUNT]) {
    MaterialValues material = uMaterial;
#if HAS_VERTEX_COLORS
    material.albedo *= vColor.rgb;
    material.opacity *= IS_BLENDED || IS_CUT_OUT ? vColor.a : 1.0;
#endif
#ifdef SOLID_COLOR
    material.albedo *= SOLID_COLOR(UNSCALED(vObjectPosition));
#endif
#if HAS_VOLUME
    material.thickness *= vScale;
#endif
    APPLY_MAPS(material, charts)
    return material;
}

const bool LETS_LIGHT_PAST = IS_BLENDED || IS_CUT_OUT || HAS_TRANSMISSION == 1;

// Only where it lies.
Surface surfaceOfTriangle() {
    Surface surface;
    surface.position = vPosition;
    surface.perPixel = mat2x3(dFdx(vPosition), dFdy(vPosition));
    surface.depth = vec3(gl_FragCoord.z, dFdx(gl_FragCoord.z), dFdy(gl_FragCoord.z));
    surface.faceNormal = safeNormalize(cross(safeNormalize(surface.perPixel[0]), safeNormalize(surface.perPixel[1])));
    return surface;
}

Surface surfaceAtPixel() {
    vec3 N = safeNormalize(vNormal);
    Chart charts[CHART_COUNT];
    vec3 normal = vec3(0.0);
    vec3 coat = vec3(0.0);
    mat3 frame = mat3(0.0);
    for (int i = 0; i < CHART_COUNT; ++i) {
        Chart chart = chartAtPixel(i);
#ifdef SHIFTED_UV // parallaxUv or marchedUv.
        vec2 uvTowardsEye = uvAlong(towardsEye(vPosition), chart, N, uReliefDepth * vUvUnit);
        chart.uv = SHIFTED_UV(chart, chart.weight > 0.0 ? uvTowardsEye : vec2(0.0));
#endif
        normal += chart.weight * reliefNormal(chart, N);
        coat += chart.weight * coatNormal(chart, N);
        frame += chart.weight * tangentFrame(chart, N);
        charts[i] = chart;
    }
#if defined(NORMAL_MAP) || defined(HEIGHT_MAP)
    N = safeNormalize(normal);
#endif
    MaterialValues material = mappedValues(charts);
    vec3 tangent = HAS_ANISOTROPY == 1 ? anisotropyDirection(material, frame) : frame[0];
    float side = seenFromBehind() ? -1.0 : 1.0;

    Surface surface = surfaceOfTriangle();
    surface.normal = side * N;
    surface.coatNormal = side * safeNormalize(coat);
    surface.tangent = safeNormalize(tangent);
    surface.material = material;
    surface.ambient = uKa;
    surface.charts = charts;
    return surface;
}

// The share of the light that does not get past the pixel's surface.
float blockedShare(MaterialValues material) {
    float covered = IS_CUT_OUT ? step(uAlphaCutoff, material.opacity) : IS_BLENDED ? material.opacity : 1.0;
    return HAS_TRANSMISSION == 1 ? covered * (1.0 - glassClearness(material)) : covered;
}

#if CUTS_SAMPLES
// Keeps those of the pixel's samples that lie on the cut-out, so that its edges are smoothed as a polygon's are.
bool isCutAway(Surface surface) {
    const vec2 PLACES[] = vec2[](vec2(-0.125, -0.375), vec2(0.375, -0.125), vec2(-0.375, 0.125), vec2(0.125, 0.375));
    float opacity = uMaterial.opacity;
#if HAS_VERTEX_COLORS
    opacity *= vColor.a;
#endif
    int kept = 0;
    for (int i = 0; i < 4; ++i) {
        kept |= opacity * OPACITY_MAP(surface.charts, PLACES[i]).r >= uAlphaCutoff ? 1 << i : 0;
    }
    gl_SampleMask[0] = kept;
    return kept == 0;
}
#else
bool isCutAway(Surface surface) {
    return IS_CUT_OUT && surface.material.opacity < uAlphaCutoff;
}
#endif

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
