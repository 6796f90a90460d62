#include "engines/raster/item_drawer.h"

#include "base/algorithm.h"
#include "engines/raster/depth_sort.h"
#include "engines/raster/surface_uniforms.h"
#include "engines/raster/user_shader/shader_inputs.h"
#include "geometry/clip.h"
#include "gl/bands.h"
#include "gl/context.h"
#include "render/bsp_order.h"

#include <algorithm>

namespace shadelab::raster {

namespace {

/// llvmpipe numbers a draw's tessellated vertices in 16 bits, which 20 finely cut patches come close to
/// filling. And it fills pixels only once it is flushed, so a large mesh is drawn sooner, and in far less
/// memory, in several calls. A GPU is given far larger pieces, only so that none can run for seconds.
uint32_t mostIndicesAtOnce(GLenum mode, uint32_t count, size_t instances) {
    constexpr uint32_t kIndicesPerCall = 3 * 32'000;
    const uint32_t onCpu = mode == GL_PATCHES ? 3 * 20 : instances == 1 ? kIndicesPerCall : count;
    const uint32_t onGpu = mode == GL_PATCHES ? kIndicesPerCall : 32 * kIndicesPerCall;
    return std::min(count, std::min(onCpu, onGpu) < count && gl::isLlvmpipe() ? onCpu : onGpu);
}

GLenum drawModeOf(const DrawItem& item) {
    if (item.isSurface()) {
        return item.relief == Relief::Displacement ? GL_PATCHES : GL_TRIANGLES;
    }
    return item.batch.primitive == Primitive::Lines ? GL_LINES : GL_POINTS;
}

bool followsLight(const Viewpoint& viewpoint) {
    return viewpoint.purpose == Viewpoint::Purpose::Shadow || viewpoint.purpose == Viewpoint::Purpose::Bundle;
}

void place(const gl::Program& program, const Placement& placement) {
    program.set("uTransform", placement.transform);
    program.set("uNormalTransform", placement.normalTransform);
}

} // namespace

bool staysInBounds(const DrawItem& item, const Frame& frame) {
    return item.relief != Relief::Displacement && !frame.resources.programs().hasOverrides() &&
           !(item.hasUserShader && frame.shot.shader->vertex());
}

void IndexRuns::add(uint32_t first, uint32_t count, uint32_t longest) {
    if (counts.empty() || first != end || counts.back() + count > longest) {
        offsets.push_back(gl::bufferOffset(first * sizeof(uint32_t)));
        counts.push_back(0);
    }
    counts.back() += static_cast<GLsizei>(count);
    end = first + count;
}

ItemList ItemDrawer::select(bool (*wanted)(const DrawItem&)) const {
    ItemList items;
    for (const DrawItem& item : frame_.items) {
        if (&item != viewpoint_.hidden && wanted(item)) {
            items.push_back(&item);
        }
    }
    return items;
}

std::optional<GLenum> ItemDrawer::chosenCulling(const DrawItem& item) const {
    // Light meets a face whichever way the picture culls it.
    const bool forShadow = followsLight(viewpoint_);
    if (item.isGround) {
        // It shadows only the sky below it.
        return viewpoint_.purpose == Viewpoint::Purpose::Shadow ? GL_FRONT : GL_BACK;
    }
    if (!forShadow && item.batch.isBacked && frame_.settings.visibility.cull != Cull::Front) {
        return GL_BACK;
    }
    if (!forShadow && frame_.settings.visibility.cull != Cull::Auto) {
        return frame_.settings.visibility.cull == Cull::Off    ? GL_NONE
               : frame_.settings.visibility.cull == Cull::Back ? GL_BACK
                                                               : GL_FRONT;
    }
    // The front of solid glass stands for its back too.
    if (!forShadow && (!item.material.isDoubleSided || (item.transmits() && item.isSolidGlass()))) {
        return GL_BACK;
    }
    return std::nullopt;
}

bool ItemDrawer::isSeenFromOutside(const DrawItem& item, const gl::DrawState& state) const {
    if (!item.isOpaqueAllOver || state.depthTest == GL_ALWAYS || state.wireframe) {
        return false;
    }
    const auto isOutside = [&](const Bounds& box) {
        const auto isBeyondNear = [&](const dvec3& corner) {
            return insideView(viewpoint_.viewProjection * dvec4(corner, 1), 4) >= 0;
        };
        return followsLight(viewpoint_) ? allOf(box.corners(), isBeyondNear)
                                        : seesFromOutside(viewpoint_.camera, box);
    };
    return isOutside(item.bounds) || (item.merged && allOf(item.merged->boxes, isOutside));
}

GLenum ItemDrawer::facesToCull(const DrawItem& item, const gl::DrawState& state) const {
    if (const std::optional<GLenum> chosen = chosenCulling(item)) {
        return *chosen;
    }
    return item.isSealed && isSeenFromOutside(item, state) ? GL_BACK : GL_NONE;
}

const gl::Program& ItemDrawer::prepare(const DrawItem& item, gl::DrawState state, bool instanced) {
    state.cullFace = facesToCull(item, state);
    state.clockwiseFronts = item.group->mirrored;
    gl::apply(state);
    variant.instanced = instanced;
    variant.twoSided = state.cullFace != GL_BACK;
    const MaterialSamplers samplers(frame_, frame_, item, viewpoint_.purpose == Viewpoint::Purpose::Shadow);
    SurfaceKey key = surfaceKeyOf({frame_, frame_, viewpoint_, item, hasAnisotropy_}, variant, samplers);
    if (key.lights.shading != Shading::Phong &&
        varyingVectorsOf(key) > frame_.resources.limits().varyingVectors) {
        key.lights.shading = Shading::Phong;
        frame_.noteShortfall(
            "some parts are lit at each pixel, as this GPU cannot pass so many lights from a vertex");
    }
    const gl::Program& program =
        frame_.resources.programs().use(key, [&] { return describeSurfaceProgram(key, *item.lighting); });
    samplers.bind(program, frame_.resources);
    bindSurface(program, frame_, item);
    if (onUse) {
        onUse(program);
    }
    return program;
}

void ItemDrawer::finishPiece(GLenum mode) {
    if (mode != GL_PATCHES || !gl::isLlvmpipe()) {
        glFlush();
    }
    checkpoint();
}

void ItemDrawer::checkpoint() {
    if (!isInQuery) {
        frame_.checkpoint();
    }
}

void ItemDrawer::inBands(const std::function<void()>& drawAll) {
    if (viewpoint_.purpose !=
        Viewpoint::Purpose::Picture) { // The other views are small, or hold only depths.
        drawAll();
        return;
    }
    // The first band draws the items of all bands, and only it is counted.
    std::optional<RenderCounts> counts;
    const auto drawBand = [&](const dmat4& toBand) {
        toClip_ = toBand * viewpoint_.viewProjection;
        clipRows_ = glm::transpose(counts ? toClip_ : viewpoint_.viewProjection);
        drawAll();
        counts = frame_.counts = counts.value_or(frame_.counts);
    };
    gl::drawInBands(frame_.pixelsAtOnce, drawBand, [&] { checkpoint(); });
}

void ItemDrawer::drawRuns(const IndexRuns& runs, uint32_t most) {
    for (size_t first = 0; first < runs.counts.size();) {
        size_t end = first;
        for (uint32_t count = 0; end < runs.counts.size() && count < most; ++end) {
            count += runs.counts[end];
        }
        glMultiDrawElements(GL_TRIANGLES, &runs.counts[first], GL_UNSIGNED_INT, &runs.offsets[first],
                            static_cast<GLsizei>(end - first));
        ++frame_.counts.drawCalls;
        if (first = end; first < runs.counts.size()) {
            finishPiece(GL_TRIANGLES);
        }
    }
}

void ItemDrawer::drawSeenClusters(const DrawItem& item, const gl::DrawState& state, const ClusterView& view) {
    const std::span<const Cluster> clusters = item.gpuMesh->clusters(item.batch);
    const bool drawsClockwise = state.clockwiseFronts == (state.cullFace == GL_BACK);
    const uint32_t total = item.batch.indexCount;
    const uint32_t most = mostIndicesAtOnce(GL_TRIANGLES, total, 1);
    IndexRuns runs;
    for (uint32_t i = 0, done = 0; done < total; ++i, done += Cluster::kMostIndices) {
        const bool facesAway = state.cullFace != GL_NONE && view.showsNone(clusters[i], drawsClockwise);
        if (!facesAway && view.reaches(clusters[i])) {
            runs.add(item.batch.firstIndex + done, std::min(Cluster::kMostIndices, total - done), most);
        }
    }
    gl::apply(state);
    drawRuns(runs, most);
}

// A mesh with a few holes shows its back faces only through them. Those are drawn last, when most are hidden.
void ItemDrawer::drawClusters(const DrawItem& item, gl::DrawState state) {
    const ClusterView view(toClip_ * dmat4(item.placements.front().transform));
    const bool hidesBacks = item.mesh->openings && state.depthWrite && state.blend == gl::Blend::Off &&
                            !chosenCulling(item) && isSeenFromOutside(item, state);
    const std::optional<ClusterView> throughHoles =
        hidesBacks ? view.through(*item.mesh->openings) : std::nullopt;
    state.cullFace = throughHoles ? GL_BACK : facesToCull(item, state);
    state.clockwiseFronts = item.group->mirrored;
    drawSeenClusters(item, state, view);
    if (throughHoles) {
        state.cullFace = GL_FRONT;
        drawSeenClusters(item, state, *throughHoles);
    }
    frame_.counts.triangles += item.batch.indexCount / 3;
}

void ItemDrawer::drawIndices(const DrawItem& item, uint32_t first, uint32_t count, size_t instances) {
    const GLenum mode = drawModeOf(item);
    const uint32_t most = mostIndicesAtOnce(mode, count, instances);
    for (uint32_t done = 0; done < count; done += most) {
        glDrawElementsInstanced(mode, static_cast<GLsizei>(std::min(most, count - done)), GL_UNSIGNED_INT,
                                gl::bufferOffset((first + done) * sizeof(uint32_t)),
                                static_cast<GLsizei>(instances));
        ++frame_.counts.drawCalls;
        frame_.pace(std::min(most, count - done) * instances);
        if (most < count) {
            finishPiece(mode);
        }
    }
    frame_.counts.triangles += item.isSurface() ? count / 3 * instances : 0;
}

// The pieces that llvmpipe is given count as the one call that they are on any other driver.
void ItemDrawer::drawInstances(const DrawItem& item) {
    const auto callsBefore = frame_.counts.drawCalls;
    const size_t total = item.placements.size();
    const size_t fitting =
        std::max<size_t>(Frame::kMostQueuedIndices / std::max(item.batch.indexCount, 1U), 1);
    const size_t most = fitting < total && gl::isLlvmpipe() ? fitting : total;
    for (size_t first = 0; first < total; first += most) {
        item.gpuMesh->bindInstanced(*item.allPlacements, first);
        drawIndices(item, item.batch.firstIndex, item.batch.indexCount, std::min(most, total - first));
        if (most < total) {
            finishPiece(drawModeOf(item));
        }
    }
    frame_.counts.drawCalls = callsBefore + 1;
}

bool ItemDrawer::isBesideView(const Bounds& box) const {
    const dmat4& rows = clipRows_;
    return anyOf(std::array{rows[3] + rows[0], rows[3] - rows[0], rows[3] + rows[1], rows[3] - rows[1]},
                 [&](const dvec4& side) {
                     return glm::dot(side, dvec4(box.center(), 1)) +
                                glm::dot(glm::abs(dvec3(side)), box.extent() / 2.0 + 1e-5) <
                            0;
                 });
}

void ItemDrawer::drawMembers(const DrawItem& item) {
    const uint32_t most = mostIndicesAtOnce(GL_TRIANGLES, item.batch.indexCount, 1);
    IndexRuns runs;
    uint32_t first = 0;
    uint64_t drawn = 0;
    for (size_t i = 0; i < item.merged->members.size(); ++i) {
        const uint32_t count = item.merged->members[i].indexCount;
        if (!isBesideView(item.merged->boxes[i])) {
            runs.add(first, count, most);
            drawn += count;
        }
        first += count;
    }
    drawRuns(runs, most);
    frame_.counts.triangles += drawn / 3;
    frame_.pace(drawn);
}

const UserProgram* ItemDrawer::userProgramFor(const DrawItem& item) const {
    if (!item.hasUserShader || userProgram != nullptr) {
        return item.hasUserShader ? userProgram : nullptr;
    }
    const UserShader& shader = *frame_.shot.shader;
    const UserPrograms& programs = frame_.resources.programs(frame_.shot.shader);
    if (viewpoint_.purpose != Viewpoint::Purpose::Shadow || shader.cutsHoles()) {
        return &programs.whole();
    }
    return shader.vertex() ? &programs.shape() : nullptr;
}

void ItemDrawer::drawByUser(const UserProgram& program, const DrawItem& item, gl::DrawState state,
                            size_t firstInstance, size_t instances, uint32_t first, uint32_t count) {
    state.cullFace = facesToCull(item, state);
    state.clockwiseFronts = item.group->mirrored;
    const ShaderInputs::Binding binding = frame_.shaderInputs->bind(program, frame_, viewpoint_, item);
    gl::apply(state);
    if (onUse) {
        onUse(program.program);
    }
    for (size_t instance = firstInstance; instance < firstInstance + instances; ++instance) {
        binding.place(instance);
        drawIndices(item, first, count, 1);
    }
}

void ItemDrawer::drawItem(const DrawItem& item, const gl::DrawState& state) {
    // Points are wider than their places.
    if (item.isSurface() && !item.isGround && staysInBounds(item, frame_) && isBesideView(item.bounds)) {
        return;
    }
    if (const UserProgram* program = userProgramFor(item)) {
        drawByUser(*program, item, state, 0, item.placements.size(), item.batch.firstIndex,
                   item.batch.indexCount);
        return;
    }
    const bool instanced = item.placements.size() > 1;
    place(prepare(item, state, instanced), item.placements.front());
    if (instanced) {
        drawInstances(item);
        return;
    }
    item.gpuMesh->bind();
    if (item.merged) {
        drawMembers(item);
    } else if (item.gpuMesh->clusters(item.batch).empty() || !staysInBounds(item, frame_)) {
        drawIndices(item, item.batch.firstIndex, item.batch.indexCount, 1);
    } else {
        drawClusters(item, state);
    }
}

void ItemDrawer::draw(const ItemList& items, const gl::DrawState& state) {
    inBands([&] {
        for (const DrawItem* item : items) {
            drawItem(*item, state);
        }
    });
}

void ItemDrawer::drawOpaque(const ItemList& items, const gl::DrawState& state) {
    inBands([&] {
        for (const DrawItem* item : items) {
            drawItem(*item, item->coverage == Coverage::CutOut ? asDecal(state) : state);
        }
    });
}

void ItemDrawer::drawRange(const DrawItem& item, const gl::DrawState& state, size_t instance, uint32_t first,
                           uint32_t count) {
    if (const UserProgram* program = userProgramFor(item)) {
        drawByUser(*program, item, state, instance, 1, first, count);
        return;
    }
    place(prepare(item, state, false), item.placements[instance]);
    item.gpuMesh->bind();
    drawIndices(item, first, count, 1);
}

void ItemDrawer::drawFarToNear(const ItemList& items, const gl::DrawState& state, gl::Buffer& indices) {
    ItemList surfaces;
    ItemList others;
    for (const DrawItem* item : items) {
        (item->isSurface() ? surfaces : others).push_back(item);
    }
    const SortedTriangles sorted = [&] {
        const gl::PassTimer::Scope scope = frame_.timer.cpuPass("sorting");
        const bool isInTree = frame_.shot.bspOrder && !surfaces.empty() && BspOrder::holds(*surfaces.front());
        return isInTree ? sortByBspTree(frame_, surfaces, viewpoint_.camera)
                        : sortFarToNear(surfaces, viewpoint_.camera);
    }();
    indices.uploadAll(sorted.indices, GL_STREAM_DRAW);
    const DrawItem* prepared = nullptr;
    const gl::Program* program = nullptr;
    inBands([&] {
        for (const SortedRun& run : sorted.runs) {
            if (std::exchange(prepared, run.item) != run.item) {
                program = &prepare(*run.item, state, false);
                run.item->gpuMesh->bind(&indices);
            }
            place(*program, run.item->placements[run.instance]);
            drawIndices(*run.item, run.firstIndex, run.indexCount, 1);
        }
    });
    draw(others, state);
}

} // namespace shadelab::raster
