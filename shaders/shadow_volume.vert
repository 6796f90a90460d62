// A corner of a shadow volume: a caster's vertex, or where the light sweeps it to.
#include "shared/common.glsl"
#include "lib/view.glsl"

layout(location = 0) in vec4 aPosition; // w is 0 for a vertex that is swept.

uniform mat4 uTransform;
uniform vec4 uLight; // Its position; or with a w of 0, the way to it, and longer than the scene is wide.

void main() {
    // Not quite to infinity, which a parallel view cannot show.
    const float SHRINK = 1.0 / 4096.0;
    vec3 position = (uTransform * vec4(aPosition.xyz, 1.0)).xyz;
    vec4 swept = uLight.w == 0.0 ? vec4(position - uLight.xyz, 1.0) : vec4(position - uLight.xyz, 0.0) + SHRINK * uLight;
    gl_Position = uViewProjection * (aPosition.w == 0.0 ? swept : vec4(position, 1.0));
}
