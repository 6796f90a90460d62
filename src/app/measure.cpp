#include "app/command_context.h"
#include "app/commands.h"
#include "base/algorithm.h"
#include "base/unicode.h"
#include "gl/context.h"
#include "io/image/image_file.h"
#include "io/state/json.h"
#include "measure/choice/advice_page.h"
#include "measure/choice/cost_plot.h"
#include "measure/choice/survey.h"
#include "measure/comparison.h"

#include <nlohmann/json.hpp>

namespace shadelab {

namespace {

Json jsonOf(const Variant& variant, std::span<const Variant> all) {
    const MeasuredError& error = *variant.error;
    Json settings = Json::object();
    for (const SettingEdit& edit : variant.edits) {
        settings[edit.key] = edit.values.back();
    }
    Json json = {{"settings", settings},
                 {"flags", formatFlags(variant.edits)},
                 {"frame_ms", variant.cost.median},
                 {"spread_ms", {{"p5", variant.cost.p5}, {"p95", variant.cost.p95}}},
                 {"flip", error.flip},
                 {"noise", error.noise.value()},
                 {"truth_samples", error.samples},
                 {"time_up", error.isTimeUp},
                 {"efficient", isEfficient(variant, all)},
                 {"memory_bytes", variant.memoryBytes},
                 {"bake_ms", variant.bakeMs ? Json(*variant.bakeMs) : Json()}};
    if (error.flicker) {
        json["flicker"] = *error.flicker;
        json["flicker_noise"] = error.flickerNoise;
        json["flip_along"] = error.flipAlong;
    }
    return json;
}

void addAdvice(Json& json, const Advice& advice) {
    json["budget_ms"] = advice.budgetMs;
    json["choice"] = advice.choice() != nullptr ? jsonOf(*advice.choice(), advice.variants) : Json();
    json["ties"] = mapToVector(tiesOfChoice(advice.budgetMs, advice.variants),
                               [](const Variant* tie) { return formatFlags(tie->edits); });
    json["bought"] = Json::array();
    for (const Purchase& purchase : advice.purchases()) {
        json["bought"].push_back({{"setting", purchase.technique.key},
                                  {"value", purchase.technique.values.back()},
                                  {"against", purchase.without.values.back()},
                                  {"added_ms", purchase.milliseconds},
                                  {"saved_flip", purchase.flip},
                                  {"saved_flicker", purchase.flicker ? Json(*purchase.flicker) : Json()},
                                  {"tied", purchase.isTied},
                                  {"of_choice", purchase.isOfChoice}});
    }
    json["not_measured"] = Json::array();
    for (const Ablation& ablation : advice.ablations) {
        if (!ablation.pair) {
            json["not_measured"].push_back(ablation.technique.key);
        }
    }
    json["caveat"] = advice.isSoftware ? Json(kSoftwareCaveat) : Json();
}

void printAdvice(const Advice& advice) {
    if (advice.isSoftware) {
        fmt::print("\n{}\n", kSoftwareCaveat);
    }
    if (!advice.ablations.empty()) {
        fmt::print("\nWhat each technique of the choice bought:\n  {}\n",
                   fmt::join(describePurchases(advice), "\n  "));
    }
    if (advice.choice() != nullptr) {
        fmt::print("\nThe choice needs {}.\n{}\n", describeUpkeep(*advice.choice()),
                   describeTies(advice).value());
    }
    if (const std::optional<std::string> steadiest = describeSteadiest(advice)) {
        fmt::print("{}\n", *steadiest);
    }
    fmt::print("\n{}\n", describeChoice(advice.budgetMs, advice.variants));
}

void printMeasurementJson(const Advice& advice, const MeasurementPlan& plan, const Settings& first) {
    const std::vector<Variant>& variants = advice.variants;
    Json json = {{"renderer", rendererName(first)},
                 {"size", {first.output.size.x, first.output.size.y}},
                 {"truth", currentChoice(first, "truth").name},
                 {"maps_included", true},
                 {"moving", plan.isMoving}};
    for (const Variant& variant : variants) {
        json["variants"].push_back(jsonOf(variant, variants));
    }
    if (advice.budgetMs > 0) {
        addAdvice(json, advice);
    }
    fmt::print("{}", formatJson(json));
}

/// "llvmpipe, at 1280x720, shadow and reflection maps included".
std::string describeSetUp(const std::vector<Variant>& variants, const MeasurementPlan& plan,
                          const Settings& first) {
    const auto hasFirstSize = [&](const Variant& variant) {
        return withEdits(plan.settings, variant.edits).output.size == first.output.size;
    };
    const std::string size = allOf(variants, hasFirstSize)
                                 ? fmt::format(", at {}x{}", first.output.size.x, first.output.size.y)
                                 : "";
    return fmt::format("{}{}, {}", rendererName(first), size, describeMaps(true));
}

std::string describeErrors(const MeasurementPlan& plan) {
    return fmt::format("Errors are against {}{}{}.", describeReference(plan), plan.isMoving ? ", " : "",
                       plan.isMoving ? describeWay(plan.settings) : "");
}

void printMeasurementTable(const std::vector<Variant>& variants, const MeasurementPlan& plan,
                           const Settings& first) {
    fmt::print("{}\n{}\n\n", describeSetUp(variants, plan, first), describeErrors(plan));
    size_t width = 8;
    for (const Variant& variant : variants) {
        width = std::max(width, describeEdits(variant.edits).size());
    }
    constexpr std::string_view kRow = "{:{}}  {:26}{:>8}{:>9}{:>9}{}{:>11}{:>9}  {}\n";
    fmt::print(kRow, "variant", width, "cost (spread)", "FLIP", "noise", "samples",
               plan.isMoving ? "  flicker" : "", "memory", "bake", "efficient");
    for (const Variant& variant : variants) {
        const MeasuredError& error = *variant.error;
        fmt::print(kRow, nameOf(variant), width, formatCost(variant.cost), fmt::format("{:.4f}", error.flip),
                   fmt::format("{}{:.4f}", error.isResolved ? "" : "*", error.noise.value()), error.samples,
                   error.flicker ? fmt::format("{:9.4f}", *error.flicker) : "",
                   formatMegabytes(variant.memoryBytes),
                   variant.bakeMs ? formatDuration(*variant.bakeMs) : "-",
                   isEfficient(variant, variants) ? "yes" : "no");
    }
    if (anyOf(variants, [](const Variant& variant) { return !variant.error->isResolved; })) {
        fmt::print("* Over a fifth of the error, which it may have raised by as much.\n");
    }
    // Among the many variants of a search, some are always too close to tell apart.
    if (variants.size() > 1 && !plan.axes.empty()) {
        fmt::print("\n{}\n{}\n", describeNearest(variants), describeFastest(variants));
    }
}

void writeAdvice(const fs::path& path, const Advice& advice, const MeasurementPlan& plan,
                 const Document& document) {
    const Settings first = withEdits(plan.settings, advice.variants.front().edits);
    const std::string setUp = describeSetUp(advice.variants, plan, first);
    if (lowerExtension(path) == ".png") {
        const std::optional<double> budgetMs =
            advice.budgetMs > 0 ? std::optional(advice.budgetMs) : std::nullopt;
        writeFile(path, encodePng(drawCostSheet(advice.variants, budgetMs,
                                                printable(fmt::format("{}: {}", document.name, setUp)))));
        return;
    }
    const Settings chosen = withoutUnusedSamples(
        withEdits(plan.settings, advice.choice() != nullptr ? advice.choice()->edits : SettingEdits()));
    const std::string command =
        commandFor(document.source, differences(withEdits({}, document.settings), chosen), std::nullopt,
                   "shadelab bench");
    writeFile(path, advicePage(advice,
                               {document.name, fmt::format("Measured on {}. {}", setUp, describeErrors(plan)),
                                fmt::format("{}{} --still --max-ms {:g}", command,
                                            plan.isMoving && hasCameraPath(chosen) ? " --camera-path" : "",
                                            advice.budgetMs)}));
}

int measure(const Arguments& arguments) {
    MeasurementPlan plan;
    plan.axes = axesOf(arguments, std::numeric_limits<size_t>::max());
    plan.reference = againstTruth();
    const std::optional<double> budgetMs = arguments.number("budget", 1e-9, 1e12);
    const bool searches = budgetMs && plan.axes.empty();
    plan.truthSeconds = truthSecondsOf(arguments);
    const fs::path output = arguments.has("output") ? outputOf(arguments, {".png", ".html"}) : fs::path();
    if (arguments.has("moving") && arguments.has("still")) {
        throw InputError("--moving and --still contradict each other; give one");
    }
    CommandContext context(arguments);
    plan.settings = context.settings();
    plan.isMoving =
        arguments.has("moving") || (searches && hasCameraPath(plan.settings) && !arguments.has("still"));
    if (searches && !arguments.has("truth-seconds")) {
        plan.truthSeconds = Survey::timesFor(plan.isMoving).truth;
    }
    if (!output.empty()) {
        requireWritable(output);
    }
    if (searches && !engineOf(plan.settings).usesOpenGl) {
        throw InputError("--budget by itself searches OpenGL's techniques; leave out the engine, or name the "
                         "variants with --vary");
    }

    Advice advice =
        searches ? context.search(plan, *budgetMs) : Advice{budgetMs.value_or(0), context.measure(plan)};
    const Settings first = withEdits(plan.settings, advice.variants.front().edits);
    advice.isSoftware = engineOf(first).usesOpenGl && gl::isSoftwareRenderer();
    arguments.has("json") ? printMeasurementJson(advice, plan, first)
                          : printMeasurementTable(advice.variants, plan, first);
    if (budgetMs && !arguments.has("json")) {
        printAdvice(advice);
    }
    if (!output.empty()) {
        writeAdvice(output, advice, plan, context.document());
    }
    return 0;
}

} // namespace

Command measureCommand() {
    return {.name = "measure",
            .usage =
                "FILE [--vary KEY=a,b,c ...] [--moving] [--budget MS] [-o PAGE.html] [--json] [SETTINGS]",
            .summary = "Gives each variant's cost, its error against the truth, and that truth's noise.",
            .options = {kVaryOption,
                        {"budget", "MS",
                         "Names the nearest variant that costs no more. Without --vary, it searches for a "
                         "minute, or for four along a camera path."},
                        {"moving", "",
                         "Measures along the camera path, or a short orbit, and gives the flicker too."},
                        {"still", "", "Searches in the one view, even if there is a camera path."},
                        {"output", "FILE",
                         "Writes a .html page of the result, or a .png plot of cost against error.", 'o'},
                        kTruthSecondsOption,
                        kJsonOption,
                        kShaderDirOption},
            .takesSettings = true,
            .run = measure};
}

} // namespace shadelab
