#include "tests/support/picture.h"

namespace shadelab::test {

namespace {

/// The highlight under a point light at `angle` from the normal, for an eye that is on the normal.
using HighlightAt = double (*)(double angle);

double meanOverLight(HighlightAt highlight, double lightAngle, double radius) {
    constexpr int kSteps = 300;
    const dvec3 center(std::sin(lightAngle), 0, std::cos(lightAngle));
    double sum = 0;
    int count = 0;
    for (int row = 0; row < kSteps; ++row) {
        for (int column = 0; column < kSteps; ++column) {
            const dvec2 at = 2.0 * (dvec2(column, row) + 0.5) / double{kSteps} - 1.0;
            if (glm::length(at) < 1) {
                const dvec3 point =
                    center + std::tan(radius) * dvec3(at.x * center.z, at.y, -at.x * center.x);
                sum += highlight(std::acos(glm::normalize(point).z));
                ++count;
            }
        }
    }
    return sum / count;
}

/// A white metal with Pr 0.1, whose facets hide none of each other at these angles.
double ggxHighlight(double angle) {
    const double alpha2 = std::pow(0.1, 4);
    return alpha2 / (4 * std::pow(1 + std::pow(std::cos(angle / 2), 2) * (alpha2 - 1), 2));
}

double blinnHighlight(double angle) {
    return std::pow(std::cos(angle / 2), 20000);
}

double phongHighlight(double angle) {
    return std::pow(std::cos(angle), 20000);
}

class WideLight : public testing::TestWithParam<std::string> {
protected:
    double shown(const std::string& lighting, const std::string& light) const {
        const char* material = lighting == "ggx" ? "Kd 1\nPm 1\nPr 0.1" : "Kd 0\nKs 1\nNs 20000";
        return meanOf(render(folder.writeModel(kSquare, material),
                             fmt::format("{} --size 8x8 --projection orthographic --samples 256 --photons "
                                         "100 --lighting {} --light '{}' --engine {}",
                                         kHeadOn, lighting, light, GetParam()),
                             Encoding::Linear));
    }

    Folder folder;
};

TEST_P(WideLight, WidensAndDimsItsHighlight) {
    const double radius = glm::radians(5.0);
    for (const auto& [lighting, highlight] :
         {std::pair("ggx", &ggxHighlight), {"blinn", blinnHighlight}, {"phong", phongHighlight}}) {
        const double peak = meanOverLight(highlight, 0, radius);
        ASSERT_LT(peak, 0.1 * highlight(0));
        for (const double angle : {0.0, 0.6 * radius, 1.6 * radius}) {
            const std::string light =
                fmt::format("directional direction={},0,{} radius=5", -std::sin(angle), -std::cos(angle));
            EXPECT_NEAR(shown(lighting, light), meanOverLight(highlight, angle, radius), 0.05 * peak)
                << lighting << " at " << angle;
        }
        const std::string bulb = fmt::format("point position=0,0,1000 radius={}", 1000 * std::tan(radius));
        EXPECT_NEAR(shown(lighting, bulb), peak, 0.05 * peak) << lighting;
    }
}

INSTANTIATE_TEST_SUITE_P(Engines, WideLight,
                         testing::Values("gl", "gl --shading gouraud", "whitted", "path", "photon",
                                         "scanline"));

} // namespace

} // namespace shadelab::test
