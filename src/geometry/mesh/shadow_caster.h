#pragma once

#include "geometry/mesh/mesh.h"

namespace shadelab {

/// A batch of triangles, joined up so that the volume of their shadow can be found for any light. They need
/// not be closed, nor wound alike: each sweeps a prism, and the sides that prisms share cancel (Bergeron
/// 1986).
class ShadowCaster {
public:
    ShadowCaster(const Mesh& mesh, const Batch& batch);

    struct Volume {
        std::vector<uint32_t> cap; ///< Triangles, wound to face the light.
        /// Pairs of vertices, in the order that the cap has them. One comes twice where two prisms end at it.
        std::vector<uint32_t> outline;
    };

    /// `light` is a point, or with a w of 0 the way to one. With `onlyFronts`, which is enough for a closed
    /// mesh that is lit from outside, triangles that face away cast nothing. Nor do those that `isLeftOut` is
    /// true of, given their three indices.
    Volume volumeFor(const dvec4& light, bool onlyFronts,
                     const std::function<bool(const uint32_t*)>& isLeftOut = {}) const;

    const std::vector<vec3>& positions() const { return positions_; }

private:
    /// One triangle's use of an edge.
    struct Side {
        uint32_t low;
        uint32_t high;
        uint32_t triangle;
        bool runsDown; ///< The triangle goes from `high` to `low`.
    };

    std::vector<vec3> positions_;
    std::vector<uint32_t> indices_;
    std::vector<Side> sides_; ///< Those of one edge are together.
};

} // namespace shadelab
