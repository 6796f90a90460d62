#version 330 core
// Exercise 2: Lambert. A matte surface is brightest where it faces the light. The built-in vertex shader
// does what you wrote in exercise 1.

in vec3 vPosition; // Both are in world space.
in vec3 vNormal;

uniform int uLightCount;
uniform vec4 uLightPosition[8]; // In the world. w is 1 for a place, and 0 for the direction to a far light.
uniform vec3 uLightColor[8];
uniform vec3 uAmbient;
uniform vec3 uKd; // The diffuse colour.

out vec4 color;

void main() {
    vec3 N = normalize(vNormal);
    vec3 light = uAmbient * uKd;
    for (int i = 0; i < uLightCount; ++i) {
        // ---- Your turn
        // Find L, the unit vector from vPosition to light i. There are two kinds of light; see w above.
        // Then set the cosine to that of the angle between N and L, but not below 0.
        float cosine = 0.3;
        // ----

        light += uLightColor[i] * uKd * cosine;
    }
    color = vec4(light, 1.0);
}
