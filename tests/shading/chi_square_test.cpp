#include "engines/trace/emitters.h"
#include "tests/support/lobes.h"
#include "tests/support/picture.h"
#include "tests/support/skies.h"

namespace shadelab::test {

namespace {

/// Pearson's test of `sample` against `density`, over cells of equal area on the sphere. Cells below
/// `lowestZ` are left out.
testing::AssertionResult followsItsDensity(const std::function<vec3(Random&)>& sample,
                                           const std::function<float(const vec3&)>& density,
                                           double lowestZ = -1) {
    constexpr ivec2 kCells(24, 12);
    constexpr int kSamples = 100'000;
    constexpr int kSteps = 24;

    std::vector<double> observed(kCells.x * kCells.y);
    for (int i = 0; i < kSamples; ++i) {
        Random random(i, 0, 7);
        const dvec3 d = sample(random);
        const dvec2 place(std::atan2(d.y, d.x) / (2 * kPi) + 0.5, (d.z + 1) / 2);
        const ivec2 cell = glm::clamp(ivec2(place * dvec2(kCells)), ivec2(0), kCells - 1);
        ++observed[cell.y * kCells.x + cell.x];
    }

    std::vector<double> expected(observed.size());
    const ivec2 grid = kCells * kSteps;
    for (int i = 0; i < grid.x * grid.y; ++i) {
        const ivec2 at(i % grid.x, i / grid.x);
        const double z = 2 * (at.y + 0.5) / grid.y - 1;
        const double turn = 2 * kPi * ((at.x + 0.5) / grid.x - 0.5);
        const vec3 direction(std::sqrt(1 - z * z) * dvec2(std::cos(turn), std::sin(turn)), z);
        expected[at.y / kSteps * kCells.x + at.x / kSteps] +=
            density(direction) * kSamples * 4 * kPi / (grid.x * grid.y);
    }

    // The statistic needs at least five samples in a cell, so emptier ones are pooled.
    double chiSquare = 0;
    double freedom = 0;
    dvec2 pooled(0);
    for (auto i = static_cast<size_t>((lowestZ + 1) / 2 * kCells.y) * kCells.x; i < observed.size(); ++i) {
        if (expected[i] < 5) {
            pooled += dvec2(observed[i], expected[i]);
        } else {
            chiSquare += std::pow(observed[i] - expected[i], 2) / expected[i];
            ++freedom;
        }
    }
    chiSquare += std::pow(pooled.x - pooled.y, 2) / glm::max(pooled.y, 5.0);

    // Wilson and Hilferty's cube root is near normal. Four deviations are passed 3 times in 100,000.
    const double variance = 2 / (9 * freedom);
    const double deviations = (std::cbrt(chiSquare / freedom) - 1 + variance) / std::sqrt(variance);
    return deviations < 4 ? testing::AssertionSuccess()
                          : testing::AssertionFailure()
                                << "chi-square is " << chiSquare << " with " << freedom << " degrees";
}

TEST(ChiSquare, RejectsADensityThatIsSlightlyWrong) {
    const auto sample = [](Random& random) { return random.cosineAround({0, 0, 1}); };
    const auto power = [](float n) {
        return [n](const vec3& d) { return (n + 1) / (2 * kPiF) * std::pow(glm::max(d.z, 0.0F), n); };
    };
    EXPECT_TRUE(followsItsDensity(sample, power(1)));
    EXPECT_FALSE(followsItsDensity(sample, power(1.1F)));
}

TEST(ChiSquare, EachLightingModelSamplesItsDensity) {
    for (size_t id = 1; id < choicesOf("lighting").size(); ++id) { // The first is `auto`.
        const LightingModel& model = lightingModel(static_cast<Lighting>(id));
        for (const float shininess : {4.0F, 40.0F}) {
            for (const vec3 v : {vec3(0.6F, 0, 0.8F), vec3(0, 0.96F, 0.28F)}) {
                const BrdfInput input{.N = {0, 0, 1},
                                      .tangent = {1, 0, 0},
                                      .bitangent = {0, 1, 0},
                                      .V = v,
                                      .diffuse = vec3(0.3F),
                                      .specular = vec3(0.5F),
                                      .shininess = shininess,
                                      .roughness = 1,
                                      .alpha = shared::exponentToAlpha(shininess),
                                      .grazing = 1};
                // A direction under the surface ends its path, whatever its density.
                const auto sample = [&](Random& random) { return model.sample(input, random); };
                const auto density = [&](const vec3& l) { return model.density(input, l); };
                EXPECT_TRUE(followsItsDensity(sample, density, 0))
                    << model.traits.choice().name << " with Ns " << shininess << " at N.V " << v.z;
            }
        }
    }
}

TEST(ChiSquare, EachLobeSamplesItsDensity) {
    for (const char* edit :
         {"clearcoat=1 clearcoat-roughness=0.45 base-color=0.1",
          "sheen-color=1 sheen-roughness=0.4 base-color=0.1",
          "anisotropy=0.8 anisotropy-rotation=0.6 metallic=1",
          "iridescence=1 base-color=0.05 specular=0.5 ior=2", "diffuse-transmission=0.6",
          "transmission=0.5 clearcoat=1 clearcoat-roughness=0.6 sheen-color=0.5 anisotropy=0.5"}) {
        for (const vec3 v : {vec3(0.6F, 0, 0.8F), vec3(0, 0.96F, 0.28F)}) {
            const Brdf brdf = brdfWith(edit, v);
            const LayeredSampler sampler(*brdf.lobes(), brdf.input());
            EXPECT_TRUE(followsItsDensity([&](Random& random) { return sampler.sample(random); },
                                          [&](const vec3& l) { return sampler.density(l); }))
                << edit << " at N.V " << v.z;
        }
    }
}

TEST(ChiSquare, RoughGlassSamplesItsDensityAsASheetAndFromBothSidesOfASolid) {
    for (const char* edit : {"transmission=1 roughness=0.8", "transmission=1 roughness=0.7 anisotropy=0.7"}) {
        for (const float eta : {1.0F, 1.6F, 1 / 1.6F}) {
            const Brdf brdf = brdfWith(edit, {0.36F, 0.48F, 0.8F});
            // The directions are turned round, so that those which fail to cross lie in the cells that are
            // left out.
            const auto sample = [&](Random& random) {
                const Crossing crossing = brdf.lobes()->cross(brdf.input(), eta, random.pair());
                return crossing.refractedShare.r > 0 ? -crossing.refracted : vec3(0, 0, -1);
            };
            const auto density = [&](const vec3& l) { return crossingDensity(brdf.input(), -l, eta); };
            EXPECT_TRUE(followsItsDensity(sample, density, 0)) << edit << " with eta " << eta;
        }
    }
}

TEST(ChiSquare, TheEnvironmentSamplesItsDensity) {
    const Folder folder;
    const Shot shot = shotOf(folder.writeModel(kSquare, ""),
                             "--env-rotation 30 --environment " + writeDirectionSky(folder));
    for (const auto use :
         {trace::EnvironmentLight::Use::Alone, trace::EnvironmentLight::Use::BesideSurface}) {
        const trace::EnvironmentLight light = trace::EnvironmentLight::of(shot, use).value();
        EXPECT_TRUE(followsItsDensity([&](Random& random) { return light.sample(random).direction; },
                                      [&](const vec3& direction) { return light.density(direction); }));
    }
}

} // namespace

} // namespace shadelab::test
