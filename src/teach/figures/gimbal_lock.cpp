#include "teach/figures/figure.h"

#include <algorithm>
#include <fmt/format.h>
#include <glm/gtc/quaternion.hpp>

namespace shadelab {
namespace {

using glm::dquat;

/// Yaw turns about y, pitch about x and roll about z, which the plane points along.
constexpr std::array<int, 3> kGimbalAxes = {1, 0, 2};

/// The first `count` of yaw, pitch and roll, in degrees. Each turns with those before it.
dquat eulerRotation(const dvec3& angles, int count = 3) {
    const dvec3 radians = glm::radians(angles) * dvec3(1, -1, 1); // Pitch lifts the nose.
    dquat rotation(1, 0, 0, 0);
    for (int i = 0; i < count; ++i) {
        rotation *= glm::angleAxis(radians[i], dmat3(1)[kGimbalAxes[i]]);
    }
    return rotation;
}

double degreesBetween(const dquat& a, const dquat& b) {
    return glm::degrees(2 * std::acos(glm::min(std::abs(glm::dot(a, b)), 1.0)));
}

/// Lines and faces in space, which are painted from far to near.
class Sketch {
public:
    void line(const dvec3& from, const dvec3& to, const Pen& pen) {
        pieces_.push_back({{view_ * from, view_ * to}, pen});
    }

    void face(const std::array<dvec3, 3>& corners, const vec3& color, float opacity) {
        const dvec3 normal =
            glm::normalize(view_ * glm::cross(corners[1] - corners[0], corners[2] - corners[0]));
        const auto light =
            static_cast<float>(0.55 + 0.45 * std::abs(glm::dot(normal, dvec3(-0.3, 0.7, 0.65))));
        pieces_.push_back(
            {{view_ * corners[0], view_ * corners[1], view_ * corners[2]}, {color * light, 0.05F, opacity}});
    }

    void paint(Canvas& canvas, const Plot& plot) {
        const auto nearness = [](const Piece& piece) {
            return (piece.corners.front().z + piece.corners[1].z + piece.corners.back().z) / 3;
        };
        std::stable_sort(pieces_.begin(), pieces_.end(),
                         [&](const Piece& a, const Piece& b) { return nearness(a) < nearness(b); });
        for (const Piece& piece : pieces_) {
            const std::vector<vec2> places =
                plot(std::vector<dvec2>(piece.corners.begin(), piece.corners.end()));
            Pen pen = piece.pen;
            pen.color =
                places.size() == 2
                    ? glm::mix(kPlotCard, pen.color,
                               glm::clamp(0.78F + 0.25F * static_cast<float>(nearness(piece)), 0.0F, 1.0F))
                    : pen.color;
            canvas.fill(places, pen.color, pen.opacity);
            canvas.outline(places, pen);
        }
    }

private:
    struct Piece {
        std::vector<dvec3> corners;
        Pen pen;
    };

