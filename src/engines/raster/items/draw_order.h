#pragma once

#include "engines/raster/items/draw_item.h"

namespace shadelab::raster {

/// Sorts opaque items by their shaders, and then from front to back, so that the depth test spares more
/// pixels. Of two surfaces in one plane the later one shows, so a model's parts keep their order, and so do
/// the models of a small scene.
ItemList inDrawingOrder(ItemList items, const Camera& camera);

} // namespace shadelab::raster
