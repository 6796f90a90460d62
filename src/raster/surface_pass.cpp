#include "raster/surface_pass.h"

#include "raster/depth_sort.h"
#include "raster/surface_program.h"

namespace shadelab::raster {
namespace {

/// True if every ray from the camera begins outside the group, so that it meets a front before any back.
bool seesFromOutside(const Frame& frame, const InstanceGroup& group) {
    const Camera& camera = frame.camera;
    const Bounds box{frame.scene.space().fromOuter(group.bounds.min),
                     frame.scene.space().fromOuter(group.bounds.max)};
    const std::array<dvec3, 8> corners = box.corners();
    if (std::all_of(corners.begin(), corners.end(),
                    [&](const dvec3& c) { return camera.depthOf(c) > camera.nearPlane; })) {
        return true;
    }
    const double reachOfNearPlane = camera.nearPlane * glm::length(camera.rayThrough(dvec2(1)).direction);
    return !camera.isParallel() &&
           glm::distance(camera.eye, glm::clamp(camera.eye, box.min, box.max)) > reachOfNearPlane;
}

GLenum facesToCull(const Frame& frame, const DrawItem& item, const gl::DrawState& state) {
    switch (frame.settings.cull) {
        case Cull::Off: return GL_NONE;
        case Cull::Back: return GL_BACK;
        case Cull::Front: return GL_FRONT;
        case Cull::Auto: break;
    }
    const bool backsAreHidden = item.mesh->solid && state.depthTest != GL_ALWAYS && !state.wireframe &&
                                seesFromOutside(frame, *item.group);
    return backsAreHidden ? GL_BACK : GL_NONE;
}

const gl::Program& prepareItem(Frame& frame, const DrawItem& item, gl::DrawState state, bool instanced) {
    state.cullFace = facesToCull(frame, item, state);
    state.clockwiseFronts = item.group->mirrored;
    gl::apply(state);
    return useSurfaceProgram(frame, item, {.instanced = instanced, .twoSided = state.cullFace != GL_BACK});
}

void place(const gl::Program& program, const Placement& placement) {
    program.set("uTransform", placement.transform);
    program.set("uNormalTransform", placement.normalTransform);
}

void drawIndices(Frame& frame, Primitive primitive, uint32_t first, uint32_t count, size_t instances) {
    constexpr std::array<GLenum, 3> kModes = {GL_TRIANGLES, GL_LINES, GL_POINTS};
    glDrawElementsInstanced(kModes[static_cast<size_t>(primitive)], static_cast<GLsizei>(count),
                            GL_UNSIGNED_INT, gl::bufferOffset(first * sizeof(uint32_t)),
                            static_cast<GLsizei>(instances));
    frame.counts.triangles += primitive == Primitive::Triangles ? count / 3 * instances : 0;
    ++frame.counts.drawCalls;
}

void drawItem(Frame& frame, const DrawItem& item, const gl::DrawState& state) {
    const std::vector<Placement>& placements = item.placements->list;
    const bool instanced = placements.size() > 1;
    place(prepareItem(frame, item, state, instanced), placements.front());
    item.gpuMesh->bind(instanced ? item.placements : nullptr);
    drawIndices(frame, item.batch.primitive, item.batch.firstIndex, item.batch.indexCount, placements.size());
}

void drawAll(Frame& frame, const gl::DrawState& state) {
    for (const DrawItem& item : frame.items) {
        drawItem(frame, item, state);
    }
}

} // namespace

void SurfacePass::draw(Frame& frame) {
    const Settings& settings = frame.settings;
    const bool testsDepth = settings.visibility == Visibility::ZBuffer;
    glPointSize(glm::max(3.0F, static_cast<float>(settings.size.y) / 240));

    // Depth is written even when it is not tested, so that the viewer can tell what is under the cursor.
    gl::DrawState state{.depthTest = static_cast<GLenum>(testsDepth ? GL_LEQUAL : GL_ALWAYS),
                        .depthWrite = true};
    if (settings.view == View::Overdraw) {
        drawAll(frame, {.depthWrite = true, .blend = gl::Blend::Add});
    } else if (settings.view == View::Wireframe) {
        if (testsDepth) {
            drawAll(
                frame,
                {.depthTest = GL_LEQUAL, .depthWrite = true, .colorWrite = false, .depthSlopeOffset = 1.5F});
        }
        state.wireframe = true;
        drawAll(frame, state);
    } else if (settings.visibility == Visibility::Painter) {
        drawFarToNear(frame, state);
    } else {
        drawAll(frame, state);
    }
}

void SurfacePass::drawFarToNear(Frame& frame, const gl::DrawState& state) {
    std::vector<const DrawItem*> surfaces;
    std::vector<const DrawItem*> others;
    for (const DrawItem& item : frame.items) {
        (item.batch.primitive == Primitive::Triangles ? surfaces : others).push_back(&item);
    }
    const SortedTriangles sorted = sortFarToNear(surfaces, frame.camera);
    sortedIndices_.uploadAll(sorted.indices, GL_STREAM_DRAW);

    const DrawItem* prepared = nullptr;
    const gl::Program* program = nullptr;
    for (const SortedRun& run : sorted.runs) {
        if (std::exchange(prepared, run.item) != run.item) {
            program = &prepareItem(frame, *run.item, state, false);
            run.item->gpuMesh->bind(nullptr, &sortedIndices_);
        }
        place(*program, run.item->placements->list[run.instance]);
        drawIndices(frame, Primitive::Triangles, run.firstIndex, run.indexCount, 1);
    }
    for (const DrawItem* item : others) {
        drawItem(frame, *item, state);
    }
}

} // namespace shadelab::raster
