#include "document/shot_warnings.h"

#include "base/algorithm.h"
#include "base/text.h"
#include "base/unicode.h"
#include "document/lobe_warnings.h"
#include "engines/engine_support.h"
#include "render/part.h"
#include "render/scene_summary.h"
#include "scene/edits/materials.h"
#include "scene/edits/part_tree.h"
#include "scene/refinement.h"
#include "scene/rig.h"
#include "teach/figures/figure_list.h"

#include <fmt/format.h>

namespace shadelab {
namespace {

std::string describeUnknown(std::string_view key, std::string_view noun, const std::string& name,
                            const std::vector<std::string_view>& known) {
    constexpr size_t kMostListed = 12;
    const std::optional<std::string_view> nearest = nearestWord(name, known);
    const std::string advice = known.size() <= kMostListed ? adviseChoice(name, known)
                               : nearest                   ? fmt::format("did you mean '{}'?", *nearest)
                                                           : "'shadelab info --json' lists them";
    return fmt::format("{}: there is no {} '{}'; {}", key, noun, name, advice);
}

void addUnknownParts(const PartTree& tree, const PartSettings& settings,
                     std::vector<std::string>& sentences) {
    std::vector<std::string_view> known;
    for (const PartTree::Entry& entry : tree.entries()) {
        known.emplace_back(entry.name);
    }
    for (const auto& [key, names] : {std::pair("hide", &settings.hidden), {"only", &settings.only}}) {
        for (const std::string& name : *names) {
            if (tree.find(name).empty()) {
                sentences.push_back(describeUnknown(key, "part", name, known));
            }
        }
    }
}

void addUnknownMaterials(const Scene& scene, const Settings& settings, std::vector<std::string>& sentences) {
    const std::vector<std::string_view> known = materialNames(scene);
    const std::vector<std::string_view> presets =
        choiceNames(std::get<field::Enum>(findSetting("material").field).choices);
    for (const MaterialEdit& edit : settings.materials.edits) {
        const auto isNamed = [&](std::string_view name) { return edit.appliesTo(name); };
        const bool isOfPreset = settings.materials.preset != MaterialPreset::File &&
                                std::any_of(presets.begin(), presets.end(), isNamed);
        if (edit.name && !isOfPreset && std::none_of(known.begin(), known.end(), isNamed)) {
            sentences.push_back(describeUnknown("edit-material", "material", *edit.name, known));
        }
    }
}

void addVolumeWarnings(const Shot& shot, std::vector<std::string>& sentences) {
    if (shot.settings.shadows.filter != Shadows::Volume ||
        !engineOf(shot.settings).has(Feature::ShadowMaps)) {
        return;
    }
    const std::vector<Part> parts = partsOf(shot);
    if (std::any_of(parts.begin(), parts.end(),
                    [](const Part& part) { return part.relief == Relief::Displacement; })) {
        sentences.emplace_back(
            "shadows volume is ignored. Volumes cannot follow displacement, so hard shadow maps are drawn.");
    } else if (std::any_of(parts.begin(), parts.end(), [](const Part& part) {
                   return part.coverage != Coverage::Opaque && !part.isGround;
               })) {
        sentences.emplace_back("shadows volume: what is cut out casts the shadow of its whole polygons, and "
                               "what is see-through receives none.");
    }
}

std::vector<std::string> diagramWarnings(const Settings& settings) {
    const DiagramSettings& diagram = settings.overlays.diagram;
    std::vector<std::string> warnings;
    if (!diagram.observer.isOn && diagram.space != Space::World) {
        warnings.emplace_back("observer-space is ignored. The observer is off; set it to auto.");
    }
    if (diagram.rays.asksOfTree() && settings.engine.tree == TreeKind::Embree) {
        warnings.emplace_back("Embree's tree cannot be shown; set tree to another, such as bvh.");
    }
    if (!diagram.figureValues.empty()) {
        const std::vector<std::string> names = valueNamesOf(diagram);
        for (const auto& [name, numbers] : diagram.figureValues) {
            if (std::find(names.begin(), names.end(), name) == names.end()) {
                warnings.push_back(
                    fmt::format("figure-value {} is ignored. The figure reads: {}.", name,
                                names.empty() ? "nothing" : join({names.begin(), names.end()}, ", ")));
            }
        }
    }
    return warnings;
}

} // namespace

std::vector<std::string> unknownNames(const Scene& scene, const Settings& settings) {
    std::vector<std::string> sentences;
    if (!settings.parts.hidden.empty() || !settings.parts.only.empty()) {
        addUnknownParts(PartTree(scene), settings.parts, sentences);
    }
    if (!settings.materials.edits.empty()) {
        addUnknownMaterials(scene, settings, sentences);
    }
    return sentences;
}

std::vector<std::string> shotWarnings(const Document& document, const Shot& shot, const Settings& asked) {
    std::vector<std::string> warnings = engineWarnings(
        asked, isBuiltInSource(document.origin) ? withEdits({}, document.settings) : Settings());
    for (const std::vector<std::string>& more :
         {controlEditWarnings(*document.scene, asked.geometry.controlPoints),
          unknownNames(*document.scene, asked), lobeWarnings(shot, asked), shot.fileWarnings}) {
        warnings.insert(warnings.end(), more.begin(), more.end());
    }
    if (asked.lighting.model != Lighting::Auto && asked.lighting.model != Lighting::Unlit &&
        asked.lighting.model != withEdits({}, {{"preset", {"plain"}}}).lighting.model &&
        summarize(*shot.scene, asked).isAllUnlit) {
        warnings.emplace_back(
            "lighting is ignored. The file marks every material as unlit; add --material clay to light it.");
    }
    for (const auto& entry : asked.animation.morphs) {
        if (!contains(mapToVector(morphTargetsOf(*document.scene), &MorphWeight::name), entry.first)) {
            warnings.push_back(fmt::format("morph: the file has no target '{}'", printable(entry.first)));
        }
    }
    if (shot.brdf && asked.lighting.brdf.empty()) {
        warnings.emplace_back("lighting brdf has no file, so the template is drawn; name one with brdf");
    }
    if (asked.lighting.model != Lighting::File && asked.lighting.brdf.empty() &&
        !asked.lighting.brdfParams.empty()) {
        warnings.emplace_back("brdf-param is ignored. No brdf file is named.");
    }
    if (shot.brdf && asked.output.view == View::Specular) {
        warnings.emplace_back("view specular is black. All that a .brdf file reflects counts as diffuse.");
    }
    if (!asked.shader.source.empty() && !asksForShader(asked)) {
        warnings.emplace_back("shader is ignored. It draws only when view is shaded.");
    }
    if (asked.output.shadowCatcher && showsLight(asked.output.view) && !catchesShadows(asked)) {
        warnings.emplace_back("shadow-catcher is ignored. It needs transparent-background and ground.");
    }
    if (asked.animation.time && shot.scene->animations().empty() && shot.mapSeconds == 0) {
        warnings.emplace_back("time is ignored. The file has no animation.");
    }
    if (!asked.animation.time && document.scene->groups().empty() && !document.scene->animations().empty()) {
        warnings.emplace_back("every part is hidden at rest; choose a time of the animation");
    }
    addVolumeWarnings(shot, warnings);
    for (std::string& warning : diagramWarnings(asked)) {
        warnings.push_back(std::move(warning));
    }
    const auto hasNoArea = [](const InstanceGroup& group) {
        return group.model->measures().segments + group.model->measures().points > 0;
    };
    if (engineOf(shot.settings).has(Feature::Rays) &&
        std::any_of(shot.scene->groups().begin(), shot.scene->groups().end(), hasNoArea)) {
        warnings.emplace_back("lines and points are left out. A ray cannot meet them.");
    }
    if (const char* shortfall = reliefShortfall(
            shot.settings.relief.mode == asked.relief.mode ? asked : Settings(), *shot.scene)) {
        warnings.push_back(fmt::format("relief: {}", shortfall));
    }
    return warnings;
}

} // namespace shadelab
