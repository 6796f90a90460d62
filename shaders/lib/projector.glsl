// The colour of a light, times any image that it projects.
#include "lib/packed_maps.glsl"
#include "stages/surface.glsl"

// FOR_EACH_PROJECTOR(F) calls F with the number of each light that has an image.
#if PACKS_PROJECTORS
#define PROJECTED(i) PackedMap(bitCount(PROJECTING_LIGHTS & ((1 << i) - 1)), false, false, MIPMAPS_LINEAR)
#define PROJECTED_IMAGE PackedMap

vec3 projectedTexel(PackedMap image, vec2 uv, vec2 perX, vec2 perY) {
    return readPacked(image, ivec2(WRAP_CLAMP), uv, perX, perY).rgb;
}
#else
#define PROJECTED(i) uProjected##i
#define PROJECTED_IMAGE sampler2D
#define DECLARE_PROJECTOR(i) uniform sampler2D uProjected##i;
FOR_EACH_PROJECTOR(DECLARE_PROJECTOR)

vec3 projectedTexel(sampler2D image, vec2 uv, vec2 perX, vec2 perY) {
    return textureGrad(image, uv, perX, perY).rgb;
}
#endif
uniform vec4 uProjectorAxes[16]; // Along u and along v, for each light.

vec3 placeInImage(int light, vec3 position) {
    return projectedUv(position - uLights[light].position.xyz, uLights[light].direction.xyz,
                       uProjectorAxes[2 * light].xyz, uProjectorAxes[2 * light + 1].xyz);
}

vec3 projectedColor(int light, Surface surface, PROJECTED_IMAGE image) {
    vec3 place = placeInImage(light, surface.position);
    vec3 perX = placeInImage(light, surface.position + surface.perPixel[0]) - place;
    vec3 perY = placeInImage(light, surface.position + surface.perPixel[1]) - place;
    return projectedTexel(image, place.xy, perX.xy, perY.xy) * place.z;
}

vec3 lightColor(int light, Surface surface) {
    vec3 color = uLights[light].color.rgb;
#define APPLY_PROJECTOR(i) if (light == i) { color *= projectedColor(i, surface, PROJECTED(i)); }
    FOR_EACH_PROJECTOR(APPLY_PROJECTOR)
    return color;
}
