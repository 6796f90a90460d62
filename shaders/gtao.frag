// Finds the two horizons in a few slices through the view direction, and integrates the light between them.
// Jimenez, Wu, Pesce and Jarabo 2016, "Practical Real-Time Strategies for Accurate Indirect Occlusion".
#include "lib/depth_buffer.glsl"

const int SLICES = 2;
const int STEPS = 8;

layout(location = 0) out vec2 occlusion;

// The cosine-weighted light from the view direction out to the angle h, for a normal at the angle n.
float arcIntegral(float h, float n) {
    return 0.25 * (cos(n) + 2.0 * h * sin(n) - cos(2.0 * h - n));
}

// The cosine, from V, of the highest surface along `stride` on the screen. `lowest` is that of the point's own plane.
float horizon(vec3 P, vec3 N, vec3 V, vec2 stride, float lowest, float noise) {
    float highest = lowest;
    for (int i = 0; i < STEPS; ++i) {
        float share = (float(i) + noise) / float(STEPS);
        vec2 pixel = gl_FragCoord.xy + stride * share * share + safeNormalize(vec3(stride, 0.0)).xy;
        vec3 toSurface = positionAt(pixel) - P;
        float distance = max(length(toSurface), 1e-20);
        // A pixel's centre lies off the slice, so the point's own plane has to be ruled out by itself.
        bool counts = isOnScreen(pixel) && depthAt(pixel) < 1.0 && dot(toSurface, N) > 0.02 * distance + 0.1 * pixelWidthAt(P);
        // What is far in front would leave a halo.
        float weight = counts ? 1.0 - smoothstep(0.6 * uRadius, uRadius, distance) : 0.0;
        highest = max(highest, mix(lowest, dot(toSurface, V) / distance, weight));
    }
    return clamp(highest, -1.0, 1.0);
}

void main() {
    float depth = depthAt(gl_FragCoord.xy);
    occlusion = vec2(1.0, depth);
    if (depth == 1.0) {
        return;
    }
    vec3 P = positionAt(gl_FragCoord.xy);
    vec3 N = texelFetch(uNormals, ivec2(gl_FragCoord.xy), 0).xyz;
    vec3 V = towardsEye(P);
    vec2 noise = interleavedNoise();
    float reach = min(uRadius / pixelWidthAt(P), length(screenSize()));
    vec2 light = vec2(1e-9); // Between the horizons, and with none.
    for (int i = 0; i < SLICES; ++i) {
        float turn = PI * (float(i) + noise.x) / float(SLICES);
        vec2 along = vec2(cos(turn), sin(turn));
        vec3 sideways = unproject(gl_FragCoord.xy + 16.0 * along, depth) - P;
        vec3 T = safeNormalize(sideways - V * dot(sideways, V));
        vec2 inSlice = vec2(max(dot(N, V), 1e-4), dot(N, T));
        float n = atan(inSlice.y, inSlice.x);

        float ahead = acos(horizon(P, N, V, reach * along, -sin(n), noise.y));
        float behind = -acos(horizon(P, N, V, -reach * along, sin(n), noise.y));
        light += length(inSlice) * vec2(arcIntegral(ahead, n) + arcIntegral(behind, n), cos(n) + n * sin(n));
    }
    occlusion.x = saturate(light.x / light.y);
}
