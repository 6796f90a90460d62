// Counts the points of a hemisphere that lie behind the depth buffer. Mittring 2007, "Finding Next Gen: CryEngine 2",
// with the hemisphere and the range test of Filion and McNaughton 2008, "StarCraft II: Effects and Techniques".
#include "lib/indirect/depth_buffer.glsl"

const int SAMPLES = 16;
const float GOLDEN_ANGLE = 2.39996323;

layout(location = 0) out vec2 occlusion;

void main() {
    float depth = depthAt(gl_FragCoord.xy);
    occlusion = vec2(1.0, depth);
    if (depth == 1.0) {
        return;
    }
    Center c = centerAtPixel();
    vec3 T = safeNormalize(anyPerpendicular(c.N));
    mat3 frame = mat3(T, cross(c.N, T), c.N);
    vec2 noise = interleavedNoise();
    float hidden = 0.0;
    for (int i = 0; i < SAMPLES; ++i) {
        // Directions follow the cosine, as light does. Distances are even, which crowds the points near the centre.
        float sine2 = (float(i) + noise.y) / float(SAMPLES);
        float turn = float(i) * GOLDEN_ANGLE + 2.0 * PI * noise.x;
        float reach = mix(0.05, 1.0, fract(float(i) * 0.7548777 + noise.y));
        vec3 point = c.P + frame * vec3(sqrt(sine2) * vec2(cos(turn), sin(turn)), sqrt(1.0 - sine2)) * (reach * uRadius);

        vec4 clip = uViewProjection * vec4(point, 1.0);
        vec3 place = clip.xyz / clip.w * 0.5 + 0.5;
        vec2 pixel = place.xy * screenSize();
        vec3 toSurface = positionAt(pixel) - c.P;
        bool isBehind = clip.w > 0.0 && depthAt(pixel) < place.z && mayOcclude(c, pixel, toSurface);
        // What is far in front would leave a halo.
        hidden += isBehind ? 1.0 - smoothstep(uRadius, 1.5 * uRadius, length(toSurface)) : 0.0;
    }
    occlusion.x = 1.0 - hidden / float(SAMPLES);
}
