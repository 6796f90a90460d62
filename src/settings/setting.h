#pragma once

#include "settings/feature.h"
#include "settings/field.h"
#include "settings/scene_summary.h"

namespace shadelab {

enum class Kind {
    Subject,   ///< What is depicted.
    Technique, ///< How that is approximated.
    Display,   ///< Neither: overlays and folders.
};

std::string_view toString(Kind kind);

/// The earliest step of drawing that reads a setting. The numbers count the steps: what is kept from one goes
/// stale when a setting of that step, or of an earlier one, changes.
enum class Affects {
    Shapes = 1,    ///< What blocks light, as a shadow map holds it.
    Surfaces = 2,  ///< The parts, with their meshes and materials, as rays meet them.
    Lighting = 3,  ///< The light in the scene, as reflection maps and solutions of bounced light hold it.
    Picture = 4,   ///< Only how the lit scene is looked at.
    Viewpoint = 5, ///< Only where it is seen from, and at what size.
};

/// Says, in a sentence, why a setting has no effect just now; null if it has one.
using WhyUnused = const char* (*)(const Settings&, const SceneSummary&);

/// One row of the settings table. Flags, help, panel controls, JSON and cache keys all derive from it.
struct Setting {
    std::string_view key;
    std::string_view label;
    std::string_view help;
    Field field;
    Kind kind;
    Affects affects;
    Feature needs = Feature::Any; ///< The engines that have this honour the setting.
    WhyUnused whyUnused = nullptr;

    bool isRepeatable() const { return std::holds_alternative<field::List>(field); }
};

/// The pages of the panel.
enum class Page {
    Shading,
    Model,
    Check,
    Lesson,
    None, ///< Its controls are shown beside related ones on other pages.
};

/// A section of the panel and of the manual.
struct SettingGroup {
    std::string_view title;
    std::vector<Setting> settings;
    Page page = Page::Shading;
};

/// Every setting. The first group holds the most used.
std::span<const SettingGroup> settingGroups();

/// The same settings as one list.
std::span<const Setting* const> allSettings();
std::vector<std::string_view> settingKeys();

/// Throws InputError, with the nearest key, if there is none by that name.
const Setting& findSetting(std::string_view key);

/// True for the subject's settings, and for those that choose the truth's engine and its samples.
bool changesTruth(const Setting& setting);

/// True if it has no effect on the surfaces that a user's shader draws.
bool isLeftToShader(const Setting& setting);

void copySetting(const Setting& setting, const Settings& from, Settings& to);
void copyTechniques(const Settings& from, Settings& to);

/// With every setting that only a later step than `last` reads put back to its default.
Settings settingsUpTo(Settings settings, Affects last);

/// True for "demo:NAME" and "lesson:NAME".
inline bool isBuiltInSource(std::string_view source) {
    return source.starts_with("demo:") || source.starts_with("lesson:");
}

/// The environments that come with shadelab.
std::span<const Choice> builtInEnvironments();
bool isBuiltInEnvironment(std::string_view name);

/// The .brdf files that come with shadelab. The first is the template.
std::span<const Choice> builtInBrdfs();
bool isBuiltInBrdf(std::string_view name);

/// The current value of an enumerated setting.
const Choice& currentChoice(const Settings& settings, std::string_view key);

/// The name, label and help of any value of an enumerated setting.
template <typename Value>
const Choice& choiceOf(std::string_view key, Value value) {
    const auto& field = std::get<field::Enum>(findSetting(key).field);
    return field.choices[field.indexOf(static_cast<int>(value))];
}

/// Moves an enumerated setting on by `steps` values, wrapping round.
void cycleChoice(Settings& settings, std::string_view key, int steps);

} // namespace shadelab
