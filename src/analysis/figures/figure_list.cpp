#include "analysis/figures/figure_list.h"

#include "analysis/figures/figure.h"

namespace shadelab {

// Each is defined in its own file.
void drawTransformOrder(Figure& figure);
void drawGimbalLock(Figure& figure);
void drawNormalMatrix(Figure& figure);
void drawDeCasteljau(Figure& figure);
void drawDeBoor(Figure& figure);
void drawInterpolation(Figure& figure);
void drawCohenSutherland(Figure& figure);
void drawBresenham(Figure& figure);
void drawSampling(Figure& figure);
void drawColorSpaces(Figure& figure);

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
    {{"de-casteljau", "De Casteljau", "A Bézier curve's construction, weights, splitting and joins."}, drawDeCasteljau},
    {{"de-boor", "De Boor", "A B-spline with its knots and basis functions."}, drawDeBoor},
    {{"interpolation", "Interpolation", "Lagrange, Hermite and a cubic spline through the same points."}, drawInterpolation},
    {{"cohen-sutherland", "Clipping", "A line and a polygon, cut by cut."}, drawCohenSutherland},
    {{"bresenham", "Rasterising", "A line, a circle and a triangle, pixel by pixel."}, drawBresenham},
    {{"sampling", "Sampling", "A signal, its samples, their spectra and its reconstruction."}, drawSampling},
    {{"color-spaces", "Colour spaces", "One colour in five spaces, with sRGB's gamut and gamma."}, drawColorSpaces},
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
