#include "engines/raster/frame.h"

#include "base/limits.h"
#include "gl/context.h"

#include <glm/gtc/matrix_transform.hpp>

namespace shadelab::raster {

namespace {

/// Puts a light's whole light at one point of it. Haeberli and Akeley 1990, "The Accumulation Buffer".
void moveOverRadius(Light& light, Random& random) {
    const dvec2 disc = random.inDisc();
    const double turn = random.next();
    if (light.radius == 0) {
        return;
    }
    if (light.hasPosition()) {
        // Three coordinates of a point on a sphere in four dimensions cover a disc evenly from every side. A
        // light far outside the scene, which spans -1 to 1, is seen from only one.
        const double depth =
            glm::length(light.position) > 4 ? 0 : std::sqrt(glm::max(1 - glm::dot(disc, disc), 0.0));
        const dvec3 point(disc, depth * std::cos(kPi * turn));
        light.position +=
            dmat3(frameAround(normalizeOr(vec3(light.position), vec3(0, 1, 0)))) * point * light.radius;
    } else {
        const dvec3 way =
            dmat3(frameAround(light.direction)) * dvec3(disc * std::tan(glm::radians(light.radius)), 1);
        light.direction = glm::normalize(way);
        light.color *= glm::length(way); // A matte surface then stays as bright as under the light's centre.
    }
    light.radius = 0;
}

} // namespace

Frame::Frame(const Shot& drawn, GpuResources& sharedResources, gl::PassTimer& passTimer, FrameStep ownStep)
    : shot(drawn), scene(*drawn.scene), settings(drawn.settings), resources(sharedResources),
      timer(passTimer), step(ownStep) {
    const Camera worldCamera = resolveCamera(scene, settings);
    camera = worldCamera.inSpace(scene.space());
    lights = placedLightsOf(shot, worldCamera);
    fog = Fog(shot, camera);
    depthFormat = simulatedDepthFormat(settings, camera);
    if (variesLight(*this)) {
        pixelShift = step.random(FrameStep::Series::Pixel).pair() - 0.5F;
        lensShift = settings.camera.aperture * dvec2(step.random(FrameStep::Series::Lens).inDisc());
        Random random = step.random(FrameStep::Series::Lights);
        for (Light& light : lights) {
            moveOverRadius(light, random);
        }
    }
    if (shot.environment) {
        lightFormat = gl::formatForLight(shot.environment->brightest() *
                                         glm::max(environmentIntensity(settings), 1.0F));
    }
    std::vector<Part> parts = partsOf(shot);
    requirePlacedAtMost(placedPrimitives(parts), limits::kPlacedTriangles, "draw with OpenGL");
    items.reserve(parts.size());
    size_t partCount = 0;
    for (Part& part : parts) {
        const GpuMesh& gpuMesh = resources.mesh(part.mesh);
        const GpuPlacements& placements = resources.placements(shot.scene, *part.group);
        DrawItem item{std::move(part), &gpuMesh, &placements, placements.list, {}, partCount++};
        constexpr size_t kFewInstances = 8;
        if (settings.environment.isDynamic && isMirrorLike(item) && placements.list.size() <= kFewInstances) {
            for (const Placement& placement : placements.list) { // Each sees the others from its own place.
                item.placements = {&placement, 1};
                items.push_back(item);
            }
        } else {
            items.push_back(std::move(item));
        }
    }
}

void Frame::pace(uint64_t indices) {
    queuedIndices += indices;
    if (queuedIndices >= kMostQueuedIndices && gl::isLlvmpipe()) {
        queuedIndices = 0;
        glFinish();
    }
}

bool isMirrorLike(const Part& part) {
    return mixesEnvironment(part.envMode) ||
           (part.envMode == EnvMode::Ibl && part.material.type != MaterialType::Standard);
}

bool usesShadowVolumes(const Frame& frame) {
    return frame.settings.shadows.filter == Shadows::Volume &&
           std::none_of(frame.items.begin(), frame.items.end(),
                        [](const Part& part) { return part.relief == Relief::Displacement; });
}

bool showsShadows(const Frame& frame) {
    return frame.settings.shadows.filter != Shadows::Off &&
           (frame.settings.output.view == View::ShadowMask ||
            std::any_of(frame.items.begin(), frame.items.end(), std::mem_fn(&Part::isLit)));
}

Viewpoint Viewpoint::of(const Frame& frame, dvec2 shift) {
    Viewpoint viewpoint =
        of(frame.camera, frame.settings.output.size, shift + frame.pixelShift + frame.shot.sampleOffset);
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
