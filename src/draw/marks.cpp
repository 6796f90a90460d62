#include "draw/marks.h"

#include "geometry/clip.h"
#include "image/color.h"
#include "scene/edits/guides.h"
#include "scene/rig.h"

#include <algorithm>
#include <fmt/format.h>

namespace shadelab {
namespace {

constexpr vec3 kMarkGrey(0.72F, 0.74F, 0.78F);
constexpr vec3 kRulerColor(0.96F, 0.69F, 0.25F);

vec3 axisColor(int axis) {
    return glm::mix(linearToSrgb(kAxisColors[axis]), vec3(1), 0.15F);
}

vec2 gizmoCenter(const MarkSpace& space) {
    return {3.4F * space.textSize, space.size.y - 3.4F * space.textSize};
}

Mark labelAt(vec2 at, std::string text, const vec3& color) {
    return {.shape = Mark::Shape::Label, .at = at, .color = color, .text = std::move(text)};
}

void addAxes(const MarkSpace& space, std::vector<Mark>& marks) {
    for (const AxisTip& tip : axisTips(space)) {
        const vec3 color = axisColor(tip.axis);
        if (tip.sign > 0) {
            marks.push_back(
                {.at = gizmoCenter(space), .to = tip.at, .width = 0.13F * space.textSize, .color = color});
        }
        marks.push_back({.shape = Mark::Shape::Disc,
                         .at = tip.at,
                         .width = (tip.sign > 0 ? 1.2F : 0.7F) * space.textSize,
                         .color = tip.sign > 0 ? color : 0.6F * color,
                         .text = tip.sign > 0 ? std::string(1, "XYZ"[tip.axis]) : ""});
    }
}

/// The lowest of the four edges along each axis carries its length.
void addDimensions(const Bounds& bounds, const MarkSpace& space, std::vector<Mark>& marks) {
    const std::array<dvec3, 8> corners = bounds.corners();
    std::vector<Mark> labels;
    for (int axis = 0; axis < 3; ++axis) {
        std::optional<Mark> label;
        for (int corner = 0; corner < 8; ++corner) {
            const std::optional<Mark> edge =
                lineInView(space, corners[corner], corners[corner | 1 << axis], kMarkGrey);
            if ((corner & 1 << axis) != 0 || !edge) {
                continue;
            }
            marks.push_back(*edge);
            if (const vec2 middle = (edge->at + edge->to) / 2.0F; !label || middle.y > label->at.y) {
                label =
                    labelAt(middle, fmt::format("{} {}", "XYZ"[axis], formatLength(bounds.extent()[axis])),
                            axisColor(axis));
            }
        }
        if (label) {
            labels.push_back(*label);
        }
    }
    marks.insert(marks.end(), labels.begin(), labels.end());
}

void addRuler(const std::vector<dvec3>& points, const MarkSpace& space, std::vector<Mark>& marks) {
    for (const dvec3& point : points) {
        if (const std::optional<Mark> dot = lineInView(space, point, point, kRulerColor)) {
            marks.push_back({.shape = Mark::Shape::Disc,
                             .at = dot->at,
                             .width = 0.5F * space.textSize,
                             .color = kRulerColor});
        }
    }
    if (std::optional<Mark> line =
            points.size() == 2 ? lineInView(space, points[0], points[1], kRulerColor) : std::nullopt) {
        line->width *= 2;
        marks.push_back(*line);
        marks.push_back(labelAt((line->at + line->to) / 2.0F - vec2(0, 1.1F * space.textSize),
                                formatLength(glm::distance(points[0], points[1])), kRulerColor));
    }
}

void addSkeleton(const Scene& scene, const MarkSpace& space, std::vector<Mark>& marks) {
    constexpr vec3 kBoneColor(0.38F, 0.71F, 1);
    const std::vector<Bone> bones = bonesOf(scene);
    for (const Bone& bone : bones) {
        if (const std::optional<Mark> line =
                bone.parent ? lineInView(space, *bone.parent, bone.joint, kBoneColor) : std::nullopt) {
            marks.push_back(*line);
        }
    }
    for (const Bone& bone : bones) {
        const dvec2 ndc = space.camera.project(bone.joint);
        if (space.camera.depthOf(bone.joint) > 0 && std::abs(ndc.x) < 1 && std::abs(ndc.y) < 1) {
            marks.push_back({.shape = Mark::Shape::Disc,
                             .at = ndcToPixel(ndc, space.size),
                             .width = 0.4F * space.textSize});
        }
    }
}

} // namespace

std::array<AxisTip, 6> axisTips(const MarkSpace& space) {
    const dmat3 toEye = glm::transpose(space.camera.axes());
    std::array<AxisTip, 6> tips{};
    for (int i = 0; i < 6; ++i) {
        const double sign = i < 3 ? 1 : -1;
        tips[i] = {i % 3, sign,
                   gizmoCenter(space) + vec2(sign * toEye[i % 3]) * vec2(1, -1) * 2.2F * space.textSize};
    }
    std::stable_sort(tips.begin(), tips.end(), [&](const AxisTip& a, const AxisTip& b) {
        return a.sign * toEye[a.axis].z < b.sign * toEye[b.axis].z;
    });
    return tips;
}

std::optional<Mark> lineInView(const MarkSpace& space, const dvec3& from, const dvec3& to,
                               const vec3& color) {
    Camera camera = space.camera;
    camera.nearPlane = 1e-4 * camera.distance();
    camera.farPlane = 1e4 * camera.distance();
    const dmat4 toClip = camera.projectionMatrix() * camera.viewMatrix();
    std::vector<dvec4> ends = {toClip * dvec4(from, 1), toClip * dvec4(to, 1)};
    for (int side = 0; side < 5; ++side) {
        clipPolygon(ends, [&](const dvec4& clip) { return insideView(clip, side); });
    }
    if (ends.empty()) {
        return std::nullopt;
    }
    // A clipped polygon of two sides repeats its ends, so they are the two points that lie furthest apart.
    const auto pixelOf = [&](const dvec4& clip) {
        return vec2(ndcToPixel(dvec2(clip) / clip.w, space.size));
    };
    Mark line{.at = pixelOf(ends[0]), .to = pixelOf(ends[0]), .width = space.textSize / 16, .color = color};
    for (const dvec4& end : ends) {
        line.to =
            glm::distance(line.at, pixelOf(end)) > glm::distance(line.at, line.to) ? pixelOf(end) : line.to;
    }
    return line;
}

std::vector<Mark> marksOf(const Scene& scene, const OverlaySettings& overlays, const MarkSpace& space) {
    std::vector<Mark> marks;
    if (overlays.dimensions) {
        addDimensions(scene.bounds(), space, marks);
    }
    if (overlays.skeleton) {
        addSkeleton(scene, space, marks);
    }
    addRuler(overlays.ruler, space, marks);
    if (overlays.grid) {
        const vec2 at(3.4F * space.textSize, space.size.y - (overlays.axes ? 7.4F : 1.4F) * space.textSize);
        marks.push_back(labelAt(at, "Grid " + formatLength(gridSpacing(scene, overlays)), kMarkGrey));
    }
    if (overlays.axes) {
        addAxes(space, marks);
    }
    return marks;
}

std::string formatLength(double length) {
    return length >= 1e4 && length < 1e9 ? fmt::format("{:.0f}", length) : fmt::format("{:.4g}", length);
}

} // namespace shadelab
