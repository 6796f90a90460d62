#version 330 core
// Exercise 5: Blinn's highlight. It asks how near the normal is to H, the direction halfway between the
// light and the eye. The rest is your answer to exercise 4.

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
    vec3 N = normalize(vNormal);
    vec3 V = normalize(uEye - vPosition);
    vec3 light = uAmbient * uKd;
    for (int i = 0; i < uLightCount; ++i) {
        vec3 L = normalize(uLightPosition[i].xyz - vPosition * uLightPosition[i].w);

        // ---- Your turn
        // This is Phong's highlight. Replace it by max(N . H, 0) to the power uNs.
        float highlight = pow(max(dot(reflect(-L, N), V), 0.0), uNs);
        // ----

        if (dot(N, L) > 0.0) {
            light += uLightColor[i] * (uKd * dot(N, L) + uKs * highlight);
        }
    }
    color = vec4(light, 1.0);
}
