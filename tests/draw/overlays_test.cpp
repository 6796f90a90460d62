#include "draw/marks.h"
#include "io/image/image_file.h"
#include "tests/support/picture.h"

#include <gif_lib.h>
#include <gmock/gmock.h>

namespace shadelab::test {
namespace {

Image renderByCommand(const Folder& folder, const std::string& arguments,
                      const std::string& output = "out.png") {
    const Outcome outcome = folder.run(fmt::format("shadelab render {} -o {}", arguments, output));
    EXPECT_EQ(outcome.status, 0) << outcome.err;
    return readImage(folder / output);
}

/// The columns of a row, or the rows of a column, in which two pictures differ.
std::vector<int> changesAlong(const Image& a, const Image& b, int axis, int across) {
    std::vector<int> places;
    for (int i = 0; i < a.size()[axis]; ++i) {
        const ivec2 at = axis == 0 ? ivec2(i, across) : ivec2(across, i);
        if (a.at(at.x, at.y) != b.at(at.x, at.y)) {
            places.push_back(i);
        }
    }
    return places;
}

class Overlays : public testing::TestWithParam<std::string> {
protected:
    /// 100 pixels span -1 to 1.
    Image draw(const std::string& settings) const {
        return renderByCommand(folder, fmt::format("model.obj --preset plain --size 100x100 --projection "
                                                   "orthographic --samples 1 {} --engine {} {}",
                                                   kHeadOn, GetParam(), settings));
    }

