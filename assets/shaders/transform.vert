#version 330 core
// Exercise 1: transform. A vertex shader must say where each vertex lands, by setting gl_Position in clip
// space. shadelab colours the pixels for you this time.

in vec3 aPosition; // In the model's own coordinates.
in vec3 aNormal;

uniform mat4 uModel;      // Model to world.
uniform mat4 uView;       // World to eye.
uniform mat4 uProjection; // Eye to clip space.
uniform mat3 uNormalMatrix; // Takes a normal to the world, and changes its length.

out vec3 vNormal;

void main() {
    vNormal = normalize(uNormalMatrix * aNormal);

    // ---- Your turn
    // Take the position from the model to the world, then to the eye, then to clip space.
    // A matrix acts on what stands to its right, and a point has a w of 1.
    gl_Position = uProjection * uView * vec4(aPosition, 1.0);
    // ----
}
