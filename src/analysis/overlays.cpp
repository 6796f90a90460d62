#include "analysis/overlays.h"

#include "analysis/drawing/marks.h"
#include "analysis/drawing/text_drawing.h"
#include "engines/engine_support.h"
#include "settings/setting_text.h"

namespace shadelab {
namespace {

/// A line with round ends, which is a disc where they meet.
void drawStroke(Image& image, const Mark& mark) {
    const vec2 to = mark.shape == Mark::Shape::Line ? mark.to : mark.at;
    const float radius = glm::max(mark.width, 1.0F) / 2;
    const ivec2 low = glm::max(ivec2(glm::min(mark.at, to) - radius - 1.0F), 0);
    const ivec2 high = glm::min(ivec2(glm::max(mark.at, to) + radius + 2.0F), image.size());
    const vec2 along = to - mark.at;
    for (int y = low.y; y < high.y; ++y) {
        for (int x = low.x; x < high.x; ++x) {
            const vec2 offset = vec2(x, y) + 0.5F - mark.at;
            const float t =
                glm::clamp(glm::dot(offset, along) / glm::max(glm::dot(along, along), 1e-6F), 0.0F, 1.0F);
            if (const float coverage = radius + 0.5F - glm::distance(offset, t * along); coverage > 0) {
                blend(image, {x, y}, vec4(mark.color, glm::min(coverage, 1.0F)));
            }
        }
    }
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
    shapes.geometry.ground = shapes.geometry.controlNet = false;
    shapes.geometry.tessellation = asDrawn(settings).geometry.tessellation;
    shapes.animation = settings.animation;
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

Image withOverlays(Image picture, OfflineRenderer& renderer, const ShotSource& makeShot,
                   const Settings& settings) {
    if (settings.overlays == OverlaySettings()) {
        return picture;
    }
    if (const std::optional<Settings> layer = overlayLayerOf(settings)) {
        paste(picture, ivec2(0), renderer.render(makeShot(*layer)));
    }
    const Shot shapes = makeShot(shapesOf(settings));
    const MarkSpace space{resolveCamera(*shapes.scene, settings), picture.size(),
                          glm::max(static_cast<float>(picture.height()) / 45, 9.0F)};
    drawMarks(picture, marksOf(*shapes.scene, settings.overlays, space), space.textSize);
    return picture;
}

} // namespace shadelab
