#include "teach/observer/volume_guides.h"

#include "base/algorithm.h"
#include "engines/engine_list.h"
#include "render/shadow_volume.h"

namespace shadelab {

namespace {

/// Beyond these, the diagram would be slow, and a solid patch of colour.
constexpr uint64_t kMostCastingTriangles = 400'000;
constexpr size_t kMostSides = 4000;

/// Where the light's ray through a point leaves the box.
dvec3 sweptTo(const dvec3& point, const Light& light, const Bounds& box) {
    const dvec3 way =
        light.hasPosition() ? normalizeOr(point - light.position, dvec3(0, -1, 0)) : light.direction;
    double reach = box.radius();
    for (int axis = 0; axis < 3; ++axis) {
        if (way[axis] != 0) {
            reach = glm::min(reach, ((way[axis] > 0 ? box.max : box.min)[axis] - point[axis]) / way[axis]);
        }
    }
    return point + way * glm::max(reach, 0.0);
}

/// In the scene's unit space, with each edge once.
std::vector<Edge> outlineFor(const PlacedLight& light, const Shot& shot) {
    std::vector<Edge> edges;
    for (const Part& part : partsOf(shot)) {
        if (!castsVolume(part)) {
            continue;
        }
        const ShadowCaster caster(*part.mesh, part.batch);
        for (const Placement& placement : placementsOf(*shot.scene, *part.group)) {
            const std::vector<uint32_t> ends = volumeOf(caster, part, placement, light).outline;
            const auto placed = [&](size_t i) {
                return transformPoint(placement.transform, caster.positions()[ends[i]]);
            };
            for (size_t i = 0; i < ends.size(); i += 2) {
                if (i == 0 || ends[i] != ends[i - 2] || ends[i + 1] != ends[i - 1]) {
                    edges.push_back({placed(i), placed(i + 1)});
                }
            }
        }
    }
    return edges;
}

void drawVolume(const SceneCanvas& canvas, std::span<const Edge> outline, const Light& light,
                const Bounds& box, const vec3& color) {
    constexpr size_t kMostRays = 120;
    std::vector<Edge> feet;
    std::vector<Edge> rays;
    for (const Edge& edge : outline.first(std::min(outline.size(), kMostSides))) {
        const Edge& foot =
            feet.emplace_back(Edge{sweptTo(edge[0], light, box), sweptTo(edge[1], light, box)});
        canvas.fill(std::array{edge[0], edge[1], foot[1], foot[0]}, color, 0.12F);
        if (feet.size() % (outline.size() / kMostRays + 1) == 0) {
            rays.push_back({edge[0], foot[0]});
        }
    }
    canvas.lines(rays, {color, 0.04F, 0.35F}, 0);
    canvas.lines(feet, {color, 0.05F, 0.6F}, 0);
    canvas.lines(outline, {color, 0.1F});
}

} // namespace

bool drawShadowVolumes(const SceneCanvas& world, const Shot& shot) {
    const Scene& scene = *shot.scene;
    if (shot.settings.shadows.filter != Shadows::Volume ||
        !engineOf(shot.settings).has(Feature::ShadowMaps)) {
        return false;
    }
    vec2 legend(1, 1.3F);
    if (scene.triangleCount() > kMostCastingTriangles) {
        world.flat().label(legend, "The model has too many triangles for its shadow volumes to be shown.",
                           {kPlotDimText, 0.9F});
        return false;
    }
    const Bounds box = scene.inSpace(drawnBounds(scene, shot.settings));
    const std::vector<PlacedLight> lights = placedLightsOf(shot, world.observation().camera);
    for (size_t i = 0; i < lights.size(); ++i) {
        if (!lights[i].castsShadow) {
            continue;
        }
        const std::vector<Edge> outline = outlineFor(lights[i], shot);
        const vec3 color = kPlotSeries[1 + i % (kPlotSeries.size() - 1)];
        drawVolume(world.in(scene.space()), outline, lights[i], box, color);
        world.flat().label(legend,
                           fmt::format("light {}: shadow volumes from {}{}", i + 1,
                                       counted(outline.size(), "edge"),
                                       outline.size() > kMostSides ? ", not all drawn" : ""),
                           {color, 0.9F});
        legend.y += 1.4F;
    }
    return anyOf(lights, &Light::castsShadow);
}

} // namespace shadelab
