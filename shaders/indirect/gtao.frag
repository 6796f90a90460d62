// Finds the two horizons in a few slices through the view direction, and integrates the light between them.
// Jimenez, Wu, Pesce and Jarabo 2016, "Practical Real-Time Strategies for Accurate Indirect Occlusion".
#include "lib/indirect/depth_buffer.glsl"

const int SLICES = 3;
const int STEPS = 8;

layout(location = 0) out vec2 occlusion;

// The cosine-weighted light from the view direction out to the angle h, for a normal at the angle n.
float arcIntegral(float h, float n) {
    return 0.25 * (cos(n) + 2.0 * h * sin(n) - cos(2.0 * h - n));
}

// The cosine, from V, of the highest surface along `stride` on the screen. `lowest` is that of the point's own plane.
float horizon(Center c, vec3 V, vec2 stride, float lowest, float noise) {
    float highest = lowest;
    for (int i = 0; i < STEPS; ++i) {
        float share = (float(i) + noise) / float(STEPS);
        vec2 pixel = gl_FragCoord.xy + stride * share * share + safeNormalize(vec3(stride, 0.0)).xy;
        vec3 toSurface = positionAt(pixel) - c.P;
        float distance = max(length(toSurface), 1e-20);
        // The depth buffer does not tell how thick a thing is. One that is far in front would leave a halo, so depth
        // counts for more.
        float apart = length(toSurface + V * max(0.5 * dot(toSurface, V), 0.0));
        float weight = mayOcclude(c, pixel, toSurface) ? 1.0 - smoothstep(0.5 * uRadius, uRadius, apart) : 0.0;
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
    Center c = centerAtPixel();
    vec3 V = towardsEye(c.P);
    vec2 noise = interleavedNoise();
    float reach = min(uRadius / c.pixelWidth, length(screenSize()));
    vec2 light = vec2(1e-9); // Between the horizons, and with none.
    for (int i = 0; i < SLICES; ++i) {
        float turn = PI * (float(i) + noise.x) / float(SLICES);
        vec2 along = vec2(cos(turn), sin(turn));
        vec3 sideways = unproject(gl_FragCoord.xy + 16.0 * along, depth) - c.P;
        vec3 T = safeNormalize(sideways - V * dot(sideways, V));
        vec2 inSlice = vec2(max(dot(c.N, V), 1e-4), dot(c.N, T));
        float n = atan(inSlice.y, inSlice.x);

        float offset = fract(noise.y + 0.618034 * float(i));
        float ahead = acos(horizon(c, V, reach * along, -sin(n), offset));
        float behind = -acos(horizon(c, V, -reach * along, sin(n), offset));
        light += length(inSlice) * vec2(arcIntegral(ahead, n) + arcIntegral(behind, n), cos(n) + n * sin(n));
    }
    occlusion.x = saturate(light.x / light.y);
}
