#include "engines/raster/passes/opaque_pass.h"

#include "engines/raster/item_drawer.h"
#include "engines/raster/items/draw_order.h"

namespace shadelab::raster {

namespace {

/// Set back, so that lines on the surface pass the test.
constexpr gl::DrawState kOnlyToHide{
    .depthTest = GL_LEQUAL, .depthWrite = true, .colorWrite = false, .depthSlopeOffset = 1.5F};

void drawWithPrepass(Frame& frame, ItemDrawer& drawer, const ItemList& items) {
    {
        const gl::PassTimer::Scope scope = frame.timer.pass("prepass");
        drawer.variant = {.isInvariant = true, .fragment = "depth.frag"};
        drawer.drawOpaque(items, {.depthTest = GL_LEQUAL, .depthWrite = true, .colorWrite = false});
    }
    drawer.variant = {.isInvariant = true};
    drawer.drawOpaque(items, {.depthTest = GL_LEQUAL});
}

/// A user's alpha is left out, as the target's says how much of a pixel is covered.
void drawWithUserShader(Frame& frame, ItemDrawer& drawer, ItemList items, gl::DrawState state) {
    const auto others = std::stable_partition(items.begin(), items.end(), std::mem_fn(&Part::hasUserShader));
    drawer.drawOpaque({others, items.end()}, state);
    state.alphaWrite = false;
    drawer.draw({items.begin(), others}, state);
    if (frame.settings.output.transparentBackground) {
        gl::apply({.depthTest = GL_GREATER, .blend = gl::Blend::Under});
        frame.resources.programs()
            .use({.vertex = "screen.vert", .fragment = "fill.frag"})
            .set("uColor", vec4(0, 0, 0, 1));
        frame.drawScreen();
    }
}

} // namespace

void OpaquePass::draw(Frame& frame, const Viewpoint& viewpoint, const gl::RenderTarget& target) {
    const Settings& settings = frame.settings;
    const PipelineMode pipeline =
        viewpoint.purpose == Viewpoint::Purpose::Picture ? frame.pipeline : PipelineMode::Forward;
    if (pipeline != PipelineMode::Deferred) {
        deferred_.reset();
    }
    ItemDrawer drawer(frame, viewpoint);
    const bool testsDepth = settings.visibility.method == Visibility::ZBuffer;
    ItemList items =
        drawer.select([](const DrawItem& item) { return !item.isGround && !item.isSeeThrough(); });
    // A coarse depth buffer shows the order of drawing.
    if (testsDepth && !frame.depthFormat) {
        items = inDrawingOrder(std::move(items), viewpoint.camera);
    }
    // Depth is written even when it is not tested, for the later passes and to tell what is under the cursor.
    gl::DrawState state{.depthTest = static_cast<GLenum>(testsDepth ? GL_LEQUAL : GL_ALWAYS),
                        .depthWrite = true};
    if (settings.output.view == View::Overdraw) {
        drawer.draw(items, {.depthWrite = true, .blend = gl::Blend::Add});
    } else if (settings.output.view == View::Wireframe) {
        if (testsDepth) {
            drawer.draw(items, kOnlyToHide);
        }
        state.wireframe = true;
        drawer.draw(items, state);
    } else if (frame.shot.shader) {
        drawWithUserShader(frame, drawer, std::move(items), state);
    } else if (settings.overlays.isLayer) {
        drawer.draw(drawer.select([](const DrawItem& item) { return item.onlyHides; }), kOnlyToHide);
        drawer.draw(drawer.select([](const DrawItem& item) { return !item.onlyHides; }), state);
    } else if (settings.visibility.method == Visibility::Painter ||
               settings.visibility.method == Visibility::Bsp) {
        drawer.drawFarToNear(items, state, sortedIndices_);
    } else if (pipeline == PipelineMode::Deferred) {
        (deferred_ ? *deferred_ : deferred_.emplace()).draw(frame, viewpoint, items, target);
    } else if (pipeline == PipelineMode::Prepass) {
        drawWithPrepass(frame, drawer, items);
    } else {
        drawer.drawOpaque(items, state);
    }
}

} // namespace shadelab::raster
