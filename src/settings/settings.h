#pragma once

#include "geometry/mesh/normals.h"
#include "geometry/spline/tessellate.h"
#include "image/dither.h"
#include "image/tone.h"
#include "scene/material.h"
#include "settings/control_points.h"
#include "settings/light.h"

#include <optional>
#include <string>
#include <vector>

namespace shadelab {

// The table in settings/table/ lists the values of each enum in this same order.
enum class Engine { Gl, Whitted, Path, Radiosity, Photon, Scanline };
enum class Shading { Flat, Gouraud, Phong };
enum class Lighting { Unlit, Lambert, Phong, Blinn, CookTorrance, Ggx, Toon };
enum class View {
    Shaded,
    Wireframe,
    Normals,
    Tangents,
    Uv,
    Depth,
    MipLevel,
    Overdraw,
    ShadowMask,
    Ambient,
    Diffuse,
    Specular
};
enum class Relief { Auto, None, Bump, Normal, Parallax, ParallaxOcclusion, Displacement };
enum class NormalY { Up, Down };
enum class TextureSet { None, Brick, Cobblestone, MetalPlate };
enum class Procedural { None, Checker, Wood, Marble };
enum class TextureFilter { Nearest, Bilinear, Trilinear, Anisotropic };
enum class Mapping { Auto, Uv, Planar, Cylindrical, Spherical, Triplanar };
enum class Interpolation { Perspective, Affine };
enum class Shadows { Off, Hard, Pcf, Pcss, Vsm };
enum class ShadowFit { Uniform, Perspective, Cascaded };
enum class EnvMode { Off, Reflect, Refract, Fresnel, Ibl };
enum class EnvLookup { Cube, Sphere, LatLong };
enum class Projection { Perspective, Orthographic, Cavalier, Cabinet };
enum class UpAxis { Y, Z };
enum class Visibility { ZBuffer, Painter, None };
enum class Cull { Auto, Off, Back, Front };
enum class Transparency { Off, Unsorted, Sorted, Peeling };
enum class AntiAliasing { Off, Msaa, Ssaa, Rgss, Quincunx, Fxaa };
enum class AaFilter { Box, Tent, Gaussian, Mitchell };
enum class PostFilter { None, Box, Binomial, Sobel, Laplacian };

/// Everything but the scene that decides a picture, at its defaults. settings/table/ describes each field.
struct Settings {
    Engine engine = Engine::Gl;
    Shading shading = Shading::Phong;
    Lighting lighting = Lighting::Blinn;
    Relief relief = Relief::Auto;
    Shadows shadows = Shadows::Pcss;
    EnvMode envMode = EnvMode::Ibl;
    MaterialPreset material = MaterialPreset::File;
    View view = View::Shaded;

    std::vector<Light> lights = defaultLights();
    dvec3 ambient{0.03};
    bool normalizedSpecular = false;

    TextureSet textureSet = TextureSet::None;
    ByRole<std::string> maps; ///< Paths; empty for none.
    Procedural procedural = Procedural::None;
    double reliefDepth = 0.02;
    NormalY normalY = NormalY::Up;
    bool selfShadow = true;
    TextureFilter textureFilter = TextureFilter::Trilinear;
    Mapping mapping = Mapping::Auto;
    double textureScale = 1;
    Interpolation interpolation = Interpolation::Perspective;

    ShadowFit shadowFit = ShadowFit::Uniform;
    int shadowSize = 2048;
    double shadowBias = 1;
    bool shadowInset = false;
    bool ground = true;

    std::string environment = "studio"; ///< A built-in name or a path; empty for none.
    bool skybox = false;
    double skyBlur = 0;
    double envRotation = 0;
    double envIntensity = 1;
    double reflectivity = 1;
    double ior = 1.5;
    EnvLookup envLookup = EnvLookup::Cube;
    bool envDynamic = false;
    dvec3 background{0.034, 0.036, 0.042};

    int samples = 0; ///< 0 leaves it to the engine.
    int bounces = 16;
    int seed = 0;
    double aperture = 0;
    int patches = 8000;
    bool showPatches = false;
    int photons = 200'000;
    bool finalGather = true;
    bool showPhotons = false;
    int replayTriangle = 0; ///< 0 for the whole frame.
    int replayScanline = 0; ///< 0 for the whole triangle.

    int tessellation = kDefaultTessellation;
    bool controlNet = false;
    ControlEdits controlPoints;
    int subdivide = 0;

    Projection projection = Projection::Perspective;
    double fov = 30;
    std::optional<dvec3> eye;
    std::optional<dvec3> target;
    std::optional<dvec3> up;
    std::optional<double> nearPlane;
    std::optional<double> farPlane;

    UpAxis upAxis = UpAxis::Y;
    NormalMode normals = NormalMode::Auto;
    double creaseAngle = 50;
    Visibility visibility = Visibility::ZBuffer;
    Cull cull = Cull::Auto;
    Transparency transparency = Transparency::Sorted;

    AntiAliasing antiAliasing = AntiAliasing::Msaa;
    AaFilter aaFilter = AaFilter::Box;
    double exposure = 0;
    ToneMap toneMap = ToneMap::Aces;
    PostFilter postFilter = PostFilter::None;
    int colorBits = 8;
    Dither dither = Dither::Off;

    ivec2 size{1280, 720};
    bool transparentBackground = false;
    std::string screenshotDir = ".";

    bool operator==(const Settings&) const = default;
};

/// True for the engines that replace the ambient term with bounced light, and always cast shadows.
inline bool bouncesLight(Engine engine) {
    return engine == Engine::Path || engine == Engine::Radiosity || engine == Engine::Photon;
}

/// True for the views that show light, rather than data about the surface.
inline bool showsLight(View view) {
    return view == View::Shaded || view >= View::Ambient;
}

inline bool isMicrofacet(Lighting lighting) {
    return lighting == Lighting::CookTorrance || lighting == Lighting::Ggx;
}

/// True for the modes that mix a reflection or a refraction into every surface.
inline bool mixesEnvironment(EnvMode mode) {
    return mode != EnvMode::Off && mode != EnvMode::Ibl;
}

/// Turns directions that have +Y up into the scene's own.
inline dmat3 upright(const Settings& settings) {
    return settings.upAxis == UpAxis::Y ? dmat3(1) : dmat3(1, 0, 0, 0, 0, 1, 0, -1, 0);
}

/// `settings`, seen from where `viewpoint` stands and at its size.
inline Settings withViewpoint(Settings settings, const Settings& viewpoint) {
    settings.eye = viewpoint.eye;
    settings.target = viewpoint.target;
    settings.up = viewpoint.up;
    settings.size = viewpoint.size;
    return settings;
}

} // namespace shadelab
