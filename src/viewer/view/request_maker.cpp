#include "viewer/view/request_maker.h"

#include "draw/overlays.h"
#include "engines/engine_support.h"
#include "measure/comparison.h"

namespace shadelab {

Settings RequestMaker::settings() const {
    const Work& work = workspace_.work();
    Settings settings = work.settings;
    resize(settings, sideSize(work.versus ? work.versus->layout : Layout::Wipe, size_));
    return settings;
}

std::optional<Settings> RequestMaker::settingsOfA() const {
    std::optional<Settings> a = sideA(workspace_.work());
    if (a) {
        const OverlaySettings overlays = a->overlays;
        a = engineOf(*a).isTruth ? truthOf(*a) : *a;
        a->overlays = overlays;
        a = withViewpoint(*a, settings());
    }
    return a;
}

std::optional<SideRequest> RequestMaker::sideFor(const Settings& settings) {
    std::optional<Shot> shot = workspace_.shotFor(settings);
    if (!shot) {
        return std::nullopt;
    }
    SideRequest side{settings, *std::move(shot)};
    // A diagram has overlays of its own.
    if (std::optional<Settings> layer = showsDiagram(settings) ? std::nullopt : overlayLayerOf(settings)) {
        layer->engine.id = standInEngine();
        side.overlays = workspace_.shotFor(*layer);
    }
    return side;
}

std::optional<Shot> RequestMaker::outlineFor(const Settings& settings) {
    const std::optional<PartSettings> parts = selection_.partsToOutline(settings.parts);
    if (!parts || showsDiagram(settings)) {
        return std::nullopt;
    }
    Settings shapes = shapesOf(settings);
    shapes.parts = *parts;
    return workspace_.shotFor(shapes);
}

std::optional<ViewRequest::Content> RequestMaker::content() {
    std::optional<SideRequest> b = sideFor(settings());
    const std::optional<Settings> ofA = settingsOfA();
    std::optional<SideRequest> a = b && ofA ? sideFor(*ofA) : std::nullopt;
    if (!b || a.has_value() != ofA.has_value() || comparison_.progress() != nullptr) {
        return std::nullopt;
    }
    ViewRequest::Content content{*std::move(b), std::move(a), comparison_.image()};
    content.outline = outlineFor(content.b.settings);
    content.versus = comparison_.latest();
    content.size = size_;
    content.readsPictures = tools_.showMagnifier || tools_.showPlot;
    content.readsValues = tools_.showPasses;
    content.probe = tools_.probe && (content.a || !tools_.probe->isOnSideA) ? tools_.probe : std::nullopt;
    return content;
}

} // namespace shadelab
