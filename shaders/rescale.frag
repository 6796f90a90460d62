// Stretches or shrinks the toned scene to the picture's size. From twice that size, each pixel is the mean of four.
#include "lib/output.glsl"

uniform sampler2D uSource;
uniform vec2 uPictureSize;

layout(location = 0) out vec4 fragColor;

void main() {
    fragColor = encoded(textureLod(uSource, gl_FragCoord.xy / uPictureSize, 0.0));
}
