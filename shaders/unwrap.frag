// Turns a cube map into a sphere map or a lat-long map. The inverse of the lookups in lib/environment.glsl.
#include "shared/common.glsl"

uniform samplerCube uSource;
uniform mat3 uToCube;

in vec2 vScreenUv;

layout(location = 0) out vec4 fragColor;

vec3 directionShown() {
#ifdef LOOKUP_SPHERE
    vec2 onDisc = vScreenUv * 2.0 - 1.0;
    vec3 N = vec3(onDisc, sqrt(max(1.0 - dot(onDisc, onDisc), 0.0)));
    return reflect(vec3(0.0, 0.0, -1.0), N);
#else
    float longitude = (vScreenUv.x - 0.5) * 2.0 * PI;
    float fromTop = vScreenUv.y * PI;
    return vec3(sin(fromTop) * sin(longitude), cos(fromTop), -sin(fromTop) * cos(longitude));
#endif
}

void main() {
    fragColor = textureLod(uSource, uToCube * directionShown(), 0.0);
}
