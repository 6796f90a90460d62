// The environment, behind the scene.
#include "lib/environment.glsl"
#include "lib/output.glsl"

uniform mat3 uScreenToDirection;
uniform float uSkyAlpha;
uniform float uSkyLevel;

in vec2 vScreenUv;

layout(location = 0) out vec4 fragColor;

void main() {
    vec3 direction = uScreenToDirection * vec3(vScreenUv * 2.0 - 1.0, 1.0);
#if SKY_IS_BLURRED
    vec3 light = blurredEnvironment(direction, cubeSpread(direction), uSkyAlpha);
#else
    vec3 light = uSharpIntensity * textureLod(uSharpCube, uToSharp * direction, uSkyLevel).rgb;
#endif
    fragColor = encoded(toned(vec4(light, 1.0)));
}
