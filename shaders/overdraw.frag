// Colours each pixel by how many surfaces covered it.
#include "shared/heat.glsl"

uniform sampler2D uLayerCounts;
uniform vec4 uBackground;

layout(location = 0) out vec4 fragColor;

void main() {
    float layers = texelFetch(uLayerCounts, ivec2(gl_FragCoord.xy), 0).r;
    fragColor = layers < 0.5 ? uBackground : vec4(heat(layers - 1.0), 1.0);
}
