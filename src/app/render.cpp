#include "analysis/comparison.h"
#include "app/command_context.h"
#include "app/commands.h"
#include "io/image/exr_file.h"

namespace shadelab {

namespace {

int render(const Arguments& arguments) {
    const fs::path output = outputOf(arguments, {".png", ".exr"});
    const bool isExr = lowerExtension(output) == ".exr";
    const double truthSeconds = truthSecondsOf(arguments);
    CommandContext context(arguments);
    std::optional<Versus> versus = versusOf(arguments, isExr ? std::nullopt : context.document().versus);
    if (versus && isExr) {
        throw InputError("{}: a comparison has labels, and is no picture of light; write a .png",
                         toString(output));
    }
    const auto makeShot = [&](const Settings& settings) { return context.shot(settings); };
    const Image picture =
        versus ? renderComparison(context.renderer(), makeShot, context.settings(), *versus, truthSeconds)
               : context.renderer().render(makeShot(context.settings()),
                                           isExr ? Encoding::Linear : Encoding::Display);
    context.checkShaders();
    ViewState state = stateOf(context.document(), context.settings(), rendererName(context.settings()));
    state.versus = versus;
    writeFile(output, isExr ? encodeExr(picture) : encodeScreenshot(picture, state, output.parent_path()));
    return 0;
}

} // namespace

Command renderCommand() {
    return {
        .name = "render",
        .usage = "FILE -o OUT [SETTINGS]",
        .summary = "Draws a picture into a file, with no display needed.",
        .options = {{"output", "OUT", "The file to write: .png for 8-bit sRGB, .exr for linear floats.", 'o'},
                    kVersusOption,
                    kLayoutOption,
                    kTruthSecondsOption,
                    kShaderDirOption},
        .takesSettings = true,
        .run = render};
}

} // namespace shadelab
