#include "tests/support/gltf.h"
#include "tests/support/reading.h"

#include <gmock/gmock.h>

namespace shadelab::test {

namespace {

using testing::HasSubstr;

class GltfLights : public testing::TestWithParam<std::string> {
protected:
    /// Of the square, with the file's own lights.
    Image draw(const std::string& settings = "") {
        return OfflineRenderer(graphics).render(shotOf(
            file.writeTo(folder),
            fmt::format("{} --engine {} --samples 1 --lighting lambert --environment none --env-mode off "
                        "--ambient 0,0,0 --background 0,0,0 --tonemap none --ground off --shadows off "
                        "--aa off --size 256x256 {}",
                        kHeadOn, GetParam(), settings)));
    }

    /// Under a light of π candela at (0, 0, 1), times `share` of the distance to it.
    static void expectProfile(const Image& image, const std::function<double(double)>& share) {
        for (const int x : {128, 150, 170, 190, 210, 250}) {
            const dvec2 ndc = ndcOf({x, 128}, image);
            const double distance = glm::length(dvec3(ndc, 1));
            EXPECT_TRUE(shows(image, ndc, dvec3(share(distance) / std::pow(distance, 3)), 3)) << x;
        }
    }

    Folder folder;
    GltfSquare file;
};

TEST_P(GltfLights, ALightFadesToNothingAtItsRange) {
    file.addLight({{"type", "point"}, {"intensity", kPi}, {"range", 1.3}}, {0, 0, 1});
    file.json["nodes"][1]["scale"] = {5, 5, 5};
    expectProfile(draw(), [](double distance) { return glm::max(1 - std::pow(distance / 1.3, 4), 0.0); });
}

TEST_P(GltfLights, TheFilesSpotFadesByASquareAndAUsersByASmoothstep) {
    const Json cone = {{"innerConeAngle", glm::radians(10.0)}, {"outerConeAngle", glm::radians(40.0)}};
    file.addLight({{"type", "spot"}, {"intensity", kPi}, {"spot", cone}}, {0, 0, 1});
    const double inner = std::cos(glm::radians(10.0));
    const double outer = std::cos(glm::radians(40.0));
    expectProfile(draw(), [&](double distance) {
        return std::pow(glm::clamp((1 / distance - outer) / (inner - outer), 0.0, 1.0), 2);
    });
    expectProfile(draw("--light 'spot position=0,0,1 attenuation=0,0,1 cone=10,40'"),
                  [&](double distance) { return glm::smoothstep(outer, inner, 1 / distance); });
}

INSTANTIATE_TEST_SUITE_P(Engines, GltfLights, testing::Values("gl", "scanline", "whitted"));

TEST(LightText, RangeAndFalloffReadBackAndAreChecked) {
    const std::string text = "spot position=0,0,0 direction=0,0,-1 cone=20,30 falloff=square range=2.5";
    EXPECT_EQ(formatLight(parseLight(text)), text);
    EXPECT_EQ(parseLight("point range=none"), parseLight("point"));
    for (const char* bad :
         {"point range=0", "point range=-1", "directional range=1", "point falloff=square"}) {
        EXPECT_THROW(parseLight(bad), InputError) << bad;
    }
}

TEST(GltfExposure, BlendersLampsKeepTheirRatiosAndCanBeSeen) {
    const Folder folder;
    for (const double watts : {0.001, 2.0, 10.0, 100.0, 1e4}) {
        GltfSquare file;
        file.json["asset"]["generator"] = "Khronos glTF Blender I/O v4.0.44";
        const double candela = watts * 683 / (4 * kPi);
        file.addLight({{"type", "point"}, {"intensity", candela}}, {0, 0, 2});
        file.addLight({{"type", "point"}, {"intensity", candela / 50}}, {0, 1, 2});
        const auto key = static_cast<float>(candela);
        file.animatePointer("/extensions/KHR_lights_punctual/lights/1/intensity", {0, key});
        const Document document = load(file.writeTo(folder));
        const std::vector<Light> lights = shotOf(document, "").settings.lighting.lights;
        EXPECT_NEAR(lights.at(0).color.r / lights.at(1).color.r, 50, 1e-9) << watts;
        EXPECT_THAT(lights[0].color.r / 4, testing::AllOf(testing::Ge(0.5), testing::Le(3.001))) << watts;
        EXPECT_NEAR(shotOf(document, "--time 0.5").settings.lighting.lights.at(1).color.r / lights[0].color.r,
                    0.5, 1e-6);
        EXPECT_THAT(document.warnings, testing::ElementsAre(HasSubstr("its lights would")));
    }
}

TEST(GltfExposure, OtherFilesKeepTheirCandelaUnlessThoseBlind) {
    const Folder folder;
    const auto levelUnder = [&](double candela) {
        GltfSquare file;
        file.addLight({{"type", "point"}, {"intensity", candela * kPi}}, {0, 0, 2});
        return load(file.writeTo(folder)).scene->lights().at(0).color.r / 4;
    };
    EXPECT_NEAR(levelUnder(0.04), 0.01, 1e-12);
    EXPECT_NEAR(levelUnder(100), 25, 1e-9);
    EXPECT_NEAR(levelUnder(200), 0.8, 1e-9);
    EXPECT_NEAR(levelUnder(8 * 683), 2, 1e-9);
}

TEST(GltfStoredLights, ASpotWithTheFormerFalloffStillMovesWithItsNode) {
    const Folder folder;
    GltfSquare file;
    file.addLight({{"type", "spot"}}, {0, 0, 1});
    file.animate(1, "translation", "LINEAR", {0, 1}, {0, 0, 1, 0, 0, 3}, 3);
    const Shot shot = shotOf(file.writeTo(folder), "--time 0.5 --light 'spot position=0,0,1 cone=0,45'");
    EXPECT_EQ(shot.settings.lighting.lights, std::vector{parseLight("spot position=0,0,2 cone=0,45")});
}

} // namespace

} // namespace shadelab::test
