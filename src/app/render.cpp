#include "app/commands.h"
#include "app/common.h"
#include "base/error.h"
#include "io/exr_file.h"
#include "io/image_file.h"
#include "raster/renderer.h"

namespace shadelab {
namespace {

int render(const Arguments& arguments) {
    const fs::path output = toPath(arguments.value("output").value_or(""));
    if (output.empty()) {
        throw InputError("render needs a file to write; add -o OUT.png");
    }
    const bool isExr = lowerExtension(output) == ".exr";
    if (!isExr && lowerExtension(output) != ".png") {
        throw InputError("{}: cannot write this format; end the name in .png or .exr", toString(output));
    }
    const HeadlessJob headless(arguments);
    raster::Resources resources(shaderFolderOf(arguments));
    raster::Renderer renderer(resources);
    gl::PassTimer untimed;
    renderer.draw(headless.job.shot, untimed, isExr ? raster::Encoding::Linear : raster::Encoding::Display);
    requireGoodShaders(resources);
    writeFile(output, isExr ? encodeExr(renderer.readPicture()) : encodePng(renderer.readPicture()));
    return 0;
}

} // namespace

Command renderCommand() {
    return {
        .name = "render",
        .usage = "FILE -o OUT [SETTINGS]",
        .summary = "Draws a picture into a file, with no display needed.",
        .options = {{"output", "OUT", "The file to write: .png for 8-bit sRGB, .exr for linear floats.", 'o'},
                    kShaderDirOption},
        .takesSettings = true,
        .run = render};
}

} // namespace shadelab
