#include "settings/axis.h"

#include "base/algorithm.h"
#include "base/error.h"
#include "base/limits.h"
#include "base/text.h"
#include "base/unicode.h"

#include <fmt/ranges.h>
#include <utility>

namespace shadelab {

namespace {

/// Reads "rim=0,1,2", "rim=0,rim=1" and "tint=1,0,0;0,1,0".
std::vector<std::string> splitNamedItems(std::string_view text) {
    const bool hasSemicolons = text.find(';') != std::string_view::npos;
    const bool namesEach = !hasSemicolons && std::count(text.begin(), text.end(), '=') > 1;
    std::vector<std::string> items;
    for (const std::string_view piece : split(text, hasSemicolons ? ';' : ',')) {
        if (items.empty() || piece.find('=') != std::string_view::npos) {
            items.emplace_back(piece);
        } else if (namesEach) {
            items.back().append(",").append(piece);
        } else {
            items.push_back(items.back().substr(0, items.back().find('=') + 1).append(piece));
        }
    }
    return items;
}

} // namespace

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
    const std::string_view list = text.substr(equals + 1);
    const std::vector<std::string_view> pieces = split(list, holdsCommas ? ';' : ',');
    axis.values = typedEdit(axis.key, {}).adds ? splitNamedItems(list)
                                               : std::vector<std::string>(pieces.begin(), pieces.end());
    for (const std::string& value : axis.values) {
        withEdits({}, {{axis.key, {value}}});
    }
    return axis;
}

std::string formatValues(const Axis& axis) {
    const bool holdsCommas =
        anyOf(axis.values, [](const std::string& value) { return value.find(',') != std::string::npos; });
    return fmt::format("{}", fmt::join(axis.values, holdsCommas ? ";" : ","));
}

Axis withEachPathReplaced(Axis axis, const PathMap& replace) {
    for (std::string& value : axis.values) {
        value = withPathsReplaced({axis.key, {value}}, replace).values.front();
    }
    return axis;
}

size_t countCombinations(const std::vector<Axis>& axes) {
    double count = 1;
    for (const Axis& axis : axes) {
        count *= static_cast<double>(axis.values.size());
    }
    if (count > limits::kCombinations) {
        throw InputError("{} combinations are too many; the limit is {}, so give fewer values",
                         count < 1e18 ? withThousands(static_cast<uint64_t>(count))
                                      : fmt::format("{:.0e}", count),
                         withThousands(limits::kCombinations));
    }
    return static_cast<size_t>(count);
}

std::vector<SettingEdits> combinations(const std::vector<Axis>& axes) {
    std::vector<SettingEdits> all(1);
    all.reserve(countCombinations(axes));
    for (const Axis& axis : axes) {
        const std::vector<SettingEdits> before = std::exchange(all, {});
        for (const std::string& value : axis.values) {
            for (const SettingEdits& edits : before) {
                all.emplace_back(edits).push_back(typedEdit(axis.key, {value}));
            }
        }
    }
    return all;
}

#ifdef _WIN32

/// Double quotes serve both cmd and PowerShell, unless one of them would act on a character inside. The word
/// is then quoted for PowerShell, which takes curly quotes for straight ones.
std::string shellWord(const std::string& word) {
    const auto isPlain = [](unsigned char c) {
        return std::isalnum(c) != 0 || contains(std::string_view("-_.:/=+"), c);
    };
    if (!word.empty() && allOf(word, isPlain)) {
        return word;
    }
    constexpr std::string_view kActive[] = {"\"", "$", "`", "%", "!", "\n", "\r", "“", "”", "„"};
    if (!word.ends_with('\\') &&
        noneOf(kActive, [&](std::string_view mark) { return word.find(mark) != std::string::npos; })) {
        return '"' + word + '"';
    }
    std::string result = "'";
    for (const char c : word) {
        result += c;
        for (const std::string_view quote : {"'", "‘", "’", "‚", "‛"}) {
            if (result.size() > 1 && result.ends_with(quote)) {
                result += quote;
            }
        }
    }
    return result + "'";
}

#else

std::string shellWord(const std::string& word) {
    const auto isPlain = [](unsigned char c) {
        return std::isalnum(c) != 0 ||
               std::string_view("-_.,:/=+").find(static_cast<char>(c)) != std::string_view::npos;
    };
    if (!word.empty() && allOf(word, isPlain)) {
        return word;
    }
    std::string result = "'";
    for (const char c : word) {
        const bool isControl = (c >= 0 && c < ' ') || c == '\x7f';
        result += c == '\'' ? R"('\'')" : isControl ? fmt::format(R"('$'\x{:02x}'')", c) : std::string(1, c);
    }
    return result + "'";
}

#endif

std::string formatFlags(const SettingEdits& edits) {
    std::string flags;
    for (const SettingEdit& edit : edits) {
        for (const std::string& value : edit.values) {
            flags += fmt::format("{}--{} {}", flags.empty() ? "" : " ", edit.key, shellWord(value));
        }
    }
    return flags;
}

std::string describeEdits(const SettingEdits& edits) {
    std::string text;
    for (const SettingEdit& edit : edits) {
        const std::string& given = edit.values.back();
        const std::string value = edit.key == "shader" ? describeShaderSource(given) : given;
        text += text.empty() ? "" : ", ";
        text += edit.adds ? value : fmt::format("{} {}", edit.key, value);
    }
    return printable(text);
}

} // namespace shadelab
