#pragma once

#include "draw/controls.h"
#include "teach/observer/scene_canvas.h"

namespace shadelab {

constexpr vec3 kFrustumColor = kPlotColorOfB;

/// The camera with its planes, its picture, and the axes of the space that is shown. It is drawn
/// faintly where other guides are shown too.
void drawFrustum(const SceneCanvas& canvas, const Image& picture, bool isFaint);

/// For the eye, the target and the angle of view.
void addCameraGrips(const SceneCanvas& canvas, Controls& controls, bool onlyEye);

/// Each light, and the volumes that OpenGL's shadow maps cover for it.
void drawLights(const SceneCanvas& canvas, const Shot& shot);

/// The edges of a box, drawn on to where they meet.
void drawVanishingPoints(const SceneCanvas& canvas, const Bounds& box, UpAxis up);

} // namespace shadelab
