// How a moving object has moved over the screen, where the picture shows it.
#include "motion/depth.glsl"

in vec4 vClip;
in vec4 vLastClip;

layout(location = 0) out vec2 motion;

void main() {
    motion = motionBetween(vLastClip, vClip);
    // Another depth means that something hides it, or that it is cut out there.
    if (abs(gl_FragCoord.z - sceneDepth()) > 0.25 * fwidth(gl_FragCoord.z) + 2e-6) {
        discard;
    }
}
