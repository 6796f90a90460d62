#pragma once

#include "base/math.h"

#include <glm/gtc/quaternion.hpp>
#include <map>
#include <string>
#include <vector>

namespace shadelab {

/// One property of a node over time.
struct Track {
    enum class Property { Translation, Rotation, Scale, Weights };
    enum class Curve { Step, Linear, Cubic };

    Property property = Property::Translation;
    Curve curve = Curve::Linear;
    std::vector<float> times; ///< Rising, and not empty.
    /// width() numbers for each time; for a cubic, its in-tangent, its value and its out-tangent.
    std::vector<float> values;

    size_t width() const { return values.size() / (times.size() * (curve == Curve::Cubic ? 3 : 1)); }
    /// It holds still before its first time and after its last.
    std::vector<float> at(double time) const;
};

struct Animation {
    std::string name;
    double seconds = 0;
    std::multimap<size_t, Track> tracks; ///< By the id of their node.
};

/// From x, y, z and w of any length.
glm::dquat rotationOf(const dvec4& xyzw);

/// A scale that flattens becomes one that nearly does, so that normals survive. All zeros stay, and hide a
/// node.
dvec3 invertibleScale(const dvec3& scale);

} // namespace shadelab
