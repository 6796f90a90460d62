#include "base/algorithm.h"
#include "teach/figures/figure.h"

#include <fmt/format.h>

namespace shadelab {
namespace {

struct CubeFace {
    std::string_view name;
    ivec2 cell; ///< In the unfolded cross.
    dvec3 right;
    dvec3 up;

    /// As one sees it from inside the cube.
    dvec3 middle() const { return glm::cross(up, right); }
};

constexpr std::array<CubeFace, 6> kUnfoldedFaces = {{{"+X", {2, 1}, {0, 0, 1}, {0, 1, 0}},
                                                     {"−X", {0, 1}, {0, 0, -1}, {0, 1, 0}},
                                                     {"+Y", {1, 0}, {1, 0, 0}, {0, 0, 1}},
                                                     {"−Y", {1, 2}, {1, 0, 0}, {0, 0, -1}},
                                                     {"+Z", {3, 1}, {-1, 0, 0}, {0, 1, 0}},
                                                     {"−Z", {1, 1}, {1, 0, 0}, {0, 1, 0}}}};

/// A chequered plain, hills and a sun.
vec3 landscapeAt(dvec3 direction) {
    direction = glm::normalize(direction);
    const double turn = std::atan2(direction.x, -direction.z);
    if (direction.y < 0) {
        const dvec2 cell = glm::floor(1.5 * dvec2(direction.x, direction.z) / direction.y);
        const float shade = glm::mod(cell.x + cell.y, 2.0) == 0 ? 0.1F : -0.1F;
        return vec3(0.42F, 0.4F, 0.34F) +
               shade * glm::smoothstep(0.08F, 0.35F, static_cast<float>(-direction.y));
    }
    if (direction.y < 0.17 + 0.08 * std::sin(3 * turn) + 0.04 * std::sin(8 * turn)) {
        return {0.2F, 0.42F, 0.25F};
    }
    return glm::dot(direction, glm::normalize(dvec3(-0.4, 0.55, -1))) > 0.988
               ? vec3(1, 0.95F, 0.7F)
               : glm::mix(vec3(0.62F, 0.76F, 0.92F), vec3(0.2F, 0.38F, 0.75F),
                          static_cast<float>(direction.y));
}

/// The three far faces from outside, with the direction as an arrow from the middle to `onCube`.
void drawOpenCube(Figure& figure, const dvec3& onCube) {
    const Plot plot = Plot::around({{1, 3}, {28, 29}}, dvec2(0), 1.6);
    const dvec3 back = glm::normalize(dvec3(-0.5, 0.35, 1));
    const dvec3 right = glm::normalize(glm::cross(dvec3(0, 1, 0), back));
    const dmat3 view(right, glm::cross(back, right), back);
    const auto placeOf = [&](const dvec3& point) { return plot(dvec2(point * view)); };
    figure.canvas.shade(plot.box, [&](vec2 place) {
        const dvec3 start = view * dvec3(plot.pointAt(place), 0);
        const dvec3 leaves = start + back * maxComponent((-glm::sign(back) - start) / back);
        return vec4(landscapeAt(leaves), maxComponent(glm::abs(leaves)) < 1.0001 ? 1 : 0);
    });
    for (const CubeFace& face : kUnfoldedFaces) {
        const dvec3 middle = face.middle();
        figure.canvas.outline(
            std::array{placeOf(middle - face.right - face.up), placeOf(middle + face.right - face.up),
                       placeOf(middle + face.right + face.up), placeOf(middle - face.right + face.up)},
            {kPlotText, 0.06F, 0.5F});
    }
    figure.canvas.arrow(placeOf(dvec3(0)), placeOf(onCube), {kPlotColorOfB, 0.22F});
    figure.canvas.disc(placeOf(dvec3(0)), 0.5F, kPlotText);
}

} // namespace

void drawCubeMap(Figure& figure) {
    const double turn =
        glm::radians(figure.slider("turn", sliderAt({1, 32}, 13), "Turn", 65, {-180, 180, 1, "°"}));
    const double climb =
        glm::radians(figure.slider("climb", sliderAt({15, 32}, 13), "Climb", 25, {-90, 90, 1, "°"}));
    const dvec3 direction(std::cos(climb) * std::sin(turn), std::sin(climb),
                          -std::cos(climb) * std::cos(turn));
    const dvec3 onCube = direction / maxComponent(glm::abs(direction));
    const CubeFace& hit =
        maxBy(kUnfoldedFaces, [&](const CubeFace& face) { return glm::dot(face.middle(), direction); });

    figure.heading({1, 1.6F}, "A direction from the middle of the cube");
    drawOpenCube(figure, onCube);
    figure.heading({33, 1.6F}, "The six images, unfolded");
    for (const CubeFace& face : kUnfoldedFaces) {
        const vec2 corner = vec2(33, 3) + 9.2F * vec2(face.cell);
        const Plot plot{{corner, corner + 9.2F}, dvec2(-1), dvec2(1)};
        figure.canvas.shade(plot.box, [&](vec2 place) {
            const dvec2 at = plot.pointAt(place);
            return vec4(landscapeAt(face.middle() + at.x * face.right + at.y * face.up), 1);
        });
        figure.canvas.outline(plot.box, {kPlotPaper, 0.08F});
        figure.canvas.label(corner + vec2(0.6F, 0.9F), face.name,
                            {&face == &hit ? kPlotColorOfB : kPlotText, 1.1F});
        if (&face == &hit) {
            const vec2 place = plot({glm::dot(onCube, face.right), glm::dot(onCube, face.up)});
            figure.canvas.disc(place, 0.55F, kPlotPaper);
            figure.canvas.disc(place, 0.42F, kPlotColorOfB);
        }
    }
    const auto format = [](const dvec3& v) {
        return fmt::format("({}, {}, {})", formatFixed(v.x, 2), formatFixed(v.y, 2), formatFixed(v.z, 2));
    };
    figure.reading({33, 31.6F}, "The direction", format(direction));
    figure.reading({53, 31.6F}, "Divided by its largest part", format(onCube), kPlotColorOfB);
}

} // namespace shadelab
