#include "engines/raster/screen/screen_reflection_pass.h"

#include "engines/raster/item_drawer.h"

namespace shadelab::raster {

bool reflectsOnScreen(const Part& part) {
    return part.isSurface() && !part.isSeeThrough() && !part.isGround && !mixesEnvironment(part.envMode) &&
           mirrorsShapes(part.material, part.lighting->traits);
}

void ScreenReflectionPass::draw(Frame& frame, const Viewpoint& viewpoint, const gl::RenderTarget& target) {
    const gl::PassTimer::Scope scope = frame.timer.pass("screen reflections");
    copy_.begin(frame, viewpoint, target, true);
    frame.behindGlass = copy_.take(target);
    const bool isShown = frame.settings.output.buffer == ShownBuffer::Reflections;
    if (isShown) {
        gl::ensure(found_, {target.desc().size, target.desc().color, target.desc().depth}).clear(vec4(0));
        target.resolveTo(*found_, GL_DEPTH_BUFFER_BIT);
        frame.shownLight = &found_->color();
    } else {
        found_.reset();
    }
    (isShown ? *found_ : target).bind();
    ItemDrawer drawer(frame, viewpoint);
    drawer.variant.fragment = "indirect/screen_reflection.frag";
    drawer.onUse = [&](const gl::Program& program) { program.set("uShowsFound", isShown ? 1 : 0); };
    gl::DrawState state =
        asDecal({.depthTest = GL_LEQUAL, .blend = isShown ? gl::Blend::Off : gl::Blend::Add});
    state.depthSlopeOffset =
        isShown ? -1 : state.depthSlopeOffset; // That depth is one sample's, not the centre's.
    drawer.draw(drawer.select([](const DrawItem& item) { return reflectsOnScreen(item); }), state);
    frame.behindGlass = {};
    target.bind();
}

} // namespace shadelab::raster
