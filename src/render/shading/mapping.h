#pragma once

#include "render/part.h"

namespace shadelab {

/// Those that are not used have no weight.
using Charts = std::array<Chart, 3>;

/// For any mapping but Uv, with the gradients in object space.
Charts generatedCharts(Mapping mapping, const vec3& position, const vec3& normal);

/// A map's linear value over the chart's footprint, before its range.
vec3 readMap(const TextureMap& map, const Chart& chart, TextureFilter filter);
/// The same at a level of detail, which magnifies up to 0.
vec3 readLevel(const TextureMap& map, vec2 uv, float level, const Filtering& filtering = {});

} // namespace shadelab
