// OpenGL and the CPU engines share these formulas, so their agreeing proves nothing. Each expected value here
// is worked out another way: by hand, from a textbook's form, or by integrating.

#include "image/color.h"
#include "image/tone.h"
#include "scene/irradiance.h"
#include "shading/lighting_model.h"
#include "tests/support/directions.h"
#include "tests/support/picture.h"

namespace shadelab::shared {
#include "shared/post_filters.glsl"
} // namespace shadelab::shared

namespace shadelab::test {

namespace {

const vec3 kUp(0, 0, 1);

BrdfInput inputOf(const MaterialValues& material, bool isMicrofacet, double viewDegrees = 0) {
    BrdfInput in = inputSeenFrom(atDegrees(viewDegrees));
    setMaterial(in, material, isMicrofacet);
    return in;
}

const MaterialValues kPlastic{
    .albedo = vec3(0.5F), .specular = vec3(0.25F), .shininess = 4, .roughness = -1, .specularStrength = 1};
const MaterialValues kWhiteMetal{
    .albedo = vec3(1), .specular = vec3(0.04F), .roughness = 0.5F, .metalness = 1, .specularStrength = 1};

TEST(Formulas, TheClassicModels) {
    BrdfInput in = inputOf(kPlastic, false);
    const vec3 l = atDegrees(60);
    EXPECT_EQ(lightingModel(Lighting::Unlit).evaluate(in, l).diffuse, vec3(0));
    EXPECT_NEAR(lightingModel(Lighting::Lambert).evaluate(in, l).diffuse.r, 0.25, 1e-6);
    EXPECT_NEAR(lightingModel(Lighting::Phong).evaluate(in, l).specular.r, 0.25 / 16, 1e-6);
    EXPECT_NEAR(lightingModel(Lighting::Blinn).evaluate(in, l).specular.r, 0.25 * 9 / 16, 1e-6);
    EXPECT_NEAR(lightingModel(Lighting::Toon).evaluate(in, l).diffuse.r, 0.5 * 2 / 3, 1e-6);
    EXPECT_EQ(lightingModel(Lighting::Toon).evaluate(in, l).specular.r, 0.25F);
    EXPECT_EQ(lightingModel(Lighting::Toon).evaluate(in, atDegrees(70)).specular.r, 0);
    in.isNormalized = true;
    EXPECT_NEAR(lightingModel(Lighting::Phong).evaluate(in, kUp).specular.r, 0.25 * 6 / (2 * kPi), 1e-6);
    EXPECT_NEAR(lightingModel(Lighting::Blinn).evaluate(in, kUp).specular.r, 0.25 * 12 / (8 * kPi), 1e-6);
}

TEST(Formulas, EachModelsAlbedoIsItsIntegral) {
    MaterialValues glossy = kPlastic;
    glossy.shininess = 400;
    for (const Lighting id :
         {Lighting::Lambert, Lighting::OrenNayar, Lighting::Phong, Lighting::Blinn, Lighting::Ggx}) {
        const LightingModel& model = lightingModel(id);
        const BrdfInput in = inputOf(glossy, model.traits.isMicrofacet, 25);
        const double diffuse =
            overHemisphere([&](const vec3& l) { return model.evaluate(in, l).diffuse.r; }) / kPi;
        const double specular =
            overHemisphere([&](const vec3& l) { return model.evaluate(in, l).specular.r; }) / kPi;
        EXPECT_NEAR(model.diffuseAlbedo(in).r, diffuse, 1e-3) << model.traits.choice().name;
        // Blinn's energy is a fit that becomes exact for a narrow lobe. Karis' fit for GGX is only rough.
        EXPECT_NEAR(model.lobe(in).reflectance.r, specular, (id == Lighting::Ggx ? 0.25 : 0.03) * specular)
            << model.traits.choice().name;
    }
}

TEST(Formulas, MicrofacetsCoverTheSurfaceOnce) {
    for (const auto distribution :
         {shared::ggx::trowbridgeReitzDistribution, shared::cook_torrance::beckmannDistribution}) {
        EXPECT_NEAR(overHemisphere(
                        [&](const vec3& h) { return distribution(shared::sineSquared(kUp, h), 0.3F) * h.z; }),
                    1, 1e-3);
    }
}

TEST(Formulas, TheMicrofacetModelsAgreeWithTheirPapers) {
    // A white metal has F = 1. The eye is at 70 degrees and the light at -30, so H is at 20.
    const BrdfInput in = inputOf(kWhiteMetal, true, 70);
    const auto cosine = [](double degrees) { return std::cos(glm::radians(degrees)); };
    const auto tangent2 = [](double degrees) { return std::pow(std::tan(glm::radians(degrees)), 2); };
    const double alpha2 = 0.0625;
    const auto lambda = [&](double degrees) { return (std::sqrt(1 + alpha2 * tangent2(degrees)) - 1) / 2; };
    const double ggx = alpha2 / (kPi * std::pow(cosine(20), 4) * std::pow(alpha2 + tangent2(20), 2)) /
                       (1 + lambda(70) + lambda(30));
    const double cookTorrance = std::exp(-tangent2(20) / alpha2) / (kPi * alpha2 * std::pow(cosine(20), 4)) *
                                std::min(1.0, 2 * cosine(20) * cosine(70) / cosine(50));
    EXPECT_NEAR(lightingModel(Lighting::Ggx).evaluate(in, atDegrees(-30)).specular.r,
                kPi * ggx / (4 * cosine(70)), 1e-4);
    EXPECT_NEAR(lightingModel(Lighting::CookTorrance).evaluate(in, atDegrees(-30)).specular.r,
                kPi * cookTorrance / (4 * cosine(70)), 1e-4);
    EXPECT_NEAR(shared::cook_torrance::grooveVisibility(0.8F, 0.1F, 0.9F, 0.5F), 0.32, 1e-6);
    EXPECT_NEAR(shared::schlickWeight(0.5F), 1.0 / 32, 1e-7);
    EXPECT_EQ(in.diffuse, vec3(0));
    EXPECT_NEAR(inputOf(kPlastic, true).diffuse.r, 0.375, 1e-6);
}

TEST(Formulas, MultipleScatteringMakesARoughWhiteMetalWhite) {
    const LightingModel& model = lightingModel(Lighting::Ggx);
    BrdfInput in = inputSeenFrom(atDegrees(40));
    in.energy = &model.energyTable();
    MaterialValues rough = kWhiteMetal;
    rough.roughness = 1;
    setMaterial(in, rough, true);
    EXPECT_NEAR(overHemisphere([&](const vec3& l) { return model.evaluate(in, l).specular.r; }) / kPi, 1,
                0.01);
    EXPECT_NEAR(model.lobe(in).reflectance.r + model.diffuseAlbedo(in).r, 1, 1e-3);
}

TEST(Formulas, AReflectionsWeightsGiveItsColoursBack) {
    const BrdfInput in =
        inputOf({.albedo = {0.2F, 0.5F, 0.9F}, .specular = vec3(0.04F), .roughness = 0.6F, .metalness = 0.5F},
                true, 60);
    const LightingModel& model = lightingModel(Lighting::Ggx);
    const Reflection whole = model.evaluate(in, atDegrees(-70));
    const Reflection again =
        colored(weightsOf(model.evaluate(withBasisColors(in, false), atDegrees(-70)), false), in, false);
    EXPECT_TRUE(areNear(again.diffuse, whole.diffuse, 1e-5));
    EXPECT_TRUE(areNear(again.specular, whole.specular, 1e-5));
}

TEST(Formulas, AWideLightsHighlightIsTheMeanOverItsDisc) {
    constexpr float kRadius = 0.2F;
    MaterialValues polished = kWhiteMetal;
    polished.roughness = 0.25F;
    const BrdfInput in = inputOf(polished, true);
    const LightingModel& model = lightingModel(Lighting::Ggx);
    const auto onDisc = [&](const vec3& l) { return l.z > std::cos(kRadius) ? 1.0 : 0.0; };
    const double mean =
        overHemisphere([&](const vec3& l) { return onDisc(l) * model.evaluate(in, l).specular.r; }) /
        overHemisphere(onDisc);
    const shared::WideHighlight wide = widenHighlight(in, kUp, kRadius, in.alpha, true, false);
    EXPECT_NEAR(model.evaluate(in, wide.L).specular.r * wide.scale, mean, 0.02 * mean);
    // The share of a round Gaussian within one width of its peak.
    EXPECT_NEAR(shared::lobeCoverage(0, 1, 1, false), 1 - std::exp(-1.0), 1e-6);
    EXPECT_NEAR(shared::effectiveRadius(1, 0.01F), kPi / 4, 1e-6);
    EXPECT_EQ(shared::effectiveRadius(0.01F, 0.5F), 0);
}

TEST(Formulas, VisibleNormalsAreSampledWithTheirDensity) {
    const vec3 v = atDegrees(50);
    const vec2 alpha(0.3F, 0.5F);
    constexpr int kSide = 300;
    double meanHeight = 0;
    for (int i = 0; i < kSide * kSide; ++i) {
        const vec2 point = (vec2(ivec2(i % kSide, i / kSide)) + 0.5F) / float{kSide};
        const vec3 l = shared::ggxDirection(alpha, v, point.x,
                                            {std::cos(2 * kPiF * point.y), std::sin(2 * kPiF * point.y)});
        meanHeight += glm::max(l.z, 0.0F) / (kSide * kSide);
    }
    EXPECT_NEAR(overHemisphere([&](const vec3& l) { return l.z * shared::ggxDensity(alpha, v, l); }),
                meanHeight, 1e-3);
    EXPECT_TRUE(areNear(shared::cosineDirection(0.36F, {1, 0}), {0.6, 0, 0.8}, 1e-6));
    // One sample is enough for a matte surface.
    EXPECT_TRUE(
        areNear(reflectedLight(withSample(shared::ReflectionSum{}, kUp, 1, vec3(0.5F), vec3(9)), vec3(2)),
                dvec3(1), 1e-5));
}

TEST(Formulas, ALightFallsOffWithDistanceAndAcrossItsCone) {
    shared::LightSource light{.position = {0, 3, 4, 1},
                              .direction = {0, 0, -1, 0},
                              .attenuation = {1, 2, 3, 0},
                              .cone = {0.7F, 0.9F},
                              .radius = 1};
    const Incidence point = incidenceFrom(light, true, false, vec3(0));
    EXPECT_TRUE(areNear(point.L, {0, 0.6, 0.8}, 1e-6));
    EXPECT_NEAR(point.strength, 1.0 / 86, 1e-7);
    EXPECT_NEAR(point.spread, 0.2, 1e-6);
    // Halfway between the cones, a square is a quarter and a smoothstep a half.
    EXPECT_NEAR(incidenceFrom(light, true, true, vec3(0)).strength, 0.25 / 86, 1e-7);
    light.easing = 2;
    EXPECT_NEAR(incidenceFrom(light, true, true, vec3(0)).strength, 0.5 / 86, 1e-7);
    EXPECT_EQ(incidenceFrom(light, false, false, vec3(0)).L, kUp);
    EXPECT_EQ(shared::projectedUv({1, 0, 4}, kUp, {1, 0, 0}, {0, 1, 0}), vec3(0.75F, 0.5F, 1));
    EXPECT_EQ(shared::projectedUv({1, 0, -4}, kUp, {1, 0, 0}, {0, 1, 0}).z, 0);
}

TEST(Formulas, FresnelAndSnell) {
    EXPECT_NEAR(shared::fresnelReflectance(1, 1.5F), 0.04, 1e-6);
    // At Brewster's angle only the perpendicular half is reflected.
    EXPECT_NEAR(shared::fresnelReflectance(std::cos(std::atan(1.5F)), 1.5F), std::pow(1.25 / 3.25, 2) / 2,
                1e-6);
    EXPECT_EQ(shared::fresnelReflectance(0.5F, 1 / 1.5F), 1);
    EXPECT_NEAR(shared::refractedRay(kUp, atDegrees(30), 2).x, -0.25, 1e-6);
    EXPECT_TRUE(areNear(shared::refractedRay(kUp, atDegrees(60), 0.5F), atDegrees(-60), 1e-6));
    EXPECT_NEAR(shared::withGlassReflection(vec4(0.25F), vec3(2), 1, 1.5F).r, 0.25 + 0.75 * 0.04 * 2, 1e-6);
}

TEST(Formulas, CoverageAndFog) {
    const LocalLight light{vec3(1), vec3(2), vec3(3), vec3(4)};
    EXPECT_EQ(coveredLight(light, 0.5F, false).r, 5);
    EXPECT_EQ(coveredLight(light, 0.5F, true).r, 7);
    EXPECT_NEAR(shared::fogClearness({3, 4, 0}, vec4(0), 0.1F, false, true), 0.5, 1e-6);
    EXPECT_NEAR(shared::fogClearness({3, 4, 0}, {1, 0, 0, 7}, 0.1F, true, false), std::exp(-1.0), 1e-6);
    EXPECT_EQ(shared::fogged({0.5F, 0, 0, 0.5F}, {0, 1, 0}, 0.75F), vec4(0.375F, 0.125F, 0, 0.5F));
}

TEST(Formulas, AChartsGradientsAreThoseOfItsUv) {
    const vec3 point(0.3F, 0.2F, 0.1F);
    for (const auto chartAt : {shared::planarChart, shared::cylindricalChart, shared::sphericalChart}) {
        const vec3 step(1e-3F, 2e-3F, -1e-3F);
        const vec2 moved = (chartAt(point + step).uv - chartAt(point - step).uv) / 2.0F;
        EXPECT_LT(glm::distance(chartInScene(chartAt(point), step, step, mat3(1)).uvPerX, moved), 1e-6);
    }
    EXPECT_LT(glm::distance(shared::sphericalChart({1, 1, 0}).uv, vec2(0.75F)), 1e-6);
    EXPECT_LT(glm::distance(shared::planarChart(point).uv, vec2(0.8F, 0.7F)), 1e-6);
    // 0.1 squared, against 0.3 squared.
    EXPECT_NEAR(shared::triplanarChart(0, point, {0.6F, 0.8F, 0}).weight, 0.1, 1e-5);
}

TEST(Formulas, FootprintsAndReliefNormals) {
    const Chart chart{
        .uGradient = {2, 0, 0}, .vGradient = {0, 2, 0}, .uvPerX = {0.25F, 0}, .uvPerY = {0, 0.0625F}};
    EXPECT_FLOAT_EQ(heightLevel(chart, vec2(32)), 2); // 8 by 2 texels.
    EXPECT_EQ(shared::ripLevels(vec2(32), chart.uvPerX, chart.uvPerY), vec2(3, 1));
    EXPECT_EQ(shared::anisotropicTaps({9, 2}), 5);
    EXPECT_TRUE(areNear(bumpedNormal(chart, kUp, {0.375F, 0}), {-0.6, 0, 0.8}, 1e-6));
    EXPECT_TRUE(areNear(
        shared::mappedNormal({0.5F, 0.8F, 0.9F}, mat2(1, 0, 0, -1), generatedTangentFrame(chart, kUp)),
        {0, -0.6, 0.8}, 1e-6));
}

TEST(Formulas, SolidNoiseBlendsItsLatticeAndStaysInItsColours) {
    const float first = shared::latticeValue({2, 3, 4});
    const float next = shared::latticeValue({3, 3, 4});
    EXPECT_NE(first, next);
    EXPECT_NEAR(shared::valueNoise({2.25F, 3, 4}), first + (next - first) * 5 / 32, 1e-6);
    // At the origin every octave reads 0, so the turbulence is half of 1 + 1/2 + ... + 1/16.
    EXPECT_NEAR(shared::marbleColor(vec3(0)).r, 0.78 - 0.71 * std::pow(1 - std::sin(7 * 31.0 / 32), 3), 1e-5);
    // There it is 6.957 rings out, which is 71% of the way down from the late wood's peak.
    const double down = (22 * std::sqrt(0.1) - 6.85) / 0.15;
    EXPECT_NEAR(shared::woodColor(vec3(0)).r, 0.8 * (0.52 - 0.32 * (1 - down * down * (3 - 2 * down))), 1e-5);
}

TEST(Formulas, TheHarmonicsAreOrthogonal) {
    for (int a = 0; a < 9; ++a) {
        for (int b = 0; b < a; ++b) {
            const auto product = [&](const vec3& n) {
                return shared::harmonicsAt(n)[a / 3][a % 3] * shared::harmonicsAt(n)[b / 3][b % 3];
            };
            EXPECT_NEAR(overHemisphere([&](const vec3& n) { return product(n) + product(-n); }), 0, 1e-3)
                << a << " " << b;
        }
    }
    EXPECT_FLOAT_EQ(shared::glossyLevel(0.5F), 3);
    EXPECT_NEAR(shared::levelForSolidAngle(0.01F, 80 / 0.9F), 3, 1e-5);
}

TEST(Formulas, ToneCurvesAndEncoding) {
    EXPECT_FLOAT_EQ(toneMapped(vec3(3), ToneMap::Reinhard).r, 0.75F);
    EXPECT_FLOAT_EQ(toneMapped(vec3(1), ToneMap::Aces).r, 2.54F / 3.16F);
    // Below its knee, Khronos' curve takes off only the 4% that a non-metal reflects.
    EXPECT_TRUE(areNear(toneMapped({0.2F, 0.4F, 0.6F}, ToneMap::Neutral), {0.16, 0.36, 0.56}, 1e-6));
    EXPECT_NEAR(toneMapped(vec3(1.04F), ToneMap::Neutral).r, 1 - 0.24 * 0.24 / 0.48, 1e-6);
    // AgX is made to show middle grey at half of the display's range.
    EXPECT_NEAR(std::pow(toneMapped(vec3(0.18F), ToneMap::Agx).g, 1 / 2.2), 0.5, 0.01);
    EXPECT_NEAR(linearToSrgb(0.21404F), 0.5, 1e-5);
    EXPECT_NEAR(linearToSrgb(0.002F), 0.02584, 1e-7);
    EXPECT_NEAR(luminance(vec3(1, 0, 1)), 0.2848, 1e-6);
    const std::array firstRow = {0, 32, 8, 40, 2, 34, 10, 42};
    for (int x = 0; x < 8; ++x) {
        EXPECT_EQ(shared::bayerThreshold({x, 0}), (firstRow[x] + 0.5) / 64);
    }
    EXPECT_EQ(shared::quantized({0.1F, 0.4F, 2}, 4, 0.5F), vec3(0, 0.5F, 1));
}

TEST(Formulas, PostFiltersAndViews) {
    std::array<vec4, 9> pixels{};
    pixels[4] = vec4(1);
    EXPECT_FLOAT_EQ(shared::boxFiltered(pixels.data()).r, 1.0F / 9);
    EXPECT_FLOAT_EQ(shared::binomialFiltered(pixels.data()).r, 0.25F);
    EXPECT_FLOAT_EQ(shared::laplacianFiltered(pixels.data()).r, 4 * 32);
    for (int i = 0; i < 9; ++i) {
        const ivec2 at(i % 3, i / 3);
        pixels[i] = vec4(glm::dot(vec2(at), vec2(3, 4)));
    }
    EXPECT_FLOAT_EQ(shared::sobelFiltered(pixels.data()).r, 10);
    EXPECT_EQ(shared::uvView({1, 1.25F}), vec3(1, 0.25F, 0));
    EXPECT_FLOAT_EQ(shared::roughnessView({.shininess = 30, .roughness = -1}).r, 0.5F);
}

} // namespace

} // namespace shadelab::test
