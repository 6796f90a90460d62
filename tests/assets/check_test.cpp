#include "io/image/image_file.h"
#include "measure/check/map_picture.h"
#include "tests/session/session_fixture.h"
#include "tests/support/gltf.h"

namespace shadelab::test {
namespace {

using testing::HasSubstr;
using Counts = std::map<std::string, int>;

const std::string kCubeCorners =
    "v -1 -1 -1\nv 1 -1 -1\nv 1 1 -1\nv -1 1 -1\nv -1 -1 1\nv 1 -1 1\nv 1 1 1\nv -1 1 1\n";
const std::string kCubeSides = "f 1 4 3 2\nf 1 2 6 5\nf 2 3 7 6\nf 3 4 8 7\nf 4 1 5 8\n";
/// It lacks the face towards +Z.
const std::string kOpenCube = kCubeCorners + kCubeSides;
const std::string kCube = kOpenCube + "f 5 6 7 8\n";
const std::string kInwardFaces =
    "f -7 -6 -5 -8\nf -4 -3 -7 -8\nf -3 -2 -6 -7\nf -2 -1 -5 -6\nf -1 -4 -8 -5\nf -1 -2 -3 -4\n";

Json checked(const Folder& folder, const std::string& file = "model.obj") {
    return Json::parse(folder.run("shadelab check --json " + file).out)["files"][0];
}

/// By "SEVERITY KIND", but for the note that a model without maps has no uvs.
Counts findingsOf(const Folder& folder, const std::string& file = "model.obj") {
    Counts counts;
    const Json report = checked(folder, file);
    for (const Json& finding : report["findings"]) {
        counts[finding["severity"].get<std::string>() + " " + finding["kind"].get<std::string>()] +=
            finding["count"].get<int>();
    }
    counts.erase("note uv-missing");
    counts.erase("note reader");
    return counts;
}

Counts faultsOf(const std::string& geometry, const std::string& statements = "Kd 0.5 0.5 0.5") {
    const Folder folder;
    folder.writeModel(geometry, statements);
    return findingsOf(folder);
}

Image gradient(int side) {
    return paint(ivec2(side), [](vec2 uv) { return vec4(0.3F + 0.4F * uv, 0.5F, 1); });
}

TEST(Check, CountsEachFaultOfTheGeometryApart) {
    EXPECT_EQ(faultsOf(kCube), Counts());
    EXPECT_EQ(faultsOf(kOpenCube), (Counts{{"warning open-edges", 4}}));
    EXPECT_EQ(faultsOf(kOpenCube + "f 8 7 6 5\n"), (Counts{{"error flipped-faces", 1}}));
    EXPECT_EQ(faultsOf(kCubeCorners + "f 8 7 6 5\n" + kCubeSides), (Counts{{"error flipped-faces", 1}}));
    EXPECT_EQ(faultsOf(kCube + "v 0 -1 -1\nf 1 9 2\nf 1 1 2\n"), (Counts{{"warning degenerate-faces", 2}}));
    EXPECT_EQ(faultsOf(kCube + "v 0 -3 -3\nf 1 2 9\n"),
              (Counts{{"warning non-manifold-edges", 1}, {"note open-edges", 2}}));
}

TEST(Check, ClosedPartsMayTouch) {
    const std::string above =
        "o b\nv -1 -1 1\nv 1 -1 1\nv 1 1 1\nv -1 1 1\nv -1 -1 3\nv 1 -1 3\nv 1 1 3\nv -1 1 3\n"
        "f 9 12 11 10\nf 9 10 14 13\nf 10 11 15 14\nf 11 12 16 15\nf 12 9 13 16\nf 13 14 15 16\n";
    EXPECT_EQ(faultsOf("o a\n" + kCube + above), Counts());
}

TEST(Check, ASmallHoleDoesNotHideThatASurfaceIsInsideOut) {
    const std::string openBox = kCubeCorners + kInwardFaces.substr(kInwardFaces.find('\n') + 1);
    EXPECT_EQ(faultsOf(openBox), (Counts{{"warning open-edges", 4}}));
    EXPECT_EQ(faultsOf(openBox + "f 2 3 4\n"),
              (Counts{{"warning open-edges", 3}, {"error flipped-faces", 6}}));
}

TEST(Check, UvsAreJudgedAsTheNodeScalesThemAndInTheSetThatAMapNames) {
    const Folder folder;
    GltfSquare file;
    const size_t image = file.add(
        "images", {{"bufferView", file.addView(encodePng(gradient(32)))}, {"mimeType", "image/png"}});
    file.material()["pbrMetallicRoughness"]["baseColorTexture"]["index"] =
        file.add("textures", {{"source", image}});
    EXPECT_EQ(findingsOf(folder, file.writeTo(folder)), (Counts{{"note open-edges", 4}}));
    file.json["nodes"][0]["scale"] = {4, 1, 1};
    file.material()["pbrMetallicRoughness"]["baseColorTexture"]["texCoord"] = 1;
    EXPECT_EQ(findingsOf(folder, file.writeTo(folder)),
              (Counts{{"note uv-stretch", 2}, {"error uv-missing", 2}, {"note open-edges", 4}}));
}

TEST(Check, ASurfaceThatIsInsideOutIsFlippedButACavityIsNot) {
    EXPECT_EQ(faultsOf(kCubeCorners + kInwardFaces), (Counts{{"error flipped-faces", 6}}));
    const std::string inner = "v -.5 -.5 -.5\nv .5 -.5 -.5\nv .5 .5 -.5\nv -.5 .5 -.5\nv -.5 -.5 .5\nv .5 "
                              "-.5 .5\nv .5 .5 .5\nv -.5 .5 .5\n";
    EXPECT_EQ(faultsOf(kCube + inner + kInwardFaces), Counts());
}

TEST(Check, ASeamIsNoOpenEdgeEvenIfItsSidesAreRoundedApart) {
    EXPECT_EQ(faultsOf(kOpenCube + "v -1 -1 1.0000003\nv 1 -1 1\nv 1 1 0.9999997\nv -1 1 1\nf 9 10 11 12\n"),
              Counts());
    EXPECT_EQ(faultsOf(kOpenCube + "v -1 -1 1.001\nv 1 -1 1.001\nv 1 1 1.001\nv -1 1 1.001\nf 9 10 11 12\n"),
              (Counts{{"warning open-edges", 8}}));
}

TEST(Check, InfoCountsNoFlippedFaceAsOpen) {
    const Folder folder;
    folder.writeModel(kOpenCube + "f 8 7 6 5\n", "");
    EXPECT_EQ(Json::parse(folder.run("shadelab info model.obj --json").out)["open_edges"], 0);
}

TEST(Check, MeasuresDensityStretchAndOverlap) {
    const Folder folder;
    folder.write("map.png", gradient(64));
    // The square is 2 wide, and has all the 64 texels.
    folder.writeModel(kSquare, "map_Kd map.png");
    EXPECT_EQ(checked(folder)["uvs"], Json({{"overlap", 0}, {"stretched", 0}, {"texel_density", 32}}));

    folder.writeModel(kSquare, "map_Kd -s 4 1 map.png");
    EXPECT_EQ(checked(folder)["uvs"], Json({{"overlap", 0}, {"stretched", 1}, {"texel_density", 64}}));

    const std::string second =
        "v 2 -1 0\nv 3 -1 0\nv 3 0 0\nv 2 0 0\nvt .1 .1\nvt .15 .1\nvt .15 .15\nvt .1 .15\n";
    folder.writeModel(std::string(kSquare) + "o small\n" + second + "f 5/5 6/6 7/7 8/8\n", "map_Kd map.png");
    EXPECT_EQ(findingsOf(folder),
              (Counts{{"note open-edges", 8}, {"note uv-overlap", 2}, {"warning texel-density", 1}}));

    folder.writeModel(kCube, "map_Kd map.png");
    EXPECT_EQ(findingsOf(folder), (Counts{{"error uv-missing", 6}}));
}

TEST(Check, FindsMissingUnusedAndDuplicateTexturesAndAddsUpTheirMemory) {
    const Folder folder;
    folder.write("a.png", gradient(4));
    folder.write("b.png", gradient(4));
    folder.writeModel(kSquare,
                      "map_Kd a.png\nKs 1 1 1\nmap_Ks b.png\nmap_Ke gone.png\nnewmtl spare\nmap_Kd c.png");
    EXPECT_EQ(findingsOf(folder), (Counts{{"error missing-texture", 1},
                                          {"warning duplicate-texture", 1},
                                          {"note unused-texture", 1},
                                          {"note open-edges", 4}}));
    EXPECT_EQ(checked(folder)["texture_bytes"], 2 * 4 * (16 + 4 + 1));
}

TEST(Check, WarnsOfANormalMapWhoseGreenPointsDown) {
    const Folder folder;
    for (const float green : {1.0F, -1.0F}) {
        folder.write("n.png", paint(ivec2(64), [&](vec2 uv) {
                         const vec2 wave = 12.0F * uv;
                         const vec2 slope = 0.4F * vec2(std::cos(wave.x) * std::sin(wave.y),
                                                        green * std::sin(wave.x) * std::cos(wave.y));
                         return vec4(0.5F + 0.5F * glm::normalize(vec3(-slope, 1)), 1);
                     }));
        folder.writeModel(kSquare, "Kd 0.5 0.5 0.5\nnorm n.png");
        EXPECT_EQ(findingsOf(folder).contains("warning normal-map-green"), green < 0);
    }
}

TEST(Check, JudgesAMaterialByTheTexelsThatItsFacesUse) {
    EXPECT_EQ(faultsOf(kCube, "Kd 1 1 1"), (Counts{{"warning albedo-range", 1}}));
    EXPECT_EQ(faultsOf(kCube, "Kd 0.004 0.004 0.004"), (Counts{{"warning albedo-range", 1}}));
    EXPECT_EQ(faultsOf(kCube, "Kd 0.1 0.1 0.1\nPm 1"), (Counts{{"warning albedo-range", 1}}));
    EXPECT_EQ(faultsOf(kCube, "Kd 1 1 1\nPm 1"), Counts());
    EXPECT_EQ(faultsOf(kCube, "Kd 0.5 0.5 0.5\nPm 0.5"), (Counts{{"warning metalness-range", 1}}));

    const Folder folder;
    folder.write("atlas.png", paint(ivec2(8), [](vec2 uv) {
                     return vec4(vec3(uv.x < 0.25F && uv.y < 0.25F ? 0.5F : 0), 1);
                 }));
    folder.writeModel(kSquare, "map_Kd -s 0.2 0.2 atlas.png");
    EXPECT_FALSE(findingsOf(folder).contains("warning albedo-range"));
    folder.writeModel(kSquare, "map_Kd atlas.png");
    EXPECT_TRUE(findingsOf(folder).contains("warning albedo-range"));
}

TEST(Check, GoesThroughAFolderPastWhatItCannotReadAndWritesOnePage) {
    const Folder folder;
    fs::create_directories(folder / "props/deep");
    folder.write("props/a <b>.glb", "junk");
    folder.write("props/deep/cube.obj", kCube);
    folder.write("props/notes.txt", "no model");
    const Outcome outcome = folder.run("shadelab check props --json -o page.html");
    EXPECT_EQ(outcome.status, 1);
    const Json files = Json::parse(outcome.out)["files"];
    ASSERT_EQ(files.size(), 2U);
    EXPECT_EQ(files[0]["findings"][0]["kind"], "unreadable");
    EXPECT_EQ(files[1]["triangles"], 12);
    EXPECT_EQ(files[1]["vertices"], 24);
    EXPECT_EQ(files[1]["draw_calls"], 1);
    EXPECT_EQ(files[1]["size"], Json({2, 2, 2}));
    EXPECT_THAT(folder.read("page.html"),
                testing::AllOf(HasSubstr("a &lt;b&gt;.glb"), testing::Not(HasSubstr("<b>.glb")),
                               HasSubstr("data:image/png")));
    EXPECT_EQ(folder.run("shadelab check props/deep").status, 0);
    EXPECT_EQ(folder.run("shadelab check porps").status, 2);
}

bool isRed(const dvec3& levels) {
    return levels.r > levels.g + 60;
}

TEST(Check, ItsViewColoursOnlyTheFault) {
    const Folder folder;
    const std::string view = " --eye 0,0,3 --target 0,0,0 --fov 90 --size 256x256 --check-view ";
    const std::string flipped = folder.writeModel(kOpenCube + "f 8 7 6 5\n", "Kd 0 0 1", "flipped");
    EXPECT_TRUE(isRed(levelsAt(render(flipped, view + "flipped-faces"), {0, 0})));
    EXPECT_FALSE(isRed(levelsAt(render(flipped, view + "open-edges"), {0.5, 0})));
    const Image open = render(folder.writeModel(kOpenCube, "Kd 0 0 1"), view + "open-edges");
    EXPECT_TRUE(isRed(levelsAt(open, {0.5, 0})));
    EXPECT_FALSE(isRed(levelsAt(open, {0, 0})));
}

TEST(Check, TheMapViewShowsAChannelAndTheUvs) {
    const Folder folder;
    folder.write("map.png", paint(ivec2(4), [](vec2) { return vec4(0.8F, 0.4F, 0, 1); }));
    const Document document = load(folder.writeModel(kSquare, "map_Kd -s 0.5 0.25 map.png"));
    const auto texture = document.scene->groups()[0].model->materials()[0].maps[MapRole::Diffuse].texture;
    EXPECT_TRUE(areNear(levelsAt(drawMap(*document.scene, {texture, Channel::Green, false}, 64), {0, 0}),
                        dvec3(102), 1));
    // The square's top edge is a quarter of the way up, and reaches half way across.
    const Image layout = drawMap(*document.scene, {texture}, 64);
    EXPECT_GT(layout.at(16, 48).b, 0.4);
    EXPECT_EQ(layout.at(48, 48).b, 0);
    EXPECT_EQ(layout.at(16, 16).b, 0);
}

class SessionCheck : public SessionFixture {
protected:
    /// Waits for a check that is new.
    CheckReport nextReport() {
        const auto before = session->check.result();
        waitUntil("a check", [&] {
            frame([&] { session->tools.page = Page::Check; });
            return session->check.result() != before;
        });
        return session->check.result()->report;
    }
};

TEST_F(SessionCheck, AFindingIsShownOnTheModelAndGoesWhenItIsMended) {
    folder.writeModel("o box\n" + kOpenCube + "f 8 7 6 5\n", "Kd 1 1 1", "box");
    start("box.obj");
    EXPECT_EQ(session->check.result(), nullptr);
    const CheckReport report = nextReport();
    EXPECT_EQ(describeVerdict(report), "1 error, 1 warning");
    frame([&] { session->check.show(report.findings[0]); });
    EXPECT_EQ(work().settings.geometry.checkView, CheckView::FlippedFaces);
    EXPECT_EQ(work().settings.camera.target, dvec3(0, 0, 1));
    EXPECT_EQ(session->selection.entry()->name, "box");
    EXPECT_FALSE(workspace->isModified());

    set("--edit-material Kd=0.5,0.5,0.5");
    EXPECT_EQ(describeVerdict(nextReport()), "1 error");
    frame([&] { session->tools.page = Page::Model; });
    EXPECT_EQ(work().settings.geometry.checkView, CheckView::Off);
}

TEST_F(SessionCheck, StepsThroughTheFolderAndPastAFileThatCannotBeRead) {
    folder.write("pan.glb", "junk");
    start("other.obj");
    frame([&] { session->check.stepInFolder(1); });
    waitUntil("an error", [&] { return !session->update().error.empty(); });
    for (const auto& [steps, name] : {std::pair(1, "pot.obj"), {1, "other.obj"}, {-1, "pot.obj"}}) {
        frame([&, by = steps] { session->check.stepInFolder(by); });
        finishLoading();
        EXPECT_EQ(workspace->document()->name, name);
    }
}

} // namespace
} // namespace shadelab::test
