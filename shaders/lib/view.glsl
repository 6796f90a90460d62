// The camera and the lights, in the scene's unit space. Filled by raster/view_uniforms.cpp.
#include "lib/common.glsl"

struct Light {
    vec4 position;
    vec4 direction;   // The way the light travels.
    vec4 color;
    vec4 attenuation; // Constant, linear and quadratic.
    vec4 cone;        // The cosines of the outer and the inner angle.
};

layout(std140) uniform View {
    mat4 uViewProjection;
    vec4 uEye;        // For a parallel projection, the direction to the viewer, with w = 0.
    vec4 uDepthPlane; // Gives 0 on the near plane and 1 on the far.
    vec4 uAmbient;
    Light uLights[8];
};

vec3 towardsEye(vec3 position) {
    return safeNormalize(uEye.xyz - position * uEye.w);
}
