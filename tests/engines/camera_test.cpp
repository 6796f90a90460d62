#include "tests/support/picture.h"
#include "tests/support/skies.h"

namespace shadelab::test {

namespace {

/// The share of a disc of radius 1 that lies left of `x`.
double discShareLeftOf(double x) {
    x = glm::clamp(x, -1.0, 1.0);
    return 1 - (std::acos(x) - x * std::sqrt(1 - x * x)) / kPi;
}

double columnMean(const Image& image, int x) {
    double sum = 0;
    for (int y = 0; y < image.height(); ++y) {
        sum += image.at(x, y).r;
    }
    return sum / image.height();
}

TEST(Camera, TheApertureBlursAnEdgeByItsCircleOfConfusion) {
    const Folder folder;
    const auto edgeAt = [&](int z) {
        return folder.writeModel(fmt::format("v 0 -9 {0}\nv 9 -9 {0}\nv 9 9 {0}\nv 0 9 {0}\nf 1 2 3 4\n", z),
                                 "Kd 0\nKe 1");
    };
    for (const std::string engine : {"path", "photon --photons 100"}) {
        const std::string settings =
            fmt::format("{}--size 32x32 --samples 256 --aperture 0.5 --engine {}", kHeadOn, engine);
        // An edge twice as far as the target is spread over half of the lens's radius.
        const Image blurred = render(edgeAt(-1), settings, Encoding::Linear);
        for (int x = 10; x < 22; ++x) {
            EXPECT_NEAR(columnMean(blurred, x), discShareLeftOf(ndcOf({x, 0}, blurred).x / 0.25), 0.02)
                << engine << " at column " << x;
        }
        const Image sharp = render(edgeAt(0), settings + " --near 0.5 --far 2", Encoding::Linear);
        EXPECT_NEAR(columnMean(sharp, 15), 0, 0.001) << engine;
        EXPECT_NEAR(columnMean(sharp, 16), 1, 0.001) << engine;
    }
}

TEST(Camera, WithZUpTheSkyTheGroundAndThePictureStandAlongZ) {
    const Folder folder;
    const std::string ball = folder.write("ball.obj", sphereObj(8));
    for (const std::string engine : {"gl", "whitted", "scanline"}) {
        SCOPED_TRACE(engine);
        const std::string settings = "--up-axis z --fov 90 --target 0,0,0 --engine " + engine;

        // The scene's +Y is the image's -Z, and its +Z the image's +Y.
        const Image sky =
            render(ball, settings + " --eye 0,-9,0 --skybox on --environment " + writeDirectionSky(folder));
        EXPECT_TRUE(shows(sky, {0.25, 0.75}, glm::normalize(dvec3(0.25, 0.75, -1)) * 0.5 + 0.5));

        // Seen from under the ball's equator, the ground's middle faces a light that shines down -Z.
        const Image ground = render(ball, settings + " --eye 4,0,-0.5 --target 0.7,0,-1 --ground on"
                                                     " --light 'directional direction=0,0,-1'");
        EXPECT_TRUE(shows(ground, {0, -0.005}, {0.15, 0.153, 0.165}));
    }
}

} // namespace

} // namespace shadelab::test
