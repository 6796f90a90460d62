#version 330 core
// Exercise 7: normal mapping. An image gives the surface another normal at each point. It is stored in
// tangent space: red runs along +u, green along +v, and blue out of the surface.

in vec3 vPosition; // Both are in world space.
in vec3 vNormal;
in vec4 vTangent; // xyz runs along +u, in the world. w is 1, or -1 where the uvs are mirrored.
in vec2 vUv;

uniform vec3 uEye; // In the world.
uniform int uLightCount;
uniform vec4 uLightPosition[8]; // In the world. w is 1 for a place, and 0 for the direction to a far light.
uniform vec3 uLightColor[8];
uniform vec3 uAmbient;
uniform vec3 uKd;  // The diffuse colour.
uniform vec3 uKs;  // The highlight's colour.
uniform float uNs; // Its exponent: larger is sharper.
uniform sampler2D uDiffuseMap; // It is read as linear light, and is white if the material has none.
uniform sampler2D uNormalMap;  // Its values of 0 to 1 stand for -1 to 1.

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
    // Read the map, and bring its values to the range of -1 to 1.
    // Take that vector to the world with three axes: the tangent, the bitangent and vNormal.
    // The bitangent is vTangent.w times the cross product of vNormal and the tangent. Normalise last.
    vec3 N = normalize(vNormal);
    // ----

    color = vec4(blinn(N, uKd * texture(uDiffuseMap, vUv).rgb), 1.0);
}
