#include "document/shot_maker.h"
#include "engines/engine_support.h"
#include "image/metrics.h"
#include "io/state/json.h"
#include "measure/comparison.h"
#include "measure/measurement.h"
#include "teach/diagram.h"
#include "tests/support/picture.h"

#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

namespace shadelab::test {

namespace {

using testing::HasSubstr;

Json jsonOf(const Folder& folder, const std::string& command) {
    const Outcome outcome = folder.run(command + " --json");
    EXPECT_EQ(outcome.status, 0) << outcome.err;
    return Json::parse(outcome.out);
}

TEST(Measure, RanksTheCoarseBallsShadingsAndAgreesWithALongTruth) {
    const Folder folder;
    const std::string scene = sourcePath("assets/meshes/sphere-coarse.obj") + " --size 96x96 --truth direct";
    const Json variants =
        jsonOf(folder, "shadelab measure " + scene +
                           " --truth-seconds 600 --vary shading=flat,gouraud,phong")["variants"];
    ASSERT_EQ(variants.size(), 3);
    ASSERT_EQ(folder.run("shadelab render " + scene + " --engine truth --samples 1024 --seed 7 -o truth.png")
                  .status,
              0);
    for (const Json& variant : variants) {
        const std::string shading = variant["settings"]["shading"];
        folder.run(fmt::format("shadelab render {} --shading {} -o test.png", scene, shading));
        const double expected = jsonOf(folder, "shadelab compare truth.png test.png")["flip"];
        EXPECT_NEAR(variant["flip"].get<double>() / expected, 1, 0.15) << shading;
        EXPECT_LE(variant["noise"].get<double>(), variant["flip"].get<double>() / 5);
        EXPECT_GT(variant["frame_ms"].get<double>(), 0);
        EXPECT_EQ(variant["time_up"], false);
    }
    EXPECT_GT(variants[0]["flip"].get<double>(), 1.2 * variants[1]["flip"].get<double>());
    EXPECT_GT(variants[1]["flip"].get<double>(), 1.2 * variants[2]["flip"].get<double>());
    EXPECT_EQ(variants[2]["efficient"], true);
}

TEST(Measure, KeepsToItsSamplesOrSaysThatItsTimeWasUp) {
    const Folder folder;
    const std::string command = "shadelab measure demo:cornell --size 32x32 ";
    const Outcome fixed = folder.run(command + "--samples 6 --json");
    EXPECT_EQ(Json::parse(fixed.out)["variants"][0]["truth_samples"], 6);
    EXPECT_THAT(fixed.err, testing::Not(HasSubstr("warning")));

    // This variant is so near that its error is nearly all the truth's own noise.
    const Outcome hurried = folder.run(command + "--engine path --samples 512 --truth-seconds 0.01 --json");
    EXPECT_EQ(Json::parse(hurried.out)["variants"][0]["time_up"], true);
    EXPECT_THAT(hurried.err, HasSubstr("time of 0.01 s was up"));
    EXPECT_EQ(hurried.status, 0);
}

TEST(Measure, TracesEachSubjectOnce) {
    const Document document = load(sourcePath("assets/meshes/sphere-coarse.obj"));
    int truths = 0;
    const ShotSource makeShot = [&](const Settings& settings) {
        Progress progress;
        truths += engineOf(settings).isTruth ? 1 : 0;
        return ShotMaker().make(document, settings, progress);
    };
    MeasurementPlan plan{withEdits({}, flags("--preset plain --size 16x16 --samples 2"))};
    plan.axes = {parseAxis("shading=flat,phong"), parseAxis("lighting=lambert,ggx"),
                 parseAxis("engine=gl,whitted")};
    plan.reference = againstTruth();
    OfflineRenderer renderer(graphics);
    EXPECT_EQ(measureVariants(renderer, makeShot, overlayPainter(renderer, makeShot), plan).size(), 8);
    EXPECT_EQ(truths, 2);
}

TEST(Noise, IsWithinAQuarterStopOfWhatAConvergedPictureShows) {
    for (const auto& [source, subject] :
         {std::pair("demo:cornell", "--truth global"),
          {"lesson:true-shadows", "--truth direct --target 0.3,0.2,0 --fov 40"}}) {
        const Document document = load(source);
        OfflineRenderer renderer(graphics);
        const auto shot = [&, given = subject](int samples, int seed) {
            return shotOf(document, fmt::format("--size 48x36 --engine truth {} --samples {} --seed {}",
                                                given, samples, seed));
        };
        const Image converged = renderer.render(shot(4096, 1));
        for (const int samples : {8, 64}) {
            const Reference reference = drawReference(renderer, shot(samples, 2), {}, 0);
            EXPECT_EQ(reference.picture(), renderer.render(shot(samples, 2)));
            EXPECT_NEAR(
                std::log2(reference.noise().value() / measureDifference(converged, reference.picture()).flip),
                0, 0.25)
                << source << " at " << samples;
        }
    }
}

Variant variantOf(const char* name, double milliseconds, double flip) {
    return {.edits = {{"shading", {name}}},
            .cost = {milliseconds, milliseconds - 1, milliseconds + 1},
            .error = MeasuredError{.flip = flip, .noise = 0.01}};
}

TEST(Verdicts, NameNoWinnerWithinTheNoiseOrTheSpread) {
    std::vector variants = {variantOf("flat", 10, 0.050), variantOf("gouraud", 11.5, 0.059),
                            variantOf("phong", 20, 0.061)};
    EXPECT_THAT(describeNearest(variants),
                testing::AllOf(HasSubstr("No winner"), testing::EndsWith("shading flat; shading gouraud.")));
    EXPECT_THAT(
        describeFastest(variants),
        testing::AllOf(HasSubstr("about the same"), testing::EndsWith("shading flat; shading gouraud.")));
    EXPECT_FALSE(isEfficient(variants[1], variants));
    EXPECT_FALSE(isEfficient(variants[2], variants));

    variants[1] = variantOf("gouraud", 12.5, 0.039);
    EXPECT_EQ(describeNearest(variants), "Nearest: shading gouraud.");
    EXPECT_EQ(describeFastest(variants), "Fastest: shading flat.");
    EXPECT_TRUE(isEfficient(variants[0], variants));

    EXPECT_TRUE(areAboutTheSame(summarize({100}), summarize({120}))) << "one time has no spread to go by";
    EXPECT_FALSE(areAboutTheSame(summarize({100}), summarize({130})));
}

TEST(Labels, GiveEachSpreadAndCompareTheCosts) {
    const auto labelOfB = [](const Summary& b) {
        return sideLabels({"flat", Summary{10, 9, 11}}, {"phong", b})[1];
    };
    EXPECT_EQ(labelOfB({12, 10.5, 13}),
              "B  phong\n12.0 ms (10.5 to 13.0), about the same as A\nshadow and reflection maps included");
    EXPECT_THAT(labelOfB({15, 14, 16}), HasSubstr("50% more than A"));
    EXPECT_THAT(labelOfB({4, 3, 5}), HasSubstr("60% less than A"));
    EXPECT_THAT(labelOfB({30, 29, 31}), HasSubstr("3.0 times A's"));
}

TEST(InterleavedTimer, LeavesOutColdFramesAndFavoursNoSideOfADriftingMachine) {
    for (const bool shareAnEngine : {false, true}) {
        InterleavedTimer timer(2, shareAnEngine);
        std::array<bool, 2> isCompiled{};
        size_t last = 0;
        double slowdown = 1;
        while (const std::optional<size_t> side = timer.next()) {
            const bool isCold = !std::exchange(isCompiled[*side], true) || (shareAnEngine && *side != last);
            timer.add((isCold ? 200 : 10) * slowdown);
            slowdown += 0.02;
            last = *side;
        }
        EXPECT_LT(glm::max(timer.result(0).p95, timer.result(1).p95), 10 * slowdown);
        EXPECT_GT(timer.result(0).p95, 1.3 * timer.result(0).p5);
        EXPECT_NEAR(timer.result(1).median / timer.result(0).median, 1, 0.1);
    }
}

TEST(Progress, IsABarOnATerminalAndAFewLinesInALog) {
    const Folder folder;
    // The truth cannot become quiet enough for this variant, and so takes all its time.
    const std::string command =
        "shadelab measure demo:cornell --size 64x64 --engine path --vary samples=128 --truth-seconds 3";
    const std::string log = folder.run(command).err;
    EXPECT_THAT(log, testing::AllOf(HasSubstr("% "), testing::Not(HasSubstr("\r"))));
    EXPECT_LE(std::count(log.begin(), log.end(), '\n'), 3);
    const std::string terminal =
        folder.run("script --quiet --command '" + command + "' /dev/null </dev/null").out;
    EXPECT_THAT(terminal,
                testing::ContainsRegex("\rshadelab: \\[#+ *\\] +[0-9]+% tracing the truth, [0-9]+ s left"));
}

} // namespace

} // namespace shadelab::test
