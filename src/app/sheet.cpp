#include "measure/sheet.h"

#include "app/command_context.h"
#include "app/commands.h"
#include "base/algorithm.h"

namespace shadelab {

namespace {

void requireAxes(const std::vector<Axis>& axes) {
    if (axes.empty()) {
        throw InputError("a sheet needs something to vary; add --vary shading=flat,gouraud,phong");
    }
}

/// A sheet that is opened again stands in for the flags that are absent.
MeasurementPlan planOf(const Arguments& arguments, std::vector<Axis> axes, const CommandContext& context) {
    const std::optional<SheetPlan>& earlier = context.document().sheet;
    MeasurementPlan plan{context.settings(), std::move(axes)};
    plan.reference = editsOf(arguments, "reference");
    plan.truthSeconds = truthSecondsOf(arguments);
    const bool repeats = earlier && plan.axes.empty();
    if (repeats) {
        plan.axes = earlier->axes;
    }
    requireAxes(plan.axes);
    const auto setsTruth = [](const auto& items) {
        return anyOf(items, [](const auto& item) { return item.key == "truth"; });
    };
    if (plan.reference.empty() && (setsTruth(arguments.settings) || setsTruth(plan.axes))) {
        plan.reference = againstTruth();
    } else if (plan.reference.empty() && repeats) {
        plan.reference = earlier->reference;
    }
    if (!repeats) {
        plan.settings.output.size = kSheetCell;
        plan.settings.output.size = withEdits(plan.settings, arguments.settings).output.size;
    }
    return plan;
}

int sheet(const Arguments& arguments) {
    const fs::path output = outputOf(arguments, {".png"});
    std::vector<Axis> axes = axesOf(arguments);
    if (lowerExtension(toPath(sourceOf(arguments))) != ".png") {
        requireAxes(axes); // Before a long load. Only a PNG can bring axes of its own.
    }
    CommandContext context(arguments);
    const MeasurementPlan plan = planOf(arguments, std::move(axes), context);
    requireWritable(output, FileRole::Screenshot);
    requireSheetFits(plan);
    const Image picture = composeSheet(subjectName(context.document()), plan, context.measure(plan));
    const Settings first = firstCellOf(plan);
    ViewState state = stateOf(context.document(), first, rendererName(first));
    state.sheet = {plan.axes, plan.reference};
    writeFile(output, encodeScreenshot(picture, context.shaders().keptIn(state), output.parent_path()),
              FileRole::Screenshot);
    return 0;
}

} // namespace

Command sheetCommand() {
    return {.name = "sheet",
            .usage = "FILE --vary KEY=a,b,c [--vary ...] -o OUT.png [SETTINGS]",
            .summary = "Draws a labelled grid of variants; --size is each cell's, 640x480 when absent.",
            .options = {{"output", "OUT.png", "The file to write.", 'o'},
                        kVaryOption,
                        {"reference", "KEY=VALUE",
                         "Gives each cell's error against itself with this setting; repeatable. --truth "
                         "gives it against the truth."},
                        kTruthSecondsOption,
                        kShaderDirOption},
            .takesSettings = true,
            .run = sheet};
}

} // namespace shadelab
