#include "app/commands.h"
#include "app/common.h"
#include "base/report.h"
#include "document/export/model_export.h"
#include "document/export/scene_pack.h"

namespace shadelab {
namespace {

int exportFile(const Arguments& arguments) {
    const fs::path output = outputOf(arguments, {".glb", ".zip"});
    const bool packs = lowerExtension(output) == ".zip";
    Progress unwatched;
    Originals originals;
    const Document document = openDocument(sourceOf(arguments), unwatched, packs ? nullptr : &originals);
    const Settings settings = settingsWithFlags(document, arguments);
    requireWritable(output);
    for (const std::string& warning : warningsOf(document, settings)) {
        reportWarning(warning);
    }
    if (packs) {
        const Work own = workOf(document);
        writeFile(output, packScene(document, makeWork(settings, own.versus, own.lesson)));
        return 0;
    }
    const ExportedFile file = exportGlb(document, originals, settings, unwatched);
    writeFile(output, file.bytes);
    for (const std::string& loss : file.losses) {
        reportWarning(fmt::format("{}: {}", toString(output), loss));
    }
    return 0;
}

} // namespace

Command exportCommand() {
    return {.name = "export",
            .usage = "FILE -o OUT.glb [SETTINGS]",
            .summary = "Writes the model with its edits as one GLB, or packs a scene into one ZIP.",
            .options = {{"output", "OUT",
                         "A .glb for other programs, or a .zip of the scene and all that it needs.", 'o'}},
            .takesSettings = true,
            .run = exportFile};
}

} // namespace shadelab
