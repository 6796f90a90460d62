#include "tests/support/picture.h"
#include "tests/support/skies.h"

namespace shadelab::test {

namespace {

/// The mean cosine of a GGX lobe's directions, with N = V and each weighted by its cosine (Karis 2013).
double meanCosineOfLobe(double alpha) {
    constexpr int kSteps = 2000;
    dvec2 sums(0);
    for (int i = 0; i < kSteps; ++i) {
        const double angle = kPi / 2 * (i + 0.5) / kSteps;
        const double halfway = std::pow(std::cos(angle / 2), 2);
        const double weight =
            std::cos(angle) * std::sin(angle) / std::pow(halfway * (alpha * alpha - 1) + 1, 2);
        sums += weight * dvec2(std::cos(angle), 1);
    }
    return sums.x / sums.y;
}

TEST(Sky, BlurShortensEachDirectionByTheLobesMeanCosine) {
    const Folder folder;
    const std::string ball = folder.write("ball.obj", sphereObj(4));
    const std::string settings = "--eye 0,0,-5 --target 0,0,-6 --fov 90 --size 127x127 --skybox on "
                                 "--environment " +
                                 writeDirectionSky(folder);
    for (const char* engine : {"gl", "whitted", "scanline"}) {
        const auto ahead = [&](double blur) {
            const std::string flags = fmt::format("{} --engine {} --sky-blur {}", settings, engine, blur);
            return dvec3(render(ball, flags, Encoding::Linear).at(63, 63));
        };
        EXPECT_TRUE(areNear(ahead(0), {0.5, 0.5, 0}, 0.012)) << engine;
        EXPECT_TRUE(areNear(ahead(1), {0.5, 0.5, 0.5 - 0.5 * meanCosineOfLobe(0.25)}, 0.012)) << engine;
        // The prefilter reads mipmaps, which widen a narrow lobe, so half the blur is only bounded.
        EXPECT_GT(ahead(0.5).z, 0.5 - 0.5 * meanCosineOfLobe(0.125)) << engine;
        EXPECT_LT(ahead(0.5).z, 0.5 - 0.5 * meanCosineOfLobe(0.25)) << engine;
    }
}

TEST(Sky, IntensityMultipliesTheSkyItsLightAndItsReflection) {
    const Folder folder;
    const std::string square = folder.writeModel(kSquare, "Kd 0.5 0.5 0.5");
    const std::string settings = "--eye 0,0,2 --target 0,0,0 --fov 90 --size 16x16 --light none --skybox on "
                                 "--env-intensity 0.4 --samples 400 --environment " +
                                 writeWhiteSky(folder);
    for (const std::string engine : {"gl", "whitted", "path", "radiosity", "photon", "scanline"}) {
        SCOPED_TRACE(engine);
        const std::string mode = fmt::format("{} --engine {} --env-mode ", settings, engine);
        const Image lit = render(square, mode + "ibl");
        EXPECT_TRUE(shows(lit, {0.9, 0.9}, dvec3(0.4)));
        EXPECT_TRUE(shows(lit, {0.1, 0.1}, dvec3(0.2), 4));
        EXPECT_TRUE(shows(render(square, mode + "reflect"), {0.1, 0.1}, dvec3(0.4)));
    }
}

} // namespace

} // namespace shadelab::test
