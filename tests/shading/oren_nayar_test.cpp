#include "tests/support/picture.h"
#include "tests/support/skies.h"

namespace shadelab::test {

namespace {

/// The paper's equation, with its angles, for a surface that faces +Z and a deviation of 0.8.
double orenNayar(const dvec3& l, const dvec3& v) {
    const double alpha = glm::max(std::acos(l.z), std::acos(v.z));
    const double beta = glm::min(std::acos(l.z), std::acos(v.z));
    const double cosPhi = std::cos(std::atan2(l.y, l.x) - std::atan2(v.y, v.x));
    return l.z * (1 - 0.5 * 0.64 / 0.97 +
                  0.45 * 0.64 / 0.73 * glm::max(cosPhi, 0.0) * std::sin(alpha) * std::tan(beta));
}

double underUniformSky(const dvec3& v) {
    constexpr int kSteps = 200;
    double sum = 0;
    for (int ring = 0; ring < kSteps; ++ring) {
        for (int step = 0; step < kSteps; ++step) {
            const double z = (ring + 0.5) / kSteps;
            const double phi = 2 * kPi * (step + 0.5) / kSteps;
            sum += orenNayar({std::sqrt(1 - z * z) * dvec2(std::cos(phi), std::sin(phi)), z}, v);
        }
    }
    return 2 * sum / (kSteps * kSteps);
}

class OrenNayar : public testing::TestWithParam<std::string> {
protected:
    /// The mean of a parallel view from (3, 0, 2), which the square fills.
    static double shown(const Folder& folder, const std::string& settings) {
        const Image image = render(folder.writeModel(kSquare, "Kd 0.9\nKs 1\nPr 0.8"),
                                   "--eye 3,0,2 --target 0,0,0 --projection orthographic --fov 10 --size "
                                   "16x16 --lighting oren-nayar --samples 256 --patches 50 --engine " +
                                       GetParam() + " " + settings,
                                   Encoding::Linear);
        return meanOf(image);
    }

    const dvec3 v = glm::normalize(dvec3(3, 0, 2));
};

TEST_P(OrenNayar, FollowsThePaperUnderAUniformSky) {
    const Folder folder;
    EXPECT_NEAR(shown(folder, "--light none --env-mode ibl --environment " + writeWhiteSky(folder)),
                0.9 * underUniformSky(v), 0.008);
}

TEST_P(OrenNayar, FollowsThePaperUnderALightInEveryShading) {
    const Folder folder;
    for (const dvec3 l : {dvec3(4, 1, 2), dvec3(1, 0.5, 3), dvec3(-2, 0, 1)}) {
        for (const char* shading : {"flat", "gouraud", "phong"}) {
            const dvec3 unit = glm::normalize(l);
            // Radiosity keeps how much light arrives, but not from where.
            const double expected =
                GetParam() == "radiosity" ? unit.z * underUniformSky(v) : orenNayar(unit, v);
            EXPECT_NEAR(shown(folder, fmt::format("--shading {} --light 'directional direction={},{},{}'",
                                                  shading, -l.x, -l.y, -l.z)),
                        0.9 * expected, 0.003)
                << shading << " from " << l.x;
        }
    }
}

INSTANTIATE_TEST_SUITE_P(Engines, OrenNayar,
                         testing::Values("gl", "whitted", "path", "radiosity", "photon", "scanline"));

} // namespace

} // namespace shadelab::test
