#pragma once

#include "settings/setting.h"
#include "settings/table/conditions.h"

#include <algorithm>
#include <type_traits>

/// Where a row's value lives: FIELD(shadows.size).
// NOLINTBEGIN(bugprone-macro-parentheses): it is a lambda, and `path` names a member.
#define FIELD(path)                                                                                          \
    [](Settings & settings) -> auto& {                                                                       \
        return settings.path;                                                                                \
    }
// NOLINTEND(bugprone-macro-parentheses)

namespace shadelab::table {

// The settings table: one function for each section of the panel.
SettingGroup technique();
SettingGroup ownLighting();
SettingGroup lights();
SettingGroup maps();
SettingGroup shadows();
SettingGroup indirectLight();
SettingGroup environment();
SettingGroup engines();
SettingGroup camera();
SettingGroup animation();
SettingGroup geometry();
SettingGroup surfaces();
SettingGroup postProcessing();
SettingGroup output();
SettingGroup parts();
SettingGroup overlays();
SettingGroup diagrams();
SettingGroup diagramState();

template <typename Locate>
using ValueAt = std::remove_reference_t<std::invoke_result_t<Locate, Settings&>>;

template <typename Value>
struct Option {
    Value value;
    std::string_view name;
    std::string_view label;
    std::string_view help;
};

/// The field for an enum.
template <typename Locate>
field::Enum oneOf(Locate /*field*/, std::initializer_list<Option<ValueAt<Locate>>> options) {
    using Value = ValueAt<Locate>;
    field::Enum result{
        .read =
            [](const Settings& settings) { return static_cast<int>(Member<Value>(Locate()).in(settings)); },
        .write = [](Settings& settings, int value) { Locate()(settings) = static_cast<Value>(value); }};
    for (const Option<ValueAt<Locate>>& option : options) {
        result.choices.push_back({option.name, option.label, option.help});
        result.values.push_back(static_cast<int>(option.value));
    }
    return result;
}

/// The field for a vector of anything that `Parse` reads from text and `Format` writes back.
template <auto Parse, auto Format, typename Locate>
field::List listOf(Locate /*field*/, const field::List::Item& item) {
    using Items = ValueAt<Locate>;
    const auto parse = [](Settings& settings, const std::vector<std::string>& texts) {
        Items items(texts.size());
        std::transform(texts.begin(), texts.end(), items.begin(), Parse);
        Locate()(settings) = std::move(items);
    };
    const auto format = [](const Settings& settings) {
        const Items& items = Member<Items>(Locate()).in(settings);
        std::vector<std::string> texts(items.size());
        std::transform(items.begin(), items.end(), texts.begin(), Format);
        return texts;
    };
    const auto copy = [](const Settings& from, Settings& to) {
        Locate()(to) = Member<Items>(Locate()).in(from);
    };
    return {item, parse, format, copy};
}

} // namespace shadelab::table
