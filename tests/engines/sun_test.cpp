#include "io/image/environment_file.h"
#include "tests/support/picture.h"
#include "tests/support/skies.h"

namespace shadelab::test {

namespace {

/// One texel of a lat-long image of 512x256.
struct SunTexel {
    ivec2 texel;
    double radiance;

    double solidAngle() const {
        return 2 * kPi / 512 * (std::cos(kPi * texel.y / 256) - std::cos(kPi * (texel.y + 1) / 256));
    }

    /// What white matte that faces +Z shows under it.
    double onSquare() const {
        const double z =
            -std::sin(kPi * (texel.y + 0.5) / 256) * std::cos(2 * kPi * ((texel.x + 0.5) / 512 - 0.5));
        return radiance * solidAngle() * glm::max(z, 0.0) / kPi;
    }

    std::string write(const Folder& folder, float sky = 0) const {
        Image image({512, 256}, 3, SampleType::Float);
        std::fill(image.floats().begin(), image.floats().end(), sky);
        image.set(texel.x, texel.y, vec4(static_cast<float>(radiance) + sky));
        return folder.write(fmt::format("sun-{}-{}.exr", texel.x, texel.y), encodeExr(image));
    }
};

Image squareUnder(const Folder& folder, const std::string& sky, const std::string& settings,
                  const char* material = "Kd 1") {
    return render(folder.writeModel(kSquare, material),
                  "--size 16x16 --light none --env-mode ibl --environment " + sky + kHeadOn + settings,
                  Encoding::Linear);
}

TEST(Sun, KeepsItsEnergyInEveryLevelOfTheCube) {
    const Folder folder;
    // At both poles, in a face, on an edge and at a corner.
    for (const ivec2 texel : {ivec2(7, 0), {300, 255}, {250, 120}, {64, 128}, {191, 77}, {383, 31}}) {
        const SunTexel sun{texel, 3e7};
        const Environment environment(readEnvironment(sun.write(folder)));
        for (const CubeMap& level : environment.sharpLevels()) {
            double energy = 0;
            level.forEachTexel([&](int face, int x, int y) {
                energy += level.texel(face, x, y).g * level.solidAngle(x, y);
            });
            // Coarser levels count a texel's solid angle too roughly for this sum.
            if (level.side() >= 16) {
                EXPECT_NEAR(energy / (sun.radiance * sun.solidAngle()), 1, 0.005)
                    << texel.x << " at " << level.side();
            }
        }
    }
}

class SunLight : public testing::TestWithParam<std::string> {};

TEST_P(SunLight, IsThatOfItsTexelHoweverBrightAndSmall) {
    const Folder folder;
    const std::string settings = "--samples 64 --patches 50 --photons 2000 --engine " + GetParam();
    for (const SunTexel sun : {SunTexel{{3, 130}, 2e4}, {{63, 77}, 5e9}, {{420, 100}, 1e5}}) {
        EXPECT_NEAR(meanOf(squareUnder(folder, sun.write(folder), settings)) / sun.onSquare(), 1, 0.02)
            << sun.texel.x;
    }
    const SunTexel behind{{256, 128}, 2e4};
    EXPECT_NEAR(meanOf(squareUnder(folder, behind.write(folder, 0.25F), settings)), 0.25, 0.005);
}

INSTANTIATE_TEST_SUITE_P(Engines, SunLight,
                         testing::Values("gl", "whitted", "path", "radiosity", "photon", "scanline"));

TEST(Sun, AboveAHalfFloatShowsInMirrorsAndTheSky) {
    const Folder folder;
    const std::string sky =
        folder.write("hot.exr", encodeExr(paint(
                                    {16, 8}, [](vec2) { return vec4(5e6F); }, SampleType::Float)));
    for (const char* way : {"--env-lookup cube", "--env-lookup latlong", "--env-dynamic on",
                            "--far 0.5 --near 0.1 --skybox on"}) {
        const std::string settings = fmt::format("--env-mode reflect --aa msaa {} ", way);
        EXPECT_NEAR(meanOf(squareUnder(folder, sky, settings)), 5e6, 5e3) << way;
        const Image shown =
            render(folder / "model.obj", fmt::format("--exposure -20 --tonemap reinhard --environment {}{}{}",
                                                     sky, kHeadOn, settings));
        EXPECT_TRUE(shows(shown, {0, 0}, dvec3(5e6 / (5e6 + (1 << 20))))) << way;
    }
}

TEST(Sun, InASkyLeavesLittleNoiseAfter64Samples) {
    const Folder folder;
    const SunTexel sun{{40, 90}, 9000};
    const Image image = squareUnder(folder, sun.write(folder, 0.3F), "--engine path --samples 64");
    double squares = 0;
    forPixels(image, 1, [&](ivec2 at, dvec2) {
        squares += std::pow(image.at(at.x, at.y).g / (0.3 + sun.onSquare()) - 1, 2);
    });
    EXPECT_LT(std::sqrt(squares / 256), 0.03);
}

} // namespace

} // namespace shadelab::test
