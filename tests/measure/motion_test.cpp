#include "image/flip.h"
#include "io/image/image_file.h"
#include "io/state/json.h"
#include "measure/choice/advice_page.h"
#include "tests/support/picture.h"

#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

namespace shadelab::test {
namespace {

using testing::HasSubstr;

Json measured(const std::string& arguments) {
    const Outcome outcome =
        Folder().run("shadelab measure --json --truth direct --samples 32 --size 160x90 " + arguments);
    EXPECT_EQ(outcome.status, 0) << outcome.err;
    return Json::parse(outcome.out)["variants"];
}

TEST(Moving, NearestFilteringFlickersMoreThanTrilinear) {
    const Json variants = measured("demo:filtering --moving --vary texture-filter=nearest,trilinear");
    EXPECT_GT(variants[0]["flicker"].get<double>(), 1.5 * variants[1]["flicker"].get<double>());
    EXPECT_EQ(variants[0]["flip_along"].size(), 3U);
}

TEST(Moving, TaaFlickersLessThanNoAntiAliasingAndItsSmearShowsInItsError) {
    const std::string scene = sourcePath("assets/meshes/knot.obj") + " --preset plain ";
    const Json moving = measured(scene + "--moving --vary aa=off,taa");
    EXPECT_GT(moving[0]["flicker"].get<double>(), 1.5 * moving[1]["flicker"].get<double>());
    const Json still = measured(scene + "--vary aa=off,taa");
    EXPECT_FALSE(still[1].contains("flicker"));
    const auto gain = [](const Json& variants) {
        return variants[1]["flip"].get<double>() / variants[0]["flip"].get<double>();
    };
    EXPECT_GT(gain(moving), 1.05 * gain(still));
}

TEST(Moving, FollowsTheCameraPath) {
    // From these views nothing is seen, so nothing is wrong.
    const Json away = measured(sourcePath("assets/meshes/knot.obj") +
                               " --preset plain --moving --named-view 'eye=0,0,5 target=0,0,9' --named-view "
                               "'eye=1,0,5 target=1,0,9'");
    EXPECT_EQ(away[0]["flip"], 0);
    EXPECT_EQ(away[0]["flicker"], 0);
}

TEST(Moving, FlickerIsTheErrorOfTheChangeAndNotOfThePicture) {
    const auto grey = [](int level) {
        Image image({8, 8}, 3, SampleType::Byte);
        std::fill(image.bytes().begin(), image.bytes().end(), level);
        return image;
    };
    const std::vector<Reference> truth = {{grey(100), grey(100), 16}, {grey(110), grey(110), 16}};
    EXPECT_EQ(errorOf({grey(150), grey(160)}, truth, {}).flicker, 0);
    EXPECT_NEAR(errorOf({grey(100), grey(161)}, truth, {}).flicker.value(), 0.2, 1e-9);
    EXPECT_NEAR(errorOf({grey(100), grey(49)}, truth, {}).flicker.value(), 0.2, 1e-9);
}

TEST(Moving, ATurntableShowsTaaInMotion) {
    const Folder folder;
    const std::string view = "shadelab render demo:filtering --size 96x54 --aa taa --taa-history blend ";
    ASSERT_EQ(folder.run(view + "-o still.png && " + view + "--turntable 2 -o spin.png").status, 0);
    const std::string sharp = "shadelab render demo:filtering --size 96x54 --aa fxaa ";
    ASSERT_EQ(folder.run(sharp + "-o fxaa.png && " + sharp + "--turntable 2 -o fxaa-spin.png").status, 0);
    EXPECT_GT(flipErrors(readImage(folder / "still.png"), readImage(folder / "spin-000.png")).mean(), 0.02);
    EXPECT_EQ(flipErrors(readImage(folder / "fxaa.png"), readImage(folder / "fxaa-spin-000.png")).mean(), 0);
}

TEST(Advice, GivesTheMemoryAndTheBakeApartFromTheFrame) {
    const Json sizes = measured("demo:cornell --vary shadow-size=512,1024");
    // The point light has six maps of four bytes a texel.
    EXPECT_GE(sizes[1]["memory_bytes"].get<int64_t>() - sizes[0]["memory_bytes"].get<int64_t>(),
              6 * 4 * (1024 * 1024 - 512 * 512));
    const Json bounces = measured("demo:cornell --probe-count 64 --vary bounce=off,probes");
    EXPECT_TRUE(bounces[0]["bake_ms"].is_null());
    EXPECT_GT(bounces[1]["bake_ms"], 0);
    EXPECT_GT(bounces[1]["memory_bytes"], bounces[0]["memory_bytes"]);
}

Variant variantOf(const char* edits, double milliseconds, double flip, double flipOfHalf) {
    return {.edits = differences({}, withEdits({}, flags(edits))),
            .cost = summarize({milliseconds}),
            .error = MeasuredError{.flip = flip, .noise = 0.1, .flipOfHalf = flipOfHalf}};
}

TEST(Advice, SaysWhatEachTechniqueBoughtAndWhichVariantsTie) {
    Advice advice{.budgetMs = 20, .isSoftware = true};
    advice.variants = {variantOf("", 10, 0.4, 0.42), variantOf("--bounce probes", 14, 0.2, 0.25),
                       variantOf("--bounce probes --ao gtao", 19, 0.18, 0.249),
                       variantOf("--ao gtao", 15, 0.38, 0.4), variantOf("--bounce bundles", 90, 0.1, 0.2)};
    const Shot shot = shotOf(sourcePath("assets/meshes/cube.obj"), "");
    const TechniqueSearch search(Settings(), *shot.scene, advice.budgetMs);
    advice.ablations = search.ablations(advice.variants);
    EXPECT_EQ(formatFlags(search.nextAblation(advice.variants).value()),
              "--shadows off --ao gtao --bounce probes");

    EXPECT_THAT(describePurchases(advice),
                testing::ElementsAre("bounce probes, against off: 0.2000 less FLIP, for 4.00 ms more.",
                                     "ao gtao, against off: no clear change of FLIP, for 5.00 ms more.",
                                     "Not measured, as the time ran out: shadows pcss, aa auto."));
    EXPECT_EQ(describeTies(advice),
              "It ties in error with 1 other variant. That takes 14.0 ms: --bounce probes");

    const std::string page = advicePage(advice, {"<b>hall</b>", "a & b", "bench '<x>'"});
    EXPECT_THAT(page, testing::AllOf(HasSubstr("&lt;b&gt;hall"), HasSubstr("&lt;x&gt;"),
                                     HasSubstr("will not carry over to a GPU"), HasSubstr("0.2000 less FLIP"),
                                     testing::Not(HasSubstr("<b>"))));
    advice.isSoftware = false;
    EXPECT_THAT(advicePage(advice, {}), testing::Not(HasSubstr("software driver")));
}

TEST(Advice, APairOfOtherVariantsStandsInUntilTheChoiceIsMeasuredWithoutATechnique) {
    Advice advice{.budgetMs = 20};
    advice.variants = {variantOf("--aa off --shadows off", 5, 0.7, 0.7), variantOf("--aa off", 10, 0.4, 0.4),
                       variantOf("--aa off --bounce probes", 14, 0.2, 0.2)};
    const Shot shot = shotOf(sourcePath("assets/meshes/cube.obj"), "");
    const TechniqueSearch search(Settings(), *shot.scene, advice.budgetMs);
    advice.ablations = search.ablations(advice.variants);
    EXPECT_EQ(describePurchases(advice).front(), "shadows pcss, against off: 0.3000 less FLIP, for 5.00 ms "
                                                 "more. Its error was measured in another variant.");

    EXPECT_EQ(formatFlags(search.nextAblation(advice.variants).value()),
              "--shadows off --bounce probes --aa off");
    advice.variants.push_back(variantOf("--aa off --shadows off --bounce probes", 8, 0.6, 0.6));
    advice.ablations = search.ablations(advice.variants);
    EXPECT_EQ(describePurchases(advice).front(),
              "shadows pcss, against off: 0.4000 less FLIP, for 6.00 ms more.");
    EXPECT_FALSE(search.nextAblation(advice.variants));
}

TEST(Advice, TheSearchFollowsThePathTriesTheNewTechniquesAndWritesAPage) {
    const Folder folder;
    folder.writeModel(kSquare, "Kd 0.8 0.8 0.8\nPm 1\nPr 0.1");
    const Outcome outcome = folder.run(
        "shadelab measure model.obj --preset plain --lighting ggx --size 24x24 --samples 4 --probe-count 64 "
        "--budget 1000 "
        "--named-view 'eye=0,0,4 target=0,0,0' --named-view 'eye=2,0,3 target=0,0,0' --json -o page.html");
    const Json result = Json::parse(outcome.out);
    EXPECT_EQ(result["moving"], true);
    EXPECT_TRUE(result["choice"].contains("flicker"));
    for (const char* tried :
         {"--bounce probes", "--reflections screen", "--aa taa", "--render-scale", "--pipeline"}) {
        EXPECT_THAT(outcome.out, HasSubstr(tried));
    }
    EXPECT_THAT(folder.read("page.html"),
                testing::AllOf(HasSubstr("along the camera path"), HasSubstr("data:image/png"),
                               HasSubstr("--camera-path<"), HasSubstr("--max-ms</span> 1000")));
}

TEST(Atrium, IsTheSceneThatTheManualDescribes) {
    const Json info = Json::parse(Folder().run("shadelab info demo:atrium --json").out);
    EXPECT_NEAR(info["triangles"].get<double>(), 250'000, 10'000);
    EXPECT_EQ(info["materials"].size(), 25U);
    const Settings settings = shotOf("demo:atrium", "").settings;
    EXPECT_EQ(settings.lighting.lights.size(), 65U);
    EXPECT_TRUE(hasCameraPath(settings));
}

} // namespace
} // namespace shadelab::test
