#include "engines/raster/deferred/pipeline_choice.h"

#include "base/algorithm.h"

namespace shadelab::raster {

namespace {

/// A triangle is shaded in whole blocks of pixels, so one that is smaller than this wastes much of the work.
constexpr double kPixelsOfSmallTriangle = 100;
/// Parallax occlusion searches in either pipeline's pass over the triangles, so deferring saves less.
constexpr double kPixelsOfTinyTriangle = 16;

bool hasCostlyLighting(const FramePlan& plan) {
    return plan.has(Pass::ShadowMaps) || plan.has(Pass::SkyViews) || plan.has(Pass::Bounces) ||
           plan.has(Pass::Reflections) || !plan.binnedLights.empty();
}

/// Goes by the plan and not by a clock, so that equal shots give equal pictures. docs/performance.md has the
/// times behind these rules.
PipelineMode fastestPipeline(const FramePlan& plan) {
    uint64_t triangles = 0;
    bool displaces = false;
    bool searches = false;
    for (const DrawItem& item : plan.items) {
        if (isDeferrable(item, plan.settings)) {
            triangles += item.merged ? item.batch.indexCount / 3 : placedPrimitives(item);
            displaces = displaces || item.relief == Relief::Displacement;
            searches = searches || item.relief == Relief::ParallaxOcclusion;
        }
    }
    // A multisampled G-buffer is four times as large, and its edges are lit four times.
    const bool isMultisampled = plan.target && plan.target->samples > 1;
    if (triangles == 0 || isMultisampled || !(hasCostlyLighting(plan) || searches)) {
        return PipelineMode::Forward;
    }
    const double pixelsEach = static_cast<double>(plan.size.x) * plan.size.y / static_cast<double>(triangles);
    const bool areSmall = pixelsEach < (searches ? kPixelsOfTinyTriangle : kPixelsOfSmallTriangle);
    return areSmall || displaces || !plan.binnedLights.empty() ? PipelineMode::Deferred
                                                               : PipelineMode::Prepass;
}

} // namespace

bool hasChoiceOfPipeline(const FramePlan& plan) {
    const Settings& settings = plan.settings;
    return settings.visibility.method == Visibility::ZBuffer && settings.output.view != View::Overdraw &&
           settings.output.view != View::Wireframe && !settings.overlays.isLayer && !plan.depthFormat &&
           !plan.shot.observed && !plan.shot.shader;
}

bool isDeferrable(const Part& part, const Settings& settings) {
    return part.isLit() && !part.isGround && !part.isSeeThrough() &&
           settings.lighting.shading == Shading::Phong;
}

PipelineMode choosePipeline(const FramePlan& plan, bool hasEditedShaders) {
    const PipelineMode asked = plan.settings.visibility.pipeline;
    if (!hasChoiceOfPipeline(plan)) {
        return PipelineMode::Forward;
    }
    if (isInGBuffer(plan.settings.output.buffer)) {
        return PipelineMode::Deferred;
    }
    return asked != PipelineMode::Auto ? asked
           : hasEditedShaders          ? PipelineMode::Forward
                                       : fastestPipeline(plan);
}

} // namespace shadelab::raster
