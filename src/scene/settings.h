#pragma once

#include "geometry/normals.h"
#include "scene/light.h"
#include "scene/material.h"

#include <optional>

namespace shadelab {

// The table in settings_table.cpp lists the values of each enum in this same order.
enum class Shading { Flat, Gouraud, Phong };
enum class Lighting { Unlit, Lambert, Phong, Blinn, CookTorrance, Ggx, Toon };
enum class Projection { Perspective, Orthographic, Cavalier, Cabinet };
enum class Visibility { ZBuffer, Painter, None };
enum class Cull { Auto, Off, Back, Front };
enum class View { Shaded, Wireframe, Normals, Uv, Depth, Overdraw, Ambient, Diffuse, Specular };

/// Everything but the scene that decides a picture, at its defaults. settings_table.cpp describes each field.
struct Settings {
    Shading shading = Shading::Phong;
    Lighting lighting = Lighting::Blinn;
    MaterialPreset material = MaterialPreset::File;
    View view = View::Shaded;

    std::vector<Light> lights = defaultLights();
    dvec3 ambient{0.1, 0.105, 0.12};
    bool normalizedSpecular = false;
    dvec3 background{0.028, 0.031, 0.038};

    Projection projection = Projection::Perspective;
    double fov = 30;
    std::optional<dvec3> eye;
    std::optional<dvec3> target;
    std::optional<dvec3> up;
    std::optional<double> nearPlane;
    std::optional<double> farPlane;

    NormalMode normals = NormalMode::Auto;
    double creaseAngle = 50;
    Visibility visibility = Visibility::ZBuffer;
    Cull cull = Cull::Auto;

    ivec2 size{1280, 720};
    std::string screenshotDir = ".";

    bool operator==(const Settings&) const = default;
};

/// True for the views that show light, rather than data about the surface.
inline bool showsLight(View view) {
    return view == View::Shaded || view == View::Ambient || view == View::Diffuse || view == View::Specular;
}

} // namespace shadelab
