#include "app/command_context.h"
#include "app/commands.h"
#include "document/picture_export.h"
#include "io/image/exr_file.h"

namespace shadelab {

namespace {

std::optional<Movie> movieOf(const Arguments& arguments) {
    const std::optional<int> turning = arguments.integer("turntable", 1, Movie::kMostFrames);
    const std::optional<int> onPath = arguments.integer("camera-path", 1, Movie::kMostFrames);
    if (turning && onPath) {
        throw InputError("the camera cannot follow both --turntable and --camera-path; give one of them");
    }
    if (!turning && !onPath && lowerExtension(toPath(arguments.value("output").value_or(""))) == ".gif") {
        throw InputError("a .gif holds a turntable; add --turntable 36, or write a .png");
    }
    return turning ? Movie{*turning} : onPath ? std::optional(Movie{*onPath, true}) : std::nullopt;
}

int render(const Arguments& arguments) {
    const std::optional<Movie> movie = movieOf(arguments);
    const fs::path output = outputOf(arguments, {".png", movie ? ".gif" : ".exr"});
    const bool isExr = lowerExtension(output) == ".exr";
    const double truthSeconds = truthSecondsOf(arguments);
    CommandContext context(arguments);
    const Settings& settings = context.settings();

    std::optional<Versus> versus = versusOf(arguments, isExr ? std::nullopt : context.document().versus);
    if (versus && isExr) {
        throw InputError("{}: a comparison has labels, and is no picture of light; write a .png",
                         toString(output));
    }
    const PictureExport pictures{context.document(), context.renderer(),
                                 [&](const Settings& wanted) { return context.shot(wanted); },
                                 context.shaders(), truthSeconds};
    if (movie) {
        pictures.writeMovie(output, *movie, settings, versus);
        context.checkShaders();
        return 0;
    }
    requireWritable(output, roleOfPicture(output)); // Checked before any long render.
    const Image picture = pictures.draw(settings, versus, isExr ? Encoding::Linear : Encoding::Display);
    context.checkShaders();
    isExr ? writeFile(output, encodeExr(picture)) : pictures.write(output, picture, settings, versus);
    return 0;
}

} // namespace

Command renderCommand() {
    return {.name = "render",
            .usage = "FILE -o OUT [SETTINGS]",
            .summary = "Draws a picture into a file, with no display needed.",
            .options =
                {{"output", "OUT", "The file to write: .png for 8-bit sRGB, .exr for linear floats.", 'o'},
                 {"turntable", "N",
                  "Draws N frames of one turn about the up axis, into a .gif or into OUT-000.png onwards."},
                 {"camera-path", "N", "Draws N frames of the path through the named views, likewise."},
                 kVersusOption,
                 kLayoutOption,
                 kTruthSecondsOption,
                 kShaderDirOption},
            .takesSettings = true,
            .run = render};
}

} // namespace shadelab
