#pragma once

#include "image/image.h"
#include "render/shot.h"

// What the viewer's tools show, for a page that cannot run them.

namespace shadelab {

class Engine;

/// An <svg> of the brightness along the middle row of each side. `a` may be null.
std::string rowPlotHtml(const Image* a, const Image& b);

/// The lobes of the lighting model of each side. `a` may be null.
Image lobesPicture(const Shot* a, const Shot& b);

/// A <table> that explains the pixel at which `point` is seen. Throws InputError.
std::string probeHtml(Engine& engine, const Shot& shot, const dvec3& point);

} // namespace shadelab
