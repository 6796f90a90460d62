#include "document/suggestions.h"

namespace shadelab {

Settings sideOf(const Suggestion& suggestion, const Work& work) {
    return suggestion.side == Side::A ? sideA(work).value_or(work.settings) : work.settings;
}

void copySuggested(const Suggestion& suggestion, const Settings& values, Work& work) {
    for (const SettingEdit& edit : suggestion.edits) {
        applyChange(work, findSetting(edit.key), values, suggestion.side);
    }
}

} // namespace shadelab
