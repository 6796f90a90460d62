#include "analysis/offline_renderer.h"

#include "analysis/bench.h"

namespace shadelab {

Image OfflineRenderer::render(const Shot& shot, Encoding encoding) {
    last_ = shot;
    Engine& engine = engineFor(shot.settings);
    Image picture;
    const auto work = [&](Progress& progress) {
        engine.prepare(shot, progress);
        const Stopwatch clock;
        const std::unique_ptr<RenderJob> job = engine.start(shot, {encoding}, progress);
        job->finish(progress);
        picture = job->picture();
        lastMs_ = clock.milliseconds();
        counts_ = job->status().counts;
    };
    Progress unwatched;
    supervisor_ && !engineOf(shot.settings).usesOpenGl ? supervisor_(work) : work(unwatched);
    return picture;
}

double OfflineRenderer::milliseconds() {
    return engineOf(last_.settings).usesOpenGl
               ? runBench(*this, last_, {.frames = 3, .method = gl::TimerMethod::Off}).frameMs.median
               : lastMs_;
}

} // namespace shadelab
