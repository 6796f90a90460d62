#include "teach/figures/figure_list.h"

#include "teach/figures/figure.h"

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

void draw(FigureId id, Figure& figure) {
    switch (id) {
        case FigureId::None: break;
        case FigureId::TransformOrder: drawTransformOrder(figure); break;
        case FigureId::GimbalLock: drawGimbalLock(figure); break;
        case FigureId::NormalMatrix: drawNormalMatrix(figure); break;
        case FigureId::DeCasteljau: drawDeCasteljau(figure); break;
        case FigureId::DeBoor: drawDeBoor(figure); break;
        case FigureId::Interpolation: drawInterpolation(figure); break;
        case FigureId::CohenSutherland: drawCohenSutherland(figure); break;
        case FigureId::Bresenham: drawBresenham(figure); break;
        case FigureId::Sampling: drawSampling(figure); break;
        case FigureId::ColorSpaces: drawColorSpaces(figure); break;
    }
}

} // namespace

Diagram drawFigure(const DiagramSettings& settings, ivec2 size) {
    Figure figure(settings.figureValues, size);
    draw(settings.figure, figure);
    return figure.controls.finish();
}

std::vector<std::string> valueNamesOf(const DiagramSettings& settings) {
    Figure figure(settings.figureValues, Figure::kSize);
    draw(settings.figure, figure);
    return {figure.namesRead().begin(), figure.namesRead().end()};
}

} // namespace shadelab
