#include "base/algorithm.h"
#include "base/limits.h"
#include "base/process/child_process.h"
#include "base/stopwatch.h"
#include "base/text.h"
#include "io/assimp/materials.h"
#include "io/file_kind.h"
#include "io/gltf/gltf_file.h"
#include "io/readers.h"

namespace shadelab {

namespace {

/// assimp's own words, which call a file in memory by a name of their own.
std::string causeIn(std::string_view message) {
    const std::string_view line = trim(message.substr(0, std::min<size_t>(message.find('\n'), 200)));
    if (line.find("bad_alloc") != std::string_view::npos) {
        return "it claims far more data than it holds";
    }
    return std::string(line.find("___magic___") != std::string_view::npos ? "its content is of another format"
                                                                          : line);
}

/// Returns a GLB. Throws InputError.
std::string convertWithAssimp(const fs::path& path, LoadContext& context) {
    const std::string file = context.readModel(path);
    const std::optional<fs::path> program = findProgramIn(executablePath().parent_path(), gltf::kImporter);
    if (!program) {
        throw InputError("{}: the program that reads it, {}, is missing; reinstall shadelab", toString(path),
                         gltf::kImporter);
    }
    const uint64_t seconds = limits::kImportSeconds + limits::kImportSecondsPerMiB * (file.size() >> 20);
    ChildProcess importer(*program, {lowerExtension(path).substr(1), std::to_string(seconds)});
    importer.write(file);
    importer.closeInput();
    const auto fail = [&](std::string_view cause) {
        if (const std::optional<std::string_view> kind = describeDownloadSlip(file)) {
            return InputError("{}: this is {}", toString(path), *kind);
        }
        return InputError("{}: cannot read it as {} ({}); it may be damaged, so export it again, or as glTF",
                          toString(path), readerFor(path).name, cause);
    };
    for (const Stopwatch clock; importer.receive();) {
        context.progress.report("Converting the model", 0);
        if (clock.milliseconds() > 1000 * static_cast<double>(seconds)) {
            throw fail(fmt::format("the reader was stopped after {} s", seconds));
        }
    }
    if (const int status = importer.wait(); status != 0) {
        throw fail(status == 2 ? causeIn(importer.output()) : "the reader crashed on it");
    }
    return std::move(importer.output());
}

} // namespace

Node readWithAssimp(const fs::path& path, LoadContext& context) {
    return gltf::readTree(path, convertWithAssimp(path, context), context, readAssimpMaterials);
}

} // namespace shadelab
