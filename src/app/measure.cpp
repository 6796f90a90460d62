#include "app/command_context.h"
#include "app/commands.h"
#include "base/algorithm.h"
#include "base/unicode.h"
#include "io/image/image_file.h"
#include "io/state/json.h"
#include "measure/choice/cost_plot.h"
#include "measure/choice/survey.h"
#include "measure/measurement.h"

#include <nlohmann/json.hpp>

namespace shadelab {

namespace {

Json jsonOf(const Variant& variant, std::span<const Variant> all) {
    const MeasuredError& error = *variant.error;
    Json settings = Json::object();
    for (const SettingEdit& edit : variant.edits) {
        settings[edit.key] = edit.values.back();
    }
    return {{"settings", settings},
            {"flags", formatFlags(variant.edits)},
            {"frame_ms", variant.cost.median},
            {"spread_ms", {{"p5", variant.cost.p5}, {"p95", variant.cost.p95}}},
            {"flip", error.flip},
            {"noise", error.noise.value()},
            {"truth_samples", error.samples},
            {"time_up", error.isTimeUp},
            {"efficient", isEfficient(variant, all)}};
}

void printMeasurementJson(const std::vector<Variant>& variants, const Settings& first,
                          std::optional<double> budgetMs) {
    Json json = {{"renderer", rendererName(first)},
                 {"size", {first.output.size.x, first.output.size.y}},
                 {"truth", currentChoice(first, "truth").name},
                 {"maps_included", true}};
    for (const Variant& variant : variants) {
        json["variants"].push_back(jsonOf(variant, variants));
    }
    if (budgetMs) {
        const Variant* choice = chooseWithin(*budgetMs, variants);
        json["budget_ms"] = *budgetMs;
        json["choice"] = choice != nullptr ? jsonOf(*choice, variants) : Json();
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

void printMeasurementTable(const std::vector<Variant>& variants, const MeasurementPlan& plan,
                           const Settings& first) {
    fmt::print("{}\nErrors are against {}.\n\n", describeSetUp(variants, plan, first),
               describeReference(plan));
    size_t width = 8;
    for (const Variant& variant : variants) {
        width = std::max(width, describeEdits(variant.edits).size());
    }
    constexpr std::string_view kRow = "{:{}}  {:26}{:>8}{:>9}{:>9}  {}\n";
    fmt::print(kRow, "variant", width, "cost (spread)", "FLIP", "noise", "samples", "efficient");
    for (const Variant& variant : variants) {
        const MeasuredError& error = *variant.error;
        fmt::print(kRow, nameOf(variant), width, formatCost(variant.cost), fmt::format("{:.4f}", error.flip),
                   fmt::format("{}{:.4f}", error.isResolved ? "" : "*", error.noise.value()), error.samples,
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

int measure(const Arguments& arguments) {
    MeasurementPlan plan;
    plan.axes = axesOf(arguments, std::numeric_limits<size_t>::max());
    plan.reference = againstTruth();
    const std::optional<double> budgetMs = arguments.number("budget", 1e-9, 1e12);
    const bool searches = budgetMs && plan.axes.empty();
    plan.truthSeconds =
        searches && !arguments.has("truth-seconds") ? Survey::kSecondsForTruth : truthSecondsOf(arguments);
    const fs::path plot = arguments.has("output") ? outputOf(arguments, {".png"}) : fs::path();
    CommandContext context(arguments);
    plan.settings = context.settings();
    if (!plot.empty()) {
        requireWritable(plot);
    }
    if (searches && !engineOf(plan.settings).usesOpenGl) {
        throw InputError("--budget by itself searches OpenGL's techniques; leave out the engine, or name the "
                         "variants with --vary");
    }

    const std::vector<Variant> variants = searches ? context.search(plan, *budgetMs) : context.measure(plan);
    const Settings first = withEdits(plan.settings, variants.front().edits);
    arguments.has("json") ? printMeasurementJson(variants, first, budgetMs)
                          : printMeasurementTable(variants, plan, first);
    if (budgetMs && !arguments.has("json")) {
        fmt::print("\n{}\n", describeChoice(*budgetMs, variants));
    }
    if (!plot.empty()) {
        const std::string title =
            printable(fmt::format("{}: {}", context.document().name, describeSetUp(variants, plan, first)));
        writeFile(plot, encodePng(drawCostSheet(variants, budgetMs, title)));
    }
    return 0;
}

} // namespace

Command measureCommand() {
    return {.name = "measure",
            .usage = "FILE [--vary KEY=a,b,c ...] [--budget MS] [-o PLOT.png] [--json] [SETTINGS]",
            .summary = "Gives each variant's cost, its error against the truth, and that truth's noise.",
            .options =
                {kVaryOption,
                 {"budget", "MS",
                  "Names the nearest variant that costs no more. Without --vary, it searches for a minute."},
                 {"output", "PLOT.png", "Plots cost against error.", 'o'},
                 kTruthSecondsOption,
                 kJsonOption,
                 kShaderDirOption},
            .takesSettings = true,
            .run = measure};
}

} // namespace shadelab