    dmat3 view_ = glm::mat3_cast(glm::angleAxis(0.38, dvec3(1, 0, 0)) * glm::angleAxis(-0.9, dvec3(0, 1, 0)));
    std::vector<Piece> pieces_;
};

constexpr dvec3 kNose(0, 0, 0.8);

void addAeroplane(Sketch& sketch, const dquat& rotation, float opacity) {
    const auto add = [&](const dvec3& a, const dvec3& b, const dvec3& c, const vec3& color) {
        sketch.face({rotation * a, rotation * b, rotation * c}, color, opacity);
    };
    for (const double side : {-1.0, 1.0}) {
        add(kNose, {0.08 * side, 0, -0.5}, {0.55 * side, 0.06, -0.5}, kPlotText);
        add(kNose, {0.08 * side, 0, -0.5}, {0, -0.16, -0.5}, kPlotDimText);
    }
    add({0, 0, -0.05}, {0, 0, -0.5}, {0, 0.38, -0.58}, kPlotColorOfB);
}

/// Each ring turns on its own axis, and carries the axis of the next.
void addGimbals(Sketch& sketch, const dvec3& angles) {
    constexpr int kSteps = 72;
    for (int i = 0; i < 3; ++i) {
        const dquat rotation = eulerRotation(angles, i + 1);
        const dvec3 axis = rotation * dmat3(1)[kGimbalAxes[i]];
        const dvec3 across = rotation * dmat3(1)[i == 1 ? 2 : 0];
        const double radius = 1.26 - 0.17 * i;
        const vec3 color = kPlotAxisColors[kGimbalAxes[i]];
        const auto pointAt = [&](int step) {
            return radius *
                   (axis * std::cos(2 * kPi * step / kSteps) + across * std::sin(2 * kPi * step / kSteps));
        };
        for (int step = 0; step < kSteps; ++step) {
            sketch.line(pointAt(step), pointAt(step + 1), {color, 0.26F});
        }
        for (const double side : {-1.0, 1.0}) {
            sketch.line(side * radius * axis, side * (radius + 0.17) * axis, {color, 0.45F});
        }
    }
}

/// The way of the nose up to t = 1. Returns the degrees that are turned on it.
double addTrail(Sketch& sketch, const std::function<dquat(double)>& poseAt) {
    constexpr int kSteps = 120;
    double degrees = 0;
    for (int i = 0; i < kSteps; ++i) {
        const dquat from = poseAt(i / double{kSteps});
        const dquat to = poseAt((i + 1) / double{kSteps});
        sketch.line(from * kNose, to * kNose, {kPlotColorOfB, i % 12 == 0 ? 0.4F : 0.12F});
        degrees += degreesBetween(from, to);
    }
    addAeroplane(sketch, poseAt(0), 0.12F);
    return degrees;
}

} // namespace

void drawGimbalLock(Figure& figure) {
    const dvec3 angles(
        figure.slider("yaw", sliderAt({1, 32.6F}, 16), "Yaw", -140, {-180, 180, 1, "°"}, kPlotAxisColors[1]),
        figure.slider("pitch", sliderAt({19, 32.6F}, 16), "Pitch", 35, {-180, 180, 1, "°"},
                      kPlotAxisColors[0]),
        figure.slider("roll", sliderAt({37, 32.6F}, 16), "Roll", 160, {-180, 180, 1, "°"},
                      kPlotAxisColors[2]));
    const double t = figure.slider("t", sliderAt({55, 32.6F}, 16), "From level flight to that pose", 1, {});
    const dquat end = eulerRotation(angles);

    for (const bool isSlerp : {false, true}) {
        const Box box = isSlerp ? Box{{36.5F, 3}, {71, 28.6F}} : Box{{1, 3}, {35.5F, 28.6F}};
        const auto poseAt = [&](double share) {
            return isSlerp ? glm::slerp(dquat(1, 0, 0, 0), end, share) : eulerRotation(share * angles);
        };
        figure.heading({box.min.x, 1.6F},
                       isSlerp ? "A quaternion, by slerp" : "Euler angles, each blended by itself");
        figure.canvas.plate(box, kPlotCard);
        Sketch sketch;
        const double degrees = addTrail(sketch, poseAt);
        addAeroplane(sketch, poseAt(t), 1);
        if (isSlerp) {
            sketch.line(-1.3 * glm::axis(end), dvec3(0), {kPlotViolet, 0.14F});
            sketch.line(dvec3(0), 1.3 * glm::axis(end), {kPlotViolet, 0.14F});
        } else {
            addGimbals(sketch, t * angles);
        }
        sketch.paint(figure.canvas, Plot::around(box, dvec2(0), 1.45));
        figure.canvas.text({box.min.x, 29.6F},
                           fmt::format("On the way it turns through {:.0f}°{}", degrees,
                                       isSlerp ? ", the least that can be." : "."),
                           {kPlotColorOfB});
    }

    const double apart =
        glm::degrees(std::acos(glm::min(std::abs((eulerRotation(t * angles) * dvec3(0, 0, 1)).y), 1.0)));
    figure.canvas.text({1, 31},
                       apart < 3 ? "Gimbal lock: yaw and roll now turn about the same axis."
                                 : fmt::format("The axes of yaw and roll are {:.0f}° apart.", apart),
                       {.color = apart < 3 ? kPlotFault : kPlotText, .isStrong = apart < 3});
    const dquat pose = glm::slerp(dquat(1, 0, 0, 0), end, t);
    figure.canvas.text({36.5F, 31},
                       fmt::format("About one axis: q = {} + ({}, {}, {})", formatFixed(pose.w, 2),
                                   formatFixed(pose.x, 2), formatFixed(pose.y, 2), formatFixed(pose.z, 2)),
                       {kPlotViolet});
}

} // namespace shadelab
