#include "engines/raster/surface_program.h"
#include "tests/support/picture.h"

namespace shadelab::test {

namespace {

TEST(Shaders, VariantsPassTheReferenceCompiler) {
    const Folder folder;
    const gl::ShaderFiles files = [](std::string_view name) {
        return std::string(findEmbedded(builtInShaders(), name).value());
    };
    for (const char* settings :
         {"", "--shading gouraud --lighting ggx --relief displacement --shadows vsm",
          "--shading flat --lighting toon --mapping triplanar --env-mode fresnel",
          "--relief parallax-occlusion --lighting cook-torrance --shadows pcf",
          "--mapping spherical --procedural wood", "--view shadow-mask --shadows hard --interpolation affine",
          "--lighting phong --view mip-level"}) {
        const Shot shot = shotOf("demo:bricks", settings);
        raster::Frame frame(shot, graphics());
        frame.shadows = {.views = {raster::ShadowView{}}, .firstView = {0}, .viewCount = {1}};

        for (const char* fragment : {"surface.frag", "inspect.frag"}) {
            const gl::ProgramDesc desc = describeSurfaceProgram(
                frame, {.writesFinalColor = true}, frame.items[0], {.peels = true, .fragment = fragment});
            std::string command = "glslangValidator -l";
            for (const std::string_view stage :
                 {desc.vertex, desc.tessControl, desc.tessEvaluation, desc.fragment}) {
                command +=
                    stage.empty()
                        ? ""
                        : " " + folder.write(stage, gl::ShaderSource(stage, desc.defines, files).text());
            }
            const Outcome outcome = folder.run(command);
            EXPECT_EQ(outcome.status, 0) << settings << "\n" << outcome.out;
        }
    }
}

} // namespace

} // namespace shadelab::test
