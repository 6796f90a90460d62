#include "engines/raster/passes/transparency_pass.h"

namespace shadelab::raster {

namespace {

void blendInto(const gl::RenderTarget& target, const gl::RenderTarget& source, gl::Blend blend,
               GpuResources& resources) {
    target.bind();
    gl::apply({.blend = blend});
    resources.programs()
        .use({.vertex = "screen.vert", .fragment = "copy.frag"})
        .bind("uSource", source.color(), resources.sampler({.minFilter = GL_NEAREST}));
    resources.drawScreen();
}

} // namespace

void TransparencyPass::draw(Frame& frame, const Viewpoint& viewpoint, const ItemList& items,
                            const gl::RenderTarget& target) {
    ItemDrawer drawer(frame, viewpoint);
    const gl::DrawState state{.depthTest = GL_LEQUAL, .blend = gl::Blend::Over};
    switch (frame.settings.visibility.transparency) {
        case Transparency::Peeling: peel(frame, drawer, items, target); break;
        case Transparency::Sorted: drawer.drawFarToNear(items, state, sortedIndices_); break;
        default: drawer.draw(items, state);
    }
}

/// Each round keeps the nearest surface behind the last round's, and blends it under those before.
void TransparencyPass::peel(Frame& frame, ItemDrawer& drawer, const ItemList& items,
                            const gl::RenderTarget& target) {
    constexpr size_t kMostLayers = 64;
    const gl::RenderTargetDesc layerDesc{target.desc().size, target.desc().color, GL_DEPTH_COMPONENT32F};
    const gl::Sampler& nearest = frame.resources.sampler({.minFilter = GL_NEAREST});
    gl::ensure(peeled_, {layerDesc.size, layerDesc.color}).clear(vec4(0));
    gl::ensure(layers_[1], layerDesc).clear(vec4(0), 0);
    drawer.variant.peels = true;
    for (size_t round = 0; round < kMostLayers; ++round) {
        const gl::RenderTarget& layer = gl::ensure(layers_[round % 2], layerDesc);
        layer.clear(vec4(0));
        drawer.onUse = [&](const gl::Program& program) {
            program.bind("uPeeledDepth", layers_[1 - round % 2]->depth(), nearest);
            program.bind("uOpaqueDepth", target.depth(), nearest);
        };
        glBeginQuery(GL_ANY_SAMPLES_PASSED, anyDrawn_.id());
        drawer.draw(items, {.depthTest = GL_LESS, .depthWrite = true});
        glEndQuery(GL_ANY_SAMPLES_PASSED);
        GLuint drewAny = GL_FALSE;
        glGetQueryObjectuiv(anyDrawn_.id(), GL_QUERY_RESULT, &drewAny);
        if (drewAny == GL_FALSE) {
            break;
        }
        blendInto(*peeled_, layer, gl::Blend::Under, frame.resources);
    }
    blendInto(target, *peeled_, gl::Blend::Over, frame.resources);
}

} // namespace shadelab::raster
