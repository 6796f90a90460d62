#pragma once

#include "settings/settings.h"

#include <span>
#include <variant>

namespace shadelab {

class Scene;

struct Choice {
    std::string_view name;
    std::string_view label;
    std::string_view help;
};

/// The kinds of value a setting can hold. Each knows where in Settings it lives.
namespace field {

struct Switch {
    bool Settings::*member;
};

struct Enum {
    std::vector<Choice> choices;
    size_t (*get)(const Settings&);
    void (*set)(Settings&, size_t);
};

struct Number {
    double Settings::*member;
    double min;
    double max;
    const char* format = "%.2f"; ///< How the panel shows it.
    bool logarithmic = false;
};

struct Integer {
    int Settings::*member;
    int min;
    int max;
    bool logarithmic = false;
};

/// An image file for every material, or "none".
struct Map {
    MapRole role;
};

/// A built-in name, a file, a folder, or "none".
struct Environment {};

/// A length in the scene's units, or "auto".
struct Distance {
    std::optional<double> Settings::*member;
};

/// A point or direction in the scene's coordinates, or "auto".
struct Vector {
    std::optional<dvec3> Settings::*member;
};

struct Color {
    dvec3 Settings::*member;
};

struct Size {
    ivec2 Settings::*member;
};

struct Folder {
    std::string Settings::*member;
};

/// The one setting that takes several values.
struct Lights {};

/// The control points that have been moved.
struct ControlPoints {};

/// Holds nothing itself: choosing one sets other settings.
struct Preset {
    std::vector<Choice> choices;
    void (*apply)(Settings&, size_t);
};

} // namespace field

using Field = std::variant<field::Switch, field::Enum, field::Number, field::Integer, field::Map,
                           field::Environment, field::Distance, field::Vector, field::Color, field::Size,
                           field::Folder, field::Lights, field::ControlPoints, field::Preset>;

/// Says, in a sentence, why a setting has no effect just now; null if it has one.
using WhyUnused = const char* (*)(const Settings&, const Scene&);

/// One row of the settings table. Flags, help, panel controls and JSON all derive from it.
struct Setting {
    std::string_view key;
    std::string_view label;
    std::string_view help;
    Field field;
    WhyUnused whyUnused = nullptr;
};

struct SettingGroup {
    std::string_view title;
    std::vector<Setting> settings;
};

/// Every setting. The first group holds the most used.
std::span<const SettingGroup> settingGroups();

/// The same settings as one list.
std::span<const Setting* const> allSettings();

std::vector<std::string_view> settingKeys();

/// Throws InputError, with the nearest key, if there is none by that name.
const Setting& findSetting(std::string_view key);

/// The environments that come with shadelab.
std::span<const Choice> builtInEnvironments();
bool isBuiltInEnvironment(std::string_view name);

/// The current value of an enumerated setting.
const Choice& currentChoice(const Settings& settings, std::string_view key);

std::vector<std::string_view> choiceNames(std::span<const Choice> choices);

/// Moves an enumerated setting on by `steps` values, wrapping round.
void cycleChoice(Settings& settings, std::string_view key, int steps);

} // namespace shadelab
