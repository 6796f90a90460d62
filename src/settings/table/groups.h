#pragma once

#include "settings/setting.h"
#include "settings/table/conditions.h"

namespace shadelab::table {

// The settings table: one function for each section of the panel.
SettingGroup technique();
SettingGroup lights();
SettingGroup maps();
SettingGroup shadows();
SettingGroup environment();
SettingGroup engines();
SettingGroup camera();
SettingGroup geometry();
SettingGroup surfaces();
SettingGroup finish();
SettingGroup output();

/// The field for an enum, whose values `choices` lists in order.
template <auto Member>
field::Enum oneOf(std::initializer_list<Choice> choices) {
    using Value = std::remove_reference_t<decltype(Settings().*Member)>;
    return {.choices = choices,
            .get = [](const Settings& settings) { return static_cast<size_t>(settings.*Member); },
            .set = [](Settings& settings, size_t index) { settings.*Member = static_cast<Value>(index); }};
}

} // namespace shadelab::table
