#include "io/state/former_defaults.h"

#include "base/algorithm.h"

namespace shadelab {

namespace {

SettingEdits formerDefaults() {
    return {{"tonemap", {"aces"}},
            {"texture-filter", {"trilinear"}},
            {"transparency", {"sorted"}},
            {"sun-shadow", {"off"}},
            {"motion-vectors", {"off"}}};
}

/// `base` is what the edits are laid over.
void addFormerDefaults(SettingEdits& edits, Settings base) {
    if (const SettingEdit* preset = findBy(edits, &SettingEdit::key, "preset")) {
        applyEdit(base, *preset);
    }
    for (const SettingEdit& former : formerDefaults()) {
        const Setting& setting = findSetting(former.key);
        if (findBy(edits, &SettingEdit::key, former.key) == nullptr &&
            formatSetting(base, setting) == formatSetting({}, setting)) {
            edits.push_back(former);
        }
    }
}

} // namespace

void keepFormerDefaults(SettingEdits& settings, std::optional<Versus>& versus,
                        std::optional<Lesson>& lesson) {
    addFormerDefaults(settings, {});
    const Settings former = withEdits({}, formerDefaults());
    if (versus) {
        addFormerDefaults(versus->edits, former);
    }
    for (Suggestion& suggestion : lesson ? std::span(lesson->suggestions) : std::span<Suggestion>()) {
        addFormerDefaults(suggestion.edits, former);
    }
}

void dropFormerDefaults(SettingEdits& settings) {
    for (const SettingEdit& former : formerDefaults()) {
        std::erase(settings, former);
    }
}

} // namespace shadelab
