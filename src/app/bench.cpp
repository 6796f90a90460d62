#include "lab/bench.h"
#include "app/commands.h"
#include "app/common.h"
#include "base/error.h"
#include "base/text.h"
#include "io/json.h"
#include "scene/value_text.h"
#include "viewer/window.h"

#include <nlohmann/json.hpp>

namespace shadelab {
namespace {

int frameCountOf(const Arguments& arguments) {
    return withFlagName(
        "frames", [&] { return parseIntegerIn(arguments.value("frames").value_or("60"), 1, 1'000'000); });
}

Json toJson(const Summary& summary) {
    return {{"median", summary.median}, {"p95", summary.p95}};
}

void printJson(const BenchResult& result, gl::TimerMethod method, ivec2 size) {
    Json passes = Json::object();
    for (const PassSummary& pass : result.passes) {
        passes[std::string(pass.name)] = toJson(pass.milliseconds);
    }
    fmt::print("{}", formatJson({{"renderer", gl::rendererName()},
                                 {"timer", toString(method)},
                                 {"size", {size.x, size.y}},
                                 {"frames", result.frames},
                                 {"frame_ms", toJson(result.frameMs)},
                                 {"passes", passes},
                                 {"triangles", result.counts.triangles},
                                 {"draw_calls", result.counts.drawCalls}}));
}

void printTable(const BenchResult& result, gl::TimerMethod method, ivec2 size) {
    fmt::print("{}, timed by {}\n{} at {}x{}, {} in {}\n\n", gl::rendererName(), toString(method),
               counted(result.frames, "frame"), size.x, size.y, counted(result.counts.triangles, "triangle"),
               counted(result.counts.drawCalls, "draw call"));
    fmt::print("{:16}{:>10}{:>10}\n", "ms", "median", "p95");
    fmt::print("{:16}{:10.2f}{:10.2f}\n", "frame", result.frameMs.median, result.frameMs.p95);
    for (const PassSummary& pass : result.passes) {
        fmt::print("  {:14}{:10.2f}{:10.2f}\n", pass.name, pass.milliseconds.median, pass.milliseconds.p95);
    }
}

void measureAndPrint(const Arguments& arguments, const Job& job, int frames, const Presenter& present) {
    raster::Resources resources(shaderFolderOf(arguments));
    raster::Renderer renderer(resources);
    const gl::TimerMethod method = gl::chooseTimerMethod();
    const BenchResult result =
        runBench(renderer, job.shot, {frames, method, arguments.has("keep-maps"), present});
    requireGoodShaders(resources);
    (arguments.has("json") ? printJson : printTable)(result, method, job.shot.settings.size);
}

int bench(const Arguments& arguments) {
    const int frames = frameCountOf(arguments);
    if (!arguments.has("window")) {
        const HeadlessJob headless(arguments);
        measureAndPrint(arguments, headless.job, frames, {});
        return 0;
    }
    std::future<Job> pending = startJob(arguments);
    pending.wait();
    Window window({.title = "shadelab bench", .size = withEdits({}, arguments.settings).size, .scale = 1});
    const Job job = finishJob(std::move(pending));
    window.resize(job.shot.settings.size);
    window.setVsync(false);
    measureAndPrint(arguments, job, frames, [&](const gl::RenderTarget& picture) {
        picture.blitTo(0, ivec2(0), window.framebufferSize());
        window.swap();
        window.pollEvents();
    });
    return 0;
}

} // namespace

Command benchCommand() {
    return {.name = "bench",
            .usage = "FILE [--frames N] [--window] [--json] [SETTINGS]",
            .summary = "Times each pass while the camera orbits.",
            .options = {{"frames", "N", "How many frames to time; 60 when absent."},
                        {"window", "", "Shows each frame in a window, and counts the time that takes."},
                        {"keep-maps", "",
                         "Reuses shadow and reflection maps that have not changed, as the viewer does."},
                        kJsonOption,
                        kShaderDirOption},
            .takesSettings = true,
            .run = bench};
}

} // namespace shadelab
