#include "geometry/scanline/lines.h"
#include "geometry/spline/interpolation.h"
#include "geometry/spline/spline.h"
#include "image/color_spaces.h"
#include "image/signal.h"
#include "io/image/image_file.h"
#include "tests/support/picture.h"

#include <gmock/gmock.h>

namespace shadelab::test {
namespace {

TEST(FigureNumbers, DeCasteljauGivesBernsteinsWeightsAndItsRoundsSplitTheCurve) {
    const Basis basis{SplineType::Bezier, 3, {0, 1}};
    const std::vector<dvec2> controls = {{0, 0}, {1, 3}, {4, 3}, {5, -1}};
    for (int i = 0; i < 4; ++i) {
        EXPECT_NEAR(basis.weightOf(i, 0, 0.4), (i % 3 == 0 ? 1 : 3) * std::pow(0.4, i) * std::pow(0.6, 3 - i),
                    1e-12);
    }
    std::vector<dvec2> half;
    for (const std::vector<dvec2>& round : basis.construction(0, 0.4, controls)) {
        half.push_back(round.front());
    }
    EXPECT_LT(glm::distance(basis.construction(0, 0.5, half).back()[0],
                            dvec2(0.384 + 0.096 * 4 + 0.008 * 5, 0.48 * 3 - 0.008)),
              1e-12);
}

TEST(FigureNumbers, AUniformBSplineHasThePublishedWeightsAndATripleKnotMeetsItsPoint) {
    const Basis uniform{SplineType::BSpline, 3, {0, 1, 2, 3, 4, 5, 6, 7}};
    for (int i = 0; i < 4; ++i) {
        EXPECT_NEAR(uniform.weightOf(i, 3, 3.5), (i % 3 == 0 ? 1 : 23) / 48.0, 1e-12);
    }
    const Basis repeated{SplineType::BSpline, 3, {0, 0, 0, 0, 0.5, 0.5, 0.5, 1, 1, 1, 1}};
    EXPECT_EQ(repeated.weightOf(3, repeated.spanAt(0.5), 0.5), 1);
    EXPECT_EQ(repeated.weightOf(2, repeated.spanAt(0.7), 0.7), 0);
}

TEST(FigureNumbers, LagrangeOvershootsOnRungesBellAndTheCubicsKeepToTheirClosedForms) {
    std::vector<dvec2> bell;
    for (int i = -5; i <= 5; ++i) {
        bell.emplace_back(i / 5.0, 1.0 / (1 + i * i));
    }
    EXPECT_NEAR(lagrangeAt(bell, 0.96), 1.80438, 1e-5); // The published value at 4.8, on -5 to 5.
    EXPECT_NEAR(hermiteAt(std::vector<dvec2>{{1, 1}, {3, 27}}, std::vector<double>{3, 27}, 2.5), 15.625,
                1e-12);
    const std::vector<dvec2> peak = {{-1, 0}, {0, 1}, {1, 0}};
    EXPECT_NEAR(hermiteAt(peak, naturalSlopes(peak), 0.5), 1 - 1.5 * 0.25 + 0.5 * 0.125, 1e-12);
}

TEST(FigureNumbers, CohenSutherlandNotesEachCut) {
    std::vector<scanline::Segment> cuts;
    ASSERT_TRUE(scanline::clipSegment({{-2, -3, 0}, {14, 13, 0}}, {12, 8}, &cuts));
    EXPECT_EQ(scanline::outcodeOf({-2, -3, 0}, {12, 8}), 0b0101);
    ASSERT_EQ(cuts.size(), 4);
    EXPECT_TRUE(areNear(cuts[0].from, {0, -1, 0}, 1e-12));
    EXPECT_TRUE(areNear(cuts[1].from, {1, 0, 0}, 1e-12));
    EXPECT_TRUE(areNear(cuts[2].to, {12, 11, 0}, 1e-12));
    EXPECT_TRUE(areNear(cuts[3].to, {9, 8, 0}, 1e-12));
}

TEST(FigureNumbers, BresenhamsDecisionsAreTheTextbooks) {
    std::vector<int> decisions;
    scanline::walkLine({20, 10}, {30, 18},
                       [&](ivec2, double, int decision) { decisions.push_back(decision); });
    EXPECT_THAT(decisions, testing::ElementsAre(6, 2, -2, 14, 10, 6, 2, -2, 14, 10, 6));
    decisions.clear();
    scanline::walkOctant(10, [&](ivec2 pixel, int decision) {
        decisions.push_back(decision);
        EXPECT_EQ(pixel.y, std::round(std::sqrt(100 - pixel.x * pixel.x)));
    });
    EXPECT_THAT(decisions, testing::ElementsAre(-9, -6, -1, 6, -3, 8, 5, 6));
}

TEST(FigureNumbers, SincRebuildsASignalBelowNyquistAndItsAliasAbove) {
    const auto rebuilt = [](Reconstruction filter, double cycles, double x) {
        return reconstruct(
            filter, [&](int i) { return std::cos(2 * kPi * cycles * i); }, x);
    };
    EXPECT_NEAR(rebuilt(Reconstruction::Sinc, 0.3, 0.4), std::cos(2 * kPi * 0.12), 0.005);
    EXPECT_NEAR(rebuilt(Reconstruction::Sinc, 0.8, 0.4), std::cos(2 * kPi * 0.08), 0.005);
    EXPECT_NEAR(rebuilt(Reconstruction::Tent, 0.25, 0.4), 0.6, 1e-12);
    EXPECT_EQ(rebuilt(Reconstruction::Box, 0.25, 0.4), 1);
    EXPECT_NEAR(aliasOf(11, 14), 3, 1e-12);
    EXPECT_NEAR(responseOf(Reconstruction::Tent, 0.5), 4 / (kPi * kPi), 1e-12);
}

TEST(FigureNumbers, ColoursHaveTheirPublishedCoordinates) {
    const vec3 steelBlue = vec3(70, 130, 180) / 255.0F;
    EXPECT_TRUE(areNear(toHsv(steelBlue), {207.273, 0.611, 0.706}, 1e-3));
    EXPECT_TRUE(areNear(toHls(steelBlue), {207.273, 0.490, 0.440}, 1e-3));
    EXPECT_TRUE(areNear(toXyY({1, 0, 0}), {0.64, 0.33, 0.2126}, 1e-3));
    EXPECT_TRUE(areNear(toXyY(vec3(1)), {0.3127, 0.3290, 1}, 1e-4));
    for (const vec3& color :
         {steelBlue, vec3(0.9F, 0.1F, 0.4F), vec3(0.2F, 0.7F, 0.1F), vec3(0.5F), vec3(0)}) {
        EXPECT_TRUE(areNear(fromHsv(toHsv(color)), color, 1e-5));
        EXPECT_TRUE(areNear(fromHls(toHls(color)), color, 1e-5));
        EXPECT_TRUE(areNear(fromXyY(toXyY(color)), color, 1e-5));
    }
}

TEST(Spectrum, IsTheSumOfTheDefinitionAtAnyLength) {
    for (const int length : {1, 7, 12, 45, 64}) {
        std::vector<std::complex<double>> values(length);
        for (int i = 0; i < length; ++i) {
            values[i] = {std::sin(i * i), std::cos(3 * i)};
        }
        const std::vector<std::complex<double>> found = fourierTransform(values);
        for (int k = 0; k < length; ++k) {
            std::complex<double> sum;
            for (int i = 0; i < length; ++i) {
                sum += values[i] * std::polar(1.0, -2 * kPi * i * k / length);
            }
            EXPECT_LT(std::abs(found[k] - sum), 1e-9) << length;
        }
    }
}

TEST(Spectrum, TheViewShowsStripesAsTwoPointsInEveryEngine) {
    const Folder folder;
    // Their light is a half, and swings by a quarter.
    folder.write("stripes.png", paint({100, 100}, [](vec2 uv) {
                     return vec4(vec3(linearToSrgb(0.5F + 0.25F * std::sin(40 * kPiF * uv.x))), 1);
                 }));
    folder.writeModel(kSquare, "map_Kd stripes.png");
    for (const char* engine : {"gl", "whitted", "scanline"}) {
        const Outcome outcome =
            folder.run(fmt::format("shadelab render model.obj --preset plain --lighting unlit --size 100x100 "
                                   "{} --view spectrum --engine {} -o a.png",
                                   kHeadOn, engine));
        EXPECT_EQ(outcome.err, "");
        const Image spectrum = readImage(folder / "a.png");
        const auto decibelsAt = [&](int x, int y) { return (spectrum.at(x, y).r - 1) * kSpectrumDecibels; };
        EXPECT_NEAR(decibelsAt(50, 50), 20 * std::log10(0.5), 0.5) << engine;
        EXPECT_NEAR(decibelsAt(70, 50), 20 * std::log10(0.125), 0.5) << engine;
        EXPECT_NEAR(decibelsAt(30, 50), 20 * std::log10(0.125), 0.5) << engine;
        EXPECT_LT(decibelsAt(50, 70), -60) << engine;
    }
}

} // namespace
} // namespace shadelab::test
