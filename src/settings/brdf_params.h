#pragma once

#include "base/math.h"

#include <map>
#include <string>
#include <vector>

namespace shadelab {

/// A value for a parameter of a .brdf file. A number, or a switch as 0 or 1, fills all three.
struct BrdfValue {
    enum class Type { Switch, Number, Color };

    Type type = Type::Number;
    dvec3 value{0};

    bool operator==(const BrdfValue&) const = default;
};

using BrdfParams = std::map<std::string, BrdfValue>;

/// Reads items such as "rim=2", "tint=1,0.5,0" and "twice=on"; later ones win. Throws InputError.
BrdfParams parseBrdfParams(const std::vector<std::string>& items);
std::vector<std::string> formatBrdfParams(const BrdfParams& params);

} // namespace shadelab
