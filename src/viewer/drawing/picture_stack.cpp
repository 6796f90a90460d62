#include "viewer/drawing/picture_stack.h"

#include "draw/overlays.h"
#include "engines/engine_support.h"
#include "measure/comparison.h"

namespace shadelab {
namespace {

/// The interface's accent, in sRGB.
constexpr vec3 kOutlineColor(0.96F, 0.69F, 0.25F);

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

PictureStack::PictureStack(ComparisonView& view, const Wake& wake)
    : view_(view), diagrams_{DiagramView(view.gpu(), wake), DiagramView(view.gpu(), wake)},
      overlays_{LayerView(view.resources()), LayerView(view.resources())}, outline_(view.resources()) {}

void PictureStack::update(const ViewRequest& request) {
    const bool hasNewLayers = drawLayers(request);
    updateSide(0, request.content, hasNewLayers);
    updateSide(1, request.content, hasNewLayers);
}

bool PictureStack::drawLayers(const ViewRequest& request) {
    const auto asDrawnNow = [&](std::optional<Shot> shot) {
        if (shot && view_.draft().scale() < 1) {
            shot->settings.post.antiAliasing = AntiAliasing::Off;
        }
        return shot;
    };
    const auto& [a, b] = std::tie(request.content.a, request.content.b);
    const std::optional<Shot> overA = a ? a->overlays : std::nullopt;
    sharesOverlays_ = overA == b.overlays;
    bool changed = overlays_[0].draw(asDrawnNow(sharesOverlays_ ? std::nullopt : overA));
    changed = overlays_[1].draw(asDrawnNow(b.overlays)) || changed;
    changed = diagrams_[0].update(a ? std::optional(a->settings) : std::nullopt, view_.a(), request.makeShot,
                                  request.isInteracting) ||
              changed;
    changed = diagrams_[1].update(b.settings, view_.b(), request.makeShot, request.isInteracting) || changed;
    return outline_.draw(asDrawnNow(request.content.outline)) || changed;
}

void PictureStack::updateSide(size_t side, const ViewRequest::Content& content, bool hasNewLayers) {
    const bool isA = side == 0;
    DrawnSide& drawn = sides_[side];
    if (view_.picture(isA) == nullptr) {
        drawn = {};
        return;
    }
    const RenderView& own = isA ? view_.a() : view_.b();
    const Source source{own.pictureNumber(), isA ? content.image : nullptr, content.b.settings.output.size};
    drawn.shot = source.image ? std::nullopt : std::optional(*own.shot());
    drawn.diagram = diagrams_[side].drawn();
    if (std::exchange(sources_[side], source) != source || hasNewLayers || !drawn.picture) {
        drawn.picture = std::make_shared<const Image>(compose(side, content));
    }
}

Image PictureStack::compose(size_t side, const ViewRequest::Content& content) {
    const DrawnSide& drawn = sides_[side];
    if (drawn.diagram) { // It has its own overlays, and no selection.
        return drawn.diagram->diagram.picture;
    }
    const ivec2 size = sources_[side].size;
    const vec2 point = content.uiScale / vec2(size);
    const gl::RenderTarget& picture = *view_.picture(side == 0);
    const gl::RenderTarget& canvas = gl::ensure(canvas_, {size});
    picture.blitTo(canvas.id(), ivec2(0), size);
    canvas.bind();
    if (drawn.shot && drawn.shot->settings.output.transparentBackground) {
        showOverCheckers(picture, 12.0F * point, view_.resources());
    }
    overlays_[sharesOverlays_ ? 1 : side].show();
    outline_.showOutline(2.0F * point, kOutlineColor);
    return canvas.read(4, SampleType::Byte);
}

std::optional<double> PictureStack::nextFrameIn() const {
    return soonestOf({diagrams_[0].nextFrameIn(), diagrams_[1].nextFrameIn()});
}

bool PictureStack::isFinal() const {
    return view_.isTimed() && view_.isNoiseCurrent() && diagrams_[0].isSettled() && diagrams_[1].isSettled();
}

Screenshot PictureStack::screenshot(const ViewRequest& request) const {
    const Work& work = request.screenshot.value().work;
    const ShotSource& makeShot = request.makeShot;
    const ivec2 size = request.content.size;
    const std::array<Image, 2>& images = *view_.images();
    OfflineRenderer renderer(view_.gpu());
    const auto overlaid = [&](size_t side, const Settings& own) {
        const Image& picture = images[side];
        const std::shared_ptr<const DrawnDiagram>& drawn = diagrams_[side].drawn();
        if (work.versus && work.versus->layout == Layout::HeatMap) {
            return picture;
        }
        return drawn ? withMarks(drawn->diagram.pictureToSave(), makeShot, own)
                     : withOverlays(picture, renderer, makeShot, own);
    };
    Screenshot result{.settings = asShown(view_.b(), work.settings), .versus = work.versus};
    for (const Shot& shot : view_.shots()) {
        result.shaders.noted(shot);
    }
    result.picture = overlaid(1, result.settings);
    if (result.versus) {
        Image first = images[0];
        if (const std::optional<Settings> asked = sideA(work)) {
            const Settings a = asShown(view_.a(), *asked);
            result.versus->edits = differences(result.settings, a);
            first = overlaid(0, a);
        }
        result.versus->labels = view_.labels();
        result.picture = composeComparison(first, result.picture, *result.versus, size);
    }
    resize(result.settings, size);
    return result;
}

} // namespace shadelab
