#include "image/sphere/cube_distribution.h"

#include "base/parallel.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace shadelab {

namespace {

/// Solid angle for each unit of a face's st.
float cubeStretch(vec2 st) {
    const float distance = glm::length(CubeMap::pointOf({0, st}));
    return 4 / (distance * distance * distance);
}

/// The item whose share of the running sums holds `u`, which becomes its place within that share.
template <typename Number>
int pickFromSums(std::span<const Number> sums, float& u) {
    const double target = static_cast<double>(u) * sums.back();
    const auto found = std::upper_bound(sums.begin(), sums.end() - 1, target);
    const double below = found == sums.begin() ? 0 : *(found - 1);
    u = *found > below ? static_cast<float>((target - below) / (*found - below)) : 0.5F;
    return static_cast<int>(found - sums.begin());
}

/// A place from 0 to 1, with a density that runs evenly from `first` to `last`.
float sampleRamp(float u, float first, float last) {
    const float share = first + last > 0 ? first / (first + last) : 0.5F;
    const float root = std::sqrt(glm::mix(share * share, (1 - share) * (1 - share), u));
    return u > 0 ? glm::min(u / (share + root), 1.0F) : 0;
}

} // namespace

CubeDistribution::CubeDistribution(const CubeMap& cube, float discount)
    : cube_(cube), discount_(discount), cellSums_(static_cast<size_t>(6 * cells()) * cells()),
      rowSums_(6 * cells()) {
    parallelFor(6 * cells(), 16, [&](int row) {
        const int face = row / cells();
        const int y = row % cells();
        const auto column = [&](int x) { return nodeWeight(face, {x, y}) + nodeWeight(face, {x, y + 1}); };
        double sum = 0;
        float left = column(0);
        for (int x = 0; x < cells(); ++x) {
            const float right = column(x + 1);
            const float area = (nodePlace(x + 1) - nodePlace(x)) * (nodePlace(y + 1) - nodePlace(y));
            sum += (std::exchange(left, right) + right) / 4 * area * stretchAt({x, y});
            cellSums_[static_cast<size_t>(row) * cells() + x] = static_cast<float>(sum);
        }
        rowSums_[row] = sum;
    });
    std::partial_sum(rowSums_.begin(), rowSums_.end(), rowSums_.begin());
}

float CubeDistribution::nodePlace(int node) const {
    return glm::clamp((static_cast<float>(node) - 0.5F) / static_cast<float>(cube_.side()), 0.0F, 1.0F);
}

float CubeDistribution::nodeWeight(int face, ivec2 node) const {
    const bool isOnEdge = glm::min(node.x, node.y) == 0 || glm::max(node.x, node.y) == cells();
    const float own =
        luminance(isOnEdge ? cube_.sample(CubeMap::Place{face, {nodePlace(node.x), nodePlace(node.y)}})
                           : cube_.texel(face, node.x - 1, node.y - 1));
    return glm::max(own - discount_, 0.1F * own);
}

mat2 CubeDistribution::cornerWeights(int face, ivec2 cell) const {
    return {nodeWeight(face, cell), nodeWeight(face, cell + ivec2(1, 0)),
            nodeWeight(face, cell + ivec2(0, 1)), nodeWeight(face, cell + 1)};
}

float CubeDistribution::stretchAt(ivec2 cell) const {
    return cubeStretch(vec2(cell) / static_cast<float>(cube_.side()));
}

vec3 CubeDistribution::sample(vec2 u) const {
    const int row = pickFromSums<double>(rowSums_, u.y);
    const int column =
        pickFromSums(std::span(cellSums_).subspan(static_cast<size_t>(row) * cells(), cells()), u.x);
    const int face = row / cells();
    const ivec2 cell(column, row % cells());
    const mat2 corners = cornerWeights(face, cell);
    const float down = sampleRamp(u.y, corners[0].x + corners[0].y, corners[1].x + corners[1].y);
    const vec2 across = glm::mix(corners[0], corners[1], down);
    const vec2 st(glm::mix(nodePlace(cell.x), nodePlace(cell.x + 1), sampleRamp(u.x, across.x, across.y)),
                  glm::mix(nodePlace(cell.y), nodePlace(cell.y + 1), down));
    return glm::normalize(CubeMap::pointOf({face, st}));
}

float CubeDistribution::density(const vec3& direction) const {
    if (!(rowSums_.back() > 0)) {
        return 0;
    }
    const CubeMap::Place place = CubeMap::placeOf(direction);
    const ivec2 cell(place.st * static_cast<float>(cube_.side()) + 0.5F);
    const vec2 first(nodePlace(cell.x), nodePlace(cell.y));
    const vec2 within = (place.st - first) / (vec2(nodePlace(cell.x + 1), nodePlace(cell.y + 1)) - first);
    const vec2 across = cornerWeights(place.face, cell) * vec2(1 - within.y, within.y);
    return static_cast<float>(glm::mix(across.x, across.y, within.x) / rowSums_.back()) * stretchAt(cell) /
           cubeStretch(place.st);
}

} // namespace shadelab
