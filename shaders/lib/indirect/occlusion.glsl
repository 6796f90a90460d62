// How much of the light from all round reaches a point.
#include "stages/surface.glsl"

// The shares that arrive: of the environment's light, for each term, and of the ambient light.
struct Openness {
    vec3 diffuse;
    vec3 specular;
    float ambient;
};

// A point that gathers light from sampled directions.
struct Gatherer {
    vec3 position;
    vec3 N;
    vec3 faceNormal; // On the side that is seen.
    vec3 R;
    float exponent;  // Of a lobe about R.
};

// `alpha` is the width of the highlight. So few directions cannot tell a narrow one apart.
Gatherer gathererAtPixel(Surface surface, float alpha) {
    vec3 V = towardsEye(surface.position);
    vec3 face = surface.faceNormal;
    return Gatherer(surface.position, surface.normal, dot(face, V) < 0.0 ? -face : face, reflect(-V, surface.normal),
                    clamp(0.5 / (alpha * alpha), 1.0, 12.0));
}

// What a direction counts for in the diffuse term, and in the specular one.
vec2 directionWeights(Gatherer g, vec3 L) {
    float cosine = dot(g.faceNormal, L) > 0.0 ? max(dot(g.N, L), 0.0) : 0.0;
    return cosine * vec2(1.0, safePow(dot(g.R, L), g.exponent) + 1e-6);
}

bool isBeside(vec2 uv) {
    return max(abs(uv.x - 0.5), abs(uv.y - 0.5)) > 0.5;
}

// Zero gradients stand for level 0: arrays of shadow maps have no textureLod.
#define TEST_DEPTH(map, place, layer) textureGrad(map, vec4(place.xy, layer, min(place.z, 0.9999999)), vec2(0.0), vec2(0.0))

#ifdef SKY_VIEWS
uniform sampler2DArrayShadow uSkyDepths;

// Sums of the sampled light, for each term. The alpha of the diffuse one is for an even sky.
struct SkySum {
    vec4 diffuse;
    vec3 specular;
};

void addSkyView(int i, Gatherer g, inout SkySum seen, inout SkySum whole) {
    vec2 weights = directionWeights(g, uSkyViews[i].direction);
    // It is lifted mostly along the ray, which does not shift the shadow, and as far as its plane rises within a texel.
    float cosine = max(dot(g.faceNormal, uSkyViews[i].direction), 0.05);
    vec3 lift = 0.3 * g.faceNormal + (0.5 + 1.3 * sqrt(max(1.0 - cosine * cosine, 0.0)) / cosine) * uSkyViews[i].direction;
    vec4 place = uSkyViews[i].matrix * vec4(g.position + uSkyViews[i].texel * lift, 1.0);
    float visibility = max(TEST_DEPTH(uSkyDepths, place, float(i)), float(isBeside(place.xy)));
    vec4 light = uSkyViews[i].weight;
    whole = SkySum(whole.diffuse + weights.x * light, whole.specular + weights.y * light.rgb);
    weights *= visibility;
    seen = SkySum(seen.diffuse + weights.x * light, seen.specular + weights.y * light.rgb);
}

// The light that gets through, over all the light of the same samples. That ratio has no noise where nothing is in
// the way. Heitz, Hill and McGuire 2018, "Combining Analytic Direct Illumination and Stochastic Shadows".
Openness skyOpenness(Gatherer g) {
    SkySum seen = SkySum(vec4(1e-20), vec3(1e-20));
    SkySum whole = seen;
#define ADD_SKY_VIEW(i) addSkyView(i, g, seen, whole);
    SKY_VIEWS(ADD_SKY_VIEW)
    vec4 diffuse = seen.diffuse / whole.diffuse;
    return Openness(diffuse.rgb, seen.specular / whole.specular, diffuse.a);
}
#endif

// The pixel of a screen's pass that is for this surface, and by how many pixels' slope its depth misses.
// Along an edge, the pixel's centre may show another surface, and a neighbour's this one.
vec3 matchingPixel(Surface surface, sampler2D depths, int channel) {
    const ivec2 OFFSETS[5] = ivec2[](ivec2(0, 0), ivec2(1, 0), ivec2(-1, 0), ivec2(0, 1), ivec2(0, -1));
    ivec2 pixel = ivec2(pixelCenter());
    vec2 slope = surface.depth.yz;
    float slack = abs(slope.x) + abs(slope.y) + 1e-5;
    vec3 nearest = vec3(pixel, 1e9);
    for (int i = 0; i < 5; ++i) {
        ivec2 at = clamp(pixel + OFFSETS[i], ivec2(0), textureSize(depths, 0) - 1);
        float miss = abs(texelFetch(depths, at, 0)[channel] - surface.depth.x - dot(slope, vec2(OFFSETS[i]))) / slack;
        miss += i > 0 ? 0.1 : 0.0; // The pixel's own wins a tie.
        nearest = miss < nearest.z ? vec3(at, miss) : nearest;
    }
    return nearest;
}

#ifdef SCREEN_OCCLUSION
uniform sampler2D uScreenOcclusion; // The share, and the depth that it is for.

float screenOpenness(Surface surface) {
    vec3 match = matchingPixel(surface, uScreenOcclusion, 1);
    float share = texelFetch(uScreenOcclusion, ivec2(match.xy), 0).r;
    return IS_BLENDED && match.z > 2.0 ? 1.0 : share; // What was found is then for the surface behind.
}
#endif

Openness occludedShares(Gatherer g, Surface surface) {
#if defined(SKY_VIEWS)
    return skyOpenness(g);
#elif defined(SCREEN_OCCLUSION)
    float share = screenOpenness(surface);
    return Openness(vec3(share), vec3(share), share);
#else
    return Openness(vec3(1.0), vec3(1.0), 1.0);
#endif
}
