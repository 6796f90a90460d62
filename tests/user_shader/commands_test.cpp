#include "io/image/image_file.h"
#include "io/state/json.h"
#include "tests/user_shader/fixture.h"

#include <nlohmann/json.hpp>

namespace shadelab::test {
namespace {

using testing::HasSubstr;

const std::string kOnSquare = " model.obj --preset plain --size 64x64" + kHeadOn;

TEST_F(OwnShader, EachFaultNamesItsFileAndLine) {
    const std::pair<std::string, const char*> faults[] = {
        {fragmentGiving("", "nothing"), "own.frag:3: "},
        {"// A comment\n#version 330 core\n" + fragmentGiving("", "nothing"), "own.frag:5: "},
        {fragmentGiving("\nuniform vec3 uLightPosition[8];", "vec4(uLightPosition[0], 1.0)"),
         "own.frag:2: uLightPosition has another type; declare it as 'uniform vec4 uLightPosition[8];'"},
        {fragmentGiving("\nin vec3 normal;", "vec4(normal, 1.0)"), "own.frag:2: "},
        {fragmentGiving("uniform Block { vec4 v; };", "v"), "own.frag: v is in a uniform block"},
        {"out vec4 c;\nvoid main() { c = vec4(1.0);\nwhile (true) { if (c.r > 0.0) { c.g = 0.0; } } }",
         "own.frag:3: this loop never ends"},
        {"void main() {}", "own.frag: it writes no colour"},
        {"", "own.frag: it has no 'void main()'"},
        {std::string(300'000, ' '), "own.frag: "}};
    for (const auto& [text, words] : faults) {
        folder.write("own.frag", text);
        const Outcome outcome = folder.run("shadelab render -o a.png --shader own.frag" + kOnSquare);
        EXPECT_EQ(outcome.status, 2) << text;
        EXPECT_THAT(outcome.err, testing::StartsWith(std::string("shadelab: error: ") + words));
        EXPECT_FALSE(folder.has("a.png"));
    }
    folder.write("own.frag", fragmentGiving("", "vec4(1.0)"));
    folder.write("own.vert", "\nin vec3 position;\nvoid main() { gl_Position = vec4(position, 1.0); }");
    EXPECT_THAT(folder.run("shadelab render -o a.png own.frag" + kOnSquare).err,
                HasSubstr("own.vert:2: there is no vertex input 'position'; did you mean 'aPosition'"));
}

TEST_F(OwnShader, ASlipInANameIsPointedOut) {
    folder.write("own.frag",
                 fragmentGiving("uniform vec3 uEyes; uniform float rim = 1.0;", "vec4(uEyes, 1.0) * rim"));
    EXPECT_THAT(
        folder.run("shadelab render -o a.png own.frag" + kOnSquare).err,
        HasSubstr("own.frag:1: uEyes is none of shadelab's inputs, so nothing fills it; did you mean uEye?"));
    const Outcome outcome = folder.run("shadelab render -o a.png own.frag --shader-param rin=2" + kOnSquare);
    EXPECT_EQ(outcome.status, 2);
    EXPECT_THAT(outcome.err, HasSubstr("did you mean 'rim'"));
}

TEST_F(OwnShader, InvalidPixelsAreCountedAndMarked) {
    folder.write(
        "own.frag",
        fragmentGiving("in vec2 vUv; uniform float zero;",
                       "vec4(vUv.x < 0.25 ? zero / zero : vUv.x > 0.75 ? 1.0 / zero : 1e9, 0.0, 0.0, 1.0)"));
    for (const std::string aa : {"off", "msaa", "fxaa"}) {
        const Outcome outcome =
            folder.run(fmt::format("shadelab render -o a.png own.frag --aa {}{}", aa, kOnSquare));
        EXPECT_THAT(outcome.err, HasSubstr("own.frag: NaN or infinite at 2,048 pixels"));
        const Image picture = readImage(folder / "a.png");
        EXPECT_TRUE(shows(picture, {-0.8, 0}, {1, 0, 1}));
        EXPECT_TRUE(shows(picture, {0, 0}, {1, 0, 0}));
        EXPECT_TRUE(shows(picture, {0.8, 0}, {1, 0, 1}));
    }
}

TEST_F(OwnShader, OtherEnginesSayThatTheyCannotRunIt) {
    folder.write("own.frag", fragmentGiving("", "vec4(1.0)"));
    for (const Choice& engine : std::span(choicesOf("engine")).subspan(1)) {
        const Outcome outcome = folder.run(fmt::format(
            "shadelab render -o a.png own.frag --engine {} {} --size 8x8", engine.name, kOnSquare));
        EXPECT_THAT(outcome.err, HasSubstr(fmt::format("shader is ignored by the {} engine", engine.name)));
    }
}

TEST_F(OwnShader, APictureReopensWithoutItsFiles) {
    folder.write("red.frag", fragmentGiving("// \"caf\xE9\" \\ <b>\nuniform float level = 1.0;",
                                            "vec4(level, 0.0, 0.0, 1.0)"));
    folder.write("red.vert", vertexPlacing("0.5 * p"));
    folder.write("blue.frag", fragmentGiving("", "vec4(0.0, 0.0, 1.0, 1.0)"));
    ASSERT_EQ(folder.run("shadelab render -o one.png red.frag --shader-param level=0.5" + kOnSquare).status,
              0);
    ASSERT_EQ(folder.run("shadelab render -o two.png red.frag --versus shader=blue.frag" + kOnSquare).status,
              0);
    ASSERT_EQ(
        folder.run("shadelab sheet -o three.png --vary shader=red.frag,blue.frag,none" + kOnSquare).status,
        0);
    folder.run("rm red.vert blue.frag; echo changed >red.frag");
    for (const std::string name : {"one", "two"}) {
        const Outcome outcome = folder.run("shadelab render -o again.png " + name + ".png");
        EXPECT_EQ(outcome.err, "");
        EXPECT_TRUE(readImage(folder / "again.png") == readImage(folder / (name + ".png"))) << name;
    }
    EXPECT_TRUE(shows(readImage(folder / "one.png"), {0, 0}, {0.5, 0, 0}));
    EXPECT_EQ(folder.run("shadelab sheet three.png -o again.png").err, "");
    EXPECT_THAT(load(folder / "three.png").sheet->axes.front().values,
                testing::ElementsAre(HasSubstr("level"), HasSubstr("void main"), "none"));
}

TEST_F(OwnShader, ItIsMeasuredAndTimedLikeAnyTechnique) {
    folder.write("blinn.frag", kBlinnShader);
    folder.write("black.frag", fragmentGiving("", "vec4(0.0)"));
    const Outcome measured = folder.run(
        "shadelab measure --json --truth direct --vary shader=none,blinn.frag,black.frag" + kOnSquare);
    ASSERT_EQ(measured.status, 0) << measured.err;
    const Json variants = Json::parse(measured.out)["variants"];
    EXPECT_NEAR(variants[1]["flip"], variants[0]["flip"], 0.002);
    EXPECT_LT(variants[1]["flip"], 0.02);
    EXPECT_GT(variants[2]["flip"], 0.5);
    const Outcome timed = folder.run("shadelab bench --json --frames 3 blinn.frag" + kOnSquare);
    EXPECT_EQ(Json::parse(timed.out)["triangles"], 2);
}

TEST_F(OwnShader, TheProbeGivesItsInputsAndOutputAndNoTerms) {
    folder.write("pair.obj",
                 std::string(kSquare) + "v -1 -1 -1\nv 3 -1 -1\nv 3 3 -1\nv -1 3 -1\nf 8/4 7/3 6/2 5/1\n");
    folder.write("own.frag",
                 "in vec3 vPosition; in vec2 vUv; uniform float gain = 2.0; uniform vec3 uEye; out vec4 c;\n"
                 "void main() { if (vPosition.z > -0.5 && vUv.y > 0.5) discard; c = vec4(gain * vUv.x, "
                 "gl_FragCoord.x, uEye.z, 0.5); }");
    const auto probe = [&](const char* pixel) {
        return Json::parse(
            folder
                .run(fmt::format(
                    "shadelab probe pair.obj own.frag --json --pixel {} --preset plain --size 64x64 {}",
                    pixel, kHeadOn))
                .out);
    };
    const Json front = probe("15,48");
    EXPECT_NEAR(front["shader"]["inputs"]["vUv"][0], 15.5 / 64, 1e-4);
    EXPECT_EQ(front["shader"]["uniforms"]["gain"], 2);
    EXPECT_THAT(front["shader"]["output"].get<std::vector<double>>(),
                testing::Pointwise(testing::DoubleNear(1e-4), {31.0 / 64, 15.5, 1.0, 0.5}));
    EXPECT_EQ(front["shader"]["front_facing"], true);
    EXPECT_TRUE(front["diffuse"].is_null() && !front.contains("lights"));
    const Json throughHole = probe("40,20");
    EXPECT_NEAR(throughHole["position"][2], -1, 1e-4);
    EXPECT_EQ(throughHole["shader"]["front_facing"], false);
    EXPECT_EQ(probe("2,20")["hit"], false);
}

TEST_F(OwnShader, TheManualsExampleDraws) {
    const std::string page = readFile(sourcePath("docs/own-shaders.md"), 1 << 20);
    size_t start = 0;
    for (const char* name : {"wave.vert", "wave.frag"}) {
        start = page.find("```glsl\n", start) + 8;
        folder.write(name, page.substr(start, page.find("```", start) - start));
    }
    const Outcome outcome =
        folder.run("shadelab render wave.frag -o a.png --shader-param bands=2 --time 1" + kOnSquare);
    EXPECT_EQ(outcome.err, "");
    EXPECT_GT(levelsAt(readImage(folder / "a.png"), {0, 0}).b, 128);
}

} // namespace
} // namespace shadelab::test