    Folder folder;
};

TEST_P(Overlays, EdgesAreThoseOfThePolygonsThatAreSeen) {
    // A small square in front, a smaller one behind it, and a wall behind both.
    std::string squares;
    for (const auto& [half, z] : {std::pair(0.51, 0.0), {0.21, -0.2}, {2.0, -0.4}}) {
        squares += fmt::format(
            "v -{0} -{0} {1}\nv {0} -{0} {1}\nv {0} {0} {1}\nv -{0} {0} {1}\nf -4 -3 -2 -1\n", half, z);
    }
    folder.writeModel(squares, "Kd 1 1 1");
    EXPECT_THAT(changesAlong(draw(""), draw("--edges on"), 0, 45), testing::ElementsAre(24, 75));
    EXPECT_THAT(changesAlong(draw("--section 1,0,0,0"), draw("--section 1,0,0,0 --edges on"), 0, 45),
                testing::ElementsAre(24));
}

TEST_P(Overlays, TheGridLiesAtMultiplesOfItsSpacing) {
    folder.writeModel("v -0.9 -0.9 0\nv 0.9 0.9 0\nv 0.9 0.89 0\nf 1 2 3\n", "");
    const std::string view = "--up-axis z --eye 0.01,0,1 --target 0.01,0,0 --up 0,1,0 ";
    EXPECT_THAT(changesAlong(draw(view), draw(view + "--grid on --grid-spacing 0.4"), 0, 20),
                testing::ElementsAre(9, 29, 49, 69, 89));
}

INSTANTIATE_TEST_SUITE_P(Engines, Overlays, testing::Values("gl", "scanline", "truth"));

TEST(Overlay, NormalsStaySquareToAStretchedSurface) {
    const Folder folder;
    folder.writeModel("v 0 0 0\nv 1 1 0\nv 1 1 -1\nf 1 2 3\n", "");
    folder.write("wide.json", R"({"version": 2, "nodes": [{"model": "model.obj", "scale": [3, 1, 1]}]})");
    const Image picture =
        renderByCommand(folder, "wide.json --preset plain --size 100x100 --projection orthographic --eye "
                                "0,0,0.1 --target 0,0,0 --fov 90 --show-normals on");
    // The surface runs along (3, 1), so its normal is (-1, 3), and is 0.04 of the radius long.
    const dvec2 middle = 0.02 * std::sqrt(11.0) / 2 * glm::normalize(dvec2(-1, 3)) / 0.1;
    double brightest = 0;
    for (const double step : {-0.02, 0.0, 0.02}) {
        brightest = glm::max(brightest, levelsAt(picture, middle + dvec2(step, 0)).b);
    }
    EXPECT_GT(brightest, 200);
}

TEST(Overlay, MarksGiveTheDimensionsAndTheDistance) {
    const Folder folder;
    const Shot shot = shotOf(folder.writeModel("v 0 0 0\nv 2 0 0\nv 0 3 0.5\nf 1 2 3\n", ""), "");
    const OverlaySettings overlays{.dimensions = true, .ruler = {{0, 0, 0}, {0.6, 0.8, 0}}};
    std::vector<std::string> labels;
    for (const Mark& mark :
         marksOf(*shot.scene, overlays, {resolveCamera(*shot.scene, shot.settings), vec2(128)})) {
        if (mark.shape == Mark::Shape::Label) {
            labels.push_back(mark.text);
        }
    }
    EXPECT_THAT(labels, testing::ElementsAre("X 2", "Y 3", "Z 0.5", "1"));
}

TEST(Overlay, CountsInNoError) {
    const Folder folder;
    folder.write("ball.obj", sphereObj(4));
    const auto errorWith = [&](const char* more) {
        const std::string out =
            folder
                .run(fmt::format(
                    "shadelab measure ball.obj --preset plain --size 32x32 --samples 4 --json {}", more))
                .out;
        const size_t at = out.find("\"flip\"");
        return out.substr(at, out.find(',', at) - at);
    };
    EXPECT_EQ(errorWith("--edges on --axes on"), errorWith(""));
}

constexpr const char* kTurned = "model.obj --preset plain --size 48x32 --eye 1,2,4 --target 1,0,0 ";
constexpr const char* kWedge = "v 0 0 0\nv 2 0 0\nv 1 1 0\nv 0 0 1\nf 1 2 3\nf 1 3 4\nf 2 4 3\n";

TEST(Turntable, GoesOnceRoundTheUpAxisFromThePlainPicture) {
    const Folder folder;
    folder.writeModel(kWedge, "Kd 0.8 0.4 0.2");
    ASSERT_EQ(folder.run(fmt::format("shadelab render {} --turntable 4 -o spin.png", kTurned)).status, 0);
    ASSERT_EQ(folder.run(fmt::format("shadelab render {} --turntable 2 -o 'half-%03d.png'", kTurned)).status,
              0);
    EXPECT_EQ(readImage(folder / "spin-000.png"), renderByCommand(folder, kTurned));
    EXPECT_GT(agreement(readImage(folder / "spin-001.png"),
                        renderByCommand(folder, fmt::format("{} --eye -3,2,0", kTurned)), 1),
              0.99);
    EXPECT_EQ(readImage(folder / "spin-002.png"), readImage(folder / "half-001.png"));
    EXPECT_FALSE(folder.has("spin-004.png") || folder.has("spin.png"));
}

TEST(Turntable, AGifHoldsTheSameFrames) {
    const Folder folder;
    folder.write("model.obj", sphereObj(8) + kWedge);
    for (const char* output : {"spin.gif", "spin.png"}) {
        ASSERT_EQ(
            folder
                .run(fmt::format(
                    "shadelab render model.obj --size 96x64 --texture-set brick --turntable 3 -o {}", output))
                .status,
            0);
    }
    const std::unique_ptr<GifFileType, void (*)(GifFileType*)> gif(
        DGifOpenFileName((folder / "spin.gif").c_str(), nullptr),
        [](GifFileType* file) { DGifCloseFile(file, nullptr); });
    ASSERT_EQ(DGifSlurp(gif.get()), GIF_OK);
    ASSERT_EQ(gif->ImageCount, 3);
    for (int frame = 0; frame < 3; ++frame) {
        const SavedImage& saved = gif->SavedImages[frame];
        const Image exact = readImage(folder / fmt::format("spin-00{}.png", frame));
        double error = 0;
        forPixels(exact, 1, [&](ivec2 pixel, dvec2 ndc) {
            const GifColorType& color =
                saved.ImageDesc.ColorMap->Colors[saved.RasterBits[pixel.y * 96 + pixel.x]];
            error +=
                glm::distance(dvec3(color.Red, color.Green, color.Blue), levelsAt(exact, ndc)) / (96 * 64);
        });
        EXPECT_LT(error, 1.5);
    }
}

} // namespace
} // namespace shadelab::test
