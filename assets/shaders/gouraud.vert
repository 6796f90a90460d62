#version 330 core
// Exercise 3: Gouraud shading. Light is worked out at each vertex, and the GPU blends it across each
// triangle. gouraud.frag only passes it on.

in vec3 aPosition; // In the model's own coordinates.
in vec3 aNormal;

uniform mat4 uModel;      // Model to world.
uniform mat4 uView;       // World to eye.
uniform mat4 uProjection; // Eye to clip space.
uniform mat3 uNormalMatrix; // Takes a normal to the world, and changes its length.
uniform vec3 uEye; // In the world.
uniform int uLightCount;
uniform vec4 uLightPosition[8]; // In the world. w is 1 for a place, and 0 for the direction to a far light.
uniform vec3 uLightColor[8];
uniform vec3 uAmbient;
uniform vec3 uKd;  // The diffuse colour.
uniform vec3 uKs;  // The highlight's colour.
uniform float uNs; // Its exponent: larger is sharper.

out vec3 vLight;

// Lambert's term from exercise 2, and Phong's highlight. P is in the world, and N has a length of 1.
vec3 lightAt(vec3 P, vec3 N) {
    vec3 V = normalize(uEye - P);
    vec3 light = uAmbient * uKd;
    for (int i = 0; i < uLightCount; ++i) {
        vec3 L = normalize(uLightPosition[i].xyz - P * uLightPosition[i].w);
        if (dot(N, L) > 0.0) {
            float highlight = pow(max(dot(reflect(-L, N), V), 0.0), uNs);
            light += uLightColor[i] * (uKd * dot(N, L) + uKs * highlight);
        }
    }
    return light;
}

void main() {
    gl_Position = uProjection * uView * uModel * vec4(aPosition, 1.0);

    // ---- Your turn
    // Call lightAt() with this vertex's position and normal, both in the world.
    vLight = 0.3 * uKd;
    // ----
}
