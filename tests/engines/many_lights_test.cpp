#include "engines/raster/frame_plan.h"
#include "engines/trace/light_tree.h"
#include "measure/probe.h"
#include "tests/support/picture.h"

#include <gmock/gmock.h>

namespace shadelab::test {

namespace {

/// Scattered over the square from -1 to 1, a little in front of it. Every fifth is a spot.
std::vector<Light> scatteredLights(int count, double range) {
    std::vector<Light> lights;
    for (int i = 0; i < count; ++i) {
        const dvec3 place = glm::fract(0.5 + static_cast<double>(i) * dvec3(0.8191725, 0.6710436, 0.5497005));
        lights.push_back(
            {.type = i % 5 == 0 ? LightType::Spot : LightType::Point,
             .color = (range > 0 ? 0.15 / (range * range) : 1.0) / count * (0.5 + place),
             .position = {2.2 * dvec2(place) - 1.1, (0.2 + 0.4 * place.z) * (range > 0 ? range : 1)},
             .attenuation = {0.5, 0, i % 2},
             .cone = {40, 60},
             .range = range});
    }
    return lights;
}

/// What white matte shows at a point of that square, by the manual's equation.
dvec3 lightAt(const dvec2& point, const std::vector<Light>& lights) {
    dvec3 sum(0);
    for (const Light& light : lights) {
        const double distance = glm::distance(light.position, dvec3(point, 0));
        const double cosine = light.position.z / distance;
        const double cutOff = light.range > 0 ? glm::max(1 - std::pow(distance / light.range, 4), 0.0) : 1;
        const double beam =
            light.type == LightType::Spot ? glm::smoothstep(0.5, std::cos(glm::radians(40.0)), cosine) : 1;
        sum += light.color * cosine * cutOff * beam /
               (light.attenuation.x + light.attenuation.z * distance * distance);
    }
    return sum;
}

Shot shotWith(const std::string& model, const std::vector<Light>& lights, const std::string& settings) {
    Shot shot =
        shotOf(model, "--preset plain --size 32x32 --lighting lambert --ambient 0 " + kHeadOn + settings);
    shot.settings.lighting.lights = lights;
    return shot;
}

Image lightOf(const Shot& shot) {
    return OfflineRenderer(graphics).render(shot, Encoding::Linear);
}

double worstError(const Image& light, const std::vector<Light>& lights) {
    double worst = 0;
    forPixels(light, 1, [&](ivec2 pixel, dvec2 ndc) {
        worst =
            glm::max(worst, maxComponent(glm::abs(dvec3(light.at(pixel.x, pixel.y)) - lightAt(ndc, lights))));
    });
    return worst;
}

TEST(ManyLights, EveryOneShinesInTheEnginesThatTakeThemAll) {
    const Folder folder;
    const std::string square = folder.writeModel(kSquare, "Kd 1");
    for (const auto& lights :
         {scatteredLights(12, 0), scatteredLights(300, 0.3), scatteredLights(4096, 0.15)}) {
        for (const char* engine : {"", "--shadows hard --shadow-size 64", "--projection orthographic",
                                   "--engine scanline", "--engine whitted"}) {
            EXPECT_LT(worstError(lightOf(shotWith(square, lights, engine)), lights), 0.002)
                << lights.size() << " " << engine;
        }
    }
}

TEST(ManyLights, TheTracersChoiceAddsUpToThemAll) {
    const Folder folder;
    const std::string square = folder.writeModel(kSquare, "Kd 1");
    for (const auto& lights : {scatteredLights(200, 0), scatteredLights(1000, 0.4)}) {
        const Image traced = lightOf(shotWith(square, lights, "--engine path --samples 256"));
        dvec2 sums(0);
        forPixels(traced, 1, [&](ivec2 pixel, dvec2 ndc) {
            sums += dvec2(traced.at(pixel.x, pixel.y).g, lightAt(ndc, lights).g);
        });
        EXPECT_NEAR(sums.x / sums.y, 1, 0.005) << lights.size();
        EXPECT_LT(worstError(traced, lights), 0.1 * sums.y / (32 * 32)) << lights.size();
    }
}

TEST(ManyLights, TheTreeTakesEachOfAFewThatReachAPoint) {
    std::vector<PlacedLight> lights;
    for (size_t i = 0; i < 1000; ++i) {
        lights.push_back(
            {{.type = LightType::Point, .position = {static_cast<double>(i), 0, 0}, .range = 2}, i});
    }
    Random random(0, 0, 0);
    std::vector<uint32_t> chosen;
    for (const trace::LightTree::Choice& choice : trace::LightTree(lights).choose({500.5F, 0, 0}, random)) {
        chosen.push_back(choice.light);
        EXPECT_EQ(choice.weight, 1);
    }
    EXPECT_THAT(chosen, testing::UnorderedElementsAre(499, 500, 501, 502));
}

TEST(ManyLights, OpenGlAgreesWithTheScanlineEngineFromAmongThem) {
    const Folder folder;
    const std::string ball = folder.writeModel(sphereObj(8), "Kd 0.6 0.5 0.4\nKs 0.5\nNs 20");
    std::vector<Light> lights = scatteredLights(60, 0.9);
    for (Light& light : lights) {
        light.position = 1.25 * glm::normalize(light.position - dvec3(0, 0, 0.3));
        light.color *= 50;
        light.type = LightType::Point;
    }
    for (const std::string shading : {"phong", "gouraud", "flat"}) {
        const std::string settings =
            "--size 64x64 --lighting blinn --eye 0.3,0.2,1.5 --target 0.6,0,0 --shading " + shading;
        const auto draw = [&](const char* engine) {
            return OfflineRenderer(graphics).render(shotWith(ball, lights, settings + engine));
        };
        EXPECT_GT(meanOf(draw("")), 0.1) << shading;
        EXPECT_GT(agreement(draw(""), draw(" --engine scanline"), 2), 0.98) << shading;
    }
}

TEST(ManyLights, TheStrongestGetTheShadowMapsThatTheBudgetHas) {
    const Folder folder;
    std::vector<Light> lights = scatteredLights(40, 0.3);
    lights[7].color *= 50;
    lights[21].color *= 20;
    lights.push_back({.type = LightType::Directional});
    lights.push_back({.color = dvec3(9), .castsShadow = false});
    const auto shadowedUnder = [&](const char* settings) {
        const Shot shot = shotWith(folder.writeModel(kSquare, "Kd 1"), lights, settings);
        const raster::FramePlan plan = raster::planFrame(shot);
        EXPECT_EQ(plan.lights.size() + plan.binnedLights.size(), lights.size());
        std::vector<size_t> numbers;
        for (const PlacedLight& light : plan.lights) {
            if (light.castsShadow) {
                numbers.push_back(light.number);
            }
        }
        return numbers;
    };
    EXPECT_THAT(shadowedUnder("--shadows pcf --shadow-budget 13"), testing::ElementsAre(7, 21, 40));
    EXPECT_THAT(shadowedUnder("--shadows pcf --shadow-budget 1"), testing::ElementsAre(40));
    EXPECT_THAT(shadowedUnder("--shadows pcf"), testing::SizeIs(8));
    EXPECT_THAT(shadowedUnder("--shadows off"), testing::IsEmpty());
}

TEST(ManyLights, TheViewCountsOnlyThoseNearAPixel) {
    const Folder folder;
    std::vector<Light> lights(16, {.type = LightType::Point, .position = {0.5, 0.5, 0.1}, .range = 0.2});
    lights.front() = lights.back() = {};
    const Image counts = OfflineRenderer(graphics).render(
        shotWith(folder.writeModel(kSquare, "Kd 1"), lights, "--view light-count"));
    // The colours of the scale for 2 and for 16.
    EXPECT_TRUE(areNear(levelsAt(counts, {-0.5, -0.5}), 255.0 * dvec3(0.45, 0.18, 0.66), 1));
    EXPECT_TRUE(areNear(levelsAt(counts, {0.5, 0.5}), 255.0 * dvec3(0.99, 0.56, 0.15), 1));
}

TEST(ManyLights, TheProbeAddsThemAllUp) {
    const Folder folder;
    const std::vector<Light> lights = scatteredLights(100, 0.5);
    const Shot shot = shotWith(folder.writeModel(kSquare, "Kd 1"), lights, "--shadows hard --shadow-size 64");
    OfflineRenderer renderer(graphics);
    const Probe probe = probePixel(renderer.engineFor(shot.settings), shot, {8, 8});
    EXPECT_TRUE(areNear(probe.color, lightAt({-15.0 / 32, 15.0 / 32}, lights), 1e-3));
}

} // namespace

} // namespace shadelab::test
