#include "io/image/image_file.h"
#include "tests/support/picture.h"

namespace shadelab::test {

namespace {

TEST(Compositing, CrossingPanesBlendExactlyWithPeeling) {
    const Folder folder;
    folder.write("panes.mtl", "newmtl red\nKd 1 0 0\nd 0.5\nnewmtl green\nKd 0 1 0\nTr 0.75\n");
    const std::string model =
        folder.write("panes.obj", "mtllib panes.mtl\nv -1 -1 .5\nv 1 -1 -.5\nv 1 1 -.5\nv -1 1 .5\nv -1 -1 "
                                  "-.5\nv 1 -1 .5\nv 1 1 .5\nv -1 1 -.5\n"
                                  "usemtl red\nf 1 2 3 4\nusemtl green\nf 5 6 7 8\n");
    const std::string settings =
        kHeadOn + "--projection orthographic --lighting unlit --background 0,0,1 --transparency ";
    for (const char* mode : {"peeling", "peeling --aa msaa"}) {
        const Image image = render(model, settings + mode);
        EXPECT_TRUE(shows(image, {-0.5, 0.1}, {0.5, 0.125, 0.375}, 1));
        EXPECT_TRUE(shows(image, {0.5, 0.1}, {0.375, 0.25, 0.375}, 1));
    }
    EXPECT_TRUE(shows(render(model, settings + "unsorted"), {-0.5, 0.1}, {0.375, 0.25, 0.375}, 1));
    EXPECT_TRUE(shows(render(model, settings + "off"), {-0.5, 0.1}, {1, 0, 0}));
}

TEST(Compositing, SortingBlendsPanesFromFarToNearWhateverTheFilesOrder) {
    const Folder folder;
    folder.write("panes.mtl", "newmtl red\nKd 1 0 0\nd 0.5\nnewmtl green\nKd 0 1 0\nd 0.25\n");
    const std::string model = folder.write("panes.obj", "mtllib panes.mtl\n"
                                                        "v -1 -1 .5\nv 3 -1 .5\nv -1 3 .5\n"
                                                        "v -1 -1 -.5\nv 3 -1 -.5\nv -1 3 -.5\n"
                                                        "usemtl red\nf 1 2 3\nusemtl green\nf 4 5 6\n");
    constexpr dvec3 kRedInFront(0.5, 0.125, 0.375);
    constexpr dvec3 kGreenInFront(0.375, 0.25, 0.375);
    for (const std::string engine : {"gl", "scanline"}) {
        const std::string settings = "--target 0,0,0 --lighting unlit --background 0,0,1 --engine " + engine;
        EXPECT_TRUE(
            shows(render(model, settings + " --eye 0,0,3 --transparency sorted"), {0, 0}, kRedInFront));
        EXPECT_TRUE(
            shows(render(model, settings + " --eye 0,0,-3 --transparency sorted"), {0, 0}, kGreenInFront));
        EXPECT_TRUE(
            shows(render(model, settings + " --eye 0,0,3 --transparency unsorted"), {0, 0}, kGreenInFront));
    }
}

TEST(Compositing, EveryAntiAliasingKeepsAnEdgesLight) {
    const Folder folder;
    // White below a gentle slope through the centre, so that half of the picture is covered.
    const std::string model =
        folder.writeModel("v -2 -.25 0\nv -2 -2 0\nv 2 -2 0\nv 2 .25 0\nf 1 2 3 4\n", "Kd 1 1 1");
    for (const char* aa : {"msaa", "ssaa", "rgss", "quincunx", "fxaa", "ssaa --aa-filter tent",
                           "rgss --aa-filter gaussian", "ssaa --aa-filter mitchell"}) {
        const Image image = render(model, kHeadOn + "--lighting unlit --aa " + aa);
        double worst = 0;
        for (int x = 16; x < 112; ++x) {
            double light = 0;
            for (int y = 0; y < 128; ++y) {
                light += image.linearAt(x, y, ColorSpace::Srgb).r;
            }
            worst = glm::max(worst, std::abs(light - 64 - (x + 0.5 - 64) / 8));
        }
        EXPECT_LT(worst, 0.27) << aa << " is no better than one sample, which is off by 0.44";
    }
}

class PostProcessing : public testing::TestWithParam<std::string> {
protected:
    static std::string inEngine() {
        return kHeadOn + "--samples 1 --photons 100 --engine " + GetParam() + " ";
    }
};

TEST_P(PostProcessing, ExposureAndToneMapsFollowTheirCurves) {
    const Folder folder;
    const std::string model = folder.writeModel(kSquare, "Kd 0\nKe 0.5");
    for (const std::string path : {"--aa off", "--aa msaa"}) {
        const std::string settings = inEngine() + path + " --exposure ";
        EXPECT_TRUE(shows(render(model, settings + "-1"), {0, 0}, dvec3(0.25)));
        EXPECT_TRUE(shows(render(model, settings + "2 --tonemap reinhard"), {0, 0}, dvec3(2.0 / 3)));
        EXPECT_TRUE(shows(render(model, settings + "1 --tonemap aces"), {0, 0}, dvec3(2.54 / 3.16)));
    }
}

TEST_P(PostProcessing, NeutralKeepsAColourAndAgxFadesItToWhite) {
    const Folder folder;
    const auto toned = [&](const char* emission, const char* map) {
        return render(folder.writeModel(kSquare, fmt::format("Kd 0\nKe {}", emission)),
                      inEngine() + "--tonemap " + map);
    };
    // A colour under white light, with the 4% that a non-metal reflects, comes out as itself.
    EXPECT_TRUE(shows(toned("0.54 0.24 0.14", "neutral"), {0, 0}, {0.5, 0.2, 0.1}, 1));
    EXPECT_TRUE(shows(toned("2.04", "neutral"), {0, 0}, dvec3(1 - 0.24 * 0.24 / 1.48), 1));
    // AgX pivots on middle grey, which it shows at half of the display's range.
    EXPECT_TRUE(areNear(levelsAt(toned("0.18", "agx"), {0, 0}), dvec3(127.5), 1.5));
    EXPECT_GT(levelsAt(toned("100 0 0", "agx"), {0, 0}).g, 220);
    EXPECT_EQ(levelsAt(toned("100 0 0", "aces"), {0, 0}).g, 0);
}

TEST_P(PostProcessing, DitherKeepsTheMeanWithTwoLevels) {
    const Folder folder;
    const std::string model = folder.writeModel(kSquare, "Kd 0\nKe 0.1");
    for (const std::string dither : {"off", "ordered", "floyd-steinberg"}) {
        const Image image = render(model, inEngine() + "--color-bits 1 --dither " + dither);
        double white = 0;
        forPixels(image, 1, [&](ivec2, dvec2 ndc) { white += levelsAt(image, ndc).r == 255 ? 1 : 0; });
        EXPECT_NEAR(white / (128 * 128), dither == "off" ? 0 : toLevels(dvec3(0.1)).r / 255, 0.01) << dither;
    }
}

TEST_P(PostProcessing, PostFiltersWeighAnEdgeAsTheirKernelsSay) {
    const Folder folder;
    const std::string model =
        folder.writeModel("v 0 -2 0\nv 2 -2 0\nv 2 2 0\nv 0 2 0\nf 1 2 3 4\n", "Kd 0\nKe 0.02");
    for (const auto& [filter, gain] :
         {std::pair("box", 1.0 / 3), {"binomial", 0.25}, {"sobel", 1.0}, {"laplacian", 32.0}}) {
        EXPECT_TRUE(
            shows(render(model, inEngine() + "--post-filter " + filter), {-0.005, 0}, dvec3(0.02 * gain)))
            << filter;
    }
}

INSTANTIATE_TEST_SUITE_P(Engines, PostProcessing,
                         testing::Values("gl", "whitted", "path", "radiosity", "photon", "scanline"));

TEST(Compositing, ExrKeepsBrightLightAndPngCanBeTransparent) {
    const Folder folder;
    folder.writeModel(kSquare, "Kd 0\nKe 5 0.25 0");
    ASSERT_EQ(
        folder
            .run("shadelab render model.obj -o a.exr --preset plain --size 64x32 && "
                 "shadelab render model.obj -o a.png --preset plain --size 64x32 --transparent-background on")
            .status,
        0);
    EXPECT_EQ(readImage(folder / "a.exr").at(32, 16), vec4(5, 0.25, 0, 1));
    EXPECT_EQ(readImage(folder / "a.png").at(32, 16).a, 1);
    EXPECT_EQ(readImage(folder / "a.png").at(0, 0).a, 0);
}

} // namespace

} // namespace shadelab::test
