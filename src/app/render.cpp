#include "app/command_context.h"
#include "app/commands.h"
#include "document/picture_export.h"
#include "io/image/exr_file.h"
#include "io/image/video_file.h"
#include "measure/footage/frames.h"

namespace shadelab {

namespace {

/// The one that a flag asks for.
std::optional<Movie> movieOf(const Arguments& arguments) {
    constexpr std::pair<std::string_view, Movie::Kind> kFlags[] = {{"turntable", Movie::Kind::Turntable},
                                                                   {"camera-path", Movie::Kind::CameraPath},
                                                                   {"play", Movie::Kind::Animation}};
    std::optional<Movie> movie;
    for (const auto& [flag, kind] : kFlags) {
        if (const std::optional<int> frames = arguments.integer(flag, 1, Movie::kMostFrames);
            frames && std::exchange(movie, Movie{kind, *frames})) {
            throw InputError(
                "a movie can follow only one of --turntable, --camera-path and --play; give one of them");
        }
    }
    if (!movie && lowerExtension(toPath(arguments.value("output").value_or(""))) == ".gif") {
        throw InputError("a .gif holds a turntable; add --turntable 36, or write a .png");
    }
    return movie;
}

/// For a video that no flag describes.
Movie likeliestMovie(const Shot& shot) {
    return {secondsOfAnimation(shot) > 0   ? Movie::Kind::Animation
            : hasCameraPath(shot.settings) ? Movie::Kind::CameraPath
                                           : Movie::Kind::Turntable};
}

int render(const Arguments& arguments) {
    std::optional<Movie> movie = movieOf(arguments);
    const fs::path output =
        outputOf(arguments, {".png", ".jpg", ".jpeg", ".webp", movie ? ".gif" : ".exr", ".mp4", ".webm"});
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
    requireSuitableFormat(output, settings);
    if (!movie && isVideoFile(output)) {
        movie = likeliestMovie(context.shot(settings));
    }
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
    return {
        .name = "render",
        .usage = "FILE -o OUT [SETTINGS]",
        .summary = "Draws a picture into a file, with no display needed.",
        .options =
            {{"output", "OUT",
              "The file to write: .png, .jpg or .webp; .exr for linear floats; .mp4 or .webm for a video.",
              'o'},
             {"turntable", "N",
              "Draws N frames of one turn about the up axis, into a video, a .gif, or OUT-000.png onwards."},
             {"camera-path", "N", "Draws N frames of the path through the named views, likewise."},
             {"play", "N", "Draws N frames of the file's animation, likewise."},
             kVersusOption,
             kLayoutOption,
             kTruthSecondsOption,
             kShaderDirOption},
        .takesSettings = true,
        .run = render};
}

} // namespace shadelab
