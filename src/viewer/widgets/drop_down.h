#pragma once

#include "settings/setting.h"

namespace shadelab::ui {

/// Returns true on a change. `note` says why it is greyed out.
bool dropDown(std::span<const Choice> choices, size_t& chosen, std::string_view help,
              const char* note = nullptr);

/// The same for a long list. What is typed narrows it, and Enter takes the first that is left.
bool searchableDropDown(std::span<const Choice> choices, size_t& chosen, std::string& query,
                        std::string_view help);

} // namespace shadelab::ui
