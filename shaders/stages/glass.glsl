// The glass stage: adds the scene that shows through a surface, from a copy of the picture behind it.
#include "stages/lobes.glsl"
#include "lib/shadow_depth.glsl"
#include "lib/stored_depth.glsl"
#include "shared/lobe_sampling.glsl"

#if SEES_THROUGH
uniform sampler2D uSceneBehind;  // With mipmaps. Its alpha is 0 where the rays leave the scene.
uniform sampler2D uDepthsBehind; // With mipmaps, too.
uniform float uDepthRatio;
uniform vec4 uBackdrop;

// Nothing is known of the scene beyond the picture, so the picture is mirrored there.
vec2 screenUv(vec3 position) {
    vec4 clip = uViewProjection * vec4(position, 1.0);
    return 1.0 - abs(1.0 - mod(clip.xy / max(clip.w, 1e-6) * 0.5 + 0.5, 2.0));
}

// The mipmap whose texels are as wide as so much of the scene, at that position.
float levelFor(float width, vec3 position) {
    return log2(max(width * uPixelsPerUnit / max((uViewProjection * vec4(position, 1.0)).w, 1e-6), 1.0));
}

// From a point to the opaque surface that the picture has in its place, along the view's axis. It is negative for one
// in front of the point.
float gapBehind(vec3 position, float level) {
    float depth = evenDepth(textureLod(uDepthsBehind, screenUv(position), level).r, uDepthRatio);
    return (depth - dot(uDepthPlane, vec4(position, 1.0))) / length(uDepthPlane.xyz);
}

// How far a ray goes to cross such a gap.
float reachOver(float gap, vec3 direction) {
    return max(gap, 0.0) / max(dot(direction, normalize(uDepthPlane.xyz)), 0.2);
}

struct Ray {
    vec3 origin;
    vec3 direction;
};

// How the mesh's normal changes over a step along its surface.
vec3 normalChange(vec3 step) {
    mat2x3 perPixel = mat2x3(dFdx(vPosition), dFdy(vPosition));
    mat2 products = transpose(perPixel) * perPixel;
    vec2 pixels = determinant(products) > 0.0 ? inverse(products) * (step * perPixel) : vec2(0.0);
    vec3 N = safeNormalize(vNormal);
    return mat2x3(dFdx(N), dFdy(N)) * pixels;
}

// The eye's ray where it leaves a solid. The far face is unseen, so it is taken to mirror the near one, one thickness
// away. That is exact for a slab, a rod and a ball.
Ray leavingRay(BrdfInput p, float thickness, float ior) {
    vec3 inside = refractedRay(p.N, p.V, ior);
    float cosine = -dot(inside, p.N);
    vec3 sideways = thickness * (inside + cosine * p.N);
    vec3 turn = normalChange(sideways);
    float roundness = saturate(0.5 * thickness * dot(turn, sideways) / max(dot(sideways, sideways), 1e-20));
    float chord = mix(1.0 / max(cosine, 0.5), cosine, roundness);
    turn *= min(chord, 0.95 / max(length(turn), 1e-6));
    vec3 farNormal = safeNormalize(p.N * sqrt(1.0 - dot(turn, turn)) - turn); // It points into the solid.
    vec3 outside = refract(inside, farNormal, ior);
    return Ray(vPosition + inside * (thickness * chord), outside == vec3(0.0) ? inside : outside);
}

// The picture where a ray ends. What stands in front of the glass cannot show in it, so there the ray goes unbent.
vec4 sceneAt(vec3 end, float level) {
    bool isHidden = gapBehind(end, 0.0) + dot(end - vPosition, normalize(uDepthPlane.xyz)) < 0.0;
    return textureLod(uSceneBehind, screenUv(isHidden ? vPosition : end), level);
}

// Each look at the depth under the ray's end moves that end nearer to a surface.
vec4 refractedScene(Ray ray, float furthest) {
    vec3 end = ray.origin;
    for (int i = 0; i < 3; ++i) {
        float gap = gapBehind(end, 2.0) + dot(end - ray.origin, normalize(uDepthPlane.xyz));
        end = mix(end, ray.origin + ray.direction * min(reachOver(gap, ray.direction), furthest), i == 0 ? 1.0 : 0.6);
    }
    // Near its outline, a lens shrinks much of the picture into a pixel.
    vec2 texel = screenUv(end) * vec2(textureSize(uSceneBehind, 0));
    return sceneAt(end, log2(max(max(length(dFdx(texel)), length(dFdy(texel))), 1.0)));
}

