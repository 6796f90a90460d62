#pragma once

#include "base/algorithm.h"
#include "settings/setting.h"
#include "settings/table/conditions.h"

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
SettingGroup ownShader();
SettingGroup variants();
SettingGroup lights();
SettingGroup maps();
SettingGroup lobes();
SettingGroup shadows();
SettingGroup indirectLight();
SettingGroup environment();
SettingGroup engines();
SettingGroup camera();
SettingGroup animation();
SettingGroup geometry();
SettingGroup visibility();
SettingGroup surfaces();
SettingGroup postProcessing();
SettingGroup output();
SettingGroup parts();
SettingGroup checking();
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

/// The field for a collection that `Parse` reads from a list of texts and `Format` writes back.
template <auto Parse, auto Format, typename Locate>
field::List collectionOf(const field::List::Item& item, bool hasNamedItems) {
    using Items = Member<ValueAt<Locate>>;
    const auto parse = [](Settings& settings, const std::vector<std::string>& texts) {
        Locate()(settings) = Parse(texts);
    };
    const auto format = [](const Settings& settings) { return Format(Items(Locate()).in(settings)); };
    const auto copy = [](const Settings& from, Settings& to) { Locate()(to) = Items(Locate()).in(from); };
    return {item, parse, format, copy, nullptr, hasNamedItems};
}

template <auto Convert, typename Items>
auto convertEach(const Items& items) {
    return mapToVector(items, Convert);
}

/// The field for a vector of anything that `Parse` reads from text and `Format` writes back.
template <auto Parse, auto Format, typename Locate>
field::List listOf(Locate /*field*/, const field::List::Item& item) {
    return collectionOf<convertEach<Parse, std::vector<std::string>>, convertEach<Format, ValueAt<Locate>>,
                        Locate>(item, false);
}

/// The field for a map whose items are NAME=VALUE. `Parse` and `Format` convert the whole list.
template <auto Parse, auto Format, typename Locate>
field::List mapOf(Locate /*field*/, const field::List::Item& item) {
    return collectionOf<Parse, Format, Locate>(item, true);
}

} // namespace shadelab::table
