#include "viewer/view/picture_stack.h"

#include "draw/overlays.h"
#include "engines/engine_support.h"
#include "measure/comparison.h"
#include "viewer/platform/window.h"

namespace shadelab {
namespace {

/// A traced picture is saved with the samples that it has, so that it can be drawn again exactly.
Settings asShown(const RenderView& view, Settings asked) {
    const Settings& drawn = view.shot()->settings;
    resize(asked, drawn.output.size);
    Settings settings = engineOf(drawn).isTruth ? truthOf(drawn) : drawn;
    settings.engine.samples = view.samples() > 0 ? view.samples() : settings.engine.samples;
    settings.overlays = asked.overlays;
    settings.output.view = isShaded(asked.output.view) ? asked.output.view : settings.output.view;
    return settings;
}

} // namespace

PictureStack::PictureStack(ComparisonView& sides, Workspace& workspace, Selection& selection)
    : view(sides), diagrams{DiagramView(view.gpu(), Window::wake), DiagramView(view.gpu(), Window::wake)},
      workspace_(workspace),
      selection_(selection), overlays_{LayerView(view.resources()), LayerView(view.resources())},
      outline_(view.resources()) {}

Settings PictureStack::settings() const {
    const Work& work = workspace_.work();
    Settings settings = work.settings;
    resize(settings, sideSize(work.versus ? work.versus->layout : Layout::Wipe, size_));
    return settings;
}

std::optional<Settings> PictureStack::settingsOfA() const {
    std::optional<Settings> a = sideA(workspace_.work());
    if (a) {
        const OverlaySettings overlays = a->overlays;
        a = engineOf(*a).isTruth ? truthOf(*a) : *a;
        a->overlays = overlays;
        a = withViewpoint(*a, settings());
    }
    return a;
}

std::optional<ComparisonView::Request> PictureStack::request() {
    const std::optional<Shot> b = workspace_.shotFor(settings());
    const std::optional<Settings> wanted = settingsOfA();
    const std::optional<Shot> a = b && wanted ? workspace_.shotFor(*wanted) : std::nullopt;
    return b && a.has_value() == wanted.has_value() ? std::optional(ComparisonView::Request{*b, a})
                                                    : std::nullopt;
}

std::optional<Shot> PictureStack::layerShot(const std::optional<Settings>& wanted) {
    std::optional<Shot> shot = wanted ? workspace_.shotFor(*wanted) : std::nullopt;
    if (shot && view.draft().scale() < 1) {
        shot->settings.post.antiAliasing = AntiAliasing::Off;
    }
    return shot;
}

bool PictureStack::drawLayers(bool isInteracting) {
    const Settings b = settings();
    const std::optional<Settings> a = settingsOfA();
    const auto layerOf = [](const Settings& side) {
        std::optional<Settings> layer =
            showsDiagram(side) ? std::nullopt : overlayLayerOf(side); // A diagram has its own.
        if (layer) {
            layer->engine.id = standInEngine();
        }
        return layer;
    };
    const std::optional<Settings> overA = a ? layerOf(*a) : std::nullopt;
    sharesOverlays_ = overA == layerOf(b);
    std::optional<Settings> outlined;
    if (const std::optional<PartSettings> parts = selection_.partsToOutline(b.parts);
        parts && !showsDiagram(b)) {
        outlined = shapesOf(b);
        outlined->parts = *parts;
    }
    bool changed = overlays_[0].draw(layerShot(sharesOverlays_ ? std::nullopt : overA));
    changed = overlays_[1].draw(layerShot(layerOf(b))) || changed;
    const auto shots = [&](const Settings& wanted) { return workspace_.shotFor(wanted); };
    changed = diagrams[0].update(a, view.a(), shots, isInteracting) || changed;
    changed = diagrams[1].update(b, view.b(), shots, isInteracting) || changed;
    return outline_.draw(layerShot(outlined)) || changed;
}

void PictureStack::show(ivec2 corner, bool flipped, float uiScale) const {
    const ImVec4 accent = ImGui::ColorConvertU32ToFloat4(theme::kAccent);
    view.show(corner, size_, flipped, [&](bool isA, ivec2 at, ivec2 size) {
        if (const DiagramView& own = diagrams[isA ? 0 : 1]; own.diagram() != nullptr) {
            own.show(at, size);
        }
        overlays_[isA && !sharesOverlays_ ? 0 : 1].show(at, size);
        outline_.showOutline(at, size, std::round(2 * uiScale), {accent.x, accent.y, accent.z});
    });
}

bool PictureStack::isFinal() const {
    return view.isTimed() && view.isNoiseCurrent() && diagrams[0].isSettled() && diagrams[1].isSettled();
}

Screenshot PictureStack::screenshot() const {
    const Work& work = workspace_.work();
    const ShotSource makeShot = workspace_.shotSource();
    OfflineRenderer renderer(view.gpu());
    const auto overlaid = [&](size_t side, const Settings& own) {
        const Image& picture = view.images()[side];
        const Diagram* diagram = diagrams[side].diagram();
        if (work.versus && work.versus->layout == Layout::HeatMap) {
            return picture;
        }
        return diagram != nullptr ? withMarks(diagram->picture, makeShot, own)
                                  : withOverlays(picture, renderer, makeShot, own);
    };
    Screenshot result{.settings = asShown(view.b(), work.settings), .versus = work.versus};
    result.picture = overlaid(1, result.settings);
    if (result.versus) {
        Image first = view.images()[0];
        if (const std::optional<Settings> asked = sideA(work)) {
            const Settings a = asShown(view.a(), *asked);
            result.versus->edits = differences(result.settings, a);
            first = overlaid(0, a);
        }
        result.versus->labels = view.labels();
        result.picture = composeComparison(first, result.picture, *result.versus, size_);
    }
    resize(result.settings, size_);
    return result;
}

} // namespace shadelab
