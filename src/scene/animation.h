#pragma once

#include "base/math.h"
#include "material/material.h"
#include "settings/light.h"

#include <functional>
#include <glm/gtc/quaternion.hpp>
#include <map>
#include <string>
#include <vector>

namespace shadelab {

/// One property over time.
struct Track {
    /// `Numbers` are those of a material, a light or a camera, and all others are a node's.
    enum class Property { Translation, Rotation, Scale, Weights, Visibility, Numbers };
    enum class Curve { Step, Linear, Cubic };

    Property property = Property::Translation;
    Curve curve = Curve::Linear;
    std::vector<float> times; ///< Rising, and not empty.
    /// width() numbers for each time; for a cubic, its in-tangent, its value and its out-tangent.
    std::vector<float> values;
    std::optional<size_t> morphTarget; ///< Set where it moves only this one of the weights.

    size_t width() const { return values.size() / (times.size() * (curve == Curve::Cubic ? 3 : 1)); }
    /// It holds still before its first time and after its last.
    std::vector<float> at(double time) const;
};

struct Lens;

/// Sets the animated properties of something to their values at a time.
template <typename Thing>
using Animator = std::function<void(Thing&, double time)>;

struct Animation {
    std::string name;
    double seconds = 0;
    std::multimap<size_t, Track> tracks; ///< By the id of their node.
    std::multimap<std::shared_ptr<const Material::Origin>, Animator<Material>> materials;
    std::map<size_t, Animator<Light>> lights; ///< By their number in the file.
    std::map<size_t, Animator<Lens>> cameras; ///< The same.

    bool changesVisibility() const;
};

/// From x, y, z and w of any length.
glm::dquat rotationOf(const dvec4& xyzw);

/// A scale that flattens becomes one that nearly does, so that normals survive. All zeros stay, and hide a
/// node.
dvec3 invertibleScale(const dvec3& scale);

} // namespace shadelab
