#include "image/flip.h"
#include "image/metrics.h"
#include "io/image/exr_file.h"
#include "io/state/json.h"
#include "tests/support/picture.h"

#include <nlohmann/json.hpp>

namespace shadelab::test {

namespace {

/// The paper's tone map.
double acesOf(double light) {
    const double x = 0.6 * light;
    return glm::min(x * (2.51 * x + 0.03) / (x * (2.43 * x + 0.59) + 0.14), 1.0);
}

/// The light that it shows at 0.85.
double lightAt85() {
    double low = 0;
    for (double step = 8; step > 1e-9; step /= 2) {
        low += acesOf(low + step) < 0.85 ? step : 0;
    }
    return low;
}

/// LDR-FLIP between two plain greys, which have no features and differ only in L*.
double flipOfGreys(double a, double b) {
    const auto lightness = [](double y) { return y > 0.008856 ? 116 * std::cbrt(y) - 16 : 903.3 * y; };
    constexpr double kGreenToBlue = 41.28; // Their distance, to the power 0.7.
    const double distance = std::pow(std::abs(lightness(a) - lightness(b)), 0.7);
    constexpr double kKnee = 0.4 * kGreenToBlue;
    return distance < kKnee ? 0.95 * distance / kKnee
                            : 0.95 + 0.05 * (distance - kKnee) / (kGreenToBlue - kKnee);
}

/// Grey, with the `right` level in its last quarter.
Image greys(float left, float right) {
    return paint(
        {160, 8}, [=](vec2 uv) { return vec4(vec3(uv.x < 0.75F ? left : right), 1); }, SampleType::Float);
}

TEST(HdrFlip, TellsBrightImagesApartAndGivesTheirLinearRmse) {
    const Folder folder;
    folder.write("a.exr", encodeExr(greys(1.5F, 1.5F)));
    folder.write("b.exr", encodeExr(greys(50, 50)));
    folder.write("b.png", asDisplayed(greys(50, 50)));
    const Outcome outcome = folder.run("shadelab compare a.exr b.exr --json --max-flip 0.05");
    EXPECT_EQ(outcome.status, 1);
    const Json linear = Json::parse(outcome.out);
    EXPECT_NEAR(linear["flip"].get<double>(), flipOfGreys(0.85, acesOf(lightAt85() * 50 / 1.5)), 1e-3);
    EXPECT_EQ(linear["linear_rmse"], 48.5);
    EXPECT_EQ(linear["max"], 0.0);

    const Json mixed = Json::parse(folder.run("shadelab compare a.exr b.png --json").out);
    EXPECT_EQ(mixed["flip"], 0.0);
    EXPECT_FALSE(mixed.contains("linear_rmse"));
}

TEST(HdrFlip, TakesEachPixelsWorstExposureFromTheBrightestToTheMedian) {
    // The reference spans 6.3 stops, which takes seven exposures.
    const Plane errors = hdrFlipErrors(greys(0.5F, 40), greys(0.6F, 30));
    dvec2 expected(0);
    for (int i = 0; i < 7; ++i) {
        const double gain = lightAt85() / 40 * std::pow(80, i / 6.0);
        expected = glm::max(expected, dvec2(flipOfGreys(acesOf(0.5 * gain), acesOf(0.6 * gain)),
                                            flipOfGreys(acesOf(40 * gain), acesOf(30 * gain))));
    }
    EXPECT_NEAR(errors[0], expected.x, 1e-3);
    EXPECT_NEAR(errors[159], expected.y, 1e-3);
}

TEST(HdrFlip, CopesWithBlackAndWithWhatIsNoNumber) {
    constexpr float kInfinity = std::numeric_limits<float>::infinity();
    EXPECT_NEAR(measureDifference(greys(0, 0), greys(1, 1)).flip, flipOfGreys(0, acesOf(1)), 1e-3);
    EXPECT_NEAR(hdrFlipErrors(greys(0, 2), greys(0, 0))[159], flipOfGreys(1, 0), 1e-3);
    const Metrics odd = measureDifference(greys(-1, kInfinity), greys(std::nanf(""), kInfinity));
    EXPECT_EQ(odd.flip, 0);
    EXPECT_EQ(odd.linearRmse, 0);
}

} // namespace

} // namespace shadelab::test
