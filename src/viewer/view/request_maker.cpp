#include "viewer/view/request_maker.h"

#include "draw/overlays.h"
#include "engines/engine_support.h"
#include "measure/comparison.h"
#include "teach/grading/grade.h"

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

/// It is judged under the settings that it opened with, as `grade` would, whatever has been tried since.
std::optional<std::array<Shot, 2>> RequestMaker::exercise() {
    const Work& work = workspace_.work();
    const std::optional<Settings> opened =
        work.lesson && work.lesson->isExercise ? sideA(workspace_.saved()) : std::nullopt;
    if (!opened || !engineOf(*opened).usesOpenGl) {
        return std::nullopt;
    }
    Settings reference = *opened;
    reference.output.size = kGradedSize;
    Settings answer = reference;
    // The sides may have been swapped.
    answer.shader = work.settings.shader == reference.shader ? sideA(work).value_or(work.settings).shader
                                                             : work.settings.shader;
    const bool isWhole =
        answer.shader != reference.shader && workspace_.shaders().stateOf(answer.shader.source).fault.empty();
    const std::optional<Shot> first = isWhole ? workspace_.shotFor(reference) : std::nullopt;
    const std::optional<Shot> second = first ? workspace_.shotFor(answer) : std::nullopt;
    return second && second->shader ? std::optional(std::array{*first, *second}) : std::nullopt;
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
    content.exercise = exercise();
    content.versus = comparison_.latest();
    content.size = size_;
    content.readsPictures = tools_.showMagnifier || tools_.showPlot;
    content.readsValues = tools_.showPasses;
    content.probe = tools_.probe && (content.a || !tools_.probe->isOnSideA) ? tools_.probe : std::nullopt;
    return content;
}

} // namespace shadelab
