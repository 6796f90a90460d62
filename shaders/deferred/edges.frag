// Passes only the pixels whose samples differ in the G-buffer. Each of their samples must be lit by itself.
#include "deferred/g_buffer.glsl"

void main() {
    ivec3 first = ivec3(gl_FragCoord.xy, 0);
    bool isAlike = true;
    for (int i = 1; i < G_BUFFER_SAMPLES; ++i) {
        ivec3 other = ivec3(first.xy, i);
        isAlike = isAlike && depthAt(other) == depthAt(first);
        for (int layer = 0; layer < VECTOR_LAYERS; ++layer) {
            isAlike = isAlike && vectorsAt(other, layer) == vectorsAt(first, layer);
        }
        for (int layer = 0; layer < VALUE_LAYERS; ++layer) {
            isAlike = isAlike && valuesAt(other, layer) == valuesAt(first, layer);
        }
    }
    if (isAlike) {
        discard;
    }
}
