#version 330 core
// Exercise 8: shadow mapping. The scene has been drawn from the first light, and uShadowMap keeps the depth
// of the nearest surface in each direction. A point that lies behind that depth is in shadow.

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
uniform sampler2D uShadowMap; // Depths from 0 to 1, in its red.
uniform mat4 uLightMatrix;    // World to the light's clip space.

// A surface would shadow itself, because the map's texels are not points. Try 0 to see that.
uniform float bias = 0.008; // 0 to 0.2

out vec4 color;

// Your answer to exercise 5. `seen` is the share of the first light that arrives.
vec3 blinn(vec3 N, vec3 albedo, float seen) {
    vec3 V = normalize(uEye - vPosition);
    vec3 light = uAmbient * albedo;
    for (int i = 0; i < uLightCount; ++i) {
        vec3 L = normalize(uLightPosition[i].xyz - vPosition * uLightPosition[i].w);
        if (dot(N, L) > 0.0) {
            float highlight = pow(max(dot(N, normalize(L + V)), 0.0), uNs);
            light += (i == 0 ? seen : 1.0) * uLightColor[i] * (albedo * dot(N, L) + uKs * highlight);
        }
    }
    return light;
}

void main() {
    // ---- Your turn
    // Take vPosition to the light's clip space, divide by w, and bring x, y and z from -1..1 to 0..1.
    // Read the map at xy. The point is in shadow if z, less the bias, is greater than that.
    float seen = 1.0;
    // ----

    color = vec4(blinn(normalize(vNormal), uKd, seen), 1.0);
}
