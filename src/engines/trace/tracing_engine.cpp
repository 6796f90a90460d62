#include "engines/trace/tracing_engine.h"

#include "base/stopwatch.h"
#include "engines/engine_list.h"
#include "engines/trace/probes/pack_probes.h"
#include "engines/trace/tree_report.h"

namespace shadelab::trace {

std::shared_ptr<const World> TracingEngine::worldOf(const Shot& shot, Progress& progress) {
    const Shot key = cacheKey(shot, Affects::Surfaces);
    return worlds_.findOrMake(key, [&] { return World(key, progress, partOptions_); });
}

Tracer::Desc TracingEngine::describe(const Shot& shot, const RenderOptions& options, Progress& progress) {
    Tracer::Desc desc;
    desc.world = worldOf(shot, progress);
    desc.output = options;
    if (engineOf(shot.settings).has(Feature::Shutter)) {
        desc.makeWorld = [parts = partOptions_](const Shot& moved, Progress& watcher) {
            return std::make_shared<const World>(cacheKey(moved, Affects::Surfaces), watcher, parts);
        };
    }
    return desc;
}

Inspection TracingEngine::inspect(const Shot& shot, ivec2 pixel) {
    Progress unwatched;
    const std::unique_ptr<RenderJob> job = start(shot, {.onlyPixel = pixel}, unwatched);
    job->finish(unwatched);
    return job->inspection();
}

RayReport TracingEngine::explain(const Shot& shot, const RayQuery& query, Progress& progress) {
    RayReport report;
    if (query.pixel) {
        const std::unique_ptr<RenderJob> job =
            start(shot, {.onlyPixel = query.pixel, .logsRays = true}, progress);
        job->finish(progress);
        report = job->inspection().report;
    }
    if (const std::shared_ptr<const World> world = worldOf(shot, progress);
        query.asksOfTree() && world->ownTree() != nullptr) {
        report.tree = reportOnTree(Context(shot, *world), query, report.pixel, progress);
    }
    return report;
}

std::shared_ptr<const LightProbes> TracingEngine::probesFor(const Shot& shot, Progress& progress) {
    const Stopwatch clock;
    progress.beginStep(kBaking, 0, 0.05);
    const std::shared_ptr<const World> world = worldOf(shot, progress);
    const Context context(shot, *world, {.alwaysShadows = true, .integratesLights = true});
    progress.beginStep(kBaking, 0.05, 0.8);
    GridBake grid = bakeGrid(context, progress);
    progress.beginStep(kBaking, 0.8, 1);
    LightProbes probes = packProbes(grid, bakeReflections(context, grid, progress));
    probes.bakeMs = clock.milliseconds();
    return std::make_shared<const LightProbes>(std::move(probes));
}

bool TracingEngine::hasWorld(const Shot& shot) {
    return worlds_.find(cacheKey(shot, Affects::Surfaces)) != nullptr;
}

LightKey lightKey(const Shot& shot) {
    return {cacheKey(shot, Affects::Lighting), bareLightsOf(shot, resolveCamera(*shot.scene, shot.settings))};
}

void substituteForRays(Settings& settings) {
    View& view = settings.output.view;
    if (view == View::Wireframe || view == View::MipLevel || view == View::Overdraw ||
        view == View::LightCount) {
        view = View::Shaded;
    }
}

void substituteForBouncedLight(Settings& settings) {
    substituteForRays(settings);
    if (settings.lighting.shading == Shading::Gouraud) {
        settings.lighting.shading = Shading::Phong;
    }
}

const char* warnOfMergedTerms(const Settings& settings) {
    return showsOneTerm(settings.output.view)
               ? "view shows the ray tracer's terms. A path does not keep its terms apart."
               : nullptr;
}

} // namespace shadelab::trace
