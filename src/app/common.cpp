#include "app/common.h"

#include "base/error.h"
#include "base/text.h"
#include "lab/report.h"
#include "viewer/window.h"

namespace shadelab {

std::string sourceOf(const Arguments& arguments) {
    return arguments.operands.empty() ? std::string(kDefaultSource) : arguments.operands.front();
}

fs::path shaderFolderOf(const Arguments& arguments) {
    fs::path folder = toPath(arguments.value("shader-dir").value_or(""));
    std::error_code error;
    if (arguments.has("shader-dir") && !fs::is_directory(folder, error)) {
        throw InputError("--shader-dir: {} is not a folder; name one laid out like shadelab's shaders/",
                         toString(folder));
    }
    return folder;
}

std::future<Job> startJob(const Arguments& arguments) {
    return std::async(std::launch::async, [source = sourceOf(arguments), flags = arguments.settings] {
        Progress progress;
        Job job{openDocument(source, progress)};
        job.shot =
            job.maker->make(job.document, withEdits(withEdits({}, job.document.settings), flags), progress);
        return job;
    });
}

Job finishJob(std::future<Job> pending) {
    Job job = pending.get();
    for (const std::vector<std::string>& warnings :
         {job.document.warnings, shotWarnings(job.shot), graphicsWarnings(job.shot)}) {
        std::for_each(warnings.begin(), warnings.end(), reportWarning);
    }
    return job;
}

HeadlessJob::HeadlessJob(const Arguments& arguments) {
    std::future<Job> pending = startJob(arguments);
    try {
        context = gl::createHeadlessContext();
        context = context ? std::move(context) : createHiddenWindow();
    } catch (const GraphicsError&) {
        pending.get(); // Bad input is reported first, as it would be on any other machine.
        throw;
    }
    job = finishJob(std::move(pending));
}

void requireGoodShaders(raster::Resources& resources) {
    if (const std::string& log = resources.programs().error(); !log.empty()) {
        throw InputError("{}", split(log, '\n').front());
    }
}

} // namespace shadelab
