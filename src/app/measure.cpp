#include "analysis/measurement.h"
#include "app/command_context.h"
#include "app/commands.h"
#include "io/state/json.h"

#include <nlohmann/json.hpp>

namespace shadelab {

namespace {

void printMeasurementJson(const std::vector<Variant>& variants, const Settings& first) {
    Json json = {{"renderer", rendererName(first)},
                 {"size", {first.output.size.x, first.output.size.y}},
                 {"truth", currentChoice(first, "truth").name},
                 {"maps_included", true}};
    for (const Variant& variant : variants) {
        const MeasuredError& error = *variant.error;
        Json settings = Json::object();
        for (const SettingEdit& edit : variant.edits) {
            settings[edit.key] = edit.values.back();
        }
        json["variants"].push_back({{"settings", settings},
                                    {"frame_ms", variant.cost.median},
                                    {"spread_ms", {{"p5", variant.cost.p5}, {"p95", variant.cost.p95}}},
                                    {"flip", error.flip},
                                    {"noise", error.noise.value()},
                                    {"truth_samples", error.samples},
                                    {"time_up", error.isTimeUp},
                                    {"efficient", isEfficient(variant, variants)}});
    }
    fmt::print("{}", formatJson(json));
}

void printMeasurementTable(const std::vector<Variant>& variants, const MeasurementPlan& plan,
                           const Settings& first) {
    const auto hasFirstSize = [&](const Variant& variant) {
        return variant.picture.size() == first.output.size;
    };
    const std::string size = std::all_of(variants.begin(), variants.end(), hasFirstSize)
                                 ? fmt::format(", at {}x{}", first.output.size.x, first.output.size.y)
                                 : "";
    fmt::print("{}{}, {}\nErrors are against {}.\n\n", rendererName(first), size, describeMaps(true),
               describeReference(plan));
    size_t width = 8;
    for (const Variant& variant : variants) {
        width = std::max(width, describeEdits(variant.edits).size());
    }
    constexpr std::string_view kRow = "{:{}}  {:26}{:>8}{:>9}{:>9}  {}\n";
    fmt::print(kRow, "variant", width, "cost (spread)", "FLIP", "noise", "samples", "efficient");
    for (const Variant& variant : variants) {
        const MeasuredError& error = *variant.error;
        fmt::print(kRow, variant.edits.empty() ? "as given" : describeEdits(variant.edits), width,
                   formatCost(variant.cost), fmt::format("{:.4f}", error.flip),
                   fmt::format("{}{:.4f}", error.isResolved ? "" : "*", error.noise.value()), error.samples,
                   isEfficient(variant, variants) ? "yes" : "no");
    }
    if (std::any_of(variants.begin(), variants.end(),
                    [](const Variant& variant) { return !variant.error->isResolved; })) {
        fmt::print("* Over a fifth of the error, which it may have raised by as much.\n");
    }
    if (variants.size() > 1) {
        fmt::print("\n{}\n{}\n", describeNearest(variants), describeFastest(variants));
    }
}

int measure(const Arguments& arguments) {
    MeasurementPlan plan;
    plan.axes = axesOf(arguments, std::numeric_limits<size_t>::max());
    plan.reference = againstTruth();
    plan.truthSeconds = truthSecondsOf(arguments);
    CommandContext context(arguments);
    plan.settings = context.settings();
    const std::vector<Variant> variants = context.measure(plan);
    const Settings first = withEdits(plan.settings, variants.front().edits);
    arguments.has("json") ? printMeasurementJson(variants, first)
                          : printMeasurementTable(variants, plan, first);
    return 0;
}

} // namespace

Command measureCommand() {
    return {.name = "measure",
            .usage = "FILE [--vary KEY=a,b,c ...] [--json] [SETTINGS]",
            .summary = "Gives each variant's cost, its error against the truth, and that truth's noise.",
            .options = {kVaryOption, kTruthSecondsOption, kJsonOption, kShaderDirOption},
            .takesSettings = true,
            .run = measure};
}

} // namespace shadelab
