#include "engines/trace/sample_rates.h"

#include "shading/sampling.h"
#include "tests/support/picture.h"

#include <set>

namespace shadelab::test {

namespace {

using trace::SampleRates;

/// The trials of each third of the picture differ by that much, and cost one ray.
SampleRates ratesFor(const vec3& spreads) {
    Progress progress;
    const auto trial = [&](ivec2 pixel, int index) {
        return SampleRates::Trial{vec3(0.5F + (index == 0 ? 0.5F : -0.5F) * spreads[pixel.x / 100]), 1};
    };
    return {{300, 200}, trial, progress};
}

TEST(SampleRates, FollowTheNoiseForTheSameRays) {
    const SampleRates rates = ratesFor({0.1F, 0.1F, 0.4F});
    EXPECT_EQ(rates.at({0, 0}), 0.5F);
    EXPECT_EQ(rates.at({150, 100}), 0.5F);
    EXPECT_EQ(rates.at({299, 199}), 2);
}

TEST(SampleRates, StarveNoPixelAndAreEvenWithoutNoise) {
    EXPECT_EQ(ratesFor({0, 0.5F, 0.5F}).at({20, 20}), 0.25F);
    EXPECT_EQ(ratesFor(vec3(0)).at({20, 20}), 1);
    EXPECT_EQ(ratesFor(vec3(std::numeric_limits<float>::infinity())).at({20, 20}), 1);
}

TEST(SampleRates, LeaveThePictureUnbiasedAndLessNoisy) {
    const std::string scene = sourcePath("bench/cycles/sun.json");
    const std::string settings = "--lighting lambert --size 160x120 --samples 32 --truth global ";
    const auto lightBy = [&](const std::string& more) {
        return OfflineRenderer(graphics).render(shotOf(scene, settings + more), Encoding::Linear);
    };
    const Image path = lightBy("--engine path");
    const Image even = lightBy("--engine truth");
    const Image converged = lightBy("--engine truth --samples 256 --seed 1");
    dvec3 sums(0); // The two pictures' squared errors, and the light.
    double bias = 0;
    forPixels(path, 1, [&](ivec2 pixel, dvec2) {
        const float right = converged.at(pixel.x, pixel.y).g;
        if (right < 0.1) { // In shade, where the noise is.
            const dvec2 errors(path.at(pixel.x, pixel.y).g - right, even.at(pixel.x, pixel.y).g - right);
            sums += dvec3(errors * errors, right);
            bias += errors.x;
        }
    });
    EXPECT_LT(std::abs(bias / sums.z), 0.01);
    EXPECT_LT(sums.x, 0.8 * sums.y);

    const Shot shot = shotOf(scene, settings + "--engine path");
    OfflineRenderer renderer(graphics);
    std::set<int> counts;
    for (const ivec2 pixel : {ivec2(30, 110), ivec2(60, 97), ivec2(95, 62), ivec2(140, 76)}) {
        const TracedPixel traced = renderer.engineFor(shot.settings).inspect(shot, pixel).traced.value();
        EXPECT_TRUE(areNear(dvec3(traced.color), dvec3(path.at(pixel.x, pixel.y)), 1e-6));
        counts.insert(traced.samples);
    }
    EXPECT_LT(*counts.begin(), 32);
    EXPECT_GT(*counts.rbegin(), 32);
}

TEST(SampleRates, BothHalvesOfAKnownCountFillOneNet) {
    std::set<int> cells;
    for (int index = 0; index < 64; ++index) {
        const ivec2 cell(8.0F * Random::lowDiscrepancy(3, index, 7, 64).pair());
        cells.insert(8 * cell.y + cell.x);
    }
    EXPECT_EQ(cells.size(), 64);
}

} // namespace

} // namespace shadelab::test
