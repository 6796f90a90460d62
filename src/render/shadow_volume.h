#pragma once

#include "geometry/mesh/shadow_caster.h"
#include "render/part.h"
#include "render/placement.h"
#include "render/shading/placed_light.h"

namespace shadelab {

/// A volume has no holes, so a part casts all of its shadow or none.
inline bool castsVolume(const Part& part) {
    const MaterialValues& values = part.material.values;
    return part.meetsLight() && !part.isGround &&
           values.opacity * (1 - glassClearness(values)) >= part.material.alphaCutoff;
}

/// That of one instance of a part, in its mesh's own space. The light is in the scene's unit space.
inline ShadowCaster::Volume volumeOf(const ShadowCaster& caster, const Part& part, const Placement& placement,
                                     const PlacedLight& light) {
    const dvec4 inMesh = glm::inverse(dmat4(placement.transform)) *
                         (light.hasPosition() ? dvec4(light.position, 1) : dvec4(-light.direction, 0));
    const PolygonMesh& polygons = part.group->model->polygons();
    const dvec3 inFile = polygons.space.toOuter(inMesh);
    const bool isOutside =
        !light.hasPosition() || glm::clamp(inFile, polygons.bounds.min, polygons.bounds.max) != inFile;
    if (light.bulb.reaches(polygons, placement)) {
        return caster.volumeFor(inMesh, false, [&](const uint32_t* corners) {
            return light.bulb.holds(placement.cornersOf(caster.positions(), corners));
        });
    }
    return caster.volumeFor(inMesh, part.isSealed && isOutside);
}

} // namespace shadelab
