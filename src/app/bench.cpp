#include "measure/bench.h"

#include "app/command_context.h"
#include "app/commands.h"
#include "app/memory.h"
#include "base/algorithm.h"
#include "base/text.h"
#include "engines/engine_support.h"
#include "gl/context.h"
#include "gl/render_target.h"
#include "io/state/json.h"
#include "measure/frame_cost.h"
#include "viewer/platform/window.h"

#include <nlohmann/json.hpp>

namespace shadelab {

namespace {

/// What the process and the graphics card gain in use, in bytes, once a tenth of the frames have filled the
/// caches. Either is absent where the system does not tell.
class MemoryGrowth {
public:
    void note(int frame, int frames) {
        if (frame == frames / 10) {
            first_ = {residentMemory(), gl::freeGraphicsMemory()};
        }
        if (frame == frames - 1) {
            last_ = {residentMemory(), gl::freeGraphicsMemory()};
        }
    }

    Json asJson() const {
        const auto less = [](std::optional<int64_t> a, std::optional<int64_t> b) {
            return a && b ? Json(*a - *b) : Json();
        };
        return {{"process_bytes", less(last_.resident, first_.resident)},
                {"gpu_bytes", less(first_.freeOnGpu, last_.freeOnGpu)}};
    }

private:
    struct Reading {
        std::optional<int64_t> resident;
        std::optional<int64_t> freeOnGpu;
    };

