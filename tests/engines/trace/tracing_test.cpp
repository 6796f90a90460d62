#include "engines/offline_renderer.h"
#include "image/metrics.h"
#include "io/image/image_file.h"
#include "tests/support/picture.h"
#include "tests/support/skies.h"

#include <gmock/gmock.h>

namespace shadelab::test {

namespace {

/// The mean red of the middle half of a linear picture.
double middleMean(const Image& light) {
    double sum = 0;
    int count = 0;
    forPixels(light, 1, [&](ivec2 pixel, dvec2 ndc) {
        if (glm::length(ndc) < 0.6) {
            sum += light.at(pixel.x, pixel.y).r;
            ++count;
        }
    });
    return sum / count;
}

const std::string kInsideBox =
    " --engine path --light none --eye 0,0,0.5 --target 0.3,0.2,-1 --fov 90 --size 48x48 ";

TEST(Tracing, WhittedAgreesWithOpenGlWithoutShadows) {
    const std::string knot = sourcePath("assets/meshes/knot.obj");
    for (const std::string settings :
         {"--shading flat", "--lighting ggx --procedural marble", "--texture-set cobblestone --relief none",
          "--projection cabinet --procedural wood"}) {
        const std::string all = "--size 320x320 --light 'point position=2,3,4' " + settings;
        EXPECT_GT(agreement(render(knot, all), render(knot, all + " --engine whitted --samples 1"), 8), 0.97)
            << settings;
    }
}

TEST(Tracing, ParallaxModesAreTracedAsTheTrueSurface) {
    const Folder folder;
    folder.write("low.png", paint({4, 4}, [](vec2) { return vec4(0.2F, 0.2F, 0.2F, 1); }));
    const Image depth = render(
        folder.writeModel(kSquare, "disp low.png"),
        kHeadOn + "--engine whitted --relief parallax --relief-depth 0.25 --view depth --near 1 --far 2");
    EXPECT_NEAR(levelsAt(depth, {0.1, 0.1}).r, 255 * (1 - 0.8 * 0.25 * 2), 1);
}

TEST(Tracing, ABallUnderAUniformSkyShowsItsAlbedo) {
    const Folder folder;
    const std::string settings = kOnBall +
                                 "--engine path --light none --env-mode ibl --size 48x48 --environment " +
                                 writeWhiteSky(folder);
    EXPECT_NEAR(
        middleMean(render(folder.writeModel(sphereObj(32), "Kd 0.5 0.5 0.5"), settings, Encoding::Linear)),
        0.5, 0.004);
}

TEST(Tracing, AClosedGlowingBoxShowsTheSumOfAllBounces) {
    const Folder folder;
    EXPECT_NEAR(middleMean(render(writeClosedBox(folder), kInsideBox, Encoding::Linear)), 0.5, 0.004);
    EXPECT_NEAR(middleMean(render(writeClosedBox(folder), kInsideBox + "--bounces 0", Encoding::Linear)),
                0.2 + 0.2 * 0.6, 0.004);
}

TEST(Tracing, NoPhysicalMaterialReflectsMoreThanItReceives) {
    const Folder folder;
    const std::string sky = " --engine path --light none --env-mode ibl --size 24x24 --fov 10 --target 0,0,0 "
                            "--samples 128 --environment " +
                            writeWhiteSky(folder);
    for (const char* material : {"Kd 1\nPr 0.1\nPm 0", "Kd 1\nPr 0.9\nPm 0", "Kd 1\nPr 0.2\nPm 1",
                                 "Kd 1\nKs 0.5\nNs 40", "Kd 1\nd 0\nNi 1.5"}) {
        for (const char* view : {"ggx --eye 0,0,2", "ggx --eye 2,0,0.4", "cook-torrance --eye 0,0,2",
                                 "cook-torrance --eye 2,0,0.4"}) {
            const double reflected = middleMean(
                render(folder.writeModel(kSquare, material), sky + " --lighting " + view, Encoding::Linear));
            EXPECT_LT(reflected, 1.01) << material << ", " << view;
            EXPECT_GT(reflected, 0.6) << material << ", " << view;
        }
    }
}

TEST(Tracing, RefractionBendsBySnellsLawAndReflectsTotally) {
    const Folder folder;
    const std::string glass = folder.writeModel(kSquare, "Kd 0\nd 0\nNi 1.5\nillum 7");
    const auto seen = [&](const std::string& more) {
        const std::string settings =
            "--light none --env-mode ibl --fov 0.1 --size 8x8 --target 0,0,0 --samples 512 --environment " +
            writeDirectionSky(folder);
        return dvec3(render(glass, settings + more, Encoding::Linear).at(4, 4)) * 2.0 - 1.0;
    };
    const double sine = std::sqrt(0.5) / 1.5;
    const dvec3 reflected(-std::sqrt(0.5), 0, std::sqrt(0.5));
    for (const std::string engine : {" --engine whitted", " --engine path"}) {
        EXPECT_TRUE(areNear(seen(engine + " --eye 1,0,1"),
                            glm::mix(dvec3(-sine, 0, -std::sqrt(1 - sine * sine)), reflected, 0.0502),
                            engine == " --engine path" ? 0.04 : 0.003));
        EXPECT_TRUE(areNear(seen(engine + " --eye 1,0,-1"), reflected * dvec3(1, 1, -1), 0.003));
    }
}

TEST(Tracing, TheErrorFallsFasterThanThatOfRandomSamples) {
    const Folder folder;
    const auto error = [&](int samples) {
        const Image light = render(writeClosedBox(folder), kInsideBox + fmt::format("--samples {}", samples),
                                   Encoding::Linear);
        double squares = 0;
        forPixels(light, 1,
                  [&](ivec2 pixel, dvec2) { squares += std::pow(light.at(pixel.x, pixel.y).r - 0.5, 2); });
        return std::sqrt(squares);
    };
    EXPECT_GT(error(8) / error(32), 2.2) << "random samples would halve it";
}

TEST(Tracing, OneSeedGivesOnePictureOnAnyThreadsAndWithNoOpenGl) {
    const Folder folder;
    const std::string command = "shadelab render demo:cornell --engine path --samples 3 --size 48x48 -o ";
    ASSERT_EQ(folder
                  .run("export MESA_GL_VERSION_OVERRIDE=2.1; " + command + "all.png && taskset 1 " + command +
                       "one.png && " + command + "other.png --seed 1")
                  .status,
              0);
    EXPECT_EQ(readImage(folder / "all.png"), readImage(folder / "one.png"));
    EXPECT_NE(readImage(folder / "all.png"), readImage(folder / "other.png"));
    EXPECT_THAT(folder.run(command + "a.png --cull front").err, testing::HasSubstr("cull is ignored"));
}

} // namespace

} // namespace shadelab::test
