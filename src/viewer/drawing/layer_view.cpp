#include "viewer/drawing/layer_view.h"

#include "base/error.h"
#include "gl/render_target.h"
#include "gl/state.h"

namespace shadelab {

namespace {

enum class LayerUse { Overlay, Outline, OverCheckers };

const gl::Program& prepareLayer(const gl::RenderTarget& layer, LayerUse use, GpuResources& resources) {
    gl::apply({.blend = gl::Blend::Over});
    gl::ProgramDesc desc{.vertex = "screen.vert", .fragment = "overlay.frag"};
    desc.defines.flag("OUTLINE", use == LayerUse::Outline).flag("CHECKERS", use == LayerUse::OverCheckers);
    const gl::Program& program = resources.programs().use(desc);
    program.bind("uLayer", layer.color(), resources.sampler({.minFilter = GL_NEAREST}));
    return program;
}

} // namespace

bool LayerView::draw(std::optional<Shot> shot) {
    if (shot) {
        shot->settings.engine.id = standInEngine();
    }
    if (shot == shot_) {
        return false;
    }
    shot_ = std::move(shot);
    frame_.reset();
    if (!shot_) {
        engines_.clear();
        return true;
    }
    try {
        Progress unwatched;
        std::unique_ptr<RenderJob> frame = engines_.get(standInEngine())->start(*shot_, {}, unwatched);
        frame->finish(unwatched);
        frame_ = std::move(frame);
    } catch (const InputError&) {
        return true; // The picture below has the same fault, and says so.
    }
    return true;
}

void LayerView::show() const {
    if (frame_) {
        prepareLayer(*frame_->target(), LayerUse::Overlay, resources_);
        resources_.drawScreen();
    }
}

void LayerView::showOutline(const vec2& width, const vec3& color) const {
    if (frame_) {
        const gl::Program& program = prepareLayer(*frame_->target(), LayerUse::Outline, resources_);
        program.set("uLineWidth", width);
        program.set("uLineColor", color);
        resources_.drawScreen();
    }
}

void showOverCheckers(const gl::RenderTarget& picture, const vec2& square, GpuResources& resources) {
    prepareLayer(picture, LayerUse::OverCheckers, resources).set("uLineWidth", square);
    resources.drawScreen();
}

} // namespace shadelab
