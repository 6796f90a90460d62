// Blends the probes for the surface at each pixel.
#include "lib/indirect/depth_buffer.glsl"
#include "lib/indirect/probes.glsl"

layout(location = 0) out vec4 fragColor;

void main() {
    Center c = centerAtPixel();
    fragColor = packProbeLight(blendProbes(c.P, c.N, c.faceNormal, true));
}
