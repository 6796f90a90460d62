#version 330 core
// Exercise 6: texturing. An image gives the surface another colour at each point.

in vec3 vPosition; // Both are in world space.
in vec3 vNormal;
in vec2 vUv; // (0, 0) is the bottom left of an image.

uniform vec3 uEye; // In the world.
uniform int uLightCount;
uniform vec4 uLightPosition[8]; // In the world. w is 1 for a place, and 0 for the direction to a far light.
uniform vec3 uLightColor[8];
uniform vec3 uAmbient;
uniform vec3 uKd;  // The diffuse colour.
uniform vec3 uKs;  // The highlight's colour.
uniform float uNs; // Its exponent: larger is sharper.
uniform sampler2D uDiffuseMap; // It is read as linear light, and is white if the material has none.

out vec4 color;

// Your answer to exercise 5.
vec3 blinn(vec3 N, vec3 albedo) {
    vec3 V = normalize(uEye - vPosition);
    vec3 light = uAmbient * albedo;
    for (int i = 0; i < uLightCount; ++i) {
        vec3 L = normalize(uLightPosition[i].xyz - vPosition * uLightPosition[i].w);
        if (dot(N, L) > 0.0) {
            float highlight = pow(max(dot(N, normalize(L + V)), 0.0), uNs);
            light += uLightColor[i] * (albedo * dot(N, L) + uKs * highlight);
        }
    }
    return light;
}

void main() {
    // ---- Your turn
    // Multiply uKd by the map's colour at vUv; texture() reads it.
    vec3 albedo = uKd;
    // ----

    color = vec4(blinn(normalize(vNormal), albedo), 1.0);
}
