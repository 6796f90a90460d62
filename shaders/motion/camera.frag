// How a surface that stands still has moved over the screen.
#include "motion/depth.glsl"

uniform mat4 uToLastFrame; // From clip space to clip space.

in vec2 vScreenUv;

layout(location = 0) out vec2 motion;

void main() {
    vec4 clip = vec4(vec3(vScreenUv, sceneDepth()) * 2.0 - 1.0, 1.0);
    motion = motionBetween(uToLastFrame * clip, clip);
}
