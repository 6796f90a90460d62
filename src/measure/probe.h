#pragma once

#include "engines/engine_list.h"
#include "render/shading/local_light.h"

namespace shadelab {

/// One light's part in a pixel. Vectors are unit ones at the pixel's point.
struct ProbedLight {
    Light light;
    vec3 color; ///< The light's own, times any image that it projects.
    vec3 l;
    vec3 r;
    vec3 h;
    float strength; ///< After attenuation and a spot's cone.
    float visibility;
    vec3 weights;    ///< As the shading evaluated them, without the strength.
    Reflection base; ///< What the lighting model reflects, before any lobes lie over it.
    vec3 diffuse;
    vec3 specular;
};

/// What one of a material's lobes does at a pixel.
struct ProbedLobe {
    Lobe lobe;
    vec3 value;
    std::string meaning; ///< Words round that value, for which they hold "{}".
};

/// A triangle's corner on its way to the screen.
struct ProbedCorner {
    dvec3 object;
    dvec3 world;
    dvec3 eye;
    dvec4 clip;
    dvec3 ndc;
    dvec3 window; ///< In pixels from the top left, with depth from 0 to 1.
};

/// The nearest surface under a pixel.
struct ProbedSurface {
    Part part;
    std::string object;
    Material material;
    dvec3 position; ///< In the world.
    Surface surface;
    Brdf brdf;
    vec3 v;
    vec3 ambient{0};
    vec3 diffuse{0}; ///< Of all the lights and the environment.
    vec3 specular{0};
    vec3 environmentDiffuse{0};
    vec3 environmentSpecular{0};
    float clearness = 1; ///< The share of it that fog lets through.
    vec4 color{0};       ///< What it adds to the pixel, and how much of the pixel it covers.
    std::vector<ProbedLight> lights;
    std::vector<ProbedLobe> lobes;     ///< From the top layer down.
    std::vector<ProbedCorner> corners; ///< Empty for a line or a point.
};

struct Probe {
    ivec2 pixel;
    std::optional<ProbedSurface> hit;
    std::optional<ShaderPixel>
        shaded;              ///< Set in place of `hit` if a user's shader draws the nearest surface.
    vec3 behind{0};          ///< What shows through or past the nearest surface.
    vec3 color{0};           ///< Linear, before the exposure.
    glm::ivec3 displayed{0}; ///< From 0 to 255.
    int samples = 0;         ///< That a traced pixel is the mean of; 0 for one that is rasterised.
    /// What a traced pixel holds besides the terms at its centre: light from its surroundings, bounced,
    /// mirrored or let through.
    vec3 rest{0};
};

/// Explains a pixel by the equations, with the maps' values, the shadows and the environment's light as the
/// engine found them. A traced pixel's colour is the engine's own. Throws InputError.
Probe probePixel(Engine& engine, const Shot& shot, ivec2 pixel);

/// The settings of the picture that a probe explains: OpenGL's shaded one, unless the engine traces rays.
Settings probedSettings(Settings settings);

} // namespace shadelab
