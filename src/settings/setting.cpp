#include "settings/setting.h"

#include "base/algorithm.h"
#include "base/error.h"
#include "base/overloaded.h"
#include "base/text.h"
#include "settings/table/groups.h"

namespace shadelab {

size_t field::Enum::indexOf(int value) const {
    return findIndex(values, value);
}

std::string_view toString(Kind kind) {
    return kind == Kind::Subject ? "subject" : kind == Kind::Technique ? "technique" : "display";
}

std::span<const SettingGroup> settingGroups() {
    using namespace table;
    static const std::vector<SettingGroup> groups = {
        technique(), ownLighting(),  ownShader(),     variants(),    lights(),         maps(),
        lobes(),     shadows(),      indirectLight(), environment(), engines(),        surfaces(),
        camera(),    animation(),    geometry(),      visibility(),  postProcessing(), output(),
        diagrams(),  diagramState(), parts(),         checking(),    overlays()};
    return groups;
}

std::span<const Setting* const> allSettings() {
    static const std::vector<const Setting*> list = [] {
        std::vector<const Setting*> settings;
        for (const SettingGroup& group : settingGroups()) {
            for (const Setting& setting : group.settings) {
                settings.push_back(&setting);
            }
        }
        return settings;
    }();
    return list;
}

std::vector<std::string_view> settingKeys() {
    return mapToVector(allSettings(), &Setting::key);
}

const Setting& findSetting(std::string_view key) {
    for (const Setting* setting : allSettings()) {
        if (setting->key == key) {
            return *setting;
        }
    }
    if (const auto nearest = nearestWord(key, settingKeys())) {
        throw InputError("unknown setting '{}'; did you mean '{}'?", key, *nearest);
    }
    throw InputError("unknown setting '{}'; 'shadelab settings' lists them", key);
}

bool changesTruth(const Setting& setting) {
    return setting.kind == Kind::Subject || setting.key == "engine" || setting.key == "samples" ||
           setting.key == "seed";
}

void copySetting(const Setting& setting, const Settings& from, Settings& to) {
    const Overloaded copy{
        [&](const field::Enum& f) { f.write(to, f.read(from)); },
        [&](const field::Map& f) { to.materials.maps[f.role] = from.materials.maps[f.role]; },
        [&](const field::List& f) { f.copy(from, to); },
        [](const field::Preset&) {},
        [&](const auto& f) { f.member.in(to) = f.member.in(from); },
    };
    std::visit(copy, setting.field);
}

void copyTechniques(const Settings& from, Settings& to) {
    for (const Setting* setting : allSettings()) {
        if (setting->kind == Kind::Technique) {
            copySetting(*setting, from, to);
        }
    }
}

Settings settingsUpTo(Settings settings, Affects last) {
    static const Settings defaults;
    for (const Setting* setting : allSettings()) {
        if (setting->affects > last) {
            copySetting(*setting, defaults, settings);
        }
    }
    return settings;
}

bool isBuiltInEnvironment(std::string_view name) {
    return contains(choiceNames(builtInEnvironments()), name);
}

bool isBuiltInBrdf(std::string_view name) {
    return contains(choiceNames(builtInBrdfs()), name);
}

const Choice& currentChoice(const Settings& settings, std::string_view key) {
    const auto& field = std::get<field::Enum>(findSetting(key).field);
    return field.choices[field.get(settings)];
}

std::vector<std::string_view> choiceNames(std::span<const Choice> choices) {
    return mapToVector(choices, &Choice::name);
}

void cycleChoice(Settings& settings, std::string_view key, int steps) {
    const auto& field = std::get<field::Enum>(findSetting(key).field);
    const auto count = static_cast<int>(field.choices.size());
    field.set(settings, (static_cast<int>(field.get(settings)) + steps % count + count) % count);
}

} // namespace shadelab
