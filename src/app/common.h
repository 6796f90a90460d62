#pragma once

#include "app/arguments.h"
#include "document/document.h"
#include "settings/axis.h"

namespace shadelab {

// The options that several commands share.

constexpr OptionSpec kJsonOption{"json", "", "Prints JSON instead of text."};
constexpr OptionSpec kShaderDirOption{"shader-dir", "FOLDER",
                                      "Uses the shaders in this folder; the viewer reloads them on save."};
constexpr OptionSpec kVersusOption{
    "versus", "KEY=VALUE",
    "Compares with a side A that has this setting, as file=OTHER, or is image=FILE; repeatable."};
constexpr OptionSpec kLayoutOption{"layout", "wipe|side|flip|heat",
                                   "How the two sides of a comparison are shown."};
constexpr OptionSpec kVaryOption{"vary", "KEY=a,b,c",
                                 "Tries each value in turn; part values that hold commas by semicolons."};
constexpr OptionSpec kTruthSecondsOption{
    "truth-seconds", "SECONDS", "The longest that a truth is traced for, without --samples; 30 when absent."};

/// The FILE operand, or the default demo.
std::string sourceOf(const Arguments& arguments);
/// The document's settings with the flags applied. Throws InputError if a flag names a part or a material
/// that it lacks.
Settings settingsWithFlags(const Document& document, const Arguments& arguments);
/// The --shader-dir folder, checked; empty if none was given.
fs::path shaderFolderOf(const Arguments& arguments);
/// The -o file, checked: its folder exists, and its extension is one of `extensions`.
fs::path outputOf(const Arguments& arguments, const std::vector<std::string_view>& extensions);
/// The values of a repeatable KEY=VALUE option, checked.
SettingEdits editsOf(const Arguments& arguments, std::string_view option);
/// The comparison that the flags ask for, or else the document's own.
std::optional<Versus> versusOf(const Arguments& arguments, std::optional<Versus> own);
std::vector<Axis> axesOf(const Arguments& arguments, size_t most = 2);
double truthSecondsOf(const Arguments& arguments);

/// True if --vary, --versus or --reference gives the setting.
bool variesSetting(const Arguments& arguments, std::string_view key);

/// A warning for each misfit: the name of a parameter that the file which `key` names lacks, and a sentence.
/// Throws InputError if a flag gave it, and it cannot be meant for another file.
std::vector<std::string> checkParams(const Arguments& arguments, std::string_view key, const auto& stored,
                                     const auto& misfits) {
    std::vector<std::string> warnings;
    for (const auto& [name, sentence] : misfits) {
        if (!stored.contains(name) && !variesSetting(arguments, key)) {
            throw InputError("--{}", sentence);
        }
        warnings.push_back(sentence);
    }
    return warnings;
}

/// That for the shot's .brdf file, if it has one.
std::vector<std::string> checkBrdfParams(const Arguments& arguments, const Document& document,
                                         const Shot& shot);

} // namespace shadelab
