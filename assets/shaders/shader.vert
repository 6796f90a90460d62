#version 330 core
// Runs once for each vertex. Save this file, and shadelab draws again.
// Delete it to use the built-in vertex shader, which gives vPosition, vNormal, vTangent, vUv and vColor.

in vec3 aPosition; // In the model's own coordinates.
in vec3 aNormal;
in vec2 aUv;

uniform mat4 uModel;      // Model to world.
uniform mat4 uView;       // World to eye.
uniform mat4 uProjection; // Eye to clip space.
uniform mat3 uNormalMatrix;

// Any uniform of your own becomes a control. A comment gives a slider its range.
uniform float inflate = 0.0; // -0.1 to 0.3

out vec3 vPosition;
out vec3 vNormal;
out vec2 vUv;

void main() {
    vNormal = normalize(uNormalMatrix * aNormal);
    vPosition = (uModel * vec4(aPosition, 1.0)).xyz + inflate * vNormal;
    vUv = aUv;
    gl_Position = uProjection * uView * vec4(vPosition, 1.0);
}
