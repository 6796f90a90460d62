#include "teach/grading/grade.h"

#include "base/algorithm.h"
#include "image/flip.h"
#include "image/metrics.h"
#include "render/billboards.h"
#include "render/view/picking.h"

#include <glm/gtc/quaternion.hpp>

namespace shadelab {
namespace {

/// Angles are in degrees: round the up axis, and upwards.
struct GradedView {
    dvec2 cameraTurn;
    double zoom;
    dvec2 lightTurn;
};

/// The camera keeps to the side that was chosen, as a wall or a room has no other.
constexpr GradedView kViews[] = {{{0, 0}, 1, {0, 0}},          {{30, 10}, 1, {-40, 20}},
                                 {{-35, 15}, 1, {45, -10}},    {{15, -8}, 1.7, {20, 30}},
                                 {{-20, 25}, 1.7, {-25, -20}}, {{55, 5}, 1, {65, 15}},
                                 {{10, 10}, 1.3, {0, 0}}};

glm::dquat turnBy(const dvec2& degrees, const dvec3& up, const dvec3& right) {
    return glm::angleAxis(glm::radians(degrees.x), up) * glm::angleAxis(-glm::radians(degrees.y), right);
}

Shot seenFrom(const GradedView& view, const Camera& camera, Shot shot) {
    const dvec3 up = upright(shot.settings.geometry.upAxis)[1];
    const glm::dquat turn = turnBy(view.cameraTurn, up, camera.axes()[0]);
    CameraSettings& own = shot.settings.camera;
    own.name = CameraSettings().name;
    own.projection = camera.projection;
    own.eye = camera.target + turn * (camera.eye - camera.target);
    own.target = camera.target;
    own.up = turn * camera.up;
    own.fov = glm::degrees(2 * std::atan(std::tan(glm::radians(camera.fov) / 2) / view.zoom));
    for (Light& light : shot.settings.lighting.lights) {
        const glm::dquat swing = light.followsCamera ? turnBy(view.lightTurn, {0, 1, 0}, {1, 0, 0})
                                                     : turnBy(view.lightTurn, up, camera.axes()[0]);
        const dvec3 center = light.followsCamera ? dvec3(0, 0, -camera.distance()) : camera.target;
        light.position = center + swing * (light.position - center);
        light.direction = swing * light.direction;
    }
    return withBillboardsTurned(std::move(shot));
}

/// Moves the first light so that its highlight lies near the middle of the picture. Flat faces may show none
/// in any other view.
Shot withHighlightInView(Shot shot) {
    const Camera camera = resolveCamera(*shot.scene, shot.settings);
    for (const dvec2 ndc :
         {dvec2(0), dvec2(0.3, 0.2), dvec2(-0.3, -0.2), dvec2(0.2, -0.5), dvec2(-0.2, 0.5)}) {
        const std::optional<Pick> pick =
            shot.settings.lighting.lights.empty() ? std::nullopt : pickAt(shot, camera, ndc);
        if (pick) {
            Light& light = shot.settings.lighting.lights.front();
            light = inWorld(light, camera);
            light.direction = -glm::reflect(glm::normalize(camera.rayThrough(ndc).direction), pick->normal);
            light.position = pick->position - glm::distance(light.position, pick->position) * light.direction;
            break;
        }
    }
    return shot;
}

/// Two vertex shaders round differently, so now and then one pixel of an outline falls to the other side. A
/// pixel that differs with at most one such neighbour is taken for that.
Image withoutLonePixels(const Image& reference, const Image& picture) {
    constexpr float kNoticeable = 6.0F / 255;
    const auto differs = [&](ivec2 at) {
        return glm::clamp(at, ivec2(0), picture.size() - 1) == at &&
               maxComponent(glm::abs(vec3(picture.at(at.x, at.y) - reference.at(at.x, at.y)))) > kNoticeable;
    };
    Image forgiven = picture;
    parallelForPixels(picture.size(), [&](int x, int y) {
        if (!differs({x, y})) {
            return;
        }
        int around = 0;
        for (int i = 0; i < 9; ++i) {
            around += differs(ivec2(x + i % 3 - 1, y + i / 3 - 1)) ? 1 : 0;
        }
        if (around <= 2) {
            forgiven.set(x, y, reference.at(x, y));
        }
    });
    return forgiven;
}

double worstRegionOf(const Plane& errors) {
    constexpr int kRegionSide = 9;
    const std::vector<float> box(kRegionSide, 1.0F / kRegionSide);
    const Plane means = errors.convolved(box, box);
    return *std::max_element(means.values.begin(), means.values.end());
}

} // namespace

std::vector<Shot> gradedViews(const Shot& shot) {
    const Camera camera = resolveCamera(*shot.scene, shot.settings);
    std::vector<Shot> views =
        mapToVector(std::span(kViews), [&](const GradedView& view) { return seenFrom(view, camera, shot); });
    views.back() = withHighlightInView(views.back());
    return views;
}

std::vector<Image> drawGradedViews(OfflineRenderer& renderer, const Shot& shot) {
    return mapToVector(gradedViews(shot),
                       [&](const Shot& view) { return asDisplayed(renderer.render(view)); });
}

Grade gradePictures(std::span<const Image> reference, std::span<const Image> pictures) {
    Grade grade;
    Plane worst;
    for (size_t view = 0; view < reference.size(); ++view) {
        Plane errors = flipErrors(reference[view], withoutLonePixels(reference[view], pictures[view]));
        if (const double flip = worstRegionOf(errors); view == 0 || flip > grade.flip) {
            grade = {flip, view};
            worst = std::move(errors);
        }
    }
    grade.difference = heatMapOf(worst);
    return grade;
}

} // namespace shadelab
