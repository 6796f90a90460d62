#include "analysis/axis.h"

#include "base/error.h"
#include "base/text.h"
#include "base/unicode.h"

#include <utility>

namespace shadelab {

Axis parseAxis(std::string_view text) {
    const size_t equals = text.find('=');
    if (equals == std::string_view::npos) {
        throw InputError("'{}' has no values; write it like shading=flat,gouraud,phong", text);
    }
    const Setting& setting = findSetting(trim(text.substr(0, equals)));
    const bool holdsCommas = std::holds_alternative<field::Vector>(setting.field) || setting.isRepeatable() ||
                             std::holds_alternative<field::Plane>(setting.field) ||
                             std::holds_alternative<field::ControlPoints>(setting.field) ||
                             text.find(';') != std::string_view::npos;
    Axis axis{std::string(setting.key)};
    for (const std::string_view value : split(text.substr(equals + 1), holdsCommas ? ';' : ',')) {
        withEdits({}, {{axis.key, {axis.values.emplace_back(value)}}});
    }
    return axis;
}

std::vector<SettingEdits> combinations(const std::vector<Axis>& axes) {
    std::vector<SettingEdits> all(1);
    for (const Axis& axis : axes) {
        const std::vector<SettingEdits> before = std::exchange(all, {});
        for (const std::string& value : axis.values) {
            for (const SettingEdits& edits : before) {
                all.emplace_back(edits).push_back({axis.key, {value}});
            }
        }
    }
    return all;
}

std::string describeEdits(const SettingEdits& edits) {
    std::string text;
    for (const SettingEdit& edit : edits) {
        text += fmt::format("{}{} {}", text.empty() ? "" : ", ", edit.key, edit.values.back());
    }
    return printable(text);
}

} // namespace shadelab
