#include "analysis/figures/figure_list.h"

#include "analysis/figures/figure.h"

namespace shadelab {

// Each is defined in its own file.
void drawTransformOrder(Figure& figure);
void drawGimbalLock(Figure& figure);
void drawNormalMatrix(Figure& figure);

namespace {

struct FigureKind {
    Choice choice;
    void (*draw)(Figure&);
};

// clang-format off
constexpr FigureKind kFigures[] = {
    {{"none", "None", "The scene is drawn."}, [](Figure& /*figure*/) {}},
    {{"transform-order", "Order of transforms", "Three moves of a parent, their product, and its children."}, drawTransformOrder},
    {{"gimbal-lock", "Gimbal lock", "Euler angles on rings, beside a quaternion's slerp."}, drawGimbalLock},
    {{"normal-matrix", "Normal matrix", "Normals under uneven scale, wrong and right."}, drawNormalMatrix},
};
// clang-format on

} // namespace

std::vector<Choice> figureChoices() {
    std::vector<Choice> choices;
    for (const FigureKind& kind : kFigures) {
        choices.push_back(kind.choice);
    }
    return choices;
}

Diagram drawFigure(const DiagramSettings& settings, ivec2 size) {
    Figure figure(settings.figureValues, size);
    kFigures[static_cast<size_t>(settings.figure)].draw(figure);
    return figure.controls.finish();
}

std::vector<std::string> valueNamesOf(const DiagramSettings& settings) {
    Figure figure(settings.figureValues, Figure::kSize);
    kFigures[static_cast<size_t>(settings.figure)].draw(figure);
    return {figure.namesRead().begin(), figure.namesRead().end()};
}

} // namespace shadelab
