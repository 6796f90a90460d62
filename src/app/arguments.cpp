#include "app/arguments.h"

#include "base/text.h"
#include "settings/value_text.h"

#include <CLI/CLI.hpp>

namespace shadelab {
namespace {

CLI::Option* addValueOption(CLI::App& app, const std::string& names) {
    return app.add_option(names)->type_size(1)->expected(1)->allow_extra_args(false)->take_all();
}

std::string programName(const Command& command) {
    return std::string(trim(fmt::format("shadelab {}", command.name)));
}

[[noreturn]] void failOnUnknownFlag(const Command& command, std::string_view word) {
    const std::string_view flag = word.substr(0, word.find('='));
    const std::string_view name = flag.substr(std::min(flag.find_first_not_of('-'), flag.size()));
    std::vector<std::string_view> known =
        command.takesSettings ? settingKeys() : std::vector<std::string_view>();
    for (const OptionSpec& option : command.options) {
        known.push_back(option.name);
    }
    if (const auto nearest = nearestWord(name, known)) {
        throw InputError("unknown flag {}; did you mean --{}?", flag, *nearest);
    }
    throw InputError("unknown flag {}; '{} --help' lists the flags", flag, programName(command));
}

void collectOperands(const Command& command, const std::vector<std::string>& leftovers,
                     Arguments& arguments) {
    bool flagsEnded = false;
    for (const std::string& word : leftovers) {
        if (word == "--" && !flagsEnded) {
            flagsEnded = true;
        } else if (word.starts_with('-') && !flagsEnded) {
            failOnUnknownFlag(command, word);
        } else if (command.takesSettings && toLower(word).ends_with(".brdf")) {
            arguments.settings.push_back({"brdf", {word}});
        } else if (command.takesSettings && command.mostOperands == 1 && isShaderPath(word)) {
            arguments.settings.push_back({"shader", {word}});
        } else {
            arguments.operands.push_back(word);
        }
    }
}

/// A value that is itself a flag means that the real value was left out.
std::vector<std::string> checkedValues(const CLI::Option& option) {
    for (const std::string& value : option.results()) {
        if (value.starts_with("--")) {
            throw InputError("{} needs a value before {}", option.get_name(), value);
        }
    }
    return option.results();
}

void collectSettings(const CLI::App& app, Arguments& arguments) {
    Settings trial;
    for (const Setting* setting : allSettings()) {
        const CLI::Option& option = *app.get_option(fmt::format("--{}", setting->key));
        if (option.count() > 0) {
            arguments.settings.push_back(typedEdit(std::string(setting->key), checkedValues(option)));
            withFlagName(setting->key, [&] { applyEdit(trial, arguments.settings.back()); });
        }
    }
}

} // namespace

std::optional<std::string> Arguments::value(std::string_view option) const {
    const auto found = options.find(option);
    return found == options.end() ? std::nullopt : std::optional(found->second.back());
}

std::optional<double> Arguments::number(std::string_view option, double min, double max) const {
    const std::optional<std::string> text = value(option);
    return text ? std::optional(withFlagName(option, [&] { return parseNumberIn(*text, min, max); }))
                : std::nullopt;
}

std::optional<int> Arguments::integer(std::string_view option, int min, int max) const {
    const std::optional<std::string> text = value(option);
    return text ? std::optional(withFlagName(option, [&] { return parseIntegerIn(*text, min, max); }))
                : std::nullopt;
}

Arguments parseArguments(const Command& command, std::vector<std::string> words) {
    CLI::App app;
    app.set_help_flag();
    app.allow_extras();
    for (const OptionSpec& option : command.options) {
        const std::string names = option.shortName != 0
                                      ? fmt::format("-{},--{}", option.shortName, option.name)
                                      : fmt::format("--{}", option.name);
        option.valueName.empty() ? app.add_flag(names) : addValueOption(app, names);
    }
    for (const Setting* setting : command.takesSettings ? allSettings() : std::span<const Setting* const>()) {
        addValueOption(app, fmt::format("--{}", setting->key));
    }
    const std::string last = words.empty() ? "" : words.back();
    try {
        std::reverse(words.begin(), words.end()); // CLI11 takes them from the back.
        app.parse(words);
    } catch (const CLI::ArgumentMismatch&) {
        throw InputError("{} needs a value; see '{} --help'", last, programName(command));
    } catch (const CLI::ParseError& error) {
        throw InputError("{}; see '{} --help'", error.what(), programName(command));
    }

    Arguments arguments;
    collectOperands(command, app.remaining(), arguments);
    for (const OptionSpec& spec : command.options) {
        const CLI::Option& option = *app.get_option(fmt::format("--{}", spec.name));
        if (option.count() > 0) {
            arguments.options.emplace(spec.name, checkedValues(option));
        }
    }
    if (command.takesSettings) {
        collectSettings(app, arguments);
    }
    return arguments;
}

} // namespace shadelab
