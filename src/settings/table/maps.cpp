#include "settings/table/groups.h"

namespace shadelab::table {

// clang-format off
SettingGroup maps() {
    return {"Maps", {
        {"texture-set", "Texture set",
         "Gives every material built-in colour, specular, normal and height maps.",
         oneOf(FIELD(materials.textureSet), {
             {TextureSet::None, "none", "None", "The materials keep their own maps."},
             {TextureSet::Brick, "brick", "Brick", "Weathered bricks with deep joints."},
             {TextureSet::Cobblestone, "cobblestone", "Cobblestone", "Rounded stones set in sand."},
             {TextureSet::MetalPlate, "metal-plate", "Metal plate", "Riveted steel tread plate."}}),
         Kind::Subject, Affects::Shapes},
        {"diffuse-map", "Colour", "An image for the colour of every material; it sets Kd to 1.",
         field::Map{MapRole::Diffuse},
         Kind::Subject, Affects::Surfaces},
        {"specular-map", "Specular", "An image that multiplies every material's Ks.",
         field::Map{MapRole::Specular},
         Kind::Subject, Affects::Surfaces},
        {"shininess-map", "Shininess", "An image that multiplies every material's Ns.",
         field::Map{MapRole::Shininess},
         Kind::Subject, Affects::Surfaces},
        {"emissive-map", "Emissive", "An image of the light that every material gives off.",
         field::Map{MapRole::Emissive},
         Kind::Subject, Affects::Surfaces},
        {"opacity-map", "Opacity", "An image whose black or clear parts are cut out of every material.",
         field::Map{MapRole::Opacity},
         Kind::Subject, Affects::Shapes},
        {"normal-map", "Normal", "A tangent-space normal map for every material.",
         field::Map{MapRole::Normal},
         Kind::Subject, Affects::Surfaces},
        {"height-map", "Height", "A height map for every material; white lies on the polygon.",
         field::Map{MapRole::Height},
         Kind::Subject, Affects::Shapes},
        {"normal-y", "Green points",
         "Which way the normal map's green points; the wrong one lights bumps from below.",
         oneOf(FIELD(materials.normalY), {
             {NormalY::Up, "up", "Up (OpenGL)", "Along +v, as Blender, Maya and Unity bake it."},
             {NormalY::Down, "down", "Down (Direct3D)", "Along -v, as 3ds Max and Unreal bake it."}}),
         Kind::Subject, Affects::Lighting, Feature::PixelLighting, unless::usingNormalMap},
        {"relief-depth", "Relief depth", "How far the height map's black lies below its white, in uv units.",
         field::Number{FIELD(relief.depth), 0, 1, "%.3f", true},
         Kind::Subject, Affects::Shapes, Feature::PixelLighting, unless::usingHeights},
        {"self-shadow", "Relief shadows itself",
         "Marches a second ray through the height map, towards each light.",
         field::Switch{FIELD(relief.selfShadow)},
         Kind::Technique, Affects::Lighting, Feature::ShadowMaps, unless::marchingRelief},
        {"procedural", "Procedural", "Replaces every material's colour with a computed pattern.",
         oneOf(FIELD(materials.procedural), {
             {Procedural::None, "none", "None", "The materials keep their colours."},
             {Procedural::Checker, "checker", "Checker",
              "Eight by eight black and white squares in each unit of uv."},
             {Procedural::Wood, "wood", "Wood", "Growth rings that run through the solid."},
             {Procedural::Marble, "marble", "Marble", "Veins that run through the solid."}}),
         Kind::Subject, Affects::Surfaces, Feature::Any, unless::showingLight},
        {"texture-filter", "Filter", "How texels are combined into a pixel.",
         oneOf(FIELD(textures.filter), {
             {TextureFilter::Auto, "auto", "Automatic",
              "The filters of the file's sampler where it has one, and else trilinear."},
             {TextureFilter::Nearest, "nearest", "Nearest", "The one texel under the pixel's centre."},
             {TextureFilter::Bilinear, "bilinear", "Bilinear",
              "The four nearest texels, which still shimmer in the distance."},
             {TextureFilter::Trilinear, "trilinear", "Trilinear",
              "Blends the two mipmaps whose texels are the size of the pixel."},
             {TextureFilter::Anisotropic, "anisotropic", "Anisotropic",
              "Several samples along the pixel's footprint, which keeps slanted surfaces sharp."},
             {TextureFilter::Ripmap, "ripmap", "Rip map",
              "Copies that are shrunk along u and v apart: sharp at a slant along those, and blurred on "
              "a diagonal."}}),
         Kind::Technique, Affects::Shapes, Feature::Any, unless::textured},
        {"mapping", "Mapping", "Where the texture coordinates come from.",
         oneOf(FIELD(textures.mapping), {
             {Mapping::Auto, "auto", "Auto", "The file's uv, or triplanar where it has none."},
             {Mapping::Uv, "uv", "UV", "The file's texture coordinates."},
             {Mapping::Planar, "planar", "Planar", "Projected straight through the model."},
             {Mapping::Cylindrical, "cylindrical", "Cylindrical", "Wrapped round the upright axis."},
             {Mapping::Spherical, "spherical", "Spherical", "By longitude and latitude from the centre."},
             {Mapping::Triplanar, "triplanar", "Triplanar",
              "Projected along all three axes, and blended by the normal."}}),
         Kind::Subject, Affects::Shapes, Feature::Any, unless::textured},
        {"texture-scale", "Repeats", "How many times the maps repeat in each unit of uv.",
         field::Number{FIELD(textures.scale), 0.01, 1000, "%.2f", true},
         Kind::Subject, Affects::Shapes, Feature::Any, unless::textured},
        {"interpolation", "Interpolation", "How texture coordinates are blended across a triangle.",
         oneOf(FIELD(textures.interpolation), {
             {Interpolation::Perspective, "perspective", "Perspective",
              "Evenly over the surface, which is correct."},
             {Interpolation::Affine, "affine", "Affine",
              "Evenly over the screen, which warps the texture."}}),
         Kind::Technique, Affects::Lighting, Feature::Rasterization, unless::textured},
    }};
}
// clang-format on

} // namespace shadelab::table
