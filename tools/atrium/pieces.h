#pragma once

#include "tools/shape.h"

// What the atrium is built of, in metres. Each piece stands on its origin, unless it hangs from it.

namespace shadelab::generate::piece {

constexpr float kBay = 3;       ///< From one column to the next.
constexpr float kColumn = 2.7F; ///< The height at which an arch springs.
constexpr float kStorey = 4.5F;

Shape column();
/// The wall over one bay, along x, from the columns' tops to the next storey.
Shape arch();
Shape baluster();
/// Its width runs along x.
Shape banner();
Shape pot();
Shape vase();
Shape trunk();
/// Leaves round a twig that runs upwards.
Shape sprig(int leaves, float length, float spread);
Shape ball(int sides, float radius);
/// Round the z axis.
Shape ring(ivec2 cells, float radius, float thickness);
/// The cap, foot and chain of a lamp whose bulb is at the origin.
Shape lampFrame();
Shape bench();

} // namespace shadelab::generate::piece
