#include "analysis/sheet.h"
#include "app/command_context.h"
#include "app/commands.h"

namespace shadelab {

namespace {

int sheet(const Arguments& arguments) {
    const fs::path output = outputOf(arguments, {".png"});
    MeasurementPlan plan;
    plan.axes = axesOf(arguments);
    plan.reference = editsOf(arguments, "reference");
    plan.truthSeconds = truthSecondsOf(arguments);
    const auto nameTruth = [](const auto& items) {
        return std::any_of(items.begin(), items.end(), [](const auto& item) { return item.key == "truth"; });
    };
    if (plan.reference.empty() && (nameTruth(arguments.settings) || nameTruth(plan.axes))) {
        plan.reference = againstTruth();
    }
    if (plan.axes.empty()) {
        throw InputError("a sheet needs something to vary; add --vary shading=flat,gouraud,phong");
    }
    CommandContext context(arguments);

    for (const SettingEdits& edits : combinations(plan.axes)) {
        const Settings cell = withEdits(context.settings(), edits);
        requireNoSource(output, context.document(), cell);
        requireNoSource(output, context.document(), withEdits(cell, plan.reference));
    }
    plan.settings = context.settings();
    plan.settings.output.size = kSheetCell;
    plan.settings.output.size = withEdits(plan.settings, arguments.settings).output.size;
    requireSheetFits(plan);
    const Image picture = composeSheet(context.document().name, plan, context.measure(plan));
    const Settings first = withEdits(plan.settings, combinations(plan.axes).front());
    writeFile(output, encodeScreenshot(picture, stateOf(context.document(), first, rendererName(first)),
                                       output.parent_path()));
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
