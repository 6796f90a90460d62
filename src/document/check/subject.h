#pragma once

#include "document/shot_maker.h"
#include "measure/check/check_report.h"

namespace shadelab {

/// Those of the settings that change the asset itself, and not only how it is shown.
Settings settingsOfAsset(const Settings& settings);

/// `shot` is the document's under settingsOfAsset().
inline CheckSubject checkSubjectOf(const Document& document, const Shot& shot) {
    return {shot.scene, document.images, warningsOf(document, shot.settings),
            shot.settings.materials.normalY};
}

/// The models in a folder, in the order of their names.
std::vector<fs::path> modelsIn(const fs::path& folder);

} // namespace shadelab
