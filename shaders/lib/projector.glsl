// The colour of a light, times any image that it projects. The twin of render/shading/lamp.cpp.
#ifdef FOR_EACH_SLIDE
// FOR_EACH_SLIDE(F) calls F with the number of each light that has an image.
#define DECLARE_SLIDE(i) uniform sampler2D uSlide##i; uniform vec3 uSlideU##i; uniform vec3 uSlideV##i;
FOR_EACH_SLIDE(DECLARE_SLIDE)

vec3 projected(int light, vec3 position, sampler2D slide, vec3 uAxis, vec3 vAxis) {
    vec3 offset = position - uLights[light].position.xyz;
    float depth = dot(offset, uLights[light].direction.xyz);
    vec2 uv = vec2(dot(offset, uAxis), dot(offset, vAxis)) / max(depth, 1e-12) + 0.5;
    return texture(slide, clamp(uv, -1.0, 2.0)).rgb * float(depth > 0.0);
}
#endif

vec3 lightColor(int light, vec3 position) {
    vec3 color = uLights[light].color.rgb;
#ifdef FOR_EACH_SLIDE
#define PROJECT_SLIDE(i) if (light == i) { color *= projected(i, position, uSlide##i, uSlideU##i, uSlideV##i); }
    FOR_EACH_SLIDE(PROJECT_SLIDE)
#endif
    return color;
}
