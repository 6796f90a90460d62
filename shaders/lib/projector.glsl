// The colour of a light, times any image that it projects.
#include "lib/view.glsl"

// FOR_EACH_PROJECTOR(F) calls F with the number of each light that has an image.
#define DECLARE_PROJECTOR(i) uniform sampler2D uProjected##i;
FOR_EACH_PROJECTOR(DECLARE_PROJECTOR)
uniform vec4 uProjectorAxes[16]; // Along u and along v, for each light.

vec3 projectedColor(int light, vec3 position, sampler2D image) {
    vec3 place = projectedUv(position - uLights[light].position.xyz, uLights[light].direction.xyz,
                             uProjectorAxes[2 * light].xyz, uProjectorAxes[2 * light + 1].xyz);
    return texture(image, place.xy).rgb * place.z;
}

vec3 lightColor(int light, vec3 position) {
    vec3 color = uLights[light].color.rgb;
#define APPLY_PROJECTOR(i) if (light == i) { color *= projectedColor(i, position, uProjected##i); }
    FOR_EACH_PROJECTOR(APPLY_PROJECTOR)
    return color;
}
