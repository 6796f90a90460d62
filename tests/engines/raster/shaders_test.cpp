#include "engines/raster/surface_key.h"
#include "tests/support/picture.h"

namespace shadelab::test {

namespace {

/// The program of a shot's first item, after each pass of its plan.
gl::ProgramDesc programOf(const Shot& shot, const raster::Viewpoint& viewpoint, std::string_view fragment) {
    graphics();
    const gl::Texture any({.size = ivec2(1)});
    const raster::FramePlan plan = raster::planFrame(shot);
    const auto ifPlanned = [&](raster::Pass pass) { return plan.has(pass) ? &any : nullptr; };
    const auto viewsOf = [&](raster::Pass pass) {
        return raster::SampledMaps{std::vector<raster::SampledView>(plan.has(pass) ? 2 : 0), ifPlanned(pass)};
    };
    const raster::PassResults results{
        .shadows = {.views = {ShadowView{}}, .firstView = {0, 1, 1}, .viewCount = {1}},
        .indirect = {nullptr,
                     ifPlanned(raster::Pass::ScreenOcclusion),
                     viewsOf(raster::Pass::SkyViews),
                     viewsOf(raster::Pass::Bounces),
                     {.texture = ifPlanned(raster::Pass::Bounces)},
                     {.tiles = shot.settings.indirect.bounce == Bounce::Probes ? &any : nullptr}}};
    const raster::DrawItem& item = plan.items[0];
    const raster::SurfaceKey key =
        raster::surfaceKeyOf({plan, results, viewpoint, item}, {.peels = true, .fragment = fragment},
                             {plan, results, item, false});
    return describeSurfaceProgram(key, *item.lighting);
}

void expectToCompile(const Shot& shot, std::string_view settings) {
    const Folder folder;
    const gl::ShaderFiles files = [](std::string_view name) {
        return std::string(findEmbedded(builtInShaders(), name).value());
    };
    for (const char* fragment : {"surface.frag", "inspect.frag"}) {
        const gl::ProgramDesc desc = programOf(shot, {.writesFinalColor = true}, fragment);
        std::string command = "glslangValidator -l";
        for (const std::string_view stage :
             {desc.vertex, desc.tessControl, desc.tessEvaluation, desc.fragment}) {
            command += stage.empty()
                           ? ""
                           : " " + folder.write(stage, gl::ShaderSource(stage, desc.defines, files).text());
        }
        const Outcome outcome = folder.run(command);
        EXPECT_EQ(outcome.status, 0) << settings << "\n" << outcome.out;
    }
}

TEST(Shaders, VariantsPassTheReferenceCompiler) {
    for (const char* settings :
         {"", "--shading gouraud --lighting ggx --relief displacement --shadows vsm",
          "--shading flat --lighting toon --mapping triplanar --env-mode fresnel",
          "--relief parallax-occlusion --lighting cook-torrance --shadows pcf",
          "--mapping spherical --procedural wood", "--view shadow-mask --shadows hard --interpolation affine",
          "--lighting phong --view mip-level", "--lighting ggx --light 'point radius=1'",
          "--shading gouraud --light 'point radius=1'", "--preset best", "--ao gtao --tonemap agx",
          "--bounce probes --lighting ggx", "--ao sampled --view occlusion --tonemap neutral",
          "--brdf ward --shading gouraud",
          "--lighting ggx --energy-compensation on --texture-filter ripmap --fog linear --depth-bits 12"}) {
        expectToCompile(shotOf("demo:bricks", settings), settings);
    }
}

TEST(Shaders, PackedMapsAndMoreUvSetsPassTheReferenceCompiler) {
    Material material{.kind = MaterialKind::PhysicallyBased,
                      .metallic = 1.0F,
                      .iridescence = 1.0F,
                      .sheenColor = vec3(1),
                      .clearcoat = 1.0F,
                      .alphaMode = AlphaMode::Mask};
    for (TextureMap& map : material.maps) {
        map = {.texture = std::make_shared<const Texture>(
                   "map", std::make_shared<const Image>(ivec2(2), 4, SampleType::Byte), ColorSpace::Srgb),
               .uvSet = 1};
    }
    for (const char* settings : {"--relief displacement", "--mapping triplanar --texture-filter ripmap"}) {
        const Shot shot = shotOf(squareOf(material), settings);
        EXPECT_NE(programOf(shot, {}, "surface.frag").defines.text().find("PACKED_LAYERS"),
                  std::string::npos);
        expectToCompile(shot, settings);
    }
}

/// How many samplers the fragment stage declares, after the preprocessor, with all that is not the material's
/// on.
size_t samplersDeclared(const Shot& shot) {
    const Folder folder;
    const gl::ProgramDesc desc = programOf(shot, {}, "surface.frag");
    const gl::ShaderFiles files = [](std::string_view name) {
        return std::string(findEmbedded(builtInShaders(), name).value());
    };
    folder.write("stage.frag", gl::ShaderSource(desc.fragment, desc.defines, files).text());
    return std::stoul(folder.run("glslangValidator -E stage.frag | grep -o 'uniform sampler' | wc -l").out);
}

TEST(Shaders, DeclareOnlyTheSamplersThatTheyRead) {
    // Three for soft shadows, and two each for the environment and peeling.
    constexpr size_t kOthers = 7;
    const Folder folder;
    EXPECT_EQ(samplersDeclared(shotOf(folder.writeModel(kSquare, ""), "")), kOthers);

    std::string statements = "Ks 1\n";
    for (const MapRoleInfo& info : kMapRoles) {
        const std::string name = fmt::format("{}.png", info.name);
        folder.write(name, paint({2, 2}, [](vec2) { return vec4(0.5F, 0.5F, 1, 1); }));
        statements += info.mtlKeyword.empty() ? "" : fmt::format("{} {}\n", info.mtlKeyword, name);
    }
    // One model has no use for metalness, and the other none for shininess.
    for (const char* lighting : {"--lighting blinn", "--lighting ggx"}) {
        EXPECT_EQ(samplersDeclared(shotOf(folder.writeModel(kSquare, statements), lighting)), kOthers + 8);
    }

    const std::string glowing = folder.writeModel(kSquare, statements + "d 0.5\nKe 1 1 1\n");
    EXPECT_EQ(samplersDeclared(shotOf(glowing, "--preset best --lighting ggx --energy-compensation on "
                                               "--transparency peeling")),
              16);

    Material packed{.roughness = 1.0F, .metallic = 1.0F};
    const auto texture = std::make_shared<const Texture>(
        "packed", std::make_shared<const Image>(ivec2(1), 4, SampleType::Byte), ColorSpace::Linear);
    packed.maps[MapRole::Roughness] = {texture, Channel::Green};
    packed.maps[MapRole::Metalness] = {texture, Channel::Blue};
    EXPECT_EQ(samplersDeclared(shotOf(squareOf(packed), "--lighting ggx")), kOthers + 1);
}

} // namespace

} // namespace shadelab::test