    Reading first_;
    Reading last_;
};

struct Row {
    SettingEdits edits;
    Settings settings;
    BenchResult result;
    std::string_view timer;
    bool includesMaps;
    MemoryGrowth memory;
    bool isCheaperThanStill; ///< Its frames are anti-aliased as only moving ones are.
};

Json timesToJson(const Summary& summary) {
    return {{"median", summary.median}, {"p95", summary.p95}};
}

std::string_view antiAliasingOf(const Row& row) {
    const AntiAliasing mode = asDrawn(row.settings).post.antiAliasing;
    return choiceOf("aa", multisamples(mode) ? AntiAliasing::Msaa : mode).name;
}

Json toJson(const Row& row) {
    const BenchResult& result = row.result;
    Json json = {{"renderer", rendererName(row.settings)},
                 {"timer", row.timer},
                 {"size", {row.settings.output.size.x, row.settings.output.size.y}},
                 {"frames", result.frames},
                 {"maps_included", row.includesMaps},
                 {"frame_ms", timesToJson(result.frameMs)},
                 {"passes", Json::object()},
                 {"triangles", result.counts.triangles},
                 {"draw_calls", result.counts.drawCalls}};
    for (const PassSummary& pass : result.passes) {
        json["passes"][std::string(pass.name)] = timesToJson(pass.milliseconds);
    }
    for (const SettingEdit& edit : row.edits) {
        json["settings"][edit.key] = edit.values.back();
    }
    if (engineOf(row.settings).usesOpenGl) {
        json["timed"] = row.isCheaperThanStill ? "moving" : "still";
        json["aa"] = antiAliasingOf(row);
        json["pipeline"] = choiceOf("pipeline", result.counts.pipeline.value()).name;
        json["gpu_ms"] = timesToJson(result.gpuMs);
        json["wait_ms"] = timesToJson(result.waitMs);
        json["memory_growth"] = row.memory.asJson();
    }
    if (result.counts.bakeMs) {
        json["bake_ms"] = *result.counts.bakeMs;
    }
    if (result.raysPerSecond > 0) {
        json["rays_per_second"] = result.raysPerSecond;
    }
    if (result.tree) {
        json["triangle_tests_per_ray"] = result.counts.searches.testsPerRay();
        json["tree_build_ms"] = result.tree->buildMs;
        json["tree_bytes"] = result.tree->bytes;
    }
    return json;
}

/// The first row, with all of them under "variants" if any setting varied.
void printBenchJson(const std::vector<Row>& rows) {
    Json json = toJson(rows.front());
    for (const Row& row : rows) {
        if (!row.edits.empty()) {
            json["variants"].push_back(toJson(row));
        }
    }
    fmt::print("{}", formatJson(json));
}

void printBenchTable(const std::vector<Row>& rows) {
    const Row& first = rows.front();
    fmt::print("{}, timed by {}\n{} at {}x{}, {} drawn in all passes, {}\n", rendererName(first.settings),
               first.timer, counted(first.result.frames, "frame"), first.settings.output.size.x,
               first.settings.output.size.y, counted(first.result.counts.triangles, "triangle"),
               describeMaps(first.includesMaps));
    if (const Row* moving = findBy(rows, &Row::isCheaperThanStill, true)) {
        fmt::print("aa auto is timed as it draws a moving frame, with {}; --still times the still picture\n",
                   antiAliasingOf(*moving));
    }
    fmt::print("\n");
    size_t width = 8;
    for (const Row& row : rows) {
        width = std::max(width, describeEdits(row.edits).size());
    }
    fmt::print("{:{}}{:>10}{:>10}   median of each pass\n", "ms", width, "median", "p95");
    for (const Row& row : rows) {
        std::string passes;
        for (const PassSummary& pass : row.result.passes) {
            passes +=
                fmt::format("{}{} {:.2f}", passes.empty() ? "" : ", ", pass.name, pass.milliseconds.median);
        }
        if (const std::optional<double> bakeMs = row.result.counts.bakeMs) {
            passes += fmt::format("; baked once, in {}", formatDuration(*bakeMs));
        }
        passes += row.result.raysPerSecond > 0
                      ? fmt::format(" ({:.2f} million rays a second)", row.result.raysPerSecond / 1e6)
                      : "";
        if (const std::optional<TreeFigures>& tree = row.result.tree) {
            passes += fmt::format("; {:.1f} triangle tests a ray; the tree took {:.1f} ms and {} KiB",
                                  row.result.counts.searches.testsPerRay(), tree->buildMs,
                                  withThousands((tree->bytes + 1023) / 1024));
        }
        fmt::print("{:{}}{:10.2f}{:10.2f}   {}\n", row.edits.empty() ? "frame" : describeEdits(row.edits),
                   width, row.result.frameMs.median, row.result.frameMs.p95, passes);
    }
}

/// Returns true if there was any.
bool reportSlow(const std::vector<Row>& rows, double limit) {
    bool found = false;
    for (const Row& row : rows) {
        if (row.result.frameMs.median > limit) {
            fmt::print(stderr, "shadelab: {} takes {:.2f} ms, which is over the limit of {}\n",
                       row.edits.empty() ? "the frame" : describeEdits(row.edits), row.result.frameMs.median,
                       limit);
            found = true;
        }
    }
    return found;
}

Presenter presenterFor(Window& window, ivec2 size) {
    window.resize(size);
    window.setVsync(false);
    return [&window](const gl::RenderTarget& picture) {
        picture.blitTo(0, ivec2(0), window.framebufferSize());
        window.swap();
        window.pollEvents();
    };
}

int bench(const Arguments& arguments) {
    const int frames = arguments.integer("frames", 1, 1'000'000).value_or(60);
    const double limit = arguments.number("max-ms", 0, 1e9).value_or(1e9);
    const std::vector<Axis> axes = axesOf(arguments);
    Window* window = nullptr;
    const std::function<std::unique_ptr<gl::Context>()> openWindow = [&] {
        auto opened = std::make_unique<Window>(WindowDesc{
            .title = "shadelab bench", .size = withEdits({}, arguments.settings).output.size, .scale = 1});
        window = opened.get();
        return opened;
    };
    CommandContext context(arguments, arguments.has("window") ? openWindow : nullptr);
    std::vector<Row> rows;
    for (const SettingEdits& edits : combinations(axes)) {
        Settings settings = withEdits(context.settings(), edits);
        const EngineTraits& engine = engineOf(settings);
        const bool isCheaper = engine.usesOpenGl && !arguments.has("still") &&
                               asDrawn(settings).post.antiAliasing == AntiAliasing::Auto;
        if (isCheaper) {
            settings.post.antiAliasing = kMovingAntiAliasing;
        }
        const Shot shot = context.shot(settings);
        BenchPlan plan{.frames = arguments.has("frames") || !engine.has(Feature::Rays) ? frames : 3,
                       .keepsMaps = arguments.has("keep-maps"),
                       .followsPath = arguments.has("camera-path")};
        MemoryGrowth memory;
        if (engine.usesOpenGl) {
            plan.afterFrame = [&](int frame) { memory.note(frame, plan.frames); };
            plan.method = gl::chooseTimerMethod();
            plan.present = window != nullptr ? presenterFor(*window, settings.output.size) : nullptr;
        } else if (arguments.has("window")) {
            throw InputError("--window times OpenGL only; leave it out for the other engines");
        }
        const BenchResult result = runBench(context.renderer(), shot, plan);
        rows.push_back({edits, settings, result, toString(plan.method), !plan.keepsMaps, memory, isCheaper});
    }
    context.checkShaders();
    (arguments.has("json") ? printBenchJson : printBenchTable)(rows);
    return reportSlow(rows, limit) ? 1 : 0;
}

} // namespace

Command benchCommand() {
    return {
        .name = "bench",
        .usage = "FILE [--frames N] [--window] [--max-ms MS] [--json] [SETTINGS]",
        .summary = "Times each pass while the camera orbits.",
        .options = {{"frames", "N", "How many frames to time; 60 when absent, or 3 for a tracer."},
                    {"window", "", "Shows each frame in a window, and counts the time that takes."},
                    {"keep-maps", "", "Reuses maps and solutions that have not changed, as the viewer does."},
                    {"camera-path", "", "Spreads the frames along the path through the named views."},
                    {"still", "",
                     "Under aa auto, anti-aliases each frame as a still picture, and not as a moving one."},
                    {"max-ms", "MS", "Exits with status 1 if a median frame takes longer."},
                    kVaryOption,
                    kJsonOption,
                    kShaderDirOption},
        .takesSettings = true,
        .run = bench};
}

} // namespace shadelab
