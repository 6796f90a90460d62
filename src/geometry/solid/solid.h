#pragma once

#include "base/math.h"

#include <cstdint>
#include <string>
#include <vector>

namespace shadelab {

/// A tree of constructive solid geometry. Each primitive stands about its origin, with its axis along Y.
struct Solid {
    enum class Type { Sphere, Box, Cylinder, Cone, Torus, Union, Intersection, Difference };

    Type type = Type::Sphere;
    std::string name;
    double radius = 1;  ///< Of a torus, to the middle of its tube.
    double tube = 0.25; ///< The radius of a torus's tube.
    double height = 2;
    dvec3 size{2};               ///< Of a box.
    dmat4 transform{1};          ///< Into its parent's space.
    uint32_t material = 0;       ///< Of the faces that a primitive gives.
    std::vector<Solid> children; ///< A difference is its first, less all the others.

    bool isPrimitive() const { return type < Type::Union; }

    /// For an operation: whether a point is in it, given whether it is in the children before and in the
    /// next.
    bool combines(bool before, bool next) const {
        return type == Type::Union          ? before || next
               : type == Type::Intersection ? before && next
                                            : before && !next;
    }
};

} // namespace shadelab
