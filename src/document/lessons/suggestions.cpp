#include "document/lessons/suggestions.h"

#include "measure/comparison.h"

namespace shadelab {

Settings sideOf(const Suggestion& suggestion, const Work& work) {
    return suggestion.side == Side::A ? sideA(work).value_or(work.settings) : work.settings;
}

void copySuggested(const Suggestion& suggestion, const Settings& values, Work& work) {
    for (const SettingEdit& edit : suggestion.edits) {
        applyChange(work, findSetting(edit.key), values, suggestion.side);
    }
}

std::array<std::string, 2> captionsOf(const Work& work) {
    if (const std::optional<Settings> a = sideA(work)) {
        return {describeDifferences(*a, work.settings), describeDifferences(work.settings, *a)};
    }
    return {work.versus ? toString(toPath(work.versus->image).filename()) : "", ""};
}

} // namespace shadelab
