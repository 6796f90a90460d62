#include "engines/raster/deferred/deferred_pass.h"

#include "engines/raster/item_drawer.h"
#include "engines/raster/surface_uniforms.h"

#include <unordered_map>

namespace shadelab::raster {

namespace {

/// In the stencil, beside the group's number: the pixel's samples differ.
constexpr int kEdgeMark = kMostLightingGroups + 1;

GBuffer::Desc descFor(std::span<const LightingGroup> groups, const Frame& frame) {
    GBuffer::Desc desc{.valueFormat = frame.lightFormat};
    if (isInGBuffer(frame.settings.output.buffer)) {
        desc.valueLayers = GBufferLayout::ofShownValues().valueLayers();
    }
    for (const LightingGroup& group : groups) {
        desc.vectorLayers = std::max(desc.vectorLayers, group.layout().vectorLayers());
        desc.valueLayers = std::max(desc.valueLayers, group.layout().valueLayers());
    }
    return desc;
}

/// Takes a pixel's (x, y, 1) to its ray's point at a depth of clip space.
dmat3 pixelsOnPlane(const Viewpoint& viewpoint, double depth) {
    const dmat4 toScene = glm::inverse(viewpoint.viewProjection);
    const dvec3 corner = transformPoint(toScene, dvec3(-1, -1, depth));
    return {(transformPoint(toScene, dvec3(1, -1, depth)) - corner) / static_cast<double>(viewpoint.size.x),
            (transformPoint(toScene, dvec3(-1, 1, depth)) - corner) / static_cast<double>(viewpoint.size.y),
            corner};
}

/// Narrows the viewport to the pixels that the group may cover.
void coverOnly(const LightingGroup& group, const Frame& frame, const Viewpoint& viewpoint) {
    Bounds box;
    bool isKnown = true;
    for (const DrawItem* item : group.items) {
        box.add(item->bounds);
        isKnown = isKnown && staysInBounds(*item, frame);
    }
    Bounds seen;
    for (const dvec3& corner : box.corners()) {
        const dvec4 clip = viewpoint.viewProjection * dvec4(corner, 1);
        isKnown = isKnown && clip.w > 0;
        seen.add(glm::clamp(dvec3(clip) / glm::max(clip.w, 1e-30) * 0.5 + 0.5, 0.0, 1.0));
    }
    const ivec2 low = isKnown ? glm::max(ivec2(dvec2(seen.min) * dvec2(viewpoint.size)) - 1, 0) : ivec2(0);
    const ivec2 high = isKnown ? ivec2(dvec2(seen.max) * dvec2(viewpoint.size)) + 2 : viewpoint.size;
    glViewport(low.x, low.y, high.x - low.x, high.y - low.y);
}

} // namespace

void DeferredPass::draw(Frame& frame, const Viewpoint& viewpoint, const ItemList& items,
                        const gl::RenderTarget& target) {
    const std::vector<LightingGroup> groups = lightingGroupsOf(frame, frame, viewpoint, items);
    store(frame, viewpoint, items, groups, target);

    const gl::PassTimer::Scope scope = frame.timer.pass("lighting");
    const int samples = target.desc().samples;
    target.bind();
    if (samples > 1 && !groups.empty()) {
        markEdges(frame, samples);
    }
    for (size_t i = 0; i < groups.size(); ++i) {
        SurfaceKey key = groups[i].key;
        key.variant.gBufferSamples = samples;
        coverOnly(groups[i], frame, viewpoint);
        light(frame, viewpoint, groups[i], key, static_cast<int>(i) + 1);
        if (samples > 1) {
            key.variant.isPerSample = true;
            light(frame, viewpoint, groups[i], key, static_cast<int>(i) + 1 + kEdgeMark);
        }
    }
    target.bind();
}

void DeferredPass::store(Frame& frame, const Viewpoint& viewpoint, const ItemList& items,
                         std::span<const LightingGroup> groups, const gl::RenderTarget& target) {
    const gl::PassTimer::Scope scope = frame.timer.pass("g-buffer");
    gBuffer_.prepare(target, descFor(groups, frame));
    if (isInGBuffer(frame.settings.output.buffer)) {
        gBuffer_.clear();
    }
    std::unordered_map<const DrawItem*, int> marks; // 0 for those that are drawn forward.
    for (size_t i = 0; i < groups.size(); ++i) {
        for (const DrawItem* item : groups[i].items) {
            marks[item] = static_cast<int>(i) + 1;
        }
    }
    ItemDrawer drawer(frame, viewpoint);
    for (auto first = items.begin(); first != items.end();) {
        const int mark = marks[*first];
        const auto end =
            std::find_if(first, items.end(), [&](const DrawItem* item) { return marks[item] != mark; });
        const gl::PassTimer::Scope run = frame.timer.pass(mark == 0 ? "surface" : "g-buffer");
        mark == 0 ? target.bind() : gBuffer_.bind();
        drawer.variant = mark == 0 ? SurfaceVariant()
                                   : SurfaceVariant{.fragment = "deferred/store.frag",
                                                    .gBuffer = groups[mark - 1].layout()};
        drawer.drawOpaque(
            {first, end},
            {.depthTest = GL_LEQUAL, .depthWrite = true, .stencil = gl::Stencil::Mark, .mark = mark});
        first = end;
    }
}

void DeferredPass::markEdges(Frame& frame, int samples) {
    gl::ProgramDesc desc{.vertex = "screen.vert", .fragment = "deferred/edges.frag"};
    desc.defines.set("G_BUFFER_SAMPLES", samples)
        .set("VECTOR_LAYERS", gBuffer_.desc().vectorLayers)
        .set("VALUE_LAYERS", gBuffer_.desc().valueLayers);
    gBuffer_.bindTextures(frame.resources.programs().use(desc), frame.resources);
    gl::apply({.colorWrite = false, .stencil = gl::Stencil::AddMark, .mark = kEdgeMark});
    frame.drawScreen();
}

void DeferredPass::light(Frame& frame, const Viewpoint& viewpoint, const LightingGroup& group,
                         const SurfaceKey& key, int mark) {
    const DrawItem& first = *group.items.front();
    const gl::Program& program =
        frame.resources.programs().use(key, [&] { return describeSurfaceProgram(key, *first.lighting); });
    bindSurface(program, frame, first);
    gBuffer_.bindTextures(program, frame.resources);
    const dmat3 start = pixelsOnPlane(viewpoint, -1);
    program.set("uToRayStart", mat3(start));
    program.set("uToRaySpan", mat3(pixelsOnPlane(viewpoint, 1) - start));
    gl::apply({.stencil = gl::Stencil::WhereMarked, .mark = mark});
    frame.drawScreen();
    frame.checkpoint();
}

} // namespace shadelab::raster
