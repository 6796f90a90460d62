// The colour of a light, times any image that it projects. The twin of render/shading/placed_light.cpp.
#ifdef FOR_EACH_PROJECTOR
// FOR_EACH_PROJECTOR(F) calls F with the number of each light that has an image.
#define DECLARE_PROJECTOR(i) uniform sampler2D uProjected##i; uniform vec3 uProjectedU##i; uniform vec3 uProjectedV##i;
FOR_EACH_PROJECTOR(DECLARE_PROJECTOR)

vec3 projected(int light, vec3 position, sampler2D image, vec3 uAxis, vec3 vAxis) {
    vec3 offset = position - uLights[light].position.xyz;
    float depth = dot(offset, uLights[light].direction.xyz);
    vec2 uv = vec2(dot(offset, uAxis), dot(offset, vAxis)) / max(depth, 1e-12) + 0.5;
    return texture(image, clamp(uv, -1.0, 2.0)).rgb * float(depth > 0.0);
}
#endif

vec3 lightColor(int light, vec3 position) {
    vec3 color = uLights[light].color.rgb;
#ifdef FOR_EACH_PROJECTOR
#define PROJECT_PROJECTOR(i) if (light == i) { color *= projected(i, position, uProjected##i, uProjectedU##i, uProjectedV##i); }
    FOR_EACH_PROJECTOR(PROJECT_PROJECTOR)
#endif
    return color;
}
