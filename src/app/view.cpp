#include "app/commands.h"
#include "app/common.h"
#include "viewer/viewer.h"

namespace shadelab {
namespace {

int view(const Arguments& arguments) {
    ViewerOptions options{
        .source = sourceOf(arguments),
        .flags = arguments.settings,
        .versus = [&arguments](std::optional<Versus> own) { return versusOf(arguments, std::move(own)); },
        .shaderFolder = shaderFolderOf(arguments),
        .presents = arguments.has("present"),
        .logFrames = arguments.has("log-frames")};
    if (const std::optional<double> scale = arguments.number("ui-scale", 0.5, 4)) {
        options.uiScale = static_cast<float>(*scale);
    }
    if (std::error_code error; fs::is_directory(toPath(options.source), error)) {
        options.course = courseIn(toPath(options.source));
        options.source =
            options.course->lessons.empty() ? options.source : options.course->lessons.front().source;
    }
    options.versus(Versus{});     // Checks the flags.
    locateSource(options.source); // A wrong name is an error at once, not a window with nothing in it.
    runViewer(options);
    return 0;
}

} // namespace

Command viewCommand() {
    return {.usage = "[FILE] [SETTINGS]",
            .summary = "shadelab shows what a shading technique looks like, what it costs, "
                       "and how far it is from the truth.",
            .options =
                {kVersusOption,
                 kLayoutOption,
                 kShaderDirOption,
                 {"ui-scale", "FACTOR",
                  "Multiplies the window's --size, its panel and its text; the display's scale when absent."},
                 {"present", "", "Fills the screen with the lesson, as a slide."},
                 {"log-frames", "", "Prints a line on stderr for each frame, saying what was drawn."}},
            .takesSettings = true,
            .run = view};
}

} // namespace shadelab
