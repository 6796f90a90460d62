#pragma once

#include "base/math.h"
#include "tools/gltf_builder.h"

#include <functional>

namespace shadelab::generate {

/// Triangles with normals and uvs, put together from simple pieces.
class Shape {
public:
    /// `surface` takes the unit square to space. Its front is where u runs rightwards and v upwards.
    Shape& sheet(ivec2 cells, const std::function<vec3(vec2)>& surface);
    /// Anticlockwise from the front. Its uvs are its coordinates across the nearest axis.
    Shape& quad(const std::array<vec3, 4>& corners);
    Shape& box(const vec3& low, const vec3& high);
    /// Turns an outline of radii and heights, from the bottom up, round the y axis.
    Shape& lathe(int sides, const std::vector<vec2>& outline);

    /// A glTF primitive with no material. `uvScale` is 0 for one that needs no uvs.
    Json addTo(GltfBuilder& file, float uvScale) const;

private:
    void addCell(uint16_t a, uint16_t b, uint16_t c, uint16_t d);

    std::vector<vec3> positions_;
    std::vector<vec3> normals_;
    std::vector<vec2> uvs_;
    std::vector<uint16_t> indices_;
};

} // namespace shadelab::generate
