// The colour of a light, times any image that it projects.
#include "lib/packed_maps.glsl"
#include "lib/view.glsl"

// FOR_EACH_PROJECTOR(F) calls F with the number of each light that has an image.
#if PACKS_PROJECTORS
#define PROJECTED(i) PackedMap(bitCount(PROJECTING_LIGHTS & ((1 << i) - 1)), false, false, MIPMAPS_LINEAR)
#define PROJECTED_IMAGE PackedMap

vec3 projectedTexel(PackedMap image, vec2 uv) {
    return readPacked(image, ivec2(WRAP_CLAMP), uv, dFdx(uv), dFdy(uv)).rgb;
}
#else
#define PROJECTED(i) uProjected##i
#define PROJECTED_IMAGE sampler2D
#define DECLARE_PROJECTOR(i) uniform sampler2D uProjected##i;
FOR_EACH_PROJECTOR(DECLARE_PROJECTOR)

vec3 projectedTexel(sampler2D image, vec2 uv) {
    return texture(image, uv).rgb;
}
#endif
uniform vec4 uProjectorAxes[16]; // Along u and along v, for each light.

vec3 projectedColor(int light, vec3 position, PROJECTED_IMAGE image) {
    vec3 place = projectedUv(position - uLights[light].position.xyz, uLights[light].direction.xyz,
                             uProjectorAxes[2 * light].xyz, uProjectorAxes[2 * light + 1].xyz);
    return projectedTexel(image, place.xy) * place.z;
}

vec3 lightColor(int light, vec3 position) {
    vec3 color = uLights[light].color.rgb;
#define APPLY_PROJECTOR(i) if (light == i) { color *= projectedColor(i, position, PROJECTED(i)); }
    FOR_EACH_PROJECTOR(APPLY_PROJECTOR)
    return color;
}
