#pragma once

#include "settings/scene_summary.h"
#include "settings/settings.h"

#include <functional>
#include <span>
#include <string_view>
#include <variant>

namespace shadelab {

/// One value of a setting that is a choice.
struct Choice {
    std::string_view name;
    std::string_view label;
    std::string_view help;
};

std::vector<std::string_view> choiceNames(std::span<const Choice> choices);

/// Finds one value inside any Settings.
template <typename Value>
class Member {
public:
    template <typename Locate>
    Member(Locate locate) : locate_(locate) {}

    Value& in(Settings& settings) const { return locate_(settings); }
    const Value& in(const Settings& settings) const { return locate_(const_cast<Settings&>(settings)); }

private:
    Value& (*locate_)(Settings&);
};

/// Gives the path to use in place of another. An empty one stands for no file.
using PathMap = std::function<std::string(const std::string&)>;

/// The types of value that a setting can hold. Each knows where in Settings it lives.
namespace field {

struct Switch {
    Member<bool> member;
};

struct Enum {
    std::vector<Choice> choices;
    std::vector<int> values; ///< The enumerator of each choice.
    int (*read)(const Settings&);
    void (*write)(Settings&, int);

    size_t indexOf(int value) const;

    // These count the choices.
    size_t get(const Settings& settings) const { return indexOf(read(settings)); }
    void set(Settings& settings, size_t index) const { write(settings, values[index]); }
};

struct Number {
    Member<double> member;
    double min;
    double max;
    const char* format = "%.2f"; ///< How the panel shows it.
    bool logarithmic = false;
};

struct Integer {
    Member<int> member;
    int min;
    int max;
    bool logarithmic = false;
};

/// An image file for every material, or "none".
struct Map {
    MapRole role;
};

/// A built-in name, a file, a folder, or "none".
struct Environment {
    Member<std::string> member;
};

/// A built-in name, a .brdf file, or "none". Giving one chooses it as the lighting model.
struct BrdfFile {
    Member<std::string> member;
};

/// A .frag or .vert file, a shader's text, or "none".
struct Shader {
    Member<std::string> member;
};

/// Anything that shadelab opens, or "none".
struct ModelFile {
    Member<std::string> member;
};

/// A length in the scene's units, or "auto".
struct Distance {
    Member<std::optional<double>> member;
    bool isInverse = false; ///< It is so much for each unit of length.
};

/// A point or direction in the scene's coordinates, or "auto".
struct Vector {
    Member<std::optional<dvec3>> member;
};

/// "a,b,c,d" of a·x + b·y + c·z + d = 0, or "off".
struct Plane {
    Member<std::optional<dvec4>> member;
};

struct Color {
    Member<dvec3> member;
};

struct Size {
    Member<ivec2> member;
};

/// "X,Y", or "off".
struct Pixel {
    Member<std::optional<ivec2>> member;
};

/// "off", "auto", or a point.
struct Observer {
    Member<ObserverPlace> member;
};

struct Folder {
    Member<std::string> member;
};

/// One of the things that a file has, by its name or its number from 0.
struct Name {
    Member<std::string> member;
    std::vector<std::string> SceneSummary::*choices;
    bool allowsNone = false;
};

/// Seconds, or "rest".
struct Time {
    Member<std::optional<double>> member;
};

/// The control points that have been moved.
struct ControlPoints {
    Member<ControlEdits> member;
};

/// A repeatable setting: a flag for each item, an array in a file, and "none" for no items.
struct List {
    struct Item {
        std::string_view noun;     ///< "light".
        std::string_view spelling; ///< "TYPE NAME=VALUE...".
        size_t most;
    };

    Item item;
    void (*parse)(Settings&, const std::vector<std::string>& items); ///< Throws InputError.
    std::vector<std::string> (*format)(const Settings&);
    void (*copy)(const Settings& from, Settings& to);
    /// For items that name files: the item with each of its paths replaced.
    std::string (*replacePaths)(const std::string& item, const PathMap& replace) = nullptr;
    /// Its items are NAME=VALUE, so a flag can change one and leave the others.
    bool hasNamedItems = false;
};

/// Holds nothing itself: choosing one sets other settings.
struct Preset {
    std::vector<Choice> choices;
    std::vector<void (*)(Settings&)> apply; ///< One for each choice.
};

} // namespace field

using Field =
    std::variant<field::Switch, field::Enum, field::Number, field::Integer, field::Map, field::Environment,
                 field::BrdfFile, field::Shader, field::ModelFile, field::Distance, field::Vector,
                 field::Plane, field::Color, field::Size, field::Pixel, field::Observer, field::Folder,
                 field::Name, field::Time, field::ControlPoints, field::List, field::Preset>;

} // namespace shadelab
