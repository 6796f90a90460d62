#include "engines/raster/screen/normals_pass.h"

#include "engines/raster/item_drawer.h"
#include "engines/raster/items/draw_order.h"

namespace shadelab::raster {

const gl::RenderTarget& NormalsPass::draw(Frame& frame) {
    const gl::PassTimer::Scope scope = frame.timer.pass("depth and normals");
    const Viewpoint viewpoint = Viewpoint::of(frame);
    uniforms_.bind(frame, viewpoint);
    gl::ensure(target_, {viewpoint.size, GL_RGBA16F, GL_DEPTH_COMPONENT32F}).clear(vec4(0));
    ItemDrawer drawer(frame, viewpoint);
    drawer.variant.fragment = "normals.frag";
    const ItemList items =
        drawer.select([](const DrawItem& item) { return item.meetsLight() && !item.isSeeThrough(); });
    drawer.draw(inDrawingOrder(items, viewpoint.camera), {.depthTest = GL_LEQUAL, .depthWrite = true});
    return *target_;
}

void bindNormals(const gl::Program& program, Frame& frame) {
    const gl::Sampler& nearest = frame.resources.sampler({.minFilter = GL_NEAREST});
    program.bind("uDepths", frame.indirect.normals->depth(), nearest);
    program.bind("uNormals", frame.indirect.normals->color(), nearest);
    program.set("uClipToScene", mat4(glm::inverse(Viewpoint::of(frame).viewProjection)));
}

} // namespace shadelab::raster
