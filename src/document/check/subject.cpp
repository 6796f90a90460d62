#include "document/check/subject.h"

#include "base/algorithm.h"
#include "io/readers.h"

namespace shadelab {

Settings settingsOfAsset(const Settings& settings) {
    Settings asset;
    asset.materials.variant = settings.materials.variant;
    asset.materials.edits = settings.materials.edits;
    asset.materials.normalY = settings.materials.normalY;
    asset.geometry.upAxis = settings.geometry.upAxis;
    asset.environment.source.clear();
    return asset;
}

std::vector<fs::path> modelsIn(const fs::path& folder) {
    std::vector<fs::path> models = filesIn(folder);
    std::erase_if(models, [extensions = modelExtensions()](const fs::path& file) {
        return !contains(extensions, lowerExtension(file)) || toString(file.filename()).starts_with('.');
    });
    return models;
}

} // namespace shadelab
