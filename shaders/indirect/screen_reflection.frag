// Follows a glossy surface's mirrored ray through the depth buffer. Its colour is added to the picture, so it is the
// reflection that was found less the one that the surface has already.
#include "stages/lit_surface.glsl"
#include "stages/lights.glsl"
#include "stages/output.glsl"

uniform sampler2D uSceneBehind; // The lit opaque surfaces, with mipmaps.
uniform sampler2D uDepthsBehind;
uniform float uDepthRatio;
uniform bool uShowsFound;

layout(location = 0) out vec4 fragColor;

// x and y run over the picture and z through the depth buffer, from 0 to 1. A ray is straight there too.
vec3 onScreen(vec3 position) {
    vec4 clip = uViewProjection * vec4(position, 1.0);
    return clip.xyz / clip.w * 0.5 + 0.5;
}

// From the near plane along the view's axis, in the scene's unit space.
float distanceAt(float depth) {
    return evenDepth(depth, uDepthRatio) / length(uDepthPlane.xyz);
}

// Positive where the point lies behind what the picture shows.
float depthBehind(vec3 point) {
    ivec2 size = textureSize(uDepthsBehind, 0);
    float shown = texelFetch(uDepthsBehind, clamp(ivec2(point.xy * vec2(size)), ivec2(0), size - 1), 0).r;
    return shown < 1.0 ? distanceAt(point.z) - distanceAt(shown) : -1.0;
}

// The part of the ray that lies in the frustum, as a step from `start`.
vec3 spanOnScreen(vec3 start, vec3 origin, vec3 R) {
    float closing = -dot(uDepthPlane.xyz, R);
    float toNearPlane = closing > 0.0 ? 0.99 * dot(uDepthPlane, vec4(origin, 1.0)) / closing : 4.0;
    vec3 span = onScreen(origin + R * min(toNearPlane, 4.0)) - start;
    vec3 toEdges = abs(step(0.0, span) - start) / max(abs(span), 1e-9);
    return span * min(min(toEdges.x, toEdges.y), min(toEdges.z, 1.0));
}

// Where the ray first passes just behind a surface, and 1; or 0 if it does not. The depths do not tell how thick things
// are, so one that it passes far behind is taken to be in front of it.
vec4 march(vec3 start, vec3 span) {
    const int STEPS = 40;
    const float THICKNESS = 0.02;
    vec2 stretch = vec2(0.0);
    bool isFound = false;
    for (int i = 1; i <= STEPS && !isFound; ++i) {
        // Short steps first, where a reflection is sharpest.
        float share = float(i) / float(STEPS);
        stretch = vec2(stretch.y, share * (0.3 + 0.7 * share));
        float behind = depthBehind(start + span * stretch.y);
        float stride = abs(distanceAt(start.z + span.z * stretch.y) - distanceAt(start.z + span.z * stretch.x));
        isFound = behind > 0.0 && behind < THICKNESS + 2.0 * stride;
    }
    for (int i = 0; i < 5; ++i) {
        float middle = 0.5 * (stretch.x + stretch.y);
        stretch = depthBehind(start + span * middle) > 0.0 ? vec2(stretch.x, middle) : vec2(middle, stretch.y);
    }
    vec3 end = start + span * stretch.y;
    return vec4(end, isFound ? 1.0 - smoothstep(THICKNESS, 2.0 * THICKNESS, depthBehind(end)) : 0.0);
}

// The light that the lobe finds, and how far to trust that.
vec4 mirroredOnScreen(Surface surface, vec3 R, float alpha) {
    vec3 face = gathererAtPixel(surface, 1.0).faceNormal;
    // Lifted by more than a pixel, or the surface would find itself.
    vec3 origin = surface.position + 1.5 * face * (uViewProjection * vec4(surface.position, 1.0)).w / uPixelsPerUnit;
    vec3 start = onScreen(origin);
    vec4 end = march(start, spanOnScreen(start, origin, R));
    vec2 size = vec2(textureSize(uSceneBehind, 0));
    float blur = 3.0 * alpha * length((end.xy - start.xy) * size);
    vec3 light = textureLod(uSceneBehind, end.xy, log2(max(blur, 1.0))).rgb;
    vec2 margin = clamp(min(end.xy, 1.0 - end.xy) / 0.04, 0.0, 1.0);
    float smoothness = 1.0 - smoothstep(0.5 * ROUGHEST_MIRROR, ROUGHEST_MIRROR, alpha);
    return vec4(light, end.w * margin.x * margin.y * smoothness * step(0.0, dot(R, face)));
}

void main() {
    Surface surface = litSurfaceAtPixel(true);
    Response response = responseAtPixel(surface);
    BrdfInput p = response.p;
    SpecularLobe lobe = mirroringLobe(p, surface);
    vec3 weight = surface.material.occlusion * underLobes(Reflection(vec3(0.0), lobe.reflectance), response.layers, p).specular;
    vec3 before = surroundingLight(surface, response).specular;
#if HAS_LOBES
    if (HAS_COAT) { // There is one ray, and the coat is the smoother layer.
        weight = surface.material.occlusion * layerAlbedos(response.layers, p).coat * vec3(1.0);
        p = response.layers.coat;
        lobe.alpha = p.alpha;
        vec3 sky = IMAGE_BASED_LIGHT ? blurredEnvironment(mirrorDirection(p), surface.spreads.ofCoat, p.alpha) : vec3(0.0);
        before = min(weight * withMirroredScene(sky, surface, mirrorDirection(p), p.alpha), before);
    }
#endif
    vec4 found = mirroredOnScreen(surface, mirrorDirection(p), lobe.alpha);
    float clearness = HAS_FOG ? fogClearness(surface.position, uFogOrigin, uFogDensity, uEye.w == 0.0, FOG_IS_LINEAR) : 1.0;
    fragColor = vec4(found.a * (uShowsFound ? found.rgb : clearness * (weight * found.rgb - before)), 0.0);
    if (isCutAway(surface)) {
        discard;
    }
}
