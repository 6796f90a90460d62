#include "engines/raster/frame.h"

#include "gl/bands.h"
#include "gl/context.h"

#include <glm/gtc/matrix_transform.hpp>

namespace shadelab::raster {

namespace {

/// Each instance of a mirror sees the others from its own place, so it becomes an item of its own.
std::vector<DrawItem> withMirrorsApart(std::vector<DrawItem> items) {
    constexpr size_t kFewInstances = 8;
    std::vector<DrawItem> apart;
    for (DrawItem& item : items) {
        if (!isMirrorLike(item) || item.placements.size() > kFewInstances) {
            apart.push_back(std::move(item));
            continue;
        }
        for (const Placement& placement : item.allPlacements->list) {
            item.placements = {&placement, 1};
            apart.push_back(item);
        }
    }
    return apart;
}

} // namespace

Frame::Frame(FramePlan plan, GpuResources& sharedResources, gl::PassTimer& passTimer)
    : FramePlan(std::move(plan)), resources(sharedResources), timer(passTimer) {
    static const Placement inPlace;
    for (DrawItem& item : items) {
        item.gpuMesh = &resources.mesh(item.mesh);
        item.allPlacements = item.merged ? nullptr : &resources.placements(shot.scene, *item.group);
        item.placements = item.merged ? std::span(&inPlace, 1) : item.allPlacements->list;
    }
    if (settings.environment.isDynamic) {
        items = withMirrorsApart(std::move(items));
    }
}

void Frame::noteShortfall(const std::string& what) {
    if (std::find(counts.shortfalls.begin(), counts.shortfalls.end(), what) == counts.shortfalls.end()) {
        counts.shortfalls.push_back(what);
        resources.warnOnce(what);
    }
}

void Frame::pace(uint64_t indices) {
    queuedIndices += indices;
    if (queuedIndices >= kMostQueuedIndices && gl::isLlvmpipe()) {
        queuedIndices = 0;
        glFinish();
    }
}

void Frame::drawScreen() {
    gl::drawInBands(
        pixelsAtOnce, [&](const dmat4&) { resources.drawScreen(); }, checkpoint);
}

Viewpoint Viewpoint::of(const Frame& frame, dvec2 shift) {
    Viewpoint viewpoint = of(frame.camera, frame.size, shift + frame.pixelShift + frame.shot.sampleOffset);
    if (frame.shot.observed) {
        viewpoint.viewProjection = frame.shot.observed->worldToClip * frame.scene.space().toOuterMatrix();
    }
    if (frame.lensShift == dvec2(0)) {
        return viewpoint;
    }
    // A shear that moves the eye, and leaves the plane of the target where it is.
    Camera& camera = viewpoint.camera;
    dmat4 shear(1);
    shear[2] -= dvec4(frame.lensShift, 0, 0);
    shear[3] -= dvec4(frame.lensShift * camera.distance(), 0, 0);
    viewpoint.viewProjection *= glm::inverse(camera.viewMatrix()) * shear * camera.viewMatrix();
    const dvec3 offset = camera.axes() * dvec3(frame.lensShift * camera.distance(), 0);
    camera.eye += offset;
    camera.target += offset;
    return viewpoint;
}

Viewpoint Viewpoint::of(const Camera& camera, ivec2 size, dvec2 shift) {
    const dmat4 projection = camera.projectionMatrix();
    return {.camera = camera,
            .viewProjection = glm::translate(dmat4(1), dvec3(-2.0 * shift / dvec2(size), 0)) * projection *
                              camera.viewMatrix(),
            .size = size,
            .pixelsPerUnit = projection[1].y * size.y / 2};
}

} // namespace shadelab::raster
