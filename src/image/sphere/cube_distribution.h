#pragma once

#include "image/sphere/cube_map.h"

#include <vector>

namespace shadelab {

/// Chooses directions in proportion to a cube's luminance, at its full resolution and as it is interpolated.
/// Points that are evenly spread over the unit square stay so among the directions.
class CubeDistribution {
public:
    /// `discount` is taken off every texel's luminance, which keeps at least a tenth. The cube must outlive
    /// it.
    explicit CubeDistribution(const CubeMap& cube, float discount = 0);

    /// The unit direction for a point of the unit square.
    vec3 sample(vec2 u) const;
    /// Over solid angle; 0 everywhere for a black cube.
    float density(const vec3& direction) const;

private:
    // A cell lies between four texels' centres, or between those and the face's edge, so density is bilinear
    // in it. A node is a cell's corner.
    int cells() const { return cube_.side() + 1; }
    float nodePlace(int node) const;
    float nodeWeight(int face, ivec2 node) const;
    /// Those of a cell's top corners, and of its bottom ones.
    mat2 cornerWeights(int face, ivec2 cell) const;
    /// Solid angle for each unit of a face's st, in the middle of a cell.
    float stretchAt(ivec2 cell) const;

    const CubeMap& cube_;
    float discount_;
    std::vector<float> cellSums_; ///< Running sums along each row of cells, face after face.
    std::vector<double> rowSums_; ///< Running sums of those rows.
};

} // namespace shadelab
