#version 330 core
// Runs once for each pixel. Save this file, and shadelab draws again.
// The manual's page "Your own shaders" lists all that a shader can read.

in vec3 vPosition; // Both are in world space.
in vec3 vNormal;
in vec2 vUv;

uniform vec3 uEye;
uniform int uLightCount;
uniform vec4 uLightPosition[8]; // Where w is 0, xyz is the direction to the light.
uniform vec3 uLightColor[8];
uniform vec3 uAmbient;
uniform vec3 uKd;
uniform vec3 uKs;
uniform float uNs;
uniform sampler2D uDiffuseMap;

// Any uniform of your own becomes a control.
uniform float rim = 0.5; // 0 to 4
uniform vec3 rimColor = vec3(0.3, 0.6, 1.0);
uniform bool highlights = true;

out vec4 color; // Linear light. shadelab exposes it and encodes it for the screen.

void main() {
    vec3 N = normalize(gl_FrontFacing ? vNormal : -vNormal);
    vec3 V = normalize(uEye - vPosition);
    vec3 albedo = uKd * texture(uDiffuseMap, vUv).rgb;
    vec3 light = uAmbient * albedo;
    for (int i = 0; i < uLightCount; ++i) {
        vec3 L = normalize(uLightPosition[i].xyz - vPosition * uLightPosition[i].w);
        if (dot(N, L) > 0.0) {
            float highlight = highlights ? pow(max(dot(N, normalize(L + V)), 1e-6), uNs) : 0.0;
            light += uLightColor[i] * (albedo * dot(N, L) + uKs * highlight);
        }
    }
    light += rim * rimColor * pow(1.0 - min(abs(dot(N, V)), 1.0), 4.0);
    color = vec4(light, 1.0);
}
