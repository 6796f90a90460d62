#include "settings/table/groups.h"

namespace shadelab::table {

// clang-format off
SettingGroup maps() {
    return {"Maps", {
        {"texture-set", "Texture set", "Gives every material built-in colour, specular, normal and height maps.",
         oneOf<&Settings::textureSet>({
             {"none", "None", "The materials keep their own maps."},
             {"brick", "Brick", "Weathered bricks with deep joints."},
             {"cobblestone", "Cobblestone", "Rounded stones set in sand."},
             {"metal-plate", "Metal plate", "Riveted steel tread plate."}})},
        {"diffuse-map", "Colour", "An image for the colour of every material; it sets Kd to 1.", field::Map{MapRole::Diffuse}},
        {"specular-map", "Specular", "An image that multiplies every material's Ks.", field::Map{MapRole::Specular}},
        {"shininess-map", "Shininess", "An image that multiplies every material's Ns.", field::Map{MapRole::Shininess}},
        {"emissive-map", "Emissive", "An image of the light that every material gives off.", field::Map{MapRole::Emissive}},
        {"opacity-map", "Opacity", "An image whose black or clear parts are cut out of every material.", field::Map{MapRole::Opacity}},
        {"normal-map", "Normal", "A tangent-space normal map for every material.", field::Map{MapRole::Normal}},
        {"height-map", "Height", "A height map for every material; white lies on the polygon.", field::Map{MapRole::Height}},
        {"normal-y", "Green points", "Which way the normal map's green points; the wrong one lights bumps from below.",
         oneOf<&Settings::normalY>({
             {"up", "Up (OpenGL)", "Along +v, as Blender, Maya and Unity bake it."},
             {"down", "Down (Direct3D)", "Along -v, as 3ds Max and Unreal bake it."}}),
         unless::usingNormalMap},
        {"relief-depth", "Relief depth", "How far the height map's black lies below its white, in uv units.",
         field::Number{&Settings::reliefDepth, 0, 1, "%.3f", true}, unless::usingHeights},
        {"self-shadow", "Relief shadows itself", "Marches a second ray through the height map, towards each light.",
         field::Switch{&Settings::selfShadow}, unless::marchingRelief},
        {"procedural", "Procedural", "Replaces every material's colour with a computed pattern.",
         oneOf<&Settings::procedural>({
             {"none", "None", "The materials keep their colours."},
             {"checker", "Checker", "Eight by eight black and white squares in each unit of uv."},
             {"wood", "Wood", "Growth rings that run through the solid."},
             {"marble", "Marble", "Veins that run through the solid."}}),
         unless::showingLight},
        {"texture-filter", "Filter", "How texels are combined into a pixel.",
         oneOf<&Settings::textureFilter>({
             {"nearest", "Nearest", "The one texel under the pixel's centre."},
             {"bilinear", "Bilinear", "The four nearest texels, which still shimmer in the distance."},
             {"trilinear", "Trilinear", "Blends the two mipmaps whose texels are the size of the pixel."},
             {"anisotropic", "Anisotropic", "Several samples along the pixel's footprint, which keeps slanted surfaces sharp."}}),
         unless::textured},
        {"mapping", "Mapping", "Where the texture coordinates come from.",
         oneOf<&Settings::mapping>({
             {"auto", "Auto", "The file's uv, or triplanar where it has none."},
             {"uv", "UV", "The file's texture coordinates."},
             {"planar", "Planar", "Projected straight through the model."},
             {"cylindrical", "Cylindrical", "Wrapped round the upright axis."},
             {"spherical", "Spherical", "By longitude and latitude from the centre."},
             {"triplanar", "Triplanar", "Projected along all three axes, and blended by the normal."}}),
         unless::textured},
        {"texture-scale", "Repeats", "How many times the maps repeat in each unit of uv.",
         field::Number{&Settings::textureScale, 0.01, 1000, "%.2f", true}, unless::textured},
        {"interpolation", "Interpolation", "How texture coordinates are blended across a triangle.",
         oneOf<&Settings::interpolation>({
             {"perspective", "Perspective", "Evenly over the surface, which is correct."},
             {"affine", "Affine", "Evenly over the screen, which warps the texture."}}),
         unless::textured},
    }};
}
// clang-format on

} // namespace shadelab::table
