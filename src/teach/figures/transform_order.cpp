#include "scene/scene.h"
#include "teach/figures/figure.h"

#include <algorithm>
#include <fmt/format.h>

namespace shadelab {
namespace {

struct Move {
    std::string_view name;
    vec3 color;
    dmat4 matrix;
};

Node turnedNode(const dvec2& place, double degrees) {
    return {.translation = dvec3(place, 0),
            .rotation = glm::angleAxis(glm::radians(degrees), dvec3(0, 0, 1))};
}

/// Without the row and the column of z, rounded for reading.
dmat4 inPlane(const dmat4& matrix) {
    dmat4 flat(1);
    for (const auto& [to, from] : {std::pair(0, 0), {1, 1}, {2, 3}}) {
        flat[to] = glm::round(100.0 * dvec4(matrix[from].x, matrix[from].y, matrix[from].w, 0)) / 100.0;
    }
    return flat;
}

void drawShape(Figure& figure, const Plot& plot, std::vector<dvec2> shape, const dmat4& matrix,
               const vec3& color, bool isGhost) {
    for (dvec2& point : shape) {
        point = transformPoint(matrix, dvec3(point, 0));
    }
    figure.polygon(plot, shape, {color, isGhost ? 0.07F : 0.13F, isGhost ? 0.8F : 1.0F},
                   isGhost ? 0.08F : 0.4F);
}

/// Which move is applied first, second and third.
std::vector<double> orderOfMoves(Figure& figure) {
    const std::vector<double> usual = {0, 1, 2};
    const std::vector<double> order = figure.numbers("order", usual);
    return std::is_permutation(order.begin(), order.end(), usual.begin()) ? order : usual;
}

/// They stand as in the product, with the first to be applied at the right.
void drawMoveCards(Figure& figure, const std::array<Move, 3>& moves, const std::vector<double>& order) {
    constexpr Box kRow{{39.5F, 3.2F}, {71, 10.6F}};
    for (size_t turn = 0; turn < 3; ++turn) {
        const Move& move = moves[static_cast<size_t>(order[turn])];
        const Box card =
            Box::around(kRow.at({(2.5F - static_cast<float>(turn)) / 3, 0.5F}), {9.9F, kRow.size().y});
        figure.canvas.plate(card, glm::mix(kPlotCard, move.color, 0.1F));
        figure.canvas.text(card.at({0.5F, 0.15F}),
                           fmt::format("{}  {}", std::array{"1st", "2nd", "3rd"}[turn], move.name),
                           {move.color, 1, kCentered, true});
        drawMatrix(figure.canvas, {card.min + vec2(0.6F, 2.3F), card.max - 0.7F}, inPlane(move.matrix), 3,
                   move.color);
        figure.controls.add({std::string(move.name), "Drag sideways to change the order.", card,
                             [=](vec2 place, Settings& settings) {
                                 std::vector<double> changed = order;
                                 changed.erase(changed.begin() + static_cast<ptrdiff_t>(turn));
                                 changed.insert(
                                     changed.begin() + 2 -
                                         glm::clamp(static_cast<int>(3 * kRow.shareOf(place).x), 0, 2),
                                     order[turn]);
                                 Figure::store(settings, "order", changed);
                             }});
    }
}

} // namespace

void drawTransformOrder(Figure& figure) {
    const std::vector<dvec2> body = {{-1, -0.5}, {1, -0.5}, {1, 0.5}, {0.1, 0.5}, {-0.2, 1.1}, {-1, 1.1}};
    const std::vector<dvec2> link = {{-0.15, -0.15}, {1.2, -0.1}, {1.4, 0}, {1.2, 0.1}, {-0.15, 0.15}};
    const Plot plot = Plot::around({{1, 1}, {38, 35}}, {2, 2}, 5.6);
    figure.grid(plot, dvec2(1));

    const double scale = figure.slider("scale", sliderAt({39.8F, 20.5F}, 14.6F), "Scale along x", 1.5,
                                       {0.3, 2.5, 0.05}, kPlotGreen);
    const double angle =
        figure.slider("angle", sliderAt({56, 20.5F}, 14.6F), "Rotate", 40, {-180, 180, 1, "°"}, kPlotPink);
    const dvec2 offset = figure.point("translation", plot, {3.5, 0.5}, kPlotColorOfA, 0.1);
    const std::array<Move, 3> moves = {{{"scale", kPlotGreen, Node{.scale = {scale, 1, 1}}.transform()},
                                        {"rotate", kPlotPink, turnedNode(dvec2(0), angle).transform()},
                                        {"translate", kPlotColorOfA, turnedNode(offset, 0).transform()}}};
    const std::vector<double> order = orderOfMoves(figure);
    figure.heading({39.8F, 1.8F}, "The parent's moves: drag them into another order");
    drawMoveCards(figure, moves, order);

    dmat4 product(1);
    std::string formula;
    drawShape(figure, plot, body, product, kPlotDimText, true);
    for (size_t turn = 0; turn < 3; ++turn) {
        const Move& move = moves[static_cast<size_t>(order[turn])];
        product = move.matrix * product;
        formula = fmt::format("{}{}{}", move.name, turn == 0 ? "" : " · ", formula);
        drawShape(figure, plot, body, product, turn == 2 ? kPlotColorOfB : move.color, turn < 2);
    }
    figure.canvas.arrow(plot({0, 0}), plot(offset), {kPlotColorOfA, 0.08F, 1, 0.3F});
    figure.canvas.label(plot(offset) + vec2(0, 1.4F), "translation", {kPlotColorOfA, 0.9F, kCentered});
    figure.canvas.text({39.8F, 14.3F}, "parent =", {kPlotColorOfB, 1.1F, {0, 0.5F}, true});
    figure.canvas.text({39.8F, 15.8F}, formula + " =", {.size = 1.1F});
    drawMatrix(figure.canvas, {{56, 12.4F}, {70.6F, 17.8F}}, inPlane(product), 3, kPlotColorOfB);

    figure.heading({39.8F, 25.5F}, "Its children follow it");
    const double armAngle = figure.slider("arm", sliderAt({39.8F, 27}, 14.6F), "Turn the arm", 45,
                                          {-180, 180, 1, "°"}, kPlotViolet);
    const double handAngle = figure.slider("hand", sliderAt({56, 27}, 14.6F), "Turn the hand", -60,
                                           {-180, 180, 1, "°"}, kPlotTeal);
    const dmat4 arm = product * turnedNode({0.6, 0.5}, armAngle).transform();
    drawShape(figure, plot, link, arm, kPlotViolet, false);
    drawShape(figure, plot, link,
              arm * turnedNode({1.3, 0}, handAngle).transform() * Node{.scale = dvec3(0.6)}.transform(),
              kPlotTeal, false);
    figure.canvas.text({39.8F, 31}, "arm in the world = parent · arm", {kPlotViolet});
    figure.canvas.text({39.8F, 32.6F}, "hand in the world = parent · arm · hand", {kPlotTeal});
}

} // namespace shadelab
