#include "settings/table/groups.h"

namespace shadelab::table {

// clang-format off
namespace {

field::Enum lightingModels() {
    return oneOf(FIELD(lighting.model), {
        {Lighting::Auto, "auto", "Auto",
         "GGX for a material that was authored with roughness or metalness, and Blinn for any other."},
        {Lighting::Unlit, "unlit", "Unlit", "The surface's own colour, with no lights."},
        {Lighting::Lambert, "lambert", "Lambert", "A matte surface: brightness follows the angle to the light."},
        {Lighting::Phong, "phong", "Phong", "Adds a highlight where the mirrored light points at the eye."},
        {Lighting::Blinn, "blinn", "Blinn", "Adds a highlight where the normal lies halfway between light and eye."},
        {Lighting::CookTorrance, "cook-torrance", "Cook-Torrance",
         "Tiny mirrors with Beckmann's distribution of slopes, and Fresnel reflection."},
        {Lighting::Ggx, "ggx", "GGX", "Tiny mirrors with the GGX distribution, whose highlight has a long, soft tail."},
        {Lighting::Toon, "toon", "Toon", "Light in a few flat bands, with a hard-edged highlight."},
        {Lighting::OrenNayar, "oren-nayar", "Oren-Nayar",
         "A rough matte surface, like clay or the moon: flatter than Lambert's, and brighter towards the light."},
        {Lighting::File, "brdf", "Your own", "The function of a .brdf file, which is read again whenever it is saved."},
    });
}

field::Enum engineChoices() {
    return oneOf(FIELD(engine.id), {
        {EngineId::Gl, "gl", "OpenGL", "Rasterises in real time, with the approximations chosen here."},
        {EngineId::Whitted, "whitted", "Ray tracer",
         "The same lighting, with traced shadows, mirrors and glass, and true relief."},
        {EngineId::Path, "path", "Path tracer", "Follows light through every bounce: slow, and grainy at first."},
        {EngineId::Radiosity, "radiosity", "Radiosity",
         "Solves the light between matte patches once, for every point of view."},
        {EngineId::Photon, "photon", "Photon mapping",
         "Traces photons from the lights and gathers them, which finds caustics."},
        {EngineId::Scanline, "scanline", "Scanline",
         "The graphics pipeline on the CPU, which can be replayed step by step."},
        {EngineId::Truth, "truth", "Truth",
         "What errors are measured against: traced, and the same whatever the techniques."},
    });
}

field::Enum views() {
    return oneOf(FIELD(output.view), {
        {View::Shaded, "shaded", "Shaded", "The finished picture."},
        {View::Wireframe, "wireframe", "Wireframe", "The edges of the triangles that are drawn."},
        {View::Normals, "normals", "Normals",
         "The shading normal in world space: x is red, y green and z blue."},
        {View::Tangents, "tangents", "Tangents",
         "The direction of +u in world space, coloured like the normals."},
        {View::Uv, "uv", "UV", "Texture coordinates: u is red and v green."},
        {View::Depth, "depth", "Depth",
         "Distance along the view: white at the near plane, black at the far."},
        {View::MipLevel, "mip-level", "Mip level",
         "The mipmap that is read: blue for the full image, through red to white for level 7."},
        {View::Overdraw, "overdraw", "Overdraw",
         "How many surfaces cover each pixel: blue for one, through red to white for eight."},
        {View::LightCount, "light-count", "Light count",
         "How many lights each pixel evaluates: blue for one, through red for 8 to white for 128."},
        {View::ShadowMask, "shadow-mask", "Shadow mask",
         "White where the lights that cast shadows arrive, black where none does."},
        {View::Ambient, "ambient", "Ambient term", "Only the ambient light."},
        {View::Diffuse, "diffuse", "Diffuse term", "Only the matte reflection."},
        {View::Specular, "specular", "Specular term", "Only the highlights, and what mirrors reflect."},
        {View::Albedo, "albedo", "Albedo", "The surface's own colour, with no light."},
        {View::Roughness, "roughness", "Roughness",
         "Black for 0 and white for 1; worked out from Ns where a material has none."},
        {View::Metalness, "metalness", "Metalness", "White for metal, black for all else."},
        {View::Facing, "facing", "Facing",
         "Blue for the front of a face and red for its back, which shows faces that are turned "
         "inside out."},
        {View::Parts, "parts", "Parts", "A colour for each part."},
        {View::Occlusion, "occlusion", "Occlusion",
         "The share of the ambient light that arrives: white where nothing is in its way."},
        {View::Spectrum, "spectrum", "Spectrum",
         "The picture's Fourier transform: slow changes in the middle, and the finest that pixels "
         "can hold at the edges."}});
}

} // namespace

SettingGroup technique() {
    return {"Technique", {
        {"shading", "Shading", "Where light is evaluated: once per face, at each vertex or at each pixel.",
         oneOf(FIELD(lighting.shading), {
             {Shading::Flat, "flat", "Flat", "Light is evaluated once for each face, at its centroid."},
             {Shading::Gouraud, "gouraud", "Gouraud",
              "Light is evaluated at each vertex and blended across the face."},
             {Shading::Phong, "phong", "Phong",
              "The normal is blended across the face and light is evaluated at each pixel."}}),
         Kind::Technique, Affects::Surfaces, Feature::Any, unless::lit},
        {"lighting", "Lighting", "The equation that turns light and material into a colour.",
         lightingModels(),
         Kind::Subject, Affects::Surfaces, Feature::Any, unless::choosingLighting},
        {"relief", "Relief", "How height and normal maps give a surface its fine shape.",
         oneOf(FIELD(relief.mode), {
             {Relief::Auto, "auto", "Auto", "The best that each material's maps allow at moderate cost."},
             {Relief::None, "none", "None", "The surface is as smooth as its polygons."},
             {Relief::Bump, "bump", "Bump", "The normal is tilted by the slope of the height map."},
             {Relief::Normal, "normal", "Normal map", "The normal is read from a tangent-space map."},
             {Relief::Parallax, "parallax", "Parallax",
              "The textures are shifted in one step, by the height under the pixel."},
             {Relief::ParallaxOcclusion, "parallax-occlusion", "Parallax occlusion",
              "A ray is marched into the height map, so bumps hide and shadow each other."},
             {Relief::Displacement, "displacement", "Displacement",
              "The surface is cut up and really moved, which changes its outline."}}),
         Kind::Technique, Affects::Shapes, Feature::PixelLighting},
        {"shadows", "Shadows", "How shadows are found: by a filter over a shadow map, or by counting volumes.",
         oneOf(FIELD(shadows.filter), {
             {Shadows::Off, "off", "Off", "Every light reaches every surface that faces it."},
             {Shadows::Hard, "hard", "Hard", "One comparison with the map, which shows its texels."},
             {Shadows::Pcf, "pcf", "PCF", "Nearby comparisons are averaged, for an evenly smooth edge."},
             {Shadows::Pcss, "pcss", "PCSS",
              "Soft: the edge widens with the light's radius and the distance from the caster."},
             {Shadows::Vsm, "vsm", "VSM",
              "A blurred map of depth and its variance: smooth and cheap, but light can leak."},
             {Shadows::Volume, "volume", "Volumes",
              "Outlines are swept away from the light and counted in the stencil buffer: hard, and exact "
              "at every pixel."}}),
         Kind::Technique, Affects::Shapes, Feature::ShadowChoice, unless::shadowing},
        {"env-mode", "Surroundings", "How surfaces take up the environment.",
         oneOf(FIELD(environment.mode), {
             {EnvMode::Off, "off", "Off", "Only the lights and the ambient term light the scene."},
             {EnvMode::Reflect, "reflect", "Reflect", "Every surface mirrors the environment."},
             {EnvMode::Refract, "refract", "Refract", "Every surface shows the environment bent through it."},
             {EnvMode::Fresnel, "fresnel", "Fresnel",
              "Refraction head on and reflection at a glance, as in glass."},
             {EnvMode::Ibl, "ibl", "Image-based light",
              "The environment lights the scene, and glossy surfaces reflect it."}}),
         Kind::Subject, Affects::Surfaces, Feature::Any, unless::showingLight},
        {"material", "Material", "Replaces every material in the scene with a preset.",
         oneOf(FIELD(materials.preset), {
             {MaterialPreset::File, "file", "From the file", "The materials that came with the model."},
             {MaterialPreset::Clay, "clay", "Clay", "Matte terracotta, for judging form."},
             {MaterialPreset::Plastic, "plastic", "Plastic", "Glossy red with a white highlight."},
             {MaterialPreset::Gold, "gold", "Gold", "A satin metal with a coloured reflection."},
             {MaterialPreset::Chrome, "chrome", "Chrome", "A polished, colourless metal."},
             {MaterialPreset::Glass, "glass", "Glass", "Clear and very smooth."}}),
         Kind::Subject, Affects::Shapes, Feature::Any, unless::showingLight},
        {"view", "View", "Shows the finished picture, one term of the lighting, or data about the surface.",
         views(),
         Kind::Subject, Affects::Shapes},
        {"engine", "Engine", "What draws the picture.",
         engineChoices(),
         Kind::Technique, Affects::Picture},
    }};
}

SettingGroup engines() {
    return {"Engines", {
        {"truth", "Truth", "What errors are measured against, and what the truth engine draws.",
         oneOf(FIELD(engine.truth), {
             {Truth::Global, "global", "All light",
              "Light is followed through every bounce, in place of the ambient term."},
             {Truth::Direct, "direct", "Direct light",
              "The ambient term and unshadowed environment stay, which isolates the error of shading, "
              "shadows, relief and filtering."}}),
         Kind::Subject, Affects::Picture},
        {"samples", "Samples", "Rays for each pixel; 0 leaves that to the engine.",
         field::Integer{FIELD(engine.samples), 0, kMostSamples, true},
         Kind::Technique, Affects::Picture, Feature::Rays},
        {"bounces", "Bounces",
         "How many times a ray may be reflected or refracted; 0 gives direct light only.",
         field::Integer{FIELD(engine.bounces), 0, 1000, true},
         Kind::Technique, Affects::Lighting, Feature::Rays},
        {"seed", "Seed", "Chooses the random numbers; one seed always gives one picture.",
         field::Integer{FIELD(engine.seed), 0, 1'000'000'000, true},
         Kind::Technique, Affects::Lighting, Feature::Rays},
        {"aperture", "Aperture",
         "The lens's radius as a share of the distance to the target, which stays in focus.",
         field::Number{FIELD(camera.aperture), 0, 0.5, "%.3f", true},
         Kind::Subject, Affects::Picture, Feature::Lens},
        {"patches", "Patches",
         "About how many patches the solution starts with, before it splits them where light changes fast.",
         field::Integer{FIELD(engine.patches), 10, 200'000, true},
         Kind::Technique, Affects::Lighting, Feature::Patches},
        {"show-patches", "Show the patches", "Draws the edges of the patches.",
         field::Switch{FIELD(engine.showPatches)},
         Kind::Display, Affects::Picture, Feature::Patches},
        {"photons", "Photons",
         "How many photons leave the lights for the global map, and again for the caustic map.",
         field::Integer{FIELD(engine.photons), 100, 10'000'000, true},
         Kind::Technique, Affects::Lighting, Feature::PhotonMaps},
        {"final-gather", "Final gather",
         "Looks up the global map one bounce away from the eye, which hides its blotches.",
         field::Switch{FIELD(engine.finalGather)},
         Kind::Technique, Affects::Lighting, Feature::PhotonMaps},
        {"show-photons", "Show the photons", "Draws a dot where each photon landed, in place of the picture.",
         field::Switch{FIELD(engine.showPhotons)},
         Kind::Display, Affects::Picture, Feature::PhotonMaps},
        {"replay-triangle", "Replay triangle",
         "Stops the frame in this triangle, counted as they are drawn; 0 draws all.",
         field::Integer{FIELD(engine.replayTriangle), 0, 100'000'000, true},
         Kind::Display, Affects::Picture, Feature::Replay},
        {"replay-scanline", "Replay scanline",
         "Stops after this scanline of that triangle; 0 finishes the triangle.",
         field::Integer{FIELD(engine.replayScanline), 0, 16384, true},
         Kind::Display, Affects::Picture, Feature::Replay, unless::replaying},
    }};
}
// clang-format on

} // namespace shadelab::table