struct SceneBehind {
    vec4 color;
    float unshadowed; // The share of the rays that no other microfacet stops.
};

// The mean of rays that rough microfacets spread about `middle`, each to the depth of what lies behind.
SceneBehind blurredScene(BrdfInput p, Ray middle) {
    vec3 start = middle.origin;
    const int TAPS = 16;
    const mat2 GOLDEN_TURN = mat2(-0.73736888, 0.67549029, -0.67549029, -0.73736888);
    // A first look finds how wide the blur is, and a second the mean depth over that width.
    float gap = gapBehind(start, levelFor(0.1, start));
    gap = gapBehind(start, levelFor(4.0 * meanSlope(p) * gap, start));
    mat3 frame = mat3(p.tangent, p.bitangent, p.N);
    vec3 V = aboveSurface(p.N, p.V) * frame;
    vec2 around = vec2(1.0, 0.0);
    vec4 sum = vec4(0.0);
    float weights = 1e-6;
    for (int i = 0; i < TAPS; ++i, around = GOLDEN_TURN * around) {
        vec3 L = ggxDirection(slopesOf(p), V, (float(i) + 0.5) / float(TAPS), around);
        vec3 ray = throughSheet(p, frame * L);
        vec3 bent = safeNormalize(ray + p.V + middle.direction);
        float reach = reachOver(gap, bent);
        vec3 end = start + bent * reach;
        float width = reach * inversesqrt(float(TAPS) * ggxDensity(slopesOf(p), V, L));
        float weight = L.z > 0.0 ? unshadowedFacets(p, ray) : 0.0;
        sum += weight * sceneAt(end, levelFor(width, end));
        weights += weight;
    }
    return SceneBehind(sum / weights, weights / float(TAPS));
}

// What a ray from the eye meets beyond the glass.
vec4 seenThrough(BrdfInput p, float thickness, float ior) {
    Ray ray = Ray(vPosition, -p.V);
    if (HAS_VOLUME == 1) {
        ray = leavingRay(p, thickness, ior);
        // Each of the two faces turns a ray by ior - 1 times its microfacet's slope, and a sheet's lobe by twice that slope.
        p.alpha *= min(0.7 * (ior - 1.0), 1.0) + 1e-3;
        p.alphaAlongTangent *= min(0.7 * (ior - 1.0), 1.0) + 1e-3;
    }
    SceneBehind scene = IS_FROSTED        ? blurredScene(p, ray)
                        : HAS_VOLUME == 1 ? SceneBehind(refractedScene(ray, 4.0 * thickness), 1.0)
                                          : SceneBehind(textureLod(uSceneBehind, screenUv(vPosition), 0.0), 1.0);
    vec4 beyond = IMAGE_BASED_LIGHT ? vec4(blurredEnvironment(ray.direction, cubeSpread(ray.direction), meanSlope(p)), 1.0) : uBackdrop;
    if (HAS_VOLUME == 0) { // A clear window shows the backdrop, as the picture round it does.
        beyond = mix(uBackdrop, beyond, smoothstep(0.01, 0.1, meanSlope(p)));
    }
    return (scene.color + (1.0 - scene.color.a) * beyond) * vec4(vec3(scene.unshadowed), 1.0);
}

// The colour of the light that crosses.
vec3 glassColor(Layers layers, BrdfInput p, MaterialValues material) {
    vec3 color = crossingColor(layers, p, clampedNoV(p), 1.0);
    if (HAS_VOLUME == 0) {
        return color;
    }
    // The far face takes its share too, and what it reflects comes back in part.
    vec3 inside = throughBody(material);
    vec3 bounced = facetReflectance(layers, p, clampedNoV(p)).ofDielectric * inside;
    return color * color * inside / max(1.0 - bounced * bounced, 1e-3);
}

// `color` is premultiplied.
vec4 withSceneBehind(vec4 color, Surface surface) {
    Response response = responseAtPixel(surface);
    MaterialValues material = surface.material;
    vec4 seen = seenThrough(response.p, material.thickness, material.ior);
    if (HAS_DISPERSION) {
        seen.r = seenThrough(response.p, material.thickness, dispersedIors(material).r).r;
        seen.b = seenThrough(response.p, material.thickness, dispersedIors(material).b).b;
    }
    vec3 tint = glassColor(response.layers, response.p, material) * color.a;
    return color + vec4(tint * seen.rgb, (seen.a - 1.0) * min(dot(tint, vec3(1.0 / 3.0)), color.a));
}
#else
vec4 withSceneBehind(vec4 color, Surface surface) {
    return color;
}
#endif
