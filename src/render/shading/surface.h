#pragma once

#include "render/placement.h"
#include "render/shading/mapping.h"

namespace shadelab {

/// A point of a triangle of a part's instance.
struct TrianglePoint {
    const Part* part = nullptr;
    const Placement* placement = nullptr;
    const uint32_t* corners = nullptr; ///< Three indices into the part's mesh.
    vec3 weights{0};
    vec3 weightsPerX{0}; ///< From one pixel to the next.
    vec3 weightsPerY{0};
    bool isBehind = false; ///< It is seen from its back.

    template <typename Values>
    auto blend(const Values& values, const vec3& by) const {
        return values[corners[0]] * by.x + values[corners[1]] * by.y + values[corners[2]] * by.z;
    }
    vec3 inScene(const vec3& meshPosition) const {
        return mat3(placement->transform) * meshPosition + vec3(placement->transform[3]);
    }
    /// On the front.
    vec3 cornerNormal(int i) const {
        return normalizeOr(placement->normalTransform * part->mesh->normals[corners[i]], vec3(0, 0, 1));
    }
};

/// What the material and its maps make of a point.
struct Surface {
    vec3 position{0};
    vec3 normal{0}; ///< On the side that is seen.
    vec3 coatNormal{0};
    vec3 tangent{0}; ///< For an anisotropic material, the way in which its highlight is stretched.
    vec2 uv{0};
    MaterialValues material{};
};

/// Height maps turn the normal, but shift no uv: an engine that uses this has the true surface.
Surface surfaceAt(const TrianglePoint& point, const Settings& settings);
/// Only the opacity: 0 or 1 for a cut-out.
float opacityAt(const TrianglePoint& point, const Settings& settings);

/// Where the height map puts a vertex of the part's mesh, in the mesh's own space.
vec3 displacedVertex(const Part& part, uint32_t vertex);

} // namespace shadelab
