#include "teach/diagram.h"

#include "base/error.h"
#include "draw/text_drawing.h"
#include "image/signal.h"
#include "teach/figures/figure_list.h"
#include "teach/observer/camera_guides.h"
#include "teach/observer/ray_guides.h"
#include "teach/observer/side_column.h"
#include "teach/observer/volume_guides.h"

namespace shadelab {
namespace {

/// The view, with the column to its right, or below it in a narrow picture.
struct DiagramLayout {
    explicit DiagramLayout(const Settings& settings) : view(settings.output.size) {
        const vec2 size = view;
        const bool isNarrow = size.x < 1.2F * size.y;
        const vec2 scales = size / (isNarrow ? vec2(38, 44) : vec2(54, 34));
        textSize = glm::min(scales.x, scales.y);
        if (settings.overlays.diagram.hasColumn()) {
            const int axis = isNarrow ? 1 : 0;
            column[axis] = view[axis] -= static_cast<int>(SideColumn::kWidth * textSize);
        }
    }

    ivec2 view;
    ivec2 column{0}; ///< Its top left corner.
    float textSize = 1;
};

void drawReport(const SceneCanvas& world, const DiagramSources& sources) {
    const UnitSpace& space = sources.shot.scene->space();
    const SceneCanvas canvas = world.in(space);
    const RayReport& report = *sources.report;
    if (report.formFactors) {
        drawFormFactors(canvas, *report.formFactors);
    }
    if (report.tree) {
        drawCells(canvas, *report.tree, sources.litShare);
    }
    if (report.pixel && !report.formFactors) {
        // Beside the cells that the first ray visits, the others would only distract.
        const bool showsFirst = report.tree && !report.tree->visited.empty() && !report.pixel->shown.empty();
        drawRays(canvas, showsFirst ? PixelRays{{report.pixel->shown.front()}} : *report.pixel,
                 sources.observation.camera.inSpace(space));
    }
}

void drawColumn(Canvas& canvas, Controls& controls, const DiagramSources& sources, const Image& picture) {
    const Settings& settings = sources.settings;
    const DiagramSettings& asked = settings.overlays.diagram;
    SideColumn column(canvas, controls,
                      {canvas.fromPixels(DiagramLayout(settings).column), canvas.whole().max});
    if (asked.observer.isOn) {
        column.addInset(picture, settings);
        column.addSpaces(asked.space);
        column.breakColumn();
    }
    if (asked.depthPlot) {
        column.addDepthPlot(sources.observation, *sources.shot.scene, settings.visibility);
        return;
    }
    if (!asked.explainsRays()) {
        column.addMatrices(sources.observation, *sources.shot.scene);
        return;
    }
    if (asked.rays.pixel &&
        column.addIntervals(sources.shot, sources.observation.camera, *asked.rays.pixel)) {
        column.breakColumn();
    }
    const RayReport* report = sources.report;
    if (asked.rays.asksOfTree() && (report != nullptr || !sources.fault.empty())) {
        column.addTree(report != nullptr && report->tree ? &*report->tree : nullptr, settings, sources.fault);
        column.breakColumn();
    } else if (report == nullptr) {
        column.addNote(sources.fault.empty() ? "Tracing…" : sources.fault);
    }
    if (report != nullptr && report->formFactors) {
        column.addFormFactors(*report->formFactors);
    } else if (report != nullptr && report->pixel && asked.rays.pixel && column.heightLeft() > 8) {
        column.addRays(*report->pixel, settings);
    }
}

} // namespace

Observation observe(const Shot& shot, Settings settings, double stage) {
    // Another file's model is seen by the open file's camera, which only the shot knows.
    settings.camera = settings.geometry.file.empty() ? settings.camera : shot.settings.camera;
    return {*shot.scene, settings, DiagramLayout(settings).view, stage};
}

Backdrop::Shots backdropShots(const Shot& shot, const Settings& settings, const Observation& observation,
                              const ShotSource& makeShot, bool isDraft) {
    Settings own = backdropSettings(*shot.scene, settings, observation);
    if (isDraft) {
        own.output.size = glm::max(own.output.size / 2, 1);
        own.post.antiAliasing = AntiAliasing::Off;
    }
    Backdrop::Shots shots;
    shots.scene = makeShot(own);
    shots.scene.observed = observedBy(observation, settings);
    shots.scene.detail = isDraft ? draftDetail(*shots.scene.scene) : 1;
    const std::optional<CameraSettings> faced = std::exchange(own.overlays, settings.overlays).observedCamera;
    own.post.antiAliasing = isDraft ? AntiAliasing::Off : settings.post.antiAliasing;
    if (std::optional<Settings> layer = overlayLayerOf(own)) {
        layer->overlays.observedCamera = faced;
        shots.layer = makeShot(*layer);
        shots.layer->observed = shots.scene.observed;
    }
    return shots;
}

Backdrop drawBackdrop(Engine& openGl, const Backdrop::Shots& shots) {
    const auto draw = [&](Shot shot) {
        shot.settings.post.renderScale = 1; // Guides are hidden by a depth for each pixel.
        Progress unwatched;
        std::unique_ptr<RenderJob> job = openGl.start(shot, {}, unwatched);
        job->finish(unwatched);
        return job;
    };
    Backdrop backdrop;
    backdrop.layer = shots.layer ? draw(*shots.layer)->picture() : Image();
    const std::unique_ptr<RenderJob> job = draw(shots.scene);
    backdrop.picture = shots.scene.observed ? job->picture() : Image();
    backdrop.depths = job->depths();
    return backdrop;
}

Settings explainedSettings(const Settings& settings) {
    const ivec2 size = settings.output.size;
    if (const std::optional<ivec2>& pixel = settings.overlays.diagram.rays.pixel;
        pixel && (pixel->x >= size.x || pixel->y >= size.y)) {
        throw InputError("ray {},{} is outside the picture, which is {}x{}; 0,0 is its top left", pixel->x,
                         pixel->y, size.x, size.y);
    }
    Settings explained = settings;
    explained.engine.id = engineOf(settings).has(Feature::Rays) ? settings.engine.id : standInTracer();
    return explained;
}

Diagram composeDiagram(const DiagramSources& sources) {
    const DiagramSettings& asked = sources.settings.overlays.diagram;
    const ivec2 size = sources.settings.output.size;
    Canvas canvas(size, DiagramLayout(sources.settings).textSize);
    Controls controls(canvas);
    const SceneCanvas world(canvas, sources.observation, sources.backdrop.depths);
    const RayReport* report = asked.explainsRays() ? sources.report : nullptr;
    const bool showsTests = report != nullptr && report->tree && !report->tree->testsByPixel.empty();
    const Image tests = showsTests ? drawTestCounts(*report->tree) : Image();
    const Image& picture = showsTests ? tests : sources.picture;

    const Box shown = Box::around(
        world.view().center(), canvas.whole().size() * static_cast<float>(sources.observation.pictureScale));
    asked.observer.isOn ? canvas.picture(world.view(), sources.backdrop.picture)
                        : canvas.picture(shown, picture);
    if (sources.backdrop.layer.width() > 0) {
        canvas.picture(world.view(), sources.backdrop.layer);
    }
    const bool hasPatches = report != nullptr && report->formFactors;
    if (hasPatches) {
        drawReport(world, sources);
    }
    if (asked.observer.isOn) {
        const bool isBusy = drawShadowVolumes(world, sources.shot) || asked.explainsRays();
        drawFrustum(world, picture, isBusy);
        addCameraGrips(world, controls, isBusy);
    }
    if (asked.observer.isOn && asked.showsLights) {
        drawLights(world, sources.shot);
    }
    if (asked.vanishingPoints) {
        drawVanishingPoints(world, sources.shot.scene->bounds(), sources.settings.geometry.upAxis);
    }
    if (report != nullptr && !hasPatches) {
        drawReport(world, sources);
    }
    if (asked.hasColumn()) {
        drawColumn(canvas, controls, sources, picture);
    }
    return controls.finish();
}

Diagram renderDiagram(const Image& picture, OfflineRenderer& renderer, const ShotSource& makeShot,
                      const Settings& settings) {
    const DiagramSettings& asked = settings.overlays.diagram;
    if (asked.hasFigure()) {
        return drawFigure(asked, settings.output.size);
    }
    if (!asked.isOn()) {
        return {spectrumOf(picture)};
    }
    const Shot shot = makeShot(settings);
    const Observation observation = observe(shot, settings, stageOf(asked.space));
    const Backdrop::Shots shots = backdropShots(shot, settings, observation, makeShot, false);
    const Backdrop backdrop = drawBackdrop(renderer.engineFor(shots.scene.settings), shots);
    RayReport report;
    if (asked.explainsRays()) {
        const Shot traced = makeShot(explainedSettings(settings));
        Engine& tracer = renderer.engineFor(traced.settings);
        renderer.supervise([&](Progress& progress) { report = tracer.explain(traced, asked.rays, progress); },
                           false);
    }
    return composeDiagram({shot, settings, picture, observation, backdrop, &report});
}

Image withOverlays(Image picture, OfflineRenderer& renderer, const ShotSource& makeShot,
                   const Settings& settings) {
    if (settings.overlays == OverlaySettings() && !showsDiagram(settings)) {
        return picture;
    }
    if (showsDiagram(settings)) {
        picture = renderDiagram(picture, renderer, makeShot, settings).pictureToSave();
    } else if (const std::optional<Settings> layer = overlayLayerOf(settings)) {
        paste(picture, ivec2(0), renderer.render(makeShot(*layer)));
    }
    return withMarks(std::move(picture), makeShot, settings);
}

OverlayPainter overlayPainter(OfflineRenderer& renderer, const ShotSource& makeShot) {
    return [&renderer, makeShot](Image picture, const Settings& settings) {
        return withOverlays(std::move(picture), renderer, makeShot, settings);
    };
}

} // namespace shadelab
