// The side column's plot of where a ray is inside the nodes of a solid.
#include "base/text.h"
#include "base/unicode.h"
#include "geometry/solid/intervals.h"
#include "teach/observer/side_column.h"

namespace shadelab {

namespace {

struct CrossedSolid {
    std::vector<SolidIntervals> nodes; ///< Their crossings are distances from the eye.
    std::vector<Material> materials;
    dvec2 range{HUGE_VAL, -HUGE_VAL}; ///< Of all those.

    /// One whose own surface the ray meets comes before one of which it meets only what was cut away.
    std::pair<double, double> rank() const {
        return {nodes.empty() || nodes[0].crossings.empty() ? HUGE_VAL : nodes[0].crossings[0], range.x};
    }
};

CrossedSolid nearestSolid(const Shot& shot, const Ray& ray) {
    CrossedSolid nearest;
    for (const InstanceGroup& group : shot.scene->groups()) {
        const Solid* solid = group.model->solid();
        for (const Instance& instance :
             std::span(group.instances).first(solid != nullptr ? group.instances.size() : 0)) {
            const dmat4 toSolid = glm::inverse(instance.toWorld);
            CrossedSolid own{intervalsAlong(*solid, shot.settings.geometry.tessellation,
                                            transformPoint(toSolid, ray.origin),
                                            dmat3(toSolid) * glm::normalize(ray.direction))};
            own.materials.assign(materialsOf(group).begin(), materialsOf(group).end());
            for (const SolidIntervals& node : own.nodes) {
                for (const double crossing : node.crossings) {
                    own.range = {glm::min(own.range.x, crossing), glm::max(own.range.y, crossing)};
                }
            }
            if (own.range.y > 0 && own.rank() < nearest.rank()) {
                nearest = std::move(own);
            }
        }
    }
    return nearest;
}

vec3 colorOfNode(const Solid& solid, std::span<const Material> materials) {
    const vec3 diffuse = materials[std::min<size_t>(solid.material, materials.size() - 1)].color;
    return solid.isPrimitive() ? linearToSrgb(glm::clamp(diffuse, 0.04F, 1.0F)) : kPlotText;
}

} // namespace

bool SideColumn::addIntervals(const Shot& shot, const Camera& camera, ivec2 pixel) {
    constexpr float kNodeHeight = 1.25F;
    constexpr float kNameWidth = 7.2F;
    const CrossedSolid crossed =
        nearestSolid(shot, camera.rayThrough(pixelToNdc(dvec2(pixel) + 0.5, shot.settings.output.size)));
    if (crossed.nodes.empty()) {
        return false;
    }
    addHeading("Where the ray is inside",
               [](Settings& changed) { changed.overlays.diagram.rays.pixel.reset(); });
    const auto xOf = [&](double distance) {
        const double share = (distance - crossed.range.x) / (crossed.range.y - crossed.range.x);
        return glm::mix(left_.min.x + kNameWidth, left_.max.x, static_cast<float>(share));
    };
    const float top = left_.min.y;
    const size_t shown =
        std::min(crossed.nodes.size(), static_cast<size_t>(glm::max(heightLeft() / kNodeHeight - 3, 1.0F)));
    for (const SolidIntervals& node : std::span(crossed.nodes).first(shown)) {
        const Box row = take(kNodeHeight, 0);
        const float y = row.center().y;
        const float indent = glm::min(0.6F * static_cast<float>(node.depth), 3.0F);
        const Lettering lettering{.color = node.solid->isPrimitive() ? kPlotDimText : kPlotText,
                                  .size = 0.85F,
                                  .isStrong = node.depth == 0};
        canvas_.text({row.min.x + indent, y},
                     canvas_.elided(printable(node.solid->name), kNameWidth - indent - 0.3F, lettering),
                     lettering);
        canvas_.line({xOf(crossed.range.x), y}, {xOf(crossed.range.y), y}, {kPlotGrid, 0.06F});
        for (size_t i = 0; i + 1 < node.crossings.size(); i += 2) {
            canvas_.fill(Box{{xOf(node.crossings[i]), y - 0.32F}, {xOf(node.crossings[i + 1]), y + 0.32F}},
                         node.depth == 0 ? kPlotColorOfB : colorOfNode(*node.solid, crossed.materials));
        }
    }
    const std::vector<double>& crossings = crossed.nodes.front().crossings;
    const auto hit = std::upper_bound(crossings.begin(), crossings.end(), 0.0);
    if (hit != crossings.end()) {
        canvas_.line({xOf(*hit), top}, {xOf(*hit), left_.min.y}, {kPlotColorOfB, 0.07F, 1, 0.2F});
    }
    const Box scale = take(1, 0.1F);
    canvas_.text({xOf(crossed.range.x), scale.center().y}, formatShort(crossed.range.x),
                 {kPlotDimText, 0.75F});
    canvas_.text(scale.at({1, 0.5F}), formatShort(crossed.range.y), {kPlotDimText, 0.75F, kRightAligned});
    if (shown < crossed.nodes.size()) {
        addRow("Nodes without a row", withThousands(crossed.nodes.size() - shown));
    }
    addRow("Its first surface, from the eye", hit != crossings.end() ? formatShort(*hit) : "none",
           kPlotColorOfB);
    take(0.2F);
    return true;
}

} // namespace shadelab
