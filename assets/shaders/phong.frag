#version 330 core
// Exercise 4: Phong shading. The normal is blended across each triangle, and light is worked out at each
// pixel. So a highlight can lie between the vertices.

in vec3 vPosition; // Both are in world space.
in vec3 vNormal;

uniform vec3 uEye; // In the world.
uniform int uLightCount;
uniform vec4 uLightPosition[8]; // In the world. w is 1 for a place, and 0 for the direction to a far light.
uniform vec3 uLightColor[8];
uniform vec3 uAmbient;
uniform vec3 uKd;  // The diffuse colour.
uniform vec3 uKs;  // The highlight's colour.
uniform float uNs; // Its exponent: larger is sharper.

out vec4 color;

void main() {
    vec3 light = uAmbient * uKd;
    for (int i = 0; i < uLightCount; ++i) {
        vec3 L = normalize(uLightPosition[i].xyz - vPosition * uLightPosition[i].w);

        // ---- Your turn
        // A blend of unit vectors is shorter than 1, so mend N first.
        // The highlight is max(R . V, 0) to the power uNs. R is L mirrored about N, and V points to the eye.
        vec3 N = vNormal;
        float highlight = 0.0;
        // ----

        if (dot(N, L) > 0.0) {
            light += uLightColor[i] * (uKd * dot(N, L) + uKs * highlight);
        }
    }
    color = vec4(light, 1.0);
}
