#include "raster/surface_program.h"

#include "scene/reflectance.h"
#include "scene/setting.h"

#include <fmt/core.h>

namespace shadelab::raster {
namespace {

void defineLighting(gl::Defines& defines, const Frame& frame, const DrawItem& item,
                    const SurfaceVariant& variant) {
    const Settings& settings = frame.settings;
    // Lines and points have no side to light.
    const bool lit = showsLight(settings.view) && settings.lighting != Lighting::Unlit &&
                     item.batch.primitive == Primitive::Triangles;
    const std::span<const Light> lights = lit ? std::span(frame.lights) : std::span<const Light>();
    const bool perVertex = settings.shading != Shading::Phong && !lights.empty();

    std::string types;
    for (const Light& light : lights) {
        types += fmt::format("{}{}", types.empty() ? "" : ",", static_cast<int>(light.type));
    }
    defines.flag("LIT", lit)
        .set("LIGHTING_MODEL", fmt::format("\"lib/lighting/{}.glsl\"",
                                           lit ? currentChoice(settings, "lighting").name : "lambert"))
        .flag("MICROFACET", lit && isMicrofacet(settings.lighting))
        .flag("NORMALIZED_SPECULAR", lit && settings.normalizedSpecular)
        .set("LIGHT_COUNT", static_cast<int>(lights.size()))
        .set("LIGHT_TYPES", types)
        .flag("LIGHT_PER_VERTEX", perVertex)
        .flag("LIGHT_AT_CENTROID", perVertex && settings.shading == Shading::Flat)
        .flag("TWO_SIDED", variant.twoSided);
}

void bindMaterial(const gl::Program& program, Frame& frame, const Material& material) {
    const Reflectance reflectance = reflectanceOf(material, frame.settings.lighting);
    program.set("uKa", material.ambient);
    program.set("uKd", material.diffuse);
    program.set("uKe", material.emission);
    program.set("uKs", reflectance.specular);
    program.set("uMetalness", reflectance.metalness);
    program.set("uGloss", vec3(reflectance.shininess, reflectance.alpha, reflectance.grazing));
    if (const TextureMap& map = material.map(MapSlot::Diffuse)) {
        const gl::SamplerDesc sampler{.minFilter = GL_LINEAR_MIPMAP_LINEAR,
                                      .wrap = static_cast<GLenum>(map.clamp ? GL_CLAMP_TO_EDGE : GL_REPEAT)};
        program.bind("uDiffuseMap", frame.resources.texture(map.texture, ColorSpace::Srgb),
                     frame.resources.sampler(sampler));
        program.set("uDiffuseTransform", vec4(map.scale, map.offset));
    }
}

/// Light lines on a dark background, and dark on a light one.
vec3 wireColor(const Settings& settings) {
    return luminance(settings.background) > 0.25F ? vec3(0.01F) : vec3(0.75F, 0.8F, 0.85F);
}

} // namespace

gl::ProgramDesc describeSurfaceProgram(const Frame& frame, const DrawItem& item,
                                       const SurfaceVariant& variant) {
    gl::ProgramDesc desc{.vertex = "surface.vert", .fragment = "surface.frag"};
    desc.defines.choose("VIEW", currentChoice(frame.settings, "view").name)
        .flag("INSTANCED", variant.instanced)
        .flag("HAS_VERTEX_COLORS", !item.mesh->colors.empty())
        .flag("HAS_DIFFUSE_MAP", static_cast<bool>(item.material.map(MapSlot::Diffuse)));
    defineLighting(desc.defines, frame, item, variant);
    return desc;
}

const gl::Program& useSurfaceProgram(Frame& frame, const DrawItem& item, const SurfaceVariant& variant) {
    const gl::Program& program = frame.resources.programs().use(describeSurfaceProgram(frame, item, variant));
    bindMaterial(program, frame, item.material);
    program.set("uWireColor", wireColor(frame.settings));
    return program;
}

} // namespace shadelab::raster
