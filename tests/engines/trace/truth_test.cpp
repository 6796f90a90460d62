#include "base/text.h"
#include "engines/engine_support.h"
#include "tests/support/picture.h"
#include "tests/support/skies.h"
#include "tests/support/variants.h"

namespace shadelab::test {

namespace {

/// Every value of a choice, and one more of anything else.
std::vector<std::string> valuesToTry(const Setting& setting, const Settings& settings, const Folder& folder) {
    if (const auto* field = std::get_if<field::Enum>(&setting.field)) {
        const std::vector<std::string_view> names = choiceNames(field->choices);
        return {names.begin(), names.end()};
    }
    return anotherValue(setting, settings, folder).values;
}

class TruthOfKind : public testing::TestWithParam<std::string> {};

TEST_P(TruthOfKind, NoTechniqueInTheTableChangesOnePixel) {
    const Folder folder;
    const Document document = load(writeSceneThatUsesEverySetting(folder));
    const std::string base = "--size 24x16 --samples 2 --engine truth --truth " + GetParam();
    const Shot shot = shotOf(document, base);
    OfflineRenderer renderer(graphics);
    const Image expected = renderer.render(shot);

    int checked = 0;
    for (const Setting* setting : allSettings()) {
        if (setting->kind != Kind::Technique || setting->key == "engine") {
            continue;
        }
        const bool isItsOwn = setting->key == "samples" || setting->key == "seed";
        for (const std::string& value : valuesToTry(*setting, shot.settings, folder)) {
            const Shot varied = shotOf(document, fmt::format("{} --{} '{}'", base, setting->key, value));
            EXPECT_EQ(renderer.render(varied) == expected, !isItsOwn) << setting->key << " " << value;
            ++checked;
        }
    }
    EXPECT_GT(checked, 60);
}

INSTANTIATE_TEST_SUITE_P(Kinds, TruthOfKind, testing::Values("global", "direct"));

TEST(TruthEngine, GlobalFollowsEveryBounceAndDirectKeepsTheAmbientTerm) {
    const Folder folder;
    const std::string inside = "--eye 0,0,0.5 --target 0,0,-1 --near 0.01 --light none --size 16x16 --engine "
                               "truth --bounces 0 --ambient 0.1 --truth ";
    EXPECT_NEAR(meanOf(render(writeClosedBox(folder), inside + "global", Encoding::Linear)), 0.2 / (1 - 0.6),
                0.003);
    EXPECT_NEAR(meanOf(render(writeClosedBox(folder), inside + "direct", Encoding::Linear)), 0.2 + 0.1 * 0.6,
                1e-5);
}

TEST(TruthEngine, DirectShadowsTheLightsButNotTheEnvironment) {
    const Folder folder;
    // A wide roof, behind the eye.
    const std::string model = folder.writeModel(
        std::string(kSquare) + "v -99 -99 2\nv 99 -99 2\nv 99 99 2\nv -99 99 2\nf 8 7 6 5\n", "Kd 0.5");
    const std::string settings = kHeadOn +
                                 "--size 8x8 --engine truth --samples 16 --env-mode ibl --environment " +
                                 writeWhiteSky(folder);
    EXPECT_NEAR(meanOf(render(model, settings + " --truth direct", Encoding::Linear)), 0.5, 0.002);
    // The sky lights only the roof's underside, of which the square shades at most a quarter.
    const double bounced = meanOf(render(model, settings + " --truth global", Encoding::Linear));
    EXPECT_GT(bounced, 0.5 * 0.5 * 0.75);
    EXPECT_LT(bounced, 0.5 * 0.5);
}

TEST(TruthEngine, DisplacesTheSurfaceAndCoversEachPixel) {
    const Folder folder;
    folder.write("low.png", paint({4, 4}, [](vec2) { return vec4(0, 0, 0, 1); }));
    // A unit of uv is 2 long, so the square sinks by 0.5 and fills two thirds of the view each way.
    const std::string model = folder.writeModel(kSquare, "Kd 1\ndisp low.png");
    const std::string settings = kHeadOn + "--relief-depth 0.25 ";
    EXPECT_NEAR(meanOf(render(model, settings + "--size 6x6 --relief displacement", Encoding::Linear)),
                4.0 / 9, 1e-3);
    const Image overGround = render(
        model, settings + "--size 5x5 --engine truth --truth direct --samples 4 --up-axis z --ground on",
        Encoding::Linear);
    EXPECT_NEAR(overGround.at(2, 2).g, 1, 1e-4);

    const Image image = render(model, settings + "--size 5x5 --engine truth --relief none", Encoding::Linear);
    EXPECT_NEAR(meanOf(image), 4.0 / 9, 0.002);
    EXPECT_NEAR(image.at(0, 2).g, 1.0 / 6, 0.01);
}

TEST(TruthEngine, SharesNoSamplesWithThePathTracer) {
    const Folder folder;
    const std::string inside = "--eye 0,0,0.5 --target 0,0,-1 --near 0.01 --light none --samples 4 --size "
                               "16x16 --bounces 256 --engine ";
    EXPECT_LT(agreement(render(writeClosedBox(folder), inside + "truth"),
                        render(writeClosedBox(folder), inside + "path"), 0),
              0.2);
}

} // namespace

} // namespace shadelab::test
