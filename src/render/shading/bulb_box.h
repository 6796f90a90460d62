#pragma once

#include "render/placement.h"

namespace shadelab {

/// The box round a light's bulb, in the scene's unit space. The triangles that lie wholly inside it do not
/// block that light.
struct BulbBox {
    Bounds bounds; ///< Empty where there is no bulb.

    explicit operator bool() const { return !bounds.empty(); }
    bool holds(const std::array<vec3, 3>& corners) const {
        return bounds.contains(corners[0]) && bounds.contains(corners[1]) && bounds.contains(corners[2]);
    }
    /// False if no triangle of this instance can be inside it.
    bool reaches(const PolygonMesh& polygons, const Placement& placement) const {
        const Bounds own{polygons.space.fromOuter(polygons.bounds.min),
                         polygons.space.fromOuter(polygons.bounds.max)};
        return !bounds.empty() && bounds.overlaps(own.transformed(placement.transform));
    }
    bool operator==(const BulbBox&) const = default;
};

} // namespace shadelab
