#pragma once

#include <span>
#include <string_view>
#include <vector>

namespace shadelab {

/// One value of a setting that is a choice.
struct Choice {
    std::string_view name;
    std::string_view label;
    std::string_view help;
};

std::vector<std::string_view> choiceNames(std::span<const Choice> choices);

} // namespace shadelab
