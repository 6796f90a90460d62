#include "viewer/view/layer_view.h"

#include "base/error.h"
#include "gl/render_target.h"
#include "gl/state.h"

namespace shadelab {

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

const gl::Program& LayerView::prepare(ivec2 corner, ivec2 size, bool isOutline) const {
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    glViewport(corner.x, corner.y, size.x, size.y);
    gl::apply({.blend = gl::Blend::Over});
    gl::ProgramDesc desc{.vertex = "screen.vert", .fragment = "overlay.frag"};
    desc.defines.flag("OUTLINE", isOutline);
    const gl::Program& program = resources_.programs().use(desc);
    program.bind("uLayer", frame_->target()->color(), resources_.sampler({.minFilter = GL_NEAREST}));
    return program;
}

void LayerView::show(ivec2 corner, ivec2 size) const {
    if (frame_) {
        prepare(corner, size, false);
        resources_.drawScreen();
    }
}

void LayerView::showOutline(ivec2 corner, ivec2 size, float width, const vec3& color) const {
    if (frame_) {
        const gl::Program& program = prepare(corner, size, true);
        program.set("uLineWidth", width / vec2(size));
        program.set("uLineColor", color);
        resources_.drawScreen();
    }
}

} // namespace shadelab
