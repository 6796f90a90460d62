#pragma once

#include "material/material.h"

#include <functional>

namespace shadelab {

/// A way in which a point of a surface can be unlike any real material.
struct RangeFault {
    std::string_view kind;
    std::string_view text; ///< To follow "The material 'oak'".
};

constexpr std::array<RangeFault, 4> kRangeFaults = {
    {{"albedo-range", "is darker than charcoal. Keep a colour above 30 in sRGB, or 0.012 in linear light."},
     {"albedo-range",
      "is brighter than fresh snow. Keep a colour below 243 in sRGB, or 0.9 in linear light."},
     {"albedo-range", "is darker than any metal. Brighten its colour, or set metallic to 0."},
     {"metalness-range", "is neither metal nor non-metal. Set metallic to 0 or 1."}}};

/// False for glass, lamps and mirrors, which are not coloured as a surface is.
bool hasAlbedo(const Material& material);

/// Which of kRangeFaults a point has. `tint` is its vertex colour, and `valueOf` gives a map's value there.
std::array<bool, kRangeFaults.size()> rangeFaultsAt(const Material& material, const vec3& tint,
                                                    const std::function<vec3(MapRole)>& valueOf);

} // namespace shadelab
