#include "teach/observer/observation.h"

#include "base/error.h"
#include "draw/overlays.h"
#include "render/part.h"
#include "render/shading/shadow_fit.h"

#include <glm/gtc/matrix_transform.hpp>

namespace shadelab {
namespace {

dmat4 movedBy(const dvec3& offset) {
    return glm::translate(dmat4(1), offset);
}

/// True if the faces mostly look inwards, so that from outside the walls would hide all.
bool isRoom(const Scene& scene) {
    constexpr size_t kMostFaces = 2000;
    dvec2 sums(0); // How far they face outwards, and the most that this could be.
    for (const InstanceGroup& group : scene.groups()) {
        const PolygonMesh& polygons = group.model->polygons();
        const size_t stride = scene.triangleCount() / kMostFaces + 1;
        for (const Instance& instance : group.instances) {
            const dmat4 toSpace = scene.meshToSpace(group, instance);
            const dmat3 forAreas =
                glm::transpose(glm::inverse(dmat3(toSpace))) * std::abs(glm::determinant(toSpace));
            for (size_t i = 0; i < polygons.faces.size(); i += stride) {
                const dvec3 area = forAreas * areaVector(polygons, polygons.faces[i]) *
                                   static_cast<double>(std::min(stride, polygons.faces.size()));
                const dvec3 place = transformPoint(toSpace, centroid(polygons, polygons.faces[i]));
                sums += dvec2(glm::dot(area, place), glm::length(area) * glm::length(place));
            }
        }
    }
    return sums.x < -0.4 * sums.y;
}

/// How far to the side the points lie for each unit ahead, up to 1.5.
Bounds slopesTo(std::span<const dvec3> points, const Camera& camera) {
    return Bounds::of(points, [&](const dvec3& point) {
        const dvec3 local = (point - camera.eye) * camera.axes();
        return dvec3(glm::clamp(dvec2(local) / glm::max(-local.z, 1e-9 * camera.distance()), -1.5, 1.5), 0);
    });
}

void lookThrough(const Camera& camera, CameraSettings& settings) {
    settings = {.projection = camera.projection,
                .fov = camera.fov,
                .eye = camera.eye,
                .target = camera.target,
                .up = camera.up,
                .nearPlane = camera.nearPlane,
                .farPlane = camera.farPlane};
}

/// The same lights, and one more beside the observer, as it sees the sides that they may leave dark.
std::vector<Light> lightsForObserver(std::vector<Light> lights, const Observation& observation) {
    for (Light& light : lights) {
        light = inWorld(light, observation.camera);
    }
    if (lights.size() < kMostLights) {
        lights.push_back(
            {.color = dvec3(0.2), .direction = {0.3, -0.4, -1}, .followsCamera = true, .castsShadow = false});
    }
    return lights;
}

} // namespace

dmat4 worldTo(Space space, const Camera& camera) {
    return space == Space::World ? dmat4(1)
           : space == Space::Eye ? camera.viewMatrix()
                                 : camera.projectionMatrix() * camera.viewMatrix();
}

std::array<dvec3, 8> frustumCorners(const Camera& camera) {
    std::array<dvec3, 8> corners = Bounds{dvec3(-1), dvec3(1)}.corners();
    for (dvec3& corner : corners) {
        corner = camera.pointAt(dvec2(corner), corner.z < 0 ? camera.nearPlane : camera.farPlane);
    }
    return corners;
}

std::vector<std::vector<std::array<dvec3, 8>>> shadowVolumes(const Scene& scene, const Settings& settings,
                                                             const Camera& camera) {
    const bool displaces =
        settings.relief.mode == Relief::Displacement && hasMap(settings, scene, MapRole::Height);
    const ShadowScene fitted = shadowSceneOf(scene, settings, camera.inSpace(scene.space()), displaces);
    const bool hasMaps = engineOf(settings).has(Feature::ShadowMaps) &&
                         settings.shadows.filter != Shadows::Off &&
                         settings.shadows.filter != Shadows::Volume;
    std::vector<std::vector<std::array<dvec3, 8>>> volumes;
    for (const Light& light : lightsInSpace(scene, settings, camera)) {
        volumes.emplace_back();
        for (const ShadowView& view :
             hasMaps&& light.castsShadow ? fitShadowViews(light, fitted) : std::vector<ShadowView>()) {
            for (dvec3& corner : volumes.back().emplace_back(Bounds{dvec3(-1), dvec3(1)}.corners())) {
                corner = scene.space().toOuter(transformPoint(glm::inverse(view.viewProjection), corner));
            }
        }
    }
    return volumes;
}

Observation::Observation(const Scene& scene, const Settings& settings, ivec2 viewSize, double ownStage)
    : camera(resolveCamera(scene, settings)), viewer(camera),
      hasObserver(settings.overlays.diagram.observer.isOn), size(viewSize),
      stage(hasObserver ? ownStage : 0) {
    if (!hasObserver) {
        const dvec2 shares = dvec2(size) / dvec2(settings.output.size);
        pictureScale = glm::min(shares.x, shares.y);
        viewer.aspect = static_cast<double>(size.x) / size.y;
        viewer.fov =
            glm::degrees(2 * std::atan(std::tan(glm::radians(camera.fov) / 2) * shares.y / pictureScale));
        return;
    }
    const dvec3 up = glm::normalize(camera.up);
    const dvec3 right = camera.axes()[0];
    level_ = {right, up, glm::cross(right, up)};
    Bounds box{dvec3(0), dvec3(0)}; // In level axes, from the eye.
    for (const dvec3& corner : frustumCorners(camera)) {
        box.add((corner - camera.eye) * level_);
    }
    pivot_ = camera.eye + level_ * box.center();
    radius_ = box.radius();
    warp = warpAtStage();
    reach = stage > 1 ? 1.5 / (stage - 1) : 0;
    placeViewer(scene, settings);
}

dmat4 Observation::placeOf(Space space) const {
    const dmat4 middle = movedBy(pivot_) * dmat4(level_);
    // NDC's z runs away from the eye, so it is turned back.
    return space == Space::World ? dmat4(1)
           : space == Space::Eye ? middle * movedBy(-transformPoint(camera.viewMatrix(), pivot_))
                                 : glm::scale(middle, 0.45 * radius_ * dvec3(1, 1, -1));
}

dmat4 Observation::warpAtStage() const {
    const glm::dquat turn = glm::slerp(
        glm::dquat(1, 0, 0, 0), glm::quat_cast(level_ * glm::transpose(camera.axes())), glm::min(stage, 1.0));
    const dmat4 rigid = movedBy(pivot_) * glm::mat4_cast(turn) * movedBy(-pivot_);
    if (stage <= 1) {
        return stage == 0 ? dmat4(1) : rigid;
    }
    // A blend of two projective maps is one too. With w equal at a middle depth, it goes at an even pace.
    const double w = camera.isParallel() ? 1 : std::sqrt(camera.nearPlane * camera.farPlane);
    return rigid * (2 - stage) + placeOf(Space::Ndc) * worldTo(Space::Ndc, camera) * ((stage - 1) / w);
}

std::vector<dvec3> Observation::framedPoints(const Scene& scene, const Settings& settings) const {
    const DiagramSettings& asked = settings.overlays.diagram;
    const bool isRigid = asked.space != Space::Ndc && stage <= 1;
    // Rays and cells would be a speck in a frustum that takes in all the ground.
    const std::array<dvec3, 8> main =
        asked.explainsRays() && isRigid ? scene.frame().corners() : frustumCorners(camera);
    std::vector<dvec3> points(main.begin(), main.end());
    if (asked.showsLights && isRigid) {
        for (const Light& light : settings.lighting.lights) {
            points.push_back(shownPlaceOf(inWorld(light, camera), scene.bounds()));
        }
        for (const auto& ofLight : shadowVolumes(scene, settings, camera)) {
            for (const std::array<dvec3, 8>& volume : ofLight) {
                points.insert(points.end(), volume.begin(), volume.end());
            }
        }
    }
    for (dvec3& point : points) {
        point = transformPoint(warp, point);
    }
    if (!asked.rays.asksOfTree()) { // On the way to NDC the eye goes off to infinity.
        points.push_back(stage < 1
                             ? transformPoint(warp, camera.eye)
                             : glm::mix(transformPoint(placeOf(Space::Eye), dvec3(0)), pivot_, stage - 1));
    }
    return points;
}

void Observation::placeViewer(const Scene& scene, const Settings& settings) {
    const DiagramSettings& asked = settings.overlays.diagram;
    viewer = {.eye = asked.observer.eye.value_or(pivot_ + level_ * dvec3(2.4, 1.2, 1.7) * radius_),
              .target = asked.observerTarget.value_or(pivot_),
              .up = camera.up,
              .aspect = static_cast<double>(size.x) / size.y};
    if (viewer.distance() < 1e-9 * radius_) {
        throw InputError("the observer stands at the point that it looks at; move it, or write auto");
    }
    if (glm::length(glm::cross(level_[1], glm::normalize(viewer.eye - viewer.target))) < 1e-6) {
        viewer.up = -level_[2];
    }
    const std::vector<dvec3> framed = framedPoints(scene, settings);
    if (!asked.observerTarget) {
        // What is nearer looks larger, so the middle of the frustum is not the middle of its picture.
        viewer.target += viewer.axes() * slopesTo(framed, viewer).center() * viewer.distance();
    }
    const Bounds slopes = slopesTo(framed, viewer);
    const double slope = maxComponent(glm::max(slopes.max, -slopes.min) / dvec3(viewer.aspect, 1, 1));
    viewer.fov = asked.observerFov > 0 ? glm::max(asked.observerFov, 0.01)
                                       : glm::clamp(glm::degrees(2 * std::atan(1.16 * slope)), 0.01, 110.0);
    const Bounds drawn = drawnBounds(scene, settings);
    const double around = glm::max(2 * radius_, glm::distance(drawn.center(), pivot_) + drawn.radius());
    const double distance = glm::distance(viewer.eye, pivot_);
    viewer.farPlane = distance + around;
    viewer.nearPlane =
        glm::max(distance - around, glm::max(0.02 * viewer.distance(), 1e-5 * viewer.farPlane));
    viewer.farPlane = glm::max(viewer.farPlane, 2 * viewer.nearPlane);
}

void Observation::pin(Settings& settings) const {
    DiagramSettings& diagram = settings.overlays.diagram;
    diagram.observer.eye = viewer.eye;
    diagram.observerTarget = viewer.target;
    diagram.observerFov = viewer.fov;
}

Settings backdropSettings(const Scene& scene, const Settings& settings, const Observation& observation) {
    // Over the camera's own picture, only the depths are needed.
    Settings backdrop = observation.hasObserver ? settings : shapesOf(settings);
    backdrop.engine = {.id = standInEngine()};
    backdrop.overlays.diagram = {};
    backdrop.output.size = observation.size;
    lookThrough(observation.viewer, backdrop.camera);
    lookThrough(observation.camera, backdrop.overlays.observedCamera.emplace());
    if (!observation.hasObserver) {
        return backdrop;
    }
    backdrop.lighting.lights = lightsForObserver(settings.lighting.lights, observation);
    backdrop.visibility = {.cull = isRoom(scene) ? Cull::Back : Cull::Off};
    const bool hasShadows = settings.shadows.filter != Shadows::Off || engineOf(settings).bouncesLight;
    backdrop.shadows = {.filter = hasShadows ? Shadows::Pcf : Shadows::Off};
    backdrop.indirect = {};
    backdrop.environment.fog = FogMode::Off;
    backdrop.environment.skybox = backdrop.environment.isDynamic = backdrop.output.transparentBackground =
        false;
    backdrop.environment.background = glm::max(backdrop.environment.background, 0.012);
    backdrop.post = {.exposure = settings.post.exposure, .toneMap = settings.post.toneMap};
    backdrop.output.view = settings.output.view == View::Overdraw ? View::Shaded : settings.output.view;
    return backdrop;
}

std::optional<Observed> observedBy(const Observation& observation, const Settings& settings) {
    // Rays pass only the backs that a material says they must.
    const VisibilitySettings visibility = engineOf(settings).has(Feature::Rasterization)
                                              ? settings.visibility
                                              : VisibilitySettings{.method = Visibility::None};
    return observation.hasObserver ? std::optional(Observed{observation.worldToClip(), observation.camera,
                                                            visibility, observation.reach})
                                   : std::nullopt;
}

} // namespace shadelab
