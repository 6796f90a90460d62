#include "viewer/view/picture_stack.h"

#include "base/error.h"
#include "draw/overlays.h"
#include "engines/engine_support.h"
#include "measure/comparison.h"

namespace shadelab {

Settings PictureStack::settings() const {
    const Work& work = viewer_.workspace.work;
    Settings settings = work.settings;
    resize(settings, sideSize(work.versus ? work.versus->layout : Layout::Wipe, size_));
    return settings;
}

std::optional<Settings> PictureStack::settingsOfA() const {
    std::optional<Settings> a = sideA(viewer_.workspace.work);
    if (a) {
        const OverlaySettings overlays = a->overlays;
        a = engineOf(*a).isTruth ? truthOf(*a) : *a;
        a->overlays = overlays;
        a = withViewpoint(*a, settings());
    }
    return a;
}

void PictureStack::syncComparison() {
    std::optional<Versus>& versus = viewer_.workspace.work.versus;
    ComparisonView& comparison = viewer_.comparison;
    if (versus) {
        comparison.layout = versus->layout;
        comparison.wipe = versus->wipe;
        comparison.titles = versus->labels;
    }
    try {
        if (const std::string image = versus ? versus->image : ""; image != comparison.imagePath()) {
            comparison.setImage(image);
        }
    } catch (const InputError& error) {
        viewer_.notices.setError(error.what());
        versus.reset();
    }
}

std::optional<ComparisonView::Request> PictureStack::request() {
    const std::optional<Shot> b = viewer_.workspace.shotFor(settings());
    const std::optional<Settings> wanted = settingsOfA();
    const std::optional<Shot> a = b && wanted ? viewer_.workspace.shotFor(*wanted) : std::nullopt;
    return b && a.has_value() == wanted.has_value() ? std::optional(ComparisonView::Request{*b, a})
                                                    : std::nullopt;
}

std::optional<Shot> PictureStack::layerShot(const std::optional<Settings>& wanted) {
    std::optional<Shot> shot = wanted ? viewer_.workspace.shotFor(*wanted) : std::nullopt;
    if (shot && viewer_.comparison.draft().scale() < 1) {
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
    if (const std::optional<PartSettings> parts = viewer_.selection.partsToOutline(b.parts);
        parts && !showsDiagram(b)) {
        outlined = shapesOf(b);
        outlined->parts = *parts;
    }
    bool changed = overlays_[0].draw(layerShot(sharesOverlays_ ? std::nullopt : overA));
    changed = overlays_[1].draw(layerShot(layerOf(b))) || changed;
    const auto shots = [&](const Settings& wanted) { return viewer_.workspace.shotFor(wanted); };
    changed = viewer_.diagrams[0].update(a, viewer_.comparison.a(), shots, isInteracting) || changed;
    changed = viewer_.diagrams[1].update(b, viewer_.comparison.b(), shots, isInteracting) || changed;
    return outline_.draw(layerShot(outlined)) || changed;
}

void PictureStack::show(ivec2 corner, bool flipped) const {
    const ImVec4 accent = ImGui::ColorConvertU32ToFloat4(theme::kAccent);
    viewer_.comparison.show(corner, size_, flipped, [&](bool isA, ivec2 at, ivec2 size) {
        if (const DiagramView& own = viewer_.diagrams[isA ? 0 : 1]; own.diagram() != nullptr) {
            own.show(at, size);
        }
        overlays_[isA && !sharesOverlays_ ? 0 : 1].show(at, size);
        outline_.showOutline(at, size, std::round(2 * viewer_.window.scale()),
                             {accent.x, accent.y, accent.z});
    });
}

} // namespace shadelab
