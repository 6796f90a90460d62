#pragma once

#include "base/math.h"

#include <string>
#include <string_view>

namespace shadelab {

struct NamedView {
    std::string name;
    dvec3 eye{0};
    dvec3 target{0};

    bool operator==(const NamedView&) const = default;
};

/// "name=Door eye=0,1.6,4 target=0,1.6,0". Throws InputError.
NamedView parseNamedView(std::string_view text);
std::string formatNamedView(const NamedView& view);

} // namespace shadelab
