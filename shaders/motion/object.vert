// Places a vertex twice: where it is, and where it was in the frame before.
layout(location = 0) in vec3 aPosition;
layout(location = 1) in vec3 aLastPosition;

uniform mat4 uTransform;
uniform mat4 uLastTransform;
uniform mat4 uShiftedView; // With TAA's shift, as the scene was drawn.
uniform mat4 uView;
uniform mat4 uLastView;

out vec4 vClip;
out vec4 vLastClip;

void main() {
    vec4 position = uTransform * vec4(aPosition, 1.0);
    gl_Position = uShiftedView * position;
    vClip = uView * position;
    vLastClip = uLastView * (uLastTransform * vec4(aLastPosition, 1.0));
}
