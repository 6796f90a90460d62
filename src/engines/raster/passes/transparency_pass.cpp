#include "engines/raster/passes/transparency_pass.h"

#include "base/algorithm.h"

namespace shadelab::raster {

namespace {

// Depths in front of all, and behind all.
constexpr float kNearest = -1;
constexpr float kFurthest = 2;

gl::DrawState blendedState() {
    return asDecal({.depthTest = GL_LEQUAL, .blend = gl::Blend::Over});
}

} // namespace

void TransparencyPass::draw(Frame& frame, const Viewpoint& viewpoint, const ItemList& items,
                            const gl::RenderTarget& target) {
    ItemDrawer drawer(frame, viewpoint);
    const Transparency order = frame.settings.visibility.transparency;
    if (order == Transparency::Peeling) {
        ItemList surfaces = items;
        ItemList linesAndPoints = items;
        std::erase_if(surfaces, [](const DrawItem* item) { return !item->isSurface(); });
        std::erase_if(linesAndPoints, std::mem_fn(&Part::isSurface));
        if (!surfaces.empty()) {
            peel(frame, viewpoint, surfaces, target);
        }
        drawer.draw(linesAndPoints, blendedState());
        return;
    }
    layers_.clear();
    sceneCopy_ = {};
    order == Transparency::Sorted ? drawer.drawFarToNear(items, blendedState(), sortedIndices_)
                                  : drawer.draw(items, blendedState());
}

size_t TransparencyPass::findLayers(Frame& frame, const Viewpoint& viewpoint, const ItemList& surfaces,
                                    ivec2 size) {
    const gl::RenderTargetDesc desc{size, GL_R32F, GL_DEPTH_COMPONENT32F};
    const auto layerAt = [&](size_t index) -> const gl::RenderTarget& {
        layers_.resize(std::max(layers_.size(), index + 1));
        return gl::ensure(layers_[index], desc);
    };
    ItemDrawer drawer(frame, viewpoint);
    drawer.variant.fragment = "peel.frag";
    drawer.isInQuery = true;
    layerAt(1).clear(vec4(0), 0); // It stands for the layer before the first.
    size_t count = 0;
    for (GLuint drewAny = GL_TRUE; drewAny == GL_TRUE && count <= kMostLayers; count += drewAny) {
        const gl::Texture& before = layerAt(count == 0 ? 1 : count - 1).depth();
        drawer.onUse = [&](const gl::Program& program) {
            program.bind("uPeeledDepth", before, frame.resources.sampler({.minFilter = GL_NEAREST}));
        };
        layerAt(count).clear(vec4(kFurthest));
        glBeginQuery(GL_ANY_SAMPLES_PASSED, anyDrawn_.id());
        drawer.draw(surfaces, asDecal({.depthTest = GL_LESS, .depthWrite = true}));
        glEndQuery(GL_ANY_SAMPLES_PASSED);
        glGetQueryObjectuiv(anyDrawn_.id(), GL_QUERY_RESULT, &drewAny);
        frame.checkpoint();
    }
    return std::max<size_t>(count, 1); // A sliver may cover samples, and no pixel's centre.
}

/// The layers are found from the front, at the pixels' centres. They are then drawn from the back, straight
/// into the target, which keeps its samples, and glass finds there all that lies behind it.
void TransparencyPass::peel(Frame& frame, const Viewpoint& viewpoint, const ItemList& surfaces,
                            const gl::RenderTarget& target) {
    const size_t count = findLayers(frame, viewpoint, surfaces, target.desc().size);
    const bool hasGlass = anyOf(surfaces, std::mem_fn(&Part::transmits));
    sceneCopy_.begin(frame, viewpoint, target, anyOf(surfaces, [](const Part* part) {
                         return part->isFrosted() || (part->transmits() && part->isSolidGlass());
                     }));
    ItemDrawer drawer(frame, viewpoint);
    drawer.variant.peels = count > 1;
    for (size_t layer = count; layer-- > 0;) {
        if (hasGlass) {
            frame.behindGlass = sceneCopy_.take(target);
        }
        drawer.onUse = [&](const gl::Program& program) {
            const gl::Sampler& nearest = frame.resources.sampler({.minFilter = GL_NEAREST});
            program.bind("uLayerFronts", layers_[layer]->color(), nearest);
            program.bind("uLayerBacks", layers_[std::min(layer + 1, count - 1)]->color(), nearest);
            program.set("uLayerLimits",
                        vec2(layer == 0 ? kNearest : kFurthest, layer + 1 == count ? kFurthest : kNearest));
        };
        target.bind();
        layer == kMostLayers ? drawer.drawFarToNear(surfaces, blendedState(), sortedIndices_)
                             : drawer.draw(surfaces, blendedState());
    }
}

} // namespace shadelab::raster
