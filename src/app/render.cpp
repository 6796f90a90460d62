#include "app/commands.h"
#include "app/job.h"
#include "io/exr_file.h"
#include "lab/comparison.h"

namespace shadelab {

namespace {

int render(const Arguments& arguments) {
    const fs::path output = outputOf(arguments, {".png", ".exr"});
    const bool isExr = lowerExtension(output) == ".exr";
    Job job(arguments);
    std::optional<Versus> versus = versusOf(arguments, isExr ? std::nullopt : job.document().versus);
    if (versus && isExr) {
        throw InputError("{}: a comparison has labels, and is no picture of light; write a .png",
                         toString(output));
    }
    const auto makeShot = [&](const Settings& settings) { return job.shot(settings); };
    const Image picture =
        versus ? paintComparison(job.painter(), makeShot, job.settings(), *versus)
               : job.painter().paint(makeShot(job.settings()), isExr ? Encoding::Linear : Encoding::Display);
    job.checkShaders();
    ViewState state = stateOf(job.document(), job.settings(), rendererName(job.settings()));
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
                    kShaderDirOption},
        .takesSettings = true,
        .run = render};
}

} // namespace shadelab
