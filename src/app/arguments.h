#pragma once

#include "base/error.h"
#include "settings/setting_text.h"

#include <map>

namespace shadelab {

struct OptionSpec {
    std::string_view name;      ///< "output" for --output.
    std::string_view valueName; ///< "OUT"; empty for a flag without a value.
    std::string_view help;
    char shortName = 0;
};

/// What the user typed after the command's name.
struct Arguments {
    std::vector<std::string> operands;
    std::map<std::string, std::vector<std::string>, std::less<>> options;
    SettingEdits settings; ///< Already checked.

    bool has(std::string_view option) const { return options.contains(option); }

    /// The last value given for an option.
    std::optional<std::string> value(std::string_view option) const;
    std::vector<std::string> values(std::string_view option) const {
        return has(option) ? options.find(option)->second : std::vector<std::string>();
    }
    // These throw InputError if the value is out of range.
    std::optional<double> number(std::string_view option, double min, double max) const;
    std::optional<int> integer(std::string_view option, int min, int max) const;
};

struct Command {
    std::string_view name; ///< Empty for the viewer.
    std::string_view usage;
    std::string_view summary;
    size_t mostOperands = 1;
    std::vector<OptionSpec> options;
    bool takesSettings = false;
    int (*run)(const Arguments&) = nullptr;
};

/// Runs `read`, and names the flag in any error.
template <typename Read>
auto withFlagName(std::string_view flag, const Read& read) {
    return prefixErrors(fmt::format("--{}", flag), read);
}

/// Throws InputError, suggesting the nearest flag or value where one is misspelt.
Arguments parseArguments(const Command& command, std::vector<std::string> words);

} // namespace shadelab
