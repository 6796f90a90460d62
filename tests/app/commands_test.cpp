#include "io/image/image_file.h"
#include "io/state/json.h"
#include "tests/support/picture.h"

#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

namespace shadelab::test {

namespace {

using testing::HasSubstr;

class Commands : public testing::Test {
protected:
    void SetUp() override { folder.writeModel(kSquare, "Kd 0.5 0.25 1"); }

    Json runForJson(const std::string& command) const {
        const Outcome outcome = folder.run(command);
        EXPECT_EQ(outcome.status, 0) << outcome.err;
        return Json::parse(outcome.out);
    }

    void expectFailure(const std::string& command, int status, const std::string& words) const {
        const Outcome outcome = folder.run(command);
        EXPECT_EQ(outcome.status, status) << command;
        EXPECT_THAT(outcome.err, testing::AllOf(testing::StartsWith("shadelab: error: "), HasSubstr(words)));
        EXPECT_EQ(std::count(outcome.err.begin(), outcome.err.end(), '\n'), 1) << outcome.err;
        EXPECT_EQ(outcome.out, "");
    }

    Folder folder;
};

TEST_F(Commands, RenderWritesThePictureAndSaysNothing) {
    const Outcome outcome =
        folder.run("shadelab render model.obj -o a.png --lighting=unlit --size 40x30 --preset plain");
    EXPECT_EQ(outcome.status, 0);
    EXPECT_EQ(outcome.out + outcome.err, "");
    const Image image = readImage(folder / "a.png");
    EXPECT_EQ(image.size(), ivec2(40, 30));
    EXPECT_TRUE(shows(image, {0, 0}, {0.5, 0.25, 1})) << "a flag wins over the preset, wherever it stands";
}

TEST_F(Commands, InfoGivesCountsBoundsAndMaterials) {
    const Json info = runForJson("shadelab info model.obj --json");
    EXPECT_EQ(info["triangles"], 2);
    EXPECT_EQ(info["area"], 4.0);
    EXPECT_EQ(info["bounds"]["min"], Json({-1.0, -1.0, 0.0}));
    EXPECT_EQ(info["open_edges"], 4);
    EXPECT_EQ(info["materials"][0]["name"], "only");
    EXPECT_EQ(info["warnings"], Json::array());
}

TEST_F(Commands, BenchTimesEachPass) {
    const Json bench = runForJson("shadelab bench model.obj --frames 3 --size 64x64 --json");
    EXPECT_EQ(bench["frames"], 3);
    EXPECT_NE(bench["renderer"], "");
    EXPECT_GT(bench["passes"]["surface"]["median"], 0);
    EXPECT_EQ(bench["timed"], "moving");
    EXPECT_EQ(bench["aa"], "fxaa");
    EXPECT_GE(bench["frame_ms"]["p95"], bench["frame_ms"]["median"]);

    const Json still =
        runForJson("shadelab bench model.obj --frames 1 --size 64x64 --still --pipeline deferred --json");
    EXPECT_EQ(still["timed"], "still");
    EXPECT_EQ(still["aa"], "msaa");
    EXPECT_EQ(still["pipeline"], "deferred");
    EXPECT_GT(still["passes"]["g-buffer"]["median"], 0);
    EXPECT_GT(still["passes"]["lighting"]["median"], 0);
}

TEST_F(Commands, BenchFailsOverItsLimit) {
    const Outcome over = folder.run("shadelab bench model.obj --frames 1 --size 64x64 --max-ms 0");
    EXPECT_EQ(over.status, 1);
    EXPECT_THAT(over.err, testing::HasSubstr("over the limit of 0"));
    EXPECT_EQ(folder.run("shadelab bench model.obj --frames 1 --size 64x64 --max-ms 1e9").status, 0);
}

TEST_F(Commands, EveryListedDefaultIsAccepted) {
    for (const Json& setting : runForJson("shadelab settings --json")) {
        EXPECT_THAT(setting["help"].get<std::string>(), testing::EndsWith("."));
        if (!setting["default"].is_null()) {
            EXPECT_EQ(withEdits({}, {editFromJson(setting["key"], setting["default"])}), Settings{})
                << setting["key"];
        }
    }
}

TEST_F(Commands, TheManualsPageOfSettingsIsCurrent) {
    EXPECT_EQ(folder.run("shadelab settings --markdown").out,
              readFile(sourcePath("docs/settings.md"), 1 << 20));
}

TEST_F(Commands, BadInputGivesOneLineAndStatus2) {
    expectFailure("shadelab render absent.obj -o a.png", 2, "absent.obj");
    expectFailure("shadelab absent.obj", 2, "absent.obj");
    expectFailure("shadelab render model.obj", 2, "-o");
    expectFailure("shadelab rendr model.obj", 2, "'render'");
    expectFailure("shadelab render model.obj -o a.png --shadng flat", 2, "--shading");
    expectFailure("shadelab render model.obj -o a.png --shading gourad", 2, "did you mean 'gouraud'");
    expectFailure("shadelab render model.obj -o a.png --fov 200", 2, "out of range");
    expectFailure("shadelab render model.obj -o a.png --eye 1,2", 2, "x,y,z");
    expectFailure("shadelab render model.obj -o a.png --light 'spot cone=40,20'", 2, "cone");
    expectFailure("shadelab render demo:showcas -o a.png", 2, "showcase");
    expectFailure("shadelab sheet model.obj -o a.png --vary shading=flat,smooth", 2, "smooth");
    expectFailure("shadelab sheet model.obj -o a.png --vary shading=flat --reference engin=path", 2, "engin");
    EXPECT_FALSE(folder.has("a.png"));
}

TEST_F(Commands, MissingGraphicsGivesOneLineAndStatus3) {
    expectFailure("MESA_GL_VERSION_OVERRIDE=3.3 shadelab render model.obj -o a.png", 3, "4.1");
    expectFailure("shadelab model.obj", 3, "display");
}

TEST_F(Commands, ALightingShaderInTheFolderTakesTheBuiltInOnesPlace) {
    folder.write("shaders/lib/lighting/blinn.glsl", R"(#include "lib/lighting/model.glsl"
        Reflection evaluateBrdf(BrdfInput p, vec3 L) { return Reflection(0.5 * p.diffuse, 0.4 * p.specular); }
        float diffuseReflectance(BrdfInput p) { return 1.0; }
        SpecularLobe specularLobe(BrdfInput p) { return SpecularLobe(vec3(0.0), 1.0); })");
    folder.writeModel(kSquare, "Kd 0.8 0 0\nKs 0 0.5 0\nNs 40");
    const std::string command =
        "shadelab render model.obj -o a.png --preset plain --size 9x9 --shader-dir shaders";
    ASSERT_EQ(folder.run(command + kHeadOn).status, 0);
    EXPECT_TRUE(shows(readImage(folder / "a.png"), {0, 0}, {0.8 * 0.5, 0.5 * 0.4, 0}));
}

TEST_F(Commands, AShaderFolderThatReplacesNothingIsAnError) {
    folder.write("shaders/blinn.glsl", "// It belongs in lib/lighting/.");
    for (const char* command : {"doctor", "render model.obj -o a.png", "bench model.obj", "model.obj"}) {
        expectFailure(fmt::format("shadelab {} --shader-dir shaders", command), 2, "replaces no shader");
    }
}

TEST_F(Commands, TooManyCombinationsAreRefusedBeforeAnyIsMade) {
    const std::string axes = " --vary seed=$(seq -s, 5000) --vary samples=$(seq -s, 4000)";
    for (const char* command : {"measure", "bench", "sheet -o a.png"}) {
        expectFailure(fmt::format("shadelab {} model.obj", command) + axes, 2,
                      "20,000,000 combinations are too many; the limit is 10,000");
    }
}

TEST_F(Commands, AShaderErrorNamesItsFileAndLine) {
    folder.write("shaders/lib/lighting/blinn.glsl", "// One\n// Two\nnot a shader\n");
    expectFailure("shadelab render model.obj -o a.png --lighting blinn --shader-dir shaders", 2,
                  "lib/lighting/blinn.glsl:3");
}

} // namespace

} // namespace shadelab::test
