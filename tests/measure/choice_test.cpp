#include "io/image/image_file.h"
#include "io/state/json.h"
#include "measure/choice/cost_plot.h"
#include "measure/choice/search.h"
#include "tests/support/picture.h"

#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

namespace shadelab::test {
namespace {

void expectVerdictsToFollowFromFigures(const Json& result, double budget) {
    const Json* nearest = nullptr;
    for (const Json& variant : result["variants"]) {
        const bool isBeaten =
            std::any_of(result["variants"].begin(), result["variants"].end(), [&](const Json& other) {
                return other["frame_ms"] < variant["frame_ms"] && other["flip"] < variant["flip"];
            });
        EXPECT_EQ(variant["efficient"], !isBeaten) << variant;
        if (variant["frame_ms"] <= budget && (nearest == nullptr || variant["flip"] < (*nearest)["flip"])) {
            nearest = &variant;
        }
    }
    if (nearest == nullptr) {
        EXPECT_TRUE(result.at("choice").is_null());
        return;
    }
    EXPECT_EQ(result["choice"]["flip"], (*nearest)["flip"]);
    EXPECT_LE(result["choice"]["frame_ms"], budget);
    EXPECT_THAT(result["variants"], testing::Contains(result["choice"]));
}

TEST(Choice, EfficientAndChoiceFollowFromTheFigures) {
    const Folder folder;
    const std::string command = "shadelab measure demo:cornell --size 48x48 --samples 16 --vary "
                                "shadows=off,hard,pcss --vary aa=off,ssaa ";
    for (const double budget : {1e-6, 10.0, 1e6}) {
        expectVerdictsToFollowFromFigures(
            Json::parse(folder.run(fmt::format("{} --budget {} --json -o plot.png", command, budget)).out),
            budget);
    }
    EXPECT_GT(readImage(folder / "plot.png").width(), 1000);
    EXPECT_THAT(folder.run(command + "--budget 0.000001").out, testing::HasSubstr("None fits"));
    EXPECT_EQ(folder.run(command + "--budget 0").status, 2);
}

TEST(Choice, TheSearchsFlagsDrawThePictureThatItMeasured) {
    const Folder folder;
    folder.writeModel(sphereObj(6), "Kd 0.8 0.8 0.8");
    const std::string scene = " model.obj --size 48x48 ";
    const Json result =
        Json::parse(folder.run("shadelab measure --budget 40 --samples 32 --json" + scene).out);
    expectVerdictsToFollowFromFigures(result, 40);
    ASSERT_GE(result["variants"].size(), 3U);
    const Json& last = result["variants"].back();
    folder.run("shadelab render -o truth.png --engine truth --samples 32" + scene +
               "&& shadelab render -o last.png" + scene + last["flags"].get<std::string>());
    EXPECT_NEAR(
        Json::parse(folder.run("shadelab compare truth.png last.png --json").out)["flip"].get<double>(),
        last["flip"].get<double>(), 1e-4);
}

/// Here each technique has a price and a gain of its own.
Variant pricedVariant(const Settings& given, const SettingEdits& edits) {
    const Settings settings = withEdits(given, edits);
    double cost = 1;
    double flip = 0.5;
    const auto add = [&](bool isOn, double price, double gain) {
        cost += isOn ? price : 0;
        flip -= isOn ? gain : 0;
    };
    add(settings.shadows.filter != Shadows::Off, settings.shadows.filter == Shadows::Hard ? 1 : 5, 0.1);
    add(settings.indirect.occlusion != AmbientOcclusion::Off, 2,
        settings.indirect.occlusion == AmbientOcclusion::Gtao ? 0.1 : 0.05);
    add(settings.indirect.bounce != Bounce::Off, 50, 0.2);
    add(settings.post.antiAliasing != AntiAliasing::Off, 3, 0.01);
    return {.edits = edits, .cost = summarize({cost * settings.engine.frames}), .error = MeasuredError{flip}};
}

TEST(Choice, TheSearchFindsTheBestWithinTheBudgetAndLeavesOutWhatCannotShow) {
    const Folder folder;
    const Shot shot = shotOf(folder.writeModel(kSquare, ""), "");
    const TechniqueSearch search(shot.settings, *shot.scene, 4.5);
    std::vector<Variant> variants;
    while (const std::optional<SettingEdits> edits = search.next(variants, 1000)) {
        variants.push_back(pricedVariant(shot.settings, *edits));
        EXPECT_THAT(formatFlags(*edits),
                    testing::Not(testing::ContainsRegex("relief|texture-filter|env-dynamic")));
    }
    EXPECT_EQ(formatFlags(chooseWithin(4.5, variants)->edits), "--shadows hard --ao gtao --aa off");
}

TEST(Choice, IsDoubtedIfAFasterVariantIsWithinTheNoise) {
    std::vector<Variant> variants(3, pricedVariant({}, {}));
    for (const auto& [i, flip] : {std::pair(0, 0.09), {1, 0.06}, {2, 0.05}}) {
        variants[i].cost.median = 10 + i;
        variants[i].error->flip = flip;
        variants[i].error->noise = 0.02;
    }
    EXPECT_EQ(describeDoubt(20, variants),
              "Within the truth's noise of 0.0200, it is no nearer than 1 faster variant.");
    EXPECT_EQ(describeDoubt(11.5, variants), std::nullopt);
    EXPECT_EQ(describeDoubt(1, variants), std::nullopt);
}

TEST(Choice, ACrowdedPlotStillNamesTheChoice) {
    std::vector<Variant> variants;
    for (int i = 0; i < 30; ++i) {
        Variant variant = pricedVariant({}, flags(fmt::format("--shadow-bias {} --aa fxaa", i)));
        variant.cost.median = 100 + i;
        variant.error->flip = 0.05 - 0.0001 * i;
        variants.push_back(variant);
    }
    std::vector<std::string> names;
    for (const Mark& mark : CostPlot(variants, 115.5, {500, 170}, 16, CostPlot::Points::Small).draw()) {
        if (mark.shape == Mark::Shape::Label) {
            names.push_back(mark.text);
        }
    }
    EXPECT_THAT(names, testing::Contains("shadow-bias 15, aa fxaa"));
    EXPECT_LT(names.size(), 10U) << "no more fit";
}

TEST(Choice, APointIsFoundWhereItIsDrawn) {
    const std::vector<Variant> variants = {pricedVariant({}, {}),
                                           pricedVariant({}, flags("--bounce bundles"))};
    const CostPlot plot(variants, 20, {600, 300}, 16);
    std::vector<vec2> points;
    for (const Mark& mark : plot.draw()) {
        if (mark.shape == Mark::Shape::Disc && !mark.text.empty()) {
            points.resize(2);
            points.at(std::stoul(mark.text) - 1) = mark.at;
            EXPECT_EQ(plot.variantAt(mark.at + 3.0F), std::stoul(mark.text) - 1);
        }
    }
    EXPECT_GT(points.at(1).x, points[0].x) << "it is slower";
    EXPECT_GT(points[1].y, points[0].y) << "and nearer";
    EXPECT_EQ(plot.variantAt((points[0] + points[1]) / 2.0F), std::nullopt);
}

} // namespace
} // namespace shadelab::test
