#pragma once

#include "geometry/polygons/polygon_mesh.h"

#include <optional>

namespace shadelab {

/// A file's positions, in whichever precision it has them.
class PositionSpan {
public:
    explicit PositionSpan(std::span<const dvec3> doubles) : doubles_(doubles) {}
    explicit PositionSpan(std::span<const vec3> floats) : floats_(floats) {}

    size_t size() const { return doubles_.size() + floats_.size(); }
    dvec3 operator[](size_t index) const { return floats_.empty() ? doubles_[index] : dvec3(floats_[index]); }

private:
    std::span<const dvec3> doubles_;
    std::span<const vec3> floats_;
};

/// A point with less alpha hardly shows, and does not count for the framing.
constexpr float kNearlyClear = 0.08F;

/// If specks lie far from the rest of a model, the bounds of that rest. `positions` are those that the mesh's
/// corners count.
std::optional<Bounds> boundsWithoutStrays(const PolygonMesh& mesh, PositionSpan positions);

} // namespace shadelab
