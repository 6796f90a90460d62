#include "teach/observer/camera_guides.h"

#include "base/algorithm.h"
#include "render/view/navigation.h"

#include <fmt/format.h>

namespace shadelab {
namespace {

/// For corners in the order of Bounds::corners(). The four along each axis follow each other.
std::vector<Edge> edgesBetween(const std::array<dvec3, 8>& corners) {
    std::vector<Edge> edges;
    for (const size_t bit : {1, 2, 4}) {
        for (size_t corner = 0; corner < corners.size(); ++corner) {
            if ((corner & bit) == 0) {
                edges.push_back({corners[corner], corners[corner | bit]});
            }
        }
    }
    return edges;
}

std::array<dvec3, 4> sliceAt(const Camera& camera, double depth) {
    return {camera.pointAt({-1, 1}, depth), camera.pointAt({1, 1}, depth), camera.pointAt({1, -1}, depth),
            camera.pointAt({-1, -1}, depth)};
}

void drawAxes(const SceneCanvas& canvas, Space space, float opacity) {
    const Observation& observation = canvas.observation();
    const SceneCanvas own = canvas.in(space);
    const double length = space == Space::Ndc ? 1.35 : 0.16 * observation.camera.farPlane;
    for (int axis = 0; axis < 3; ++axis) {
        const dvec3 tip = length * dmat3(1)[axis];
        own.arrow(dvec3(0), tip, {kPlotAxisColors[axis], 0.09F, opacity}, 1, 0.4F);
        if (const std::optional<vec2> place = own.placeOf(1.12 * tip); place && opacity > 0.5F) {
            canvas.flat().text(*place, std::string(1, "xyz"[axis]),
                               {kPlotAxisColors[axis], 1, kCentered, true});
        }
    }
    if (space == Space::Ndc && opacity == 1) {
        own.label({-1, -1, -1}, {-1.5F, 1}, "−1, −1, −1", kPlotText);
        own.label({1, 1, 1}, {1.5F, -1}, "1, 1, 1", kPlotText);
    }
}

void drawImagePlane(const SceneCanvas& canvas, const Image& picture) {
    const Observation& observation = canvas.observation();
    const Camera& camera = observation.camera;
    const double intoNdc = glm::max(observation.stage - 1, 0.0);
    // The picture is the same on any plane, and would be a speck on a near one that almost touches the eye.
    const double least = camera.isParallel() ? 0 : glm::min(0.35 * camera.distance(), camera.farPlane);
    const double depth = glm::mix(glm::max(camera.nearPlane, least), camera.nearPlane, intoNdc);
    const std::array<dvec3, 4> plane = sliceAt(camera, depth);

    if (!allOf(plane, [&](const dvec3& corner) { return canvas.placeOf(corner).has_value(); })) {
        return; // Showing only a part of it would be confusing.
    }

    const dvec3 viewer = transformPoint(glm::inverse(observation.warp), observation.viewer.eye);
    const double crossing = (depth - camera.depthOf(viewer)) / (camera.distance() - camera.depthOf(viewer));
    const dvec2 ndc = glm::abs(camera.project(glm::mix(viewer, camera.target, crossing)));
    const bool hidesTarget = crossing > 0 && crossing < 1 && glm::max(ndc.x, ndc.y) < 1.2;
    canvas.picture(plane[0], plane[1], plane[3], picture,
                   hidesTarget ? 0.15F : static_cast<float>(0.92 - 0.5 * intoNdc));
    if (depth > 1.001 * camera.nearPlane) {
        canvas.outline(plane, {kPlotText, 0.06F, 0.7F});
        canvas.label(plane[2], {0, 1.3F}, "picture", kPlotText);
    }
}

/// Where the pointer is, in the plane through `point` that faces the viewer.
dvec3 underPointer(const Camera& viewer, const Box& view, vec2 place, const dvec3& point) {
    return viewer.pointAt((dvec2(view.shareOf(place)) - 0.5) * dvec2(2, -2), viewer.depthOf(point));
}

void drawLight(const SceneCanvas& canvas, const Light& light, const Bounds& scene, std::string_view name,
               const vec3& color) {
    const dvec3 place = shownPlaceOf(light, scene);
    if (light.hasDirection()) {
        canvas.arrow(place, place + 0.5 * scene.radius() * light.direction, {color, 0.14F});
    }
    if (const std::optional<vec2> at = canvas.placeOf(place)) {
        canvas.flat().disc(*at, 0.75F, color, 0.3F);
        canvas.flat().disc(*at, 0.42F, color);
        canvas.label(place, {0, -1.5F}, name, color);
    }
}

} // namespace

void drawFrustum(const SceneCanvas& canvas, const Image& picture, bool isFaint) {
    constexpr int kSlices = 10;
    const Observation& observation = canvas.observation();
    const Camera& camera = observation.camera;
    canvas.fill(sliceAt(camera, camera.farPlane), kFrustumColor, isFaint ? 0.02F : 0.08F);
    // They are evenly spaced in the world, and so show how depths crowd in NDC.
    for (int i = 1; i < kSlices && !isFaint; ++i) {
        const float opacity = 0.14F + 0.13F * static_cast<float>(observation.stage);
        canvas.outline(sliceAt(camera, glm::mix(camera.nearPlane, camera.farPlane, i / double{kSlices})),
                       {kFrustumColor, 0.06F, opacity});
    }
    drawImagePlane(canvas, picture);
    canvas.lines(edgesBetween(frustumCorners(camera)),
                 isFaint ? Pen{kFrustumColor, 0.06F, 0.5F} : Pen{kFrustumColor, 0.11F}, 0.35F);
    for (const dvec2 corner : {dvec2(-1), dvec2(1), dvec2(1, -1), dvec2(-1, 1)}) {
        canvas.line(camera.pointAt(corner, 0), camera.pointAt(corner, camera.nearPlane),
                    {kFrustumColor, 0.07F, 0.7F, 0.25F});
    }
    for (const Space space : {Space::World, Space::Eye, Space::Ndc}) {
        if (const double opacity = 1 - 2 * std::abs(observation.stage - stageOf(space));
            opacity > 0 && (!isFaint || space != Space::World)) {
            drawAxes(canvas, space, static_cast<float>(opacity));
        }
    }
    if (!isFaint) {
        canvas.label(camera.pointAt({-1, 1}, camera.nearPlane), {-1, -1.2F}, "near", kFrustumColor);
        canvas.label(camera.pointAt({0, 1}, camera.farPlane), {0, -1.4F}, "far", kFrustumColor);
    }
    if (const std::optional<vec2> eye = observation.stage < 1.5 ? canvas.placeOf(camera.eye) : std::nullopt) {
        if (camera.isParallel()) { // No ray comes from it; it only sets the plane that they leave.
            canvas.outline(sliceAt(camera, 0), {kFrustumColor, 0.06F, 0.6F, 0.25F});
            canvas.line(camera.eye, camera.target, {kFrustumColor, 0.06F, 0.6F, 0.25F});
        }
        canvas.flat().disc(*eye, 0.3F, kFrustumColor);
        canvas.label(camera.eye, {0, 1.5F}, "eye", kFrustumColor);
    }
}

void addCameraGrips(const SceneCanvas& canvas, Controls& controls, bool onlyEye) {
    const Observation& observation = canvas.observation();
    const auto add = [&](const char* name, const dvec3& point, const char* help,
                         void (*move)(Camera&, const dvec3&)) {
        if (const std::optional<vec2> place = observation.stage == 0 ? canvas.placeOf(point) : std::nullopt) {
            controls.grip(name, *place, kFrustumColor, help,
                          [=, view = canvas.view()](vec2 pointer, Settings& settings) {
                              Camera moved = observation.camera;
                              move(moved, underPointer(observation.viewer, view, pointer, point));
                              observation.pin(settings);
                              navigation::store(moved, settings);
                              settings.camera.fov = moved.fov;
                          });
        }
    };
    const Camera& camera = observation.camera;
    add("eye", camera.eye, "Drag to move the camera.",
        [](Camera& moved, const dvec3& to) { moved.eye = to; });
    if (onlyEye) {
        return;
    }
    add("target", camera.target, "Drag to aim the camera.",
        [](Camera& moved, const dvec3& to) { moved.target = to; });
    add("fov", camera.pointAt({0, 1}, camera.farPlane), "Drag to widen or narrow the view.",
        [](Camera& moved, const dvec3& to) {
            const double height = glm::dot(to - moved.pointAt(dvec2(0), moved.farPlane), moved.axes()[1]);
            const double depth = moved.isParallel() ? moved.distance() : moved.farPlane;
            moved.fov = glm::clamp(std::round(glm::degrees(2 * std::atan(height / depth))), 1.0, 170.0);
        });
}

void drawLights(const SceneCanvas& canvas, const Shot& shot) {
    const Camera& camera = canvas.observation().camera;
    const auto volumes = shadowVolumes(*shot.scene, shot.settings, camera);
    vec2 legend(1, canvas.view().max.y - 1.3F);
    for (size_t i = 0; i < volumes.size(); ++i) {
        const Light light = inWorld(shot.settings.lighting.lights[i], camera);
        const auto colorOf = [&](size_t map) {
            return kPlotSeries[1 + (i + map) % (kPlotSeries.size() - 1)];
        };
        const bool areCascades = !light.hasPosition() && volumes[i].size() > 1;
        for (size_t map = 0; map < volumes[i].size(); ++map) {
            const std::array<dvec3, 8>& corners = volumes[i][map];
            const vec3 color = colorOf(areCascades ? map : 0);
            // A cascade that would be no finer than the whole is the whole.
            if (map > 0 && corners == volumes[i][map - 1]) {
                continue;
            }
            // The map itself faces the light.
            canvas.fill(std::array{corners[0], corners[1], corners[3], corners[2]}, color, 0.16F);
            canvas.lines(edgesBetween(corners), {color, 0.06F, 0.75F});
            if (areCascades || map == 0) {
                canvas.flat().label(
                    legend,
                    fmt::format("light {}: {}", i + 1,
                                areCascades ? fmt::format("cascade {}", map + 1) : "shadow map"),
                    {color, 0.9F});
                legend.y -= 1.4F;
            }
        }
        drawLight(canvas, light, shot.scene->bounds(), fmt::format("light {}", i + 1), colorOf(0));
    }
}

void drawVanishingPoints(const SceneCanvas& canvas, const Bounds& box, UpAxis up) {
    const Camera& camera = canvas.observation().camera;
    const std::vector<Edge> edges = edgesBetween(box.corners());
    const dvec3 ahead = -camera.axes()[2];
    const dvec3 pole = upright(up)[1];
    if (const dvec3 level = normalizeOr(ahead - pole * glm::dot(ahead, pole), dvec3(0));
        !camera.isParallel()) {
        if (const std::optional<vec2> middle = canvas.placeOf(level, 0);
            middle && !canvas.observation().hasObserver) {
            const vec2 along =
                normalizeOr(vec2(glm::cross(level, pole) * camera.axes()) * vec2(1, -1), vec2(1, 0)) * 200.0F;
            canvas.flat().line(*middle - along, *middle + along, {kPlotDimText, 0.06F, 1, 0.4F});
            canvas.flat().text({0.6F, middle->y + 0.8F}, "horizon", {kPlotDimText, 0.9F});
        }
    }
    int count = 0;
    for (int axis = 0; axis < 3; ++axis) {
        const vec3 color = kPlotAxisColors[axis];
        const dvec3 away = dmat3(1)[axis] * (ahead[axis] < 0 ? -1.0 : 1.0);
        // Lines that run within half a degree of the picture's plane meet too far away to tell.
        const bool meets = !camera.isParallel() && std::abs(ahead[axis]) > std::sin(glm::radians(0.5));
        count += meets ? 1 : 0;
        for (const Edge& edge : std::span(edges).subspan(4 * static_cast<size_t>(axis), 4)) {
            const dvec3& start = edge[ahead[axis] < 0 ? 0 : 1];
            meets ? canvas.halfLine(start, away, {color, 0.06F, 0.7F})
                  : canvas.line(edge[0] - 0.6 * (edge[1] - edge[0]), edge[1] + 0.6 * (edge[1] - edge[0]),
                                {color, 0.06F, 0.7F, 0.3F});
            canvas.line(edge[0], edge[1], {color, 0.13F});
        }
        if (const std::optional<vec2> point = meets ? canvas.placeOf(away, 0) : std::nullopt) {
            canvas.flat().disc(*point, 0.4F, color);
            canvas.flat().label(*point + vec2(0, -1.3F), fmt::format("along {}", "xyz"[axis]),
                                {color, 0.9F, kCentered});
        }
    }
    constexpr std::array kNames = {"A parallel projection: no lines meet", "One-point perspective",
                                   "Two-point perspective", "Three-point perspective"};
    canvas.flat().label({1, canvas.view().max.y - 1.3F}, kNames[count], {.size = 1.1F, .isStrong = true});
}

} // namespace shadelab
