// The camera and the lights, in the scene's unit space. Filled by engines/raster/view_uniforms.cpp.
#include "shared/light.glsl"

struct ShadowView {
    mat4 matrix;      // To the map: x, y and depth all run from 0 to 1.
    float depthRatio; // Near over far, or 1 where depth is not a perspective one.
};

// One of the small views from which light is gathered.
struct SampledView {
    mat4 matrix;    // To the map.
    vec3 direction; // Towards the sky, or out of the emitter.
    float texel;    // A texel's width; in perspective, at a depth of 1.
    vec4 weight;
    vec4 origin;
};

layout(std140) uniform View {
    mat4 uViewProjection;
    vec4 uEye;            // For a parallel projection, the direction to the viewer, with w = 0.
    vec4 uDepthPlane;     // Gives 0 on the near plane and 1 on the far.
    vec3 uAmbient;
    float uPixelsPerUnit; // Where clip space's w is 1.
    vec2 uPixelOrigin;    // The pixel of the picture at which the target begins.
    LightSource uLights[8];
    ShadowView uShadowViews[48];
    SampledView uSkyViews[16];
    SampledView uEmitterViews[4];
};

vec3 towardsEye(vec3 position) {
    return safeNormalize(uEye.xyz - position * uEye.w);
}
