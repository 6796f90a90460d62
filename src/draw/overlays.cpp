#include "draw/overlays.h"

#include "draw/coverage.h"
#include "draw/text_drawing.h"
#include "engines/engine_support.h"
#include "settings/setting_text.h"

namespace shadelab {
namespace {

/// A line with round ends, which is a disc where they meet.
void drawStroke(Image& image, const Mark& mark) {
    const vec2 to = mark.shape == Mark::Shape::Line ? mark.to : mark.at;
    forPixelsOfLine(mark.at, to, mark.width, image.size(), [&](ivec2 pixel, float coverage, float /*t*/) {
        blend(image, pixel, vec4(mark.color, coverage));
    });
}

void drawMark(Image& image, const Mark& mark, float textSize) {
    const bool isLabel = mark.shape == Mark::Shape::Label || mark.shape == Mark::Shape::Text;
    const TextStyle style{isLabel ? textSize : 0.9F * textSize, isLabel ? mark.color : vec3(0.08F), !isLabel};
    const vec2 size(textWidth(mark.text, style), style.size);
    if (mark.shape == Mark::Shape::Label) {
        const vec2 plate = size + vec2(1.1F, 0.6F) * textSize;
        fillRectangle(image, mark.at - plate / 2.0F, plate, {0.05F, 0.06F, 0.07F, 0.8F});
    } else if (!isLabel) {
        drawStroke(image, mark);
    }
    drawText(image, glm::round(mark.at - size / 2.0F), mark.text, style);
}

} // namespace

void drawMarks(Image& image, std::span<const Mark> marks, float textSize) {
    for (const Mark& mark : marks) {
        drawMark(image, mark, textSize);
    }
}

Settings shapesOf(const Settings& settings) {
    Settings shapes = withEdits({}, {{"preset", {"plain"}}});
    shapes.engine.id = engineOf(settings).usesOpenGl ? settings.engine.id : rasterizerOnCpu();
    shapes.camera = settings.camera;
    shapes.camera.aperture = 0;
    shapes.geometry = settings.geometry;
    shapes.geometry.checkView = CheckView::Off;
    shapes.geometry.ground = shapes.geometry.controlNet = false;
    shapes.geometry.tessellation = asDrawn(settings).geometry.tessellation;
    shapes.animation = settings.animation;
    shapes.materials.variant = settings.materials.variant;
    shapes.parts = settings.parts;
    shapes.lighting.shading = settings.lighting.shading;
    shapes.relief.mode = Relief::None;
    shapes.output = {.view = View::Albedo, .size = settings.output.size, .transparentBackground = true};
    return shapes;
}

std::optional<Settings> overlayLayerOf(const Settings& settings) {
    const OverlaySettings& asked = settings.overlays;
    if (!asked.edges && !asked.normals && !asked.grid) {
        return std::nullopt;
    }
    Settings layer = shapesOf(settings);
    layer.overlays = {.edges = asked.edges,
                      .normals = asked.normals,
                      .grid = asked.grid,
                      .gridSpacing = asked.gridSpacing,
                      .isLayer = true};
    layer.post.antiAliasing =
        settings.post.antiAliasing == AntiAliasing::Off ? AntiAliasing::Off : AntiAliasing::Msaa;
    return layer;
}

Image withMarks(Image picture, const ShotSource& makeShot, const Settings& settings) {
    if (settings.overlays.diagram.hasColumn() || settings.overlays.diagram.hasFigure()) {
        return picture;
    }
    const Shot shapes = makeShot(shapesOf(settings));
    const MarkSpace space{resolveCamera(*shapes.scene, shapes.settings), picture.size(),
                          glm::max(static_cast<float>(picture.height()) / 45, 9.0F)};
    drawMarks(picture, marksOf(*shapes.scene, settings.overlays, space), space.textSize);
    return picture;
}

} // namespace shadelab
