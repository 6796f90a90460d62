// The light that leaves one layer of a bundle, back along its rays.
#include "stages/lit_surface.glsl"
#include "stages/lights.glsl"

layout(location = 0) out vec4 fragColor;

void main() {
    Surface surface = litSurfaceAtPixel(true);
    surface.material.opacity = 1.0; // The rays that pass through it have gone on to the next layer.
    LocalLight light = localLight(surface);
#ifdef EMITTER_VIEWS
    light.emission = vec3(0.0); // They are sampled by themselves.
#endif
    // A light's glint that one bundle happened to meet would light a whole patch.
    light.specular = min(light.specular, 2.0);
    vec3 color = surfaceColor(surface, light).rgb;
    fragColor = vec4(any(isnan(color)) ? vec3(0.0) : clamp(color, 0.0, 60000.0), 1.0);
}
