#include "measure/bench.h"

#include "base/algorithm.h"
#include "base/stopwatch.h"
#include "engines/engine_support.h"
#include "gl/context.h"
#include "render/billboards.h"
#include "render/view/camera_path.h"
#include "render/view/navigation.h"

namespace shadelab {

namespace {

constexpr double kStep = glm::radians(0.5);

Shot atFrame(Shot shot, const Camera& start, int frame, const BenchPlan& plan) {
    if (plan.followsPath) {
        moveAlongCameraPath(frame / glm::max(plan.frames - 1.0, 1.0), shot.settings);
    } else {
        navigation::store(navigation::orbit(start, start.up, frame * kStep, 0), shot.settings);
    }
    return withBillboardsTurned(std::move(shot));
}

BenchResult benchOnGpu(Engine& engine, Shot shot, const BenchPlan& plan) {
    constexpr int kWarmUpFrames = 2;

    const Camera start = resolveCamera(*shot.scene, shot.settings);
    shot.continuesHistory = true;
    gl::PassTimer timer(plan.method);
    Progress unwatched;
    shot.probes = engine.probesFor(shot, unwatched); // Once, even if the lights follow the camera.
    BenchResult result{.frames = plan.frames};
    std::vector<double> frameMs;
    std::vector<double> waitMs;
    std::vector<gl::FrameTimes> times;
    for (int frame = -kWarmUpFrames; frame < plan.frames; ++frame) {
        shot = atFrame(std::move(shot), start, frame, plan);
        if (!plan.keepsMaps) {
            engine.forgetLight();
        }
        const Stopwatch clock;
        timer.beginFrame();
        const std::unique_ptr<RenderJob> job = engine.start(shot, {.timer = &timer}, unwatched);
        job->finish(unwatched);
        result.counts = job->status().counts;
        if (plan.present) {
            const gl::PassTimer::Scope scope = timer.cpuPass("present");
            plan.present(*job->target());
        }
        timer.endFrame();
        const double issuedMs = clock.milliseconds();
        glFinish();
        frameMs.push_back(clock.milliseconds());
        waitMs.push_back(frameMs.back() - issuedMs);
        while (std::optional<gl::FrameTimes> finished = timer.takeFinished()) {
            times.push_back(std::move(*finished));
        }
        if (plan.afterFrame && frame >= 0) {
            plan.afterFrame(frame);
        }
    }
    gl::checkErrors("drawing the picture");
    const std::span counted = std::span(times).subspan(std::min<size_t>(kWarmUpFrames, times.size()));
    result.frameMs = summarize({frameMs.begin() + kWarmUpFrames, frameMs.end()});
    result.waitMs = summarize({waitMs.begin() + kWarmUpFrames, waitMs.end()});
    result.gpuMs = summarize(mapToVector(counted, &gl::FrameTimes::gpuMs));
    result.passes = summarizePasses(counted);
    return result;
}

BenchResult benchOnCpu(OfflineRenderer& renderer, Shot shot, const BenchPlan& plan) {
    const Camera start = resolveCamera(*shot.scene, shot.settings);
    fixLightsIfNeeded(shot.settings, start);
    std::vector<double> frameMs;
    std::vector<double> rates;
    SearchCounts searches;
    for (int frame = 0; frame < plan.frames; ++frame) {
        if (!plan.keepsMaps) {
            renderer.engineFor(shot.settings).forgetLight();
        }
        shot = atFrame(std::move(shot), start, frame, plan);
        renderer.render(shot);
        frameMs.push_back(renderer.last().milliseconds);
        rates.push_back(1000 * static_cast<double>(renderer.last().status.counts.rays) / frameMs.back());
        searches.rays += renderer.last().status.counts.searches.rays;
        searches.tests += renderer.last().status.counts.searches.tests;
    }
    return {plan.frames,
            summarize(frameMs),
            {{engineOf(shot.settings).has(Feature::Rays) ? "trace" : "rasterise", true, summarize(frameMs)}},
            {.triangles = shot.scene->triangleCount(), .searches = searches},
            summarize(rates).median,
            renderer.last().status.tree};
}

} // namespace

std::vector<PassSummary> summarizePasses(std::span<const gl::FrameTimes> frames) {
    std::vector<PassSummary> summaries;
    std::vector<std::vector<double>> samples;
    for (size_t frame = 0; frame < frames.size(); ++frame) {
        for (const gl::PassTime& pass : frames[frame].passes) {
            const size_t index = findIndex(mapToVector(summaries, &PassSummary::name), pass.name);
            if (index == summaries.size()) {
                summaries.push_back({pass.name, pass.isOnCpu});
                samples.emplace_back(frames.size());
            }
            samples[index][frame] = pass.milliseconds;
        }
    }
    for (size_t i = 0; i < summaries.size(); ++i) {
        summaries[i].milliseconds = summarize(samples[i]);
    }
    return summaries;
}

BenchResult runBench(OfflineRenderer& renderer, Shot shot, const BenchPlan& plan) {
    if (engineOf(shot.settings).usesOpenGl) {
        Engine& engine = renderer.engineFor(shot.settings);
        return benchOnGpu(engine, std::move(shot), plan);
    }
    return benchOnCpu(renderer, std::move(shot), plan);
}

} // namespace shadelab
