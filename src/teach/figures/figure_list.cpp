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
void drawVertexBuffers(Figure& figure);
void drawPipelineStages(Figure& figure);
void drawBarycentric(Figure& figure);
void drawDepthTest(Figure& figure);
void drawGamma(Figure& figure);
void drawIrradiance(Figure& figure);
void drawRenderingEquation(Figure& figure);
void drawFresnel(Figure& figure);
void drawMicrofacets(Figure& figure);
void drawUvCoordinates(Figure& figure);
void drawMipPyramid(Figure& figure);
void drawTangentSpace(Figure& figure);
void drawCubeMap(Figure& figure);
void drawShadowMap(Figure& figure);
void drawQuadtree(Figure& figure);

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
        case FigureId::VertexBuffers: drawVertexBuffers(figure); break;
        case FigureId::PipelineStages: drawPipelineStages(figure); break;
        case FigureId::Barycentric: drawBarycentric(figure); break;
        case FigureId::DepthTest: drawDepthTest(figure); break;
        case FigureId::Gamma: drawGamma(figure); break;
        case FigureId::Irradiance: drawIrradiance(figure); break;
        case FigureId::RenderingEquation: drawRenderingEquation(figure); break;
        case FigureId::Fresnel: drawFresnel(figure); break;
        case FigureId::Microfacets: drawMicrofacets(figure); break;
        case FigureId::UvCoordinates: drawUvCoordinates(figure); break;
        case FigureId::MipPyramid: drawMipPyramid(figure); break;
        case FigureId::TangentSpace: drawTangentSpace(figure); break;
        case FigureId::CubeMap: drawCubeMap(figure); break;
        case FigureId::ShadowMap: drawShadowMap(figure); break;
        case FigureId::Quadtree: drawQuadtree(figure); break;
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
