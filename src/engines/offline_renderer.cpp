#include "engines/offline_renderer.h"

#include "base/stopwatch.h"

namespace shadelab {

Image OfflineRenderer::render(const Shot& shot, Encoding encoding) {
    Image picture;
    run(shot, {.encoding = encoding}, [&](RenderJob& job, Progress& progress) {
        job.finish(progress);
        picture = job.picture();
    });
    return picture;
}

void OfflineRenderer::run(const Shot& shot, const RenderOptions& options,
                          const std::function<void(RenderJob&, Progress&)>& drive) {
    Engine& engine = engineFor(shot.settings);
    const auto work = [&](Progress& progress) {
        engine.prepare(shot, progress);
        const Stopwatch clock;
        const std::unique_ptr<RenderJob> job = engine.start(shot, options, progress);
        drive(*job, progress);
        last_ = {clock.milliseconds(), job->status()};
    };
    Progress unwatched;
    // A frame of OpenGL is one step, with no progress to show.
    const bool usesOpenGl = engineOf(shot.settings).usesOpenGl;
    usesOpenGl && !accumulates(shot.settings) && shot.settings.indirect.bounce != Bounce::Probes
        ? work(unwatched)
        : supervise(work, usesOpenGl);
}

void OfflineRenderer::supervise(const Work& work, bool usesOpenGl) const {
    Progress unwatched;
    supervisor_ ? supervisor_(work, usesOpenGl) : work(unwatched);
}

} // namespace shadelab
