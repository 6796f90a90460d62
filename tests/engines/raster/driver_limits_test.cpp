#include "base/algorithm.h"
#include "engines/offline_renderer.h"
#include "io/image/image_file.h"
#include "tests/support/picture.h"
#include "tests/support/stand_in.h"

#include <gmock/gmock.h>
#include <regex>

namespace shadelab::test {
namespace {

// OpenGL 4.1's least values, besides gl::kLeastLimits.
constexpr int kLeastUniformVectors = 1024 / 4;
constexpr int kLeastBlockBytes = 16384;
constexpr int kLeastSamplers = 16;
constexpr int kLeastVertexInputs = 16;
constexpr int kLeastDrawBuffers = 8;
constexpr int kLeastVertexOutputVectors = 64 / 4;
constexpr int kLeastTessellationVectors = 128 / 4;

/// The vectors that a stage declares as `direction`, by the reference compiler. Only numbers and pairs of
/// them that are blended alike share a vector.
int declaredVectors(const gl::ProgramDesc& desc, std::string_view stage, const std::string& direction) {
    const Folder folder;
    const gl::ShaderFiles files = [](std::string_view name) {
        return std::string(findEmbedded(builtInShaders(), name).value());
    };
    const std::string file = folder.write(stage, gl::ShaderSource(stage, desc.defines, files).text());
    const std::string tree =
        folder.run("glslangValidator -i " + file + " | sed -n '/Linker Objects/,$p' | grep -v gl_").out;
    const std::regex declared(
        fmt::format(R"(' \(.*?(flat )?{} (?:(\d+)-element array of )?(.*))", direction));
    const std::regex member(
        R"((?:(\d+)-element array of )?(?:(\d)X\d matrix of |(\d)-component vector of )?float)");
    int vectors = 0;
    std::array<int, 2> loose{};
    for (std::sregex_iterator variable(tree.begin(), tree.end(), declared), end; variable != end;
         ++variable) {
        const std::string type = variable->str(3);
        const bool isOfCorners = type.starts_with("structure");
        const int copies = (*variable)[2].matched && !isOfCorners ? std::stoi(variable->str(2)) : 1;
        for (std::sregex_iterator part(type.begin(), type.end(), member); part != end; ++part) {
            const auto numberAt = [&](int group) {
                return (*part)[group].matched ? std::stoi(part->str(group)) : 1;
            };
            const int count = copies * numberAt(1) * numberAt(2);
            const bool sharesVector = count == 1 && numberAt(3) <= 2;
            (sharesVector ? loose[(*variable)[1].matched ? 1 : 0] : vectors) +=
                sharesVector ? numberAt(3) : count;
        }
    }
    return vectors + (loose[0] + 3) / 4 + (loose[1] + 3) / 4;
}

/// Of all its stages together, with each element or column in a vector of its own.
int uniformVectors(const gl::Program& program) {
    int vectors = 0;
    for (const auto& [name, uniform] : program.uniforms()) {
        const int columns = uniform.type == GL_FLOAT_MAT4                                      ? 4
                            : uniform.type == GL_FLOAT_MAT3 || uniform.type == GL_FLOAT_MAT3x2 ? 3
                            : uniform.type == GL_FLOAT_MAT2                                    ? 2
                                                                                               : 1;
        vectors += uniform.location >= 0 && uniform.textureUnit < 0 ? uniform.count * columns : 0;
    }
    return vectors;
}

int largestBlockBytes(const gl::Program& program) {
    GLint id = 0;
    GLint blocks = 0;
    GLint largest = 0;
    program.use();
    glGetIntegerv(GL_CURRENT_PROGRAM, &id);
    glGetProgramiv(id, GL_ACTIVE_UNIFORM_BLOCKS, &blocks);
    for (GLint i = 0, bytes = 0; i < blocks; ++i, largest = std::max(largest, bytes)) {
        glGetActiveUniformBlockiv(id, i, GL_UNIFORM_BLOCK_DATA_SIZE, &bytes);
    }
    return largest;
}

/// Every lobe and every map, half of them on a second uv set.
Document richSquare() {
    Material material{.kind = MaterialKind::PhysicallyBased,
                      .metallic = 0.5F,
                      .iridescence = 1.0F,
                      .sheenColor = vec3(1),
                      .clearcoat = 1.0F,
                      .alphaMode = AlphaMode::Mask};
    int number = 0;
    for (TextureMap& map : material.maps) {
        const auto image =
            std::make_shared<const Image>(paint({2, 2}, [](vec2) { return vec4(0.5F, 0.5F, 1, 1); }));
        map = {.texture = std::make_shared<const Texture>("map", image, ColorSpace::Srgb)};
        map.uvSet = ++number % 2;
    }
    return squareOf(material);
}

std::string lightFlags(int count) {
    std::string flags;
    for (int i = 0; i < count; ++i) {
        flags += fmt::format(" --light 'spot position={},0,3 direction=0,0,-1 color=0.1'", 0.1 * i);
    }
    return flags;
}

// Each count grows with each feature, so the variants that have the most features stand for all the others.
TEST(DriverLimits, TheLargestVariantsKeepToTheLeastThatOpenGlPromises) {
    graphics();
    GpuResources resources({}, gl::kLeastLimits);
    OfflineRenderer renderer([&]() -> GpuResources& { return resources; });
    const auto draw = [&](const Document& document, const std::string& settings) {
        renderer.render(shotOf(document, "--size 16x16 " + settings));
    };
    glEnable(GL_RASTERIZER_DISCARD); // llvmpipe would take minutes to turn them into machine code.
    const Document rich = richSquare();
    const std::string everything = " --energy-compensation on --fog linear --ao gtao --bounce probes "
                                   "--probe-count 64 --bloom 1 --shadows pcf" +
                                   lightFlags(12);
    for (const char* settings : {"--pipeline forward --interpolation affine --relief parallax-occlusion",
                                 "--pipeline deferred --reflections screen --aa taa",
                                 "--relief displacement --mapping triplanar --texture-filter ripmap",
                                 "--relief displacement", "--shading gouraud --brdf ward"}) {
        draw(rich, settings + everything);
    }
    draw(rich, "--ao sampled --bounce bundles --shadows vsm --shadow-fit cascaded");
    for (const int lights : {1, 3, 4, 5, 8}) {
        draw(rich, "--preset plain --shading gouraud --cull off" + lightFlags(lights));
        draw(load("demo:bricks"), "--preset plain --shading flat --cull off" + lightFlags(lights));
    }
    draw(load("demo:lobes"), "--shading gouraud --shadows volume");

    glDisable(GL_RASTERIZER_DISCARD);

    int mostVaryings = 0;
    resources.programs().forEach([&](const gl::ProgramDesc& desc, const gl::Program& program) {
        SCOPED_TRACE(fmt::format("{} and {}", desc.vertex, desc.fragment));
        const bool tessellates = !desc.tessEvaluation.empty();
        const int varyings = declaredVectors(desc, tessellates ? desc.tessEvaluation : desc.vertex, "out");
        mostVaryings = std::max(mostVaryings, varyings);
        EXPECT_LE(tessellates ? declaredVectors(desc, desc.vertex, "out") : 0, kLeastVertexOutputVectors);
        EXPECT_LE(tessellates ? declaredVectors(desc, desc.tessControl, "out") : 0,
                  kLeastTessellationVectors);
        EXPECT_LE(declaredVectors(desc, desc.fragment, "out"), kLeastDrawBuffers);
        EXPECT_LE(program.vertexInputs().size(), kLeastVertexInputs);
        EXPECT_LE(program.samplerCount(), kLeastSamplers);
        EXPECT_LE(uniformVectors(program), kLeastUniformVectors);
        EXPECT_LE(largestBlockBytes(program), kLeastBlockBytes);
    });
    EXPECT_EQ(mostVaryings, gl::kLeastLimits.varyingVectors)
        << "Gouraud shading should be kept for as long as it fits";
}

TEST(DriverLimits, ASmallGpuDrawsTheNearestThingAndSaysSo) {
    const Folder folder;
    folder.write("ball.obj", sphereObj(4));
    folder.write("large.png", paint(ivec2(2048), [](vec2 uv) { return vec4(uv, 0, 1); }));
    const struct {
        std::string asked;
        std::string nearest;
        const char* words;
    } cases[] = {{"--aa msaa", "--aa rgss", "RGSS is drawn for MSAA"},
                 {"--ground on --shadows hard --shadow-size 4096",
                  "--ground on --shadows hard --shadow-size 512",
                  "have 512 texels a side, as this GPU has no room for 4096"},
                 {"--shading gouraud --cull off" + lightFlags(8), "--shading phong" + lightFlags(8),
                  "lit at each pixel"},
                 {"--diffuse-map large.png", "--diffuse-map large.png", "textures are scaled down"}};
    for (const auto& [asked, nearest, words] : cases) {
        SCOPED_TRACE(asked);
        const std::string command = " shadelab render ball.obj --preset plain --size 64x64 ";
        const Outcome small =
            folder.run(fmt::format("{}{}{} -o small.png", standIn("small-gpu"), command, asked));
        EXPECT_EQ(small.status, 0);
        EXPECT_THAT(small.err, testing::HasSubstr(words));
        EXPECT_EQ(folder.run(command + nearest + " -o nearest.png").err, "");
        EXPECT_EQ(
            agreement(readImage(toPath(folder / "small.png")), readImage(toPath(folder / "nearest.png")), 1),
            1);
    }
}

} // namespace
} // namespace shadelab::test
