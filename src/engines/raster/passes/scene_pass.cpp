#include "engines/raster/passes/scene_pass.h"

#include "base/algorithm.h"
#include "engines/raster/output.h"
#include "engines/raster/passes/sky_pass.h"

namespace shadelab::raster {

namespace {

void fillBehind(Frame& frame, const vec4& color) {
    gl::apply({.blend = gl::Blend::Under});
    frame.resources.programs().use({.vertex = "screen.vert", .fragment = "fill.frag"}).set("uColor", color);
    frame.resources.drawScreen();
}

} // namespace

void ScenePass::draw(Frame& frame, const Viewpoint& viewpoint, const gl::RenderTarget& target,
                     gl::PassTimer& timer) {
    const Settings& settings = frame.settings;
    ItemDrawer drawer(frame, viewpoint);
    const ItemList blended = drawer.select([](const DrawItem& item) { return item.isSeeThrough(); });
    // A mirror shows the environment whether or not the picture does.
    const bool drawsSky = showsSky(settings) || viewpoint.purpose == Viewpoint::Purpose::Reflection;
    // Glass must tell the scene from the backdrop, as it shows the environment in the backdrop's place.
    const bool addsBackdropLast = !drawsSky && anyOf(blended, std::mem_fn(&Part::transmits));
    const vec4 backdropColor = clearColor(settings, viewpoint.writesFinalColor);
    frame.behindGlass = {};
    {
        const gl::PassTimer::Scope scope = timer.pass("surface");
        uniforms_.bind(frame, viewpoint);
        volumes_.draw(frame, viewpoint, target.desc().samples, timer);
        target.clear(settings.output.view == View::Overdraw || addsBackdropLast ? vec4(0) : backdropColor);
        glPointSize(pointSize(viewpoint.size));
        opaque_.draw(frame, viewpoint, target);
    }
    if (drawsSky) {
        const gl::PassTimer::Scope scope = timer.pass("sky");
        drawSky(frame, viewpoint);
    }
    if (showsGround(settings)) {
        const gl::PassTimer::Scope scope = timer.pass("ground");
        drawer.draw(drawer.select([](const DrawItem& item) { return item.isGround; }),
                    {.depthTest = GL_LEQUAL, .depthWrite = true, .blend = gl::Blend::Over});
    }
    if (frame.reflectsOnScreen && viewpoint.purpose == Viewpoint::Purpose::Picture) {
        (reflections_ ? *reflections_ : reflections_.emplace()).draw(frame, viewpoint, target);
    } else {
        reflections_.reset();
    }
    if (blended.empty()) {
        transparency_.reset();
    } else {
        const gl::PassTimer::Scope scope = timer.pass("transparency");
        (transparency_ ? *transparency_ : transparency_.emplace()).draw(frame, viewpoint, blended, target);
        if (addsBackdropLast) {
            fillBehind(frame, backdropColor);
        }
    }
}

} // namespace shadelab::raster
