// Colours a pixel of a surface, as the view asks.
#include "lib/shade.glsl"
#include "lib/heat.glsl"
#include "lib/fog.glsl"
#include "lib/stored_depth.glsl"
#include "lib/output.glsl"
#ifdef OBSERVED
#include "lib/observed.glsl"
#endif

uniform vec3 uWireColor;
uniform vec2 uViewedTexels; // In one unit of uv.
uniform float uAnisotropy;  // 0 where no mipmaps are read.
#if PEELS
uniform sampler2D uPeeledDepth;
uniform sampler2D uOpaqueDepth;
#endif

layout(location = 0) out vec4 fragColor;

float mipLevel(Chart chart) {
#ifdef RIP_MAPS
    vec2 levels = ripLevels(uViewedTexels, chart.uvPerX, chart.uvPerY);
    return min(levels.x, levels.y);
#endif
    vec2 sides = sqrt(footprint(chart, uViewedTexels));
    float size = max(max(sides.x, sides.y) / max(uAnisotropy, 1.0), min(sides.x, sides.y));
    return uAnisotropy > 0.0 ? log2(size) : 0.0;
}

float shadowMask(Surface surface) {
    vec2 total = vec2(0.0); // The visibility of the lights that cast, and their number.
#ifdef MASKED_LIGHTS
#define CASTS(i) ((MASKED_LIGHTS >> i & 1) == 1)
#elif defined(SHADOWS_OFF)
#define CASTS(i) true
#else
#define CASTS(i) (SHADOW_VIEW_COUNT[i] > 0)
#endif
#define FACES(i) float(dot(surface.normal, incidence(i, vPosition).L) > 0.0)
#define ADD_TO_MASK(i) total += CASTS(i) ? vec2(FACES(i) * lightVisibility(i, surface), 1.0) : vec2(0.0);
    FOR_EACH_LIGHT(ADD_TO_MASK)
    return total.y > 0.0 ? total.x / total.y : 1.0;
}

vec3 viewColor(Surface surface) {
#if defined(VIEW_WIREFRAME)
    return uWireColor;
#elif defined(VIEW_NORMALS)
    return surface.normal * 0.5 + 0.5;
#elif defined(VIEW_TANGENTS)
    return surface.tangent * 0.5 + 0.5;
#elif defined(VIEW_UV)
    // Exactly 1 stays 1, so that the edge of the unit square does not wrap to black.
    vec2 uv = mainChart(surface).uv;
    return vec3(mix(fract(uv), uv, equal(uv, clamp(uv, 0.0, 1.0))), 0.0);
#elif defined(VIEW_DEPTH)
    return vec3(1.0 - storedDepth(vPosition));
#elif defined(VIEW_MIP_LEVEL)
    return heat(mipLevel(mainChart(surface)));
#elif defined(VIEW_SHADOW_MASK)
    return vec3(shadowMask(surface));
#elif defined(VIEW_ALBEDO) || defined(VIEW_PARTS)
    return surface.albedo;
#elif defined(VIEW_ROUGHNESS)
    return vec3(surface.roughness < 0.0 ? sqrt(exponentToAlpha(surface.shininess)) : surface.roughness);
#elif defined(VIEW_METALNESS)
    return vec3(surface.metalness);
#elif defined(VIEW_OCCLUSION)
    return vec3(surface.occlusion * occludedShares(gathererAtPixel(surface, 1.0)).ambient);
#elif defined(VIEW_FACING)
    return seenFromBehind() ? vec3(0.9, 0.2, 0.2) : vec3(0.2, 0.4, 0.9);
#elif defined(VIEW_AMBIENT)
    return localLight(surface).ambient;
#elif defined(VIEW_DIFFUSE)
    return localLight(surface).diffuse;
#elif defined(VIEW_SPECULAR)
    return localLight(surface).specular;
#else
    return vec3(1.0); // One more layer of overdraw.
#endif
}

bool isHidden(Surface surface) {
#if PEELS
    // Everitt 2001. The slack is for the opaque depth, which was rounded to 24 bits.
    ivec2 pixel = ivec2(gl_FragCoord.xy);
#ifdef SIMULATES_DEPTH
    float depth = storedDepth(vPosition);
#else
    float depth = gl_FragCoord.z;
#endif
    return gl_FragCoord.z <= texelFetch(uPeeledDepth, pixel, 0).r + 6e-8 || depth > texelFetch(uOpaqueDepth, pixel, 0).r + 2e-7;
#else
    return surface.opacity < uAlphaCutoff;
#endif
}

void main() {
    Surface surface = surfaceAtPixel();
#if defined(VIEW_SHADED)
    vec4 color = surfaceColor(surface, localLight(surface));
#elif defined(COVERAGE_BLENDED)
    vec4 color = vec4(viewColor(surface), 1.0) * surface.opacity;
#else
    vec4 color = vec4(viewColor(surface), 1.0);
#endif
#ifdef LIGHTING_BRDF
    // The mark is kInvalidMark. A reflection map would spread it.
    color = isFinite(color.rgb) ? color : vec4(vec3(1000.0, 0.0, 1000.0) * float(MARKS_INVALID), 1.0);
#endif
#ifdef FOG
    color = fogged(color, vPosition);
#endif
#ifdef OBSERVED
    color = dimmedIfUnseen(color);
    if (isBeyondReach()) {
        discard;
    }
#endif
#if defined(SIMULATES_DEPTH) && !PEELS
    gl_FragDepth = storedDepth(vPosition);
#endif
    // Last, because derivatives are undefined once a neighbour has been discarded.
#if PEELS || defined(COVERAGE_CUT_OUT)
    if (isHidden(surface)) {
        discard;
    }
#endif
    // Multisampling shades points just outside a triangle, where light may go negative.
    fragColor = encoded(toned(clamp(color, 0.0, uBrightest)));
}
