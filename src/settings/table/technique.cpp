#include "settings/table/groups.h"

namespace shadelab::table {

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
        {"relief", "Relief", "How height and normal maps give a surface its fine shape.",
         oneOf<&Settings::relief>({
             {"auto", "Auto", "The best that each material's maps allow at moderate cost."},
             {"none", "None", "The surface is as smooth as its polygons."},
             {"bump", "Bump", "The normal is tilted by the slope of the height map."},
             {"normal", "Normal map", "The normal is read from a tangent-space map."},
             {"parallax", "Parallax", "The textures are shifted in one step, by the height under the pixel."},
             {"parallax-occlusion", "Parallax occlusion", "A ray is marched into the height map, so bumps hide and shadow each other."},
             {"displacement", "Displacement", "The surface is cut up and really moved, which changes its outline."}})},
        {"shadows", "Shadows", "How a shadow map is read.",
         oneOf<&Settings::shadows>({
             {"off", "Off", "Every light reaches every surface that faces it."},
             {"hard", "Hard", "One comparison with the map, which shows its texels."},
             {"pcf", "PCF", "Nearby comparisons are averaged, for an evenly smooth edge."},
             {"pcss", "PCSS", "The edge widens with the light's radius and the distance from the caster."},
             {"vsm", "VSM", "A blurred map of depth and its variance: smooth and cheap, but light can leak."}}),
         unless::shadowing},
        {"env-mode", "Surroundings", "How surfaces take up the environment.",
         oneOf<&Settings::envMode>({
             {"off", "Off", "Only the lights and the ambient term light the scene."},
             {"reflect", "Reflect", "Every surface mirrors the environment."},
             {"refract", "Refract", "Every surface shows the environment bent through it."},
             {"fresnel", "Fresnel", "Refraction head on and reflection at a glance, as in glass."},
             {"ibl", "Image-based light", "The environment lights the scene, and glossy surfaces reflect it."}}),
         unless::showingLight},
        {"material", "Material", "Replaces every material in the scene with a preset.",
         oneOf<&Settings::material>({
             {"file", "From the file", "The materials that came with the model."},
             {"clay", "Clay", "Matte terracotta, for judging form."},
             {"plastic", "Plastic", "Glossy red with a white highlight."},
             {"gold", "Gold", "A satin metal with a coloured reflection."},
             {"chrome", "Chrome", "A polished, colourless metal."},
             {"glass", "Glass", "Clear and very smooth."}}),
         unless::showingLight},
        {"view", "View", "Shows the finished picture, one term of the lighting, or data about the surface.",
         oneOf<&Settings::view>({
             {"shaded", "Shaded", "The finished picture."},
             {"wireframe", "Wireframe", "The edges of the triangles that are drawn."},
             {"normals", "Normals", "The shading normal in world space: x is red, y green and z blue."},
             {"tangents", "Tangents", "The direction of +u in world space, coloured like the normals."},
             {"uv", "UV", "Texture coordinates: u is red and v green."},
             {"depth", "Depth", "Distance along the view: white at the near plane, black at the far."},
             {"mip-level", "Mip level", "The mipmap that is read: blue for the full image, through red to white for level 7."},
             {"overdraw", "Overdraw", "How many surfaces cover each pixel: blue for one, through red to white for eight."},
             {"shadow-mask", "Shadow mask", "White where the lights that cast shadows arrive, black where none does."},
             {"ambient", "Ambient term", "Only the ambient light."},
             {"diffuse", "Diffuse term", "Only the matte reflection."},
             {"specular", "Specular term", "Only the highlights."}})},
        {"engine", "Engine", "What draws the picture.",
         oneOf<&Settings::engine>({
             {"gl", "OpenGL", "Rasterises in real time, with the approximations chosen here."},
             {"whitted", "Ray tracer", "The same lighting, with traced shadows, mirrors and glass, and true relief."},
             {"path", "Path tracer", "Follows light through every bounce: slow and grainy at first, but the truth."},
            {"radiosity", "Radiosity", "Solves the light between matte patches once, for every point of view."},
            {"photon", "Photon mapping", "Traces photons from the lights and gathers them, which finds caustics."},
            {"scanline", "Scanline", "The graphics pipeline on the CPU, which can be replayed step by step."}})},
    }};
}

SettingGroup engines() {
    return {"Engines", {
        {"samples", "Samples", "Rays for each pixel; 0 leaves that to the engine.",
         field::Integer{&Settings::samples, 0, 1'000'000, true}},
        {"bounces", "Bounces", "How many times a ray may be reflected or refracted; 0 gives direct light only.",
         field::Integer{&Settings::bounces, 0, 1000, true}},
        {"seed", "Seed", "Chooses the random numbers; one seed always gives one picture.",
         field::Integer{&Settings::seed, 0, 1'000'000'000, true}},
        {"aperture", "Aperture", "The lens's radius as a share of the distance to the target, which stays in focus.",
         field::Number{&Settings::aperture, 0, 0.5, "%.3f", true}},
        {"patches", "Patches", "About how many patches radiosity starts with, before it splits them where light changes fast.",
         field::Integer{&Settings::patches, 10, 200'000, true}},
        {"show-patches", "Show the patches", "Draws the edges of radiosity's mesh.",
         field::Switch{&Settings::showPatches}},
        {"photons", "Photons", "How many photons leave the lights for the global map, and again for the caustic map.",
         field::Integer{&Settings::photons, 100, 10'000'000, true}},
        {"final-gather", "Final gather", "Looks up the global map one bounce away from the eye, which hides its blotches.",
         field::Switch{&Settings::finalGather}},
        {"show-photons", "Show the photons", "Draws a dot where each photon landed, in place of the picture.",
         field::Switch{&Settings::showPhotons}},
        {"replay-triangle", "Replay triangle", "Stops the scanline engine in this triangle, counted as they are drawn; 0 draws all.",
         field::Integer{&Settings::replayTriangle, 0, 100'000'000, true}},
        {"replay-scanline", "Replay scanline", "Stops after this scanline of that triangle; 0 finishes the triangle.",
         field::Integer{&Settings::replayScanline, 0, 16384, true}, unless::replaying},
    }};
}
// clang-format on

} // namespace shadelab::table
