#include "image/flip.h"
#include "measure/probe.h"
#include "tests/support/gltf.h"
#include "tests/support/picture.h"

#include <set>

namespace shadelab::test {
namespace {

/// The share of a unit disc that lies left of x.
double shareOfDisc(double x) {
    x = glm::clamp(x, -1.0, 1.0);
    return 0.5 + (x * std::sqrt(1 - x * x) + std::asin(x)) / kPi;
}

void expectRow(const Image& picture, double tolerance, const std::function<double(double)>& expected) {
    for (int x = 0; x < picture.width(); ++x) {
        const ivec2 pixel(x, picture.height() / 2);
        EXPECT_NEAR(picture.at(pixel.x, pixel.y).g, expected(ndcOf(pixel, picture).x), tolerance)
            << "column " << x;
    }
}

TEST(Accumulation, ALightsRadiusGivesTheShadowOfADisc) {
    const Folder folder;
    // Behind the camera, a screen at z = 2 covers all that is left of x = 0.
    const std::string model = folder.writeModel(
        std::string(kSquare) + "v -3 -3 2\nv 0 -3 2\nv 0 3 2\nv -3 3 2\nf 5 6 7 8\n", "Kd 1 1 1");
    const auto draw = [&](const char* light) {
        return render(
            model,
            fmt::format("{} --size 48x48 --shadows hard --shadow-size 512 --accumulate 128 --light '{}'",
                        kHeadOn, light),
            Encoding::Linear);
    };
    expectRow(draw("directional direction=0,0,-1 radius=15"), 0.025,
              [](double x) { return shareOfDisc(x / (2 * std::tan(glm::radians(15.0)))); });
    expectRow(draw("point position=0,0,42 radius=8"), 0.03,
              [](double x) { return shareOfDisc(x / (8.0 * 2 / 40)); });
}

TEST(Accumulation, TheLensBlursByTheCircleOfConfusionAndKeepsTheTargetSharp) {
    const Folder folder;
    const std::string half =
        folder.writeModel("v 0 -9 0\nv 9 -9 0\nv 9 9 0\nv 0 9 0\nf 1 2 3 4\n", "Kd 1 1 1");
    const auto draw = [&](int targetZ) {
        return render(half,
                      fmt::format("--size 48x48 --lighting unlit --eye 0,0,4 --target 0,0,{} --fov 90 "
                                  "--aperture 0.4 --accumulate 128",
                                  targetZ),
                      Encoding::Linear);
    };
    // A lens of radius 0.4 that is focused at 1 spreads a point at 4 over 1.2, where the picture reaches 4.
    expectRow(draw(3), 0.025, [](double x) { return shareOfDisc(x / 0.3); });
    expectRow(draw(0), 0.001, [](double x) { return x > 0 ? 1 : 0; });
}

/// A white square from x = -1 to 1 that moves right by 1 in a second.
std::string slidingSquare(const Folder& folder) {
    GltfSquare square;
    square.animate(0, "translation", "LINEAR", {0, 1}, {0, 0, 0, 1, 0, 0}, 3);
    return square.writeTo(folder);
}

const std::string kSlideView = " --size 48x48 --lighting unlit --eye 0,0,2 --target 0,0,0 --fov 90 ";

TEST(Accumulation, TheShutterSmearsWhatMovesAsTheTruthDoes) {
    const Folder folder;
    for (const char* engine :
         {"--accumulate 64", "--engine truth --samples 128", "--engine path --samples 128"}) {
        const Image picture = render(slidingSquare(folder),
                                     kSlideView + "--time 0.25 --shutter 0.5 " + engine, Encoding::Linear);
        SCOPED_TRACE(engine);
        expectRow(picture, 0.04, [](double ndc) {
            const double x = 2 * ndc;
            return glm::clamp(glm::min(x + 0.75, 1.75 - x) / 0.5, 0.0, 1.0);
        });
    }
}

TEST(Accumulation, WithoutItTheLensAndTheShutterAreIgnoredWithAWarning) {
    const Folder folder;
    const std::string model = slidingSquare(folder);
    EXPECT_EQ(render(model, "--time 0 --aperture 0.2 --shutter 1"), render(model, "--time 0"));
    const Outcome outcome = folder.run("shadelab render demo:cornell --size 8x8 --aperture 0.1 -o a.png");
    EXPECT_NE(outcome.err.find("set accumulate"), std::string::npos) << outcome.err;
}

TEST(Accumulation, TheProbeGivesThePicturesOwnPixel) {
    const Folder folder;
    const std::string settings = kSlideView + "--time 0.25 --shutter 0.5 --accumulate 16";
    const Shot shot = shotOf(slidingSquare(folder), "--preset plain" + settings);
    OfflineRenderer renderer(graphics);
    const float drawn = render(slidingSquare(folder), settings, Encoding::Linear).at(18, 24).g;
    EXPECT_NEAR(drawn, 0.55, 0.15);
    EXPECT_NEAR(probePixel(renderer.engineFor(shot.settings), shot, {18, 24}).color.g, drawn, 1e-5);
}

TEST(AntiAliasing, JitteredSamplesGiveAShallowEdgeMoreLevelsThanAGrid) {
    const Folder folder;
    const std::string model =
        folder.writeModel("v -1 -1 0\nv 1 -1 0\nv 1 0.03125 0\nv -1 0 0\nf 1 2 3 4\n", "Kd 1 1 1");
    const auto levels = [&](const std::string& settings) {
        const Image picture =
            render(model, kHeadOn + "--size 64x64 --lighting unlit " + settings, Encoding::Linear);
        std::set<long> found;
        for (int x = 0; x < 64; ++x) {
            found.insert(std::lround(16 * picture.at(x, 31).g));
            EXPECT_NEAR(picture.at(x, 31).g, (x + 0.5) / 64, 0.14) << settings;
        }
        return found.size();
    };
    EXPECT_LT(levels("--aa ssaa"), 9U);
    EXPECT_EQ(levels("--aa jittered"), 17U);
    EXPECT_EQ(levels("--aa jittered --engine scanline"), 17U);
    EXPECT_EQ(levels("--aa taa"), 9U);
}

TEST(Taa, WhatMovesLeavesAGhostUnlessTheHistoryIsClamped) {
    const Folder folder;
    // Its left edge was at -0.117 seven frames ago, and is now at 0.
    const auto trail = [&](const char* history) {
        return render(slidingSquare(folder),
                      fmt::format("--size 48x48 --lighting unlit --eye 0,0,0.12 --target 0,0,0 --fov 90 "
                                  "--time 1 --aa taa --motion-vectors off --taa-history {}",
                                  history),
                      Encoding::Linear)
            .at(12, 24)
            .g;
    };
    EXPECT_NEAR(trail("reproject"), 0.5, 0.01);
    EXPECT_EQ(trail("clamp"), 0);
}

TEST(Taa, MotionVectorsFollowAnObject) {
    const Folder folder;
    const std::string view =
        "--size 48x48 --lighting unlit --eye 0,0,0.12 --target 0,0,0 --fov 90 --time 1 --aa taa ";
    // It moves by 1/60 in a frame, and the picture's 48 pixels span 0.24.
    const Image vectors = render(slidingSquare(folder), view + "--buffer motion", Encoding::Linear);
    EXPECT_TRUE(areNear(vec3(vectors.at(36, 24)), {48 / 0.24 / 60, 0, 0}, 0.01));
    EXPECT_TRUE(areNear(vec3(vectors.at(12, 24)), dvec3(0), 0.01));
}

TEST(Taa, MotionVectorsKeepAMovingPatternSharp) {
    const auto draw = [](const char* more) {
        return render("demo:gyroscope",
                      fmt::format("--time 1 --procedural checker --lighting unlit {}", more));
    };
    const Image sharp = draw("--aa jittered");
    EXPECT_LT(flipErrors(sharp, draw("--aa taa")).mean(),
              0.9 * flipErrors(sharp, draw("--aa taa --motion-vectors off")).mean());
}

TEST(Taa, ReprojectionFollowsTheCamera) {
    const Folder folder;
    const std::string model = folder.writeModel(kSquare, "Kd 1 1 1");
    const auto errorAfterMove = [&](const char* history) {
        const auto shotFrom = [&](double x) {
            return shotOf(model,
                          fmt::format("--preset plain --size 64x64 --procedural checker --lighting unlit "
                                      "--fov 90 --eye {0},0,0.5 --target {0},0,0 --aa taa --taa-history {1}",
                                      x, history));
        };
        OfflineRenderer renderer(graphics);
        const Image still = renderer.render(shotFrom(0.125));
        renderer.render(shotFrom(0));
        Shot next = shotFrom(0.125);
        next.continuesHistory = true;
        return flipErrors(still, renderer.render(next)).mean();
    };
    EXPECT_LT(errorAfterMove("reproject"), 0.1 * errorAfterMove("blend"));
}

} // namespace
} // namespace shadelab::test
