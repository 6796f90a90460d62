#pragma once

#include "draw/marks.h"
#include "engines/offline_renderer.h"

namespace shadelab {

void drawMarks(Image& image, std::span<const Mark> marks, float textSize);

/// Settings that draw only the shapes of the same view, on nothing, with a rasteriser.
Settings shapesOf(const Settings& settings);

/// The settings that draw the edges, the normals and the grid, to be laid over any engine's picture. Absent
/// if they are all off.
std::optional<Settings> overlayLayerOf(const Settings& settings);

/// Gives the picture that some settings drew its overlays. Throws InputError.
using OverlayPainter = std::function<Image(Image picture, const Settings&)>;

/// The picture with the axes, the dimensions and the ruler.
Image withMarks(Image picture, const ShotSource& makeShot, const Settings& settings);

} // namespace shadelab
