#include "scene/setting.h"
#include "scene/setting_conditions.h"

namespace shadelab {
namespace {

template <auto Member>
field::Enum oneOf(std::vector<Choice> choices) {
    return {
        .choices = std::move(choices),
        .get = [](const Settings& settings) { return static_cast<size_t>(settings.*Member); },
        .set =
            [](Settings& settings, size_t index) {
                settings.*Member = static_cast<std::remove_reference_t<decltype(settings.*Member)>>(index);
            },
    };
}

void applyPlain(Settings& settings) {
    settings.shading = Shading::Phong;
    settings.lighting = Lighting::Blinn;
    settings.lights = {Light{.followsCamera = true}};
    settings.ambient = dvec3(0);
    settings.background = dvec3(0);
}

/// Puts back everything that `plain` changes.
void applyStudio(Settings& settings) {
    const Settings defaults;
    settings.shading = defaults.shading;
    settings.lighting = defaults.lighting;
    settings.lights = defaults.lights;
    settings.ambient = defaults.ambient;
    settings.background = defaults.background;
}

// clang-format off

SettingGroup technique() {
    return {"Technique", {
        {"shading", "Shading", "Where light is evaluated: once per face, at each vertex or at each pixel.",
         oneOf<&Settings::shading>({
             {"flat", "Flat", "Light is evaluated once for each face, at its centroid."},
             {"gouraud", "Gouraud", "Light is evaluated at each vertex and blended across the face."},
             {"phong", "Phong", "The normal is blended across the face and light is evaluated at each pixel."}}),
         unless::lit},
        {"lighting", "Lighting", "The equation that turns light and material into a colour.",
         oneOf<&Settings::lighting>({
             {"unlit", "Unlit", "The surface's own colour, with no lights."},
             {"lambert", "Lambert", "A matte surface: brightness follows the angle to the light."},
             {"phong", "Phong", "Adds a highlight where the mirrored light points at the eye."},
             {"blinn", "Blinn", "Adds a highlight where the normal lies halfway between light and eye."},
             {"cook-torrance", "Cook-Torrance", "Tiny mirrors with Beckmann's distribution of slopes, and Fresnel reflection."},
             {"ggx", "GGX", "Tiny mirrors with the GGX distribution, whose highlight has a long, soft tail."},
             {"toon", "Toon", "Light in a few flat bands, with a hard-edged highlight."}}),
         unless::showingLight},
        {"material", "Material", "Replaces every material in the scene with a preset.",
         oneOf<&Settings::material>({
             {"file", "From the file", "The materials that came with the model."},
             {"clay", "Clay", "Matte terracotta, for judging form."},
             {"plastic", "Plastic", "Glossy red with a white highlight."},
             {"gold", "Gold", "A metal with a coloured highlight."},
             {"chrome", "Chrome", "A polished, colourless metal."},
             {"glass", "Glass", "Pale and very smooth."}}),
         unless::showingLight},
        {"view", "View", "Shows the finished picture, one term of the lighting, or data about the surface.",
         oneOf<&Settings::view>({
             {"shaded", "Shaded", "The finished picture."},
             {"wireframe", "Wireframe", "The edges of the triangles that are drawn."},
             {"normals", "Normals", "The shading normal in world space: x is red, y green and z blue."},
             {"uv", "UV", "Texture coordinates: u is red and v green."},
             {"depth", "Depth", "Distance along the view: white at the near plane, black at the far."},
             {"overdraw", "Overdraw", "How many surfaces cover each pixel: blue for one, through red to white for eight."},
             {"ambient", "Ambient term", "Only the ambient light."},
             {"diffuse", "Diffuse term", "Only the matte reflection of the lights."},
             {"specular", "Specular term", "Only the highlights."}})},
    }};
}

SettingGroup lights() {
    return {"Lights", {
        {"light", "Lights", "Up to eight directional, point or spot lights, which replace the default rig.",
         field::Lights{}, unless::lit},
        {"ambient", "Ambient", "Light that reaches every surface equally.",
         field::Color{&Settings::ambient}, unless::lit},
        {"normalized-specular", "Normalise highlights", "Brightens a highlight as it narrows, so that it reflects the same energy.",
         field::Switch{&Settings::normalizedSpecular}, unless::phongOrBlinn},
        {"background", "Background", "The colour behind the scene.",
         field::Color{&Settings::background}},
    }};
}

SettingGroup camera() {
    return {"Camera", {
        {"projection", "Projection", "How the scene is flattened onto the picture.",
         oneOf<&Settings::projection>({
             {"perspective", "Perspective", "Things shrink with distance."},
             {"orthographic", "Orthographic", "Parallel, and square to the picture."},
             {"cavalier", "Cavalier", "Parallel, with depth drawn at 45 degrees and full length."},
             {"cabinet", "Cabinet", "Parallel, with depth drawn at 45 degrees and half length."}})},
        {"fov", "Field of view", "The vertical angle of view in degrees; a parallel view is as high as this angle at the target.",
         field::Number{&Settings::fov, 0.01, 179, "%.1f°"}},
        {"eye", "Eye", "Where the camera is; auto frames the scene.", field::Vector{&Settings::eye}},
        {"target", "Target", "The point the camera looks at; auto is the scene's centre.", field::Vector{&Settings::target}},
        {"up", "Up", "The direction that is up in the picture; auto is +Y.", field::Vector{&Settings::up}},
        {"near", "Near plane", "Nothing nearer than this is drawn; auto hugs the scene.", field::Distance{&Settings::nearPlane}},
        {"far", "Far plane", "Nothing further than this is drawn; auto hugs the scene.", field::Distance{&Settings::farPlane}},
    }};
}

SettingGroup geometry() {
    return {"Geometry", {
        {"normals", "Normals", "Where the normals at the vertices come from.",
         oneOf<&Settings::normals>({
             {"auto", "Auto", "The file's normals, else its smoothing groups, else the crease angle."},
             {"smooth", "Smooth", "Averaged across every edge."},
             {"faceted", "Faceted", "Each face's own normal."}}),
         unless::usingVertexNormals},
        {"crease-angle", "Crease angle", "Edges that bend by more degrees than this stay sharp, where the file does not say.",
         field::Number{&Settings::creaseAngle, 0, 180, "%.0f°"}, unless::usingCreaseAngle},
        {"visibility", "Visibility", "How nearer surfaces come to hide further ones.",
         oneOf<&Settings::visibility>({
             {"zbuffer", "Z-buffer", "Each pixel keeps the nearest surface."},
             {"painter", "Painter's order", "Triangles are sorted and drawn from far to near, which fails where they cross."},
             {"none", "None", "Whatever is drawn last covers the rest."}}),
         unless::hidingSurfaces},
        {"cull", "Cull", "Which side of a face is skipped without being drawn.",
         oneOf<&Settings::cull>({
             {"auto", "Auto", "Skips back faces only where that cannot change the picture."},
             {"off", "Off", "Draws both sides of every face."},
             {"back", "Back faces", "Skips faces that point away from the camera."},
             {"front", "Front faces", "Skips faces that point at the camera."}})},
    }};
}

SettingGroup output() {
    return {"Output", {
        {"preset", "Preset", "Sets the lights and effects all at once; other flags then override it.",
         field::Preset{{
             {"studio", "Studio", "The default lights and effects."},
             {"plain", "Plain", "One white light along the view, on black, with no effects."}},
             [](Settings& settings, size_t index) { index == 0 ? applyStudio(settings) : applyPlain(settings); }}},
        {"size", "Size", "The width and height in pixels of the picture, or of the viewer's window.",
         field::Size{&Settings::size}},
        {"screenshot-dir", "Screenshots", "The folder in which the viewer saves screenshots.",
         field::Folder{&Settings::screenshotDir}},
    }};
}

// clang-format on

} // namespace

std::span<const SettingGroup> settingGroups() {
    static const std::vector<SettingGroup> groups = {technique(), lights(), camera(), geometry(), output()};
    return groups;
}

} // namespace shadelab
