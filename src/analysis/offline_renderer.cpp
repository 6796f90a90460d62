#include "analysis/offline_renderer.h"

#include "analysis/bench.h"
#include "gl/context.h"

namespace shadelab {

raster::RasterEngine& OfflineRenderer::renderer() {
    return renderer_ ? *renderer_ : renderer_.emplace(graphics_());
}

Image OfflineRenderer::render(const Shot& shot, Encoding encoding) {
    last_ = shot;
    if (shot.settings.engine.id == Engine::Gl) {
        gl::PassTimer untimed;
        renderer().draw(shot, untimed, encoding);
        return renderer().readPicture();
    }
    Image picture;
    const auto work = [&](Progress& progress) {
        engines_.prepare(shot, progress);
        const Stopwatch clock;
        const std::unique_ptr<RenderJob> job = engines_.start(shot, progress);
        while (!job->isDone()) {
            job->advance(progress);
        }
        picture = job->picture(encoding);
        tracedMs_ = clock.milliseconds();
        rays_ = job->state().rays;
    };
    Progress unwatched;
    whileTracing_ ? whileTracing_(work) : work(unwatched);
    return picture;
}

double OfflineRenderer::milliseconds() {
    return last_.settings.engine.id == Engine::Gl
               ? runBench(renderer(), last_, {.frames = 3, .method = gl::TimerMethod::Off}).frameMs.median
               : tracedMs_;
}

std::string rendererName(const Settings& settings) {
    return settings.engine.id == Engine::Gl         ? gl::rendererName()
           : settings.engine.id == Engine::Scanline ? "scanline on the CPU"
                                                    : "Embree on the CPU";
}

} // namespace shadelab
