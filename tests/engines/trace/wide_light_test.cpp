#include "tests/support/picture.h"
#include "tests/support/skies.h"

namespace shadelab::test {

namespace {

/// What a white matte surface shows under an even cone of light, `angle` from its normal, as a share of what
/// it shows facing it. This is the form factor of a sphere that the horizon cuts; Cunningham 1961.
double underCone(double angle, double radius) {
    if (angle <= kPi / 2 - radius || angle >= kPi / 2 + radius) {
        return glm::max(std::cos(angle), 0.0);
    }
    const double x = 1 / std::tan(radius);
    const double y = -x / std::tan(angle);
    const double chord = std::sin(angle) * std::sqrt(1 - y * y);
    return (std::cos(angle) * std::acos(y) - x * chord +
            std::atan(chord / x) / std::pow(std::sin(radius), 2)) /
           kPi;
}

TEST(WideLight, ABallIsLitPastItsTerminatorAsTheClosedFormSays) {
    const Folder folder;
    const std::string ball = folder.writeModel(sphereObj(96), "Kd 1");
    for (const char* engine : {"truth --truth direct", "truth --truth global", "path"}) {
        const Image light = render(ball,
                                   kOnBall +
                                       "--size 40x40 --lighting lambert --ambient 0 --samples 256 "
                                       "--light 'directional direction=-1,0,0 radius=20' --engine " +
                                       engine,
                                   Encoding::Linear);
        for (const int column : {12, 16, 18, 20, 22, 25, 32}) {
            const double x = ndcOf({column, 20}, light).x;
            EXPECT_NEAR(light.at(column, 20).g, underCone(std::acos(x), glm::radians(20.0)), 0.004)
                << engine << " at " << x;
        }
    }
}

} // namespace

} // namespace shadelab::test
