#include "measure/fallbacks.h"

#include "base/algorithm.h"
#include "base/text.h"
#include "engines/engine_support.h"
#include "render/part.h"
#include "render/scene_summary.h"
#include "settings/axis.h"

namespace shadelab {

namespace {

/// The shot's settings, with the choices that its scene cannot follow replaced.
Settings followedBy(const Shot& shot) {
    Settings settings = shot.settings;
    const std::vector<Part> parts = partsOf(shot);
    const Part* raised = findIf(parts, [](const Part& part) { return part.relief != Relief::None; });
    if (reliefShortfall(settings, *shot.scene) != nullptr) {
        const bool shows = raised != nullptr && settings.lighting.shading == Shading::Phong;
        settings.relief.mode = shows ? raised->relief : Relief::None;
    }
    if (settings.shadows.filter == Shadows::Volume && engineOf(settings).usesOpenGl &&
        anyOf(parts, [](const Part& part) { return part.relief == Relief::Displacement; })) {
        settings.shadows.filter = Shadows::Hard;
    }
    if (summarize(*shot.scene, settings).isAllUnlit) {
        settings.lighting.model = Lighting::Unlit;
    }
    return settings;
}

std::string noteOn(const SettingEdit& edit, const Settings& drawn) {
    const Setting& setting = findSetting(edit.key);
    if (!isHonoured(setting, drawn)) {
        return " (ignored)";
    }
    if (!std::holds_alternative<field::Enum>(setting.field)) {
        return "";
    }
    const std::string_view asked = currentChoice(withEdits({}, {edit}), edit.key).name;
    const std::string_view shown = currentChoice(drawn, edit.key).name;
    return asked == shown || asked == "auto" ? "" : fmt::format(" (drawn as {})", shown);
}

} // namespace

std::string describeAsDrawn(const SettingEdits& edits, const Shot& shot) {
    const Settings drawn = followedBy(shot);
    const std::vector<std::string> each = mapToVector(
        edits, [&](const SettingEdit& edit) { return describeEdits({edit}) + noteOn(edit, drawn); });
    return join({each.begin(), each.end()}, ", ");
}

} // namespace shadelab
