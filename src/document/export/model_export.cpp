#include "document/export/model_export.h"

#include "base/algorithm.h"
#include "base/error.h"
#include "document/shot_maker.h"
#include "render/part.h"
#include "scene/edits/parts.h"

#include <fmt/ranges.h>

namespace shadelab {
namespace {

/// The settings that change the model's look, and that no GLB can hold.
std::vector<std::string> settingsLeftOut(const Settings& settings, bool copiesMeshes) {
    std::vector<std::string> keys = {"section", "mapping", "shader", "brdf", "file"};
    if (settings.materials.procedural != Procedural::Checker) {
        keys.emplace_back("procedural");
    }
    if (copiesMeshes) {
        keys.insert(keys.end(), {"subdivide", "normals"});
    }
    const SettingEdits changed = differences({}, settings);
    std::erase_if(keys, [&](const std::string& key) {
        return findBy(changed, &SettingEdit::key, findSetting(key).key) == nullptr;
    });
    return keys;
}

/// Nothing if the lights are the file's own, or only those that shadelab shows any model by.
std::optional<std::vector<Light>> lightsToExport(const Document& document, const Settings& settings) {
    const std::vector<Light>& lights = settings.lighting.lights;
    const bool areOwn =
        mapToVector(lights, formatLight) == mapToVector(document.scene->lights(), formatLight);
    return areOwn || allOf(lights, &Light::followsCamera) ? std::nullopt : std::optional(lights);
}

} // namespace

ExportedFile exportGlb(const Document& document, const Originals& originals, const Settings& settings,
                       Progress& progress) {
    Settings forMaterials;
    forMaterials.materials = settings.materials;
    forMaterials.textures = settings.textures;
    forMaterials.environment.ior = settings.environment.ior;
    ShotMaker maker;
    const Shot shot = maker.make(document, forMaterials, progress);
    const auto edit = [&, textures = maker.textureSource()](const Material& own) {
        return underSettings(withMaterialEdits(own, settings.materials.edits, textures), shot);
    };

    progress.report("Writing the model", 0.5);
    const PartMask shown = PartTree(*document.scene).shownUnder(settings.parts);
    if (!contains(shown, true)) {
        throw InputError("every part is hidden, so there is nothing to export; show some");
    }
    const Scene scene =
        withOnlyParts(refined(*document.scene, refinementOf(*document.scene, settings)), shown);
    ExportedFile file = prefixErrors(document.name, [&] {
        return encodeGlb({scene, shown, originals, settings, edit, lightsToExport(document, settings)});
    });
    if (const std::vector<std::string> keys = settingsLeftOut(settings, !originals.files.empty());
        !keys.empty()) {
        file.losses.push_back(fmt::format("these settings are not exported: {}", fmt::join(keys, ", ")));
    }
    return file;
}

} // namespace shadelab
