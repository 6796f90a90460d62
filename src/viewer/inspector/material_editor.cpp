#include "viewer/inspector/material_editor.h"

#include "base/algorithm.h"
#include "base/text.h"
#include "base/unicode.h"
#include "material/parameters.h"
#include "render/part.h"
#include "scene/edits/materials.h"
#include "settings/material_edit.h"
#include "viewer/panels/file_controls.h"
#include "viewer/widgets/drop_down.h"
#include "viewer/widgets/number_fields.h"

#include <fmt/format.h>

namespace shadelab {
namespace {

/// An edit of this material alone that no other overrides.
MaterialEdit& ownEdit(std::vector<MaterialEdit>& edits, const std::string& name) {
    const auto last = std::find_if(edits.rbegin(), edits.rend(),
                                   [&](const MaterialEdit& edit) { return edit.appliesTo(name); });
    return last != edits.rend() && last->name ? *last : edits.emplace_back(MaterialEdit{.name = name});
}

const Material* findByName(const std::vector<const Material*>& materials,
                           const std::optional<std::string>& name) {
    const auto found = std::find_if(materials.begin(), materials.end(),
                                    [&](const Material* material) { return material->name == name; });
    return found == materials.end() ? nullptr : *found;
}

std::string describeMap(std::string_view key, const TextureMap& map) {
    return map.fileChannel() == Channel::Rgb
               ? fmt::format("Its key is {}.", key)
               : fmt::format("Its key is {}. It is read from the image's {} channel.", key,
                             nameOf(map.fileChannel()));
}

/// The values that a slider covers. Beyond them, a parameter is seldom of use.
struct SliderRange {
    float min;
    float max;
    const char* format = "%.2f";
    bool isLogarithmic = false;
};

SliderRange sliderRangeOf(const Parameter& parameter) {
    const std::string_view key = parameter.gltfKey;
    if (parameter.use == Parameter::Use::ClassicExponent) {
        return {1, 1000, "%.0f", true};
    }
    if (key.ends_with("ior")) {
        return {1, 3};
    }
    if (key.starts_with("iridescence-thickness")) {
        return {0, 2000, "%.0f nm"};
    }
    if (key == "anisotropy-rotation") {
        return {-kPiF, kPiF};
    }
    return parameter.max > 1 ? SliderRange{0, glm::min(parameter.max, 1000.0F), "%.3f", true}
                             : SliderRange{0, 1};
}

class MaterialRows {
public:
    /// `own` is the material without its edits.
    MaterialRows(const Material& material, const Material& own, const PanelContext& context)
        : material_(material), own_(own), context_(context),
          lighting_(lightingModelOf(material, context.settings).traits), lobes_(lobesOf(material)) {
        lobes_.add(lobesOf(own));
    }

    void drawValues() const {
        for (const Parameter& parameter : materialParameters()) {
            if (isShown(parameter)) {
                drawValue(parameter);
            }
        }
    }

    void drawLobeChoice() const {
        std::vector<Choice> absent = {{"", "Add a lobe…", ""}};
        for (const LobeInfo& info : kLobes) {
            if (canAdd(info.lobe)) {
                absent.push_back({info.example, info.label, ""});
            }
        }
        const ui::Scope id = ui::withId("lobes");
        ImGui::SetNextItemWidth(-FLT_MIN);
        if (size_t chosen = 0;
            absent.size() > 1 &&
            ui::dropDown(absent, chosen, "Gives this material a varnish, a sheen or another layer.")) {
            for (const auto& [key, value] : parseMaterialEdit(absent[chosen].name).values) {
                ownEdit(context_.settings.materials.edits, material_.name).setValue(key, value);
            }
        }
    }

    void drawMaps() const {
        std::vector<Choice> absent = {{"", "Add a map…", ""}};
        for (const MapRoleInfo& info : kMapRoles) {
            const ui::Scope id = ui::withId(static_cast<size_t>(info.role));
            const std::string_view key = keyFor(info, material_.kind);
            if (const TextureMap& map = material_.maps[info.role]) {
                const bool isChosen =
                    isEdited([&](const MaterialEdit& edit) { return edit.mapFor(info.role) != nullptr; });
                drawMapSlot({info.label, describeMap(key, map), map.texture, isChosen, "Takes this map away.",
                             mapSetter(key), map.channel},
                            context_);
            } else if (suits(info.role, material_)) {
                absent.push_back({key, info.label, ""});
            }
        }
        ImGui::SetNextItemWidth(-FLT_MIN);
        if (size_t chosen = 0;
            absent.size() > 1 && ui::dropDown(absent, chosen, "Gives this material an image.")) {
            browseForImage(context_, fmt::format("Choose the {} map", toLower(absent[chosen].label)),
                           mapSetter(absent[chosen].name));
        }
    }

private:
    /// False for a lobe that has its rows already, or that would not show.
    bool canAdd(Lobe lobe) const {
        if (lobes_.has(lobe) || material_.kind == MaterialKind::Classic || !lighting_.takesLobes) {
            return false;
        }
        switch (lobe) {
            case Lobe::Ior:
            case Lobe::Transmission: return false;
            case Lobe::Volume: return material_.transmission > 0 || material_.diffuseTransmission > 0;
            case Lobe::Dispersion: return material_.transmission > 0 && material_.thickness > 0;
            case Lobe::Specular:
            case Lobe::DiffuseTransmission: return !material_.isAllMetal();
            default: return true;
        }
    }

    bool isEdited(const std::function<bool(const MaterialEdit&)>& touches) const {
        const std::vector<MaterialEdit>& edits = context_.settings.materials.edits;
        return std::any_of(edits.begin(), edits.end(), [&](const MaterialEdit& edit) {
            return edit.appliesTo(material_.name) && touches(edit);
        });
    }

    std::function<void(const std::string&)> mapSetter(std::string_view key) const {
        return [&edits = context_.settings.materials.edits, name = material_.name,
                key](const std::string& path) { ownEdit(edits, name).setMap(key, path); };
    }

    /// True if the microfacet models read another of the material's values in its place.
    bool isReplaced(const Parameter& parameter, const Material& material) const {
        return lighting_.isMicrofacet &&
               ((parameter.use == Parameter::Use::ClassicHighlight && material.metallic) ||
                (parameter.use == Parameter::Use::ClassicExponent && material.roughness));
    }

    /// A row that an edit has put out of use stays, so that the others do not move under the pointer.
    bool isShown(const Parameter& parameter) const {
        const bool isPhysical =
            parameter.use == Parameter::Use::Roughness || parameter.use == Parameter::Use::Microfacets;
        if (parameter.lobe && lobes_.has(*parameter.lobe)) {
            return parameter.gltfKey != "iridescence-thickness-min" ||
                   material_.maps[MapRole::IridescenceThickness];
        }
        if (material_.kind == MaterialKind::Classic) {
            return isPhysical || (parameter.isUsualIn(material_.kind) && parameter.mtlKey != "Ka" &&
                                  !isReplaced(parameter, own_));
        }
        return !parameter.label.empty() && !isReplaced(parameter, own_) &&
               (parameter.isUsualIn(material_.kind) || parameter.statedIn(own_) ||
                parameter.statedIn(material_));
    }

    const char* whyLobeIsUnused(Lobe lobe) const {
        const bool isInClassicModels =
            lobe == Lobe::Specular || lobe == Lobe::Ior || lobe == Lobe::Transmission;
        if (!context_.settings.materials.lobes[static_cast<size_t>(lobe)]) {
            return "This lobe is switched off, under Lobes.";
        }
        if (!lighting_.takesLobes && !isInClassicModels) {
            return "Only GGX lighting draws this lobe.";
        }
        const bool letsLightIn = material_.transmission > 0 || material_.diffuseTransmission > 0;
        return (lobe == Lobe::Volume || lobe == Lobe::Dispersion) && !letsLightIn
                   ? "No light enters without transmission."
                   : nullptr;
    }

    const char* whyUnused(const Parameter& parameter) const {
        using Use = Parameter::Use;
        if (const char* reason = parameter.lobe ? whyLobeIsUnused(*parameter.lobe) : nullptr) {
            return reason;
        }
        if (isReplaced(parameter, material_)) {
            return "A value below has taken its place; Reset brings it back.";
        }
        if (parameter.use == Use::ClassicHighlight || parameter.use == Use::ClassicExponent) {
            const bool isMirror =
                parameter.use == Use::ClassicHighlight && typeOf(material_) == MaterialType::Mirror;
            return lighting_.hasHighlight || isMirror ? nullptr : "This lighting model has no highlight.";
        }
        if (parameter.use == Use::NonMetals) {
            return material_.isAllMetal() ? "A metal has no use for it." : nullptr;
        }
        // A physically based material gives the classic models their highlight from these.
        const bool isRead = parameter.use == Use::All || lighting_.isMicrofacet ||
                            (lighting_.isLit && context_.settings.lighting.model == Lighting::Auto) ||
                            (lighting_.hasHighlight ? material_.kind == MaterialKind::PhysicallyBased
                                                    : lighting_.isLit && parameter.use == Use::Roughness);
        return isRead ? nullptr : "This lighting model has no use for it.";
    }

    void drawValue(const Parameter& parameter) const {
        const std::string key(parameter.keyFor(material_.kind));
        const char* reason = whyUnused(parameter);
        const ui::Scope id = ui::withId(key.c_str());
        const ui::Scope disabled = ui::disabledIf(reason != nullptr);
        const bool isChanged = isEdited([&](const MaterialEdit& edit) { return edit.sets(key); });
        ui::label(parameter.labelFor(material_.kind), fmt::format("{} Its key is {}.", parameter.help, key),
                  reason, isChanged ? theme::kAccent : theme::kDimText);
        const vec3 whenAbsent = parameter.use == Parameter::Use::Roughness
                                    ? roughnessView(toShading(material_, Highlight::Microfacet).values)
                                    : vec3(parameter.whenAbsent);
        dvec3 value = parameter.statedIn(material_).value_or(whenAbsent);
        if (parameter.isColor() ? ui::colorField(value) : numberField(parameter, value, reason)) {
            // Four decimals keep a stored edit readable.
            ownEdit(context_.settings.materials.edits, material_.name)
                .setValue(key, glm::round(value * 1e4) / 1e4);
        }
    }

    static bool numberField(const Parameter& parameter, dvec3& value, const char* whyUnused) {
        const SliderRange range = sliderRangeOf(parameter);
        auto number = static_cast<float>(value.x);
        const bool changed = ui::slider("##number", &number, range.min, range.max, range.format,
                                        ImGuiSliderFlags_AlwaysClamp |
                                            (range.isLogarithmic ? ImGuiSliderFlags_Logarithmic : 0));
        ui::tooltip("Ctrl and a click types a value.", whyUnused);
        value = dvec3(number);
        return changed;
    }

    const Material& material_;
    const Material& own_;
    const PanelContext& context_;
    const LightingTraits& lighting_;
    Lobes lobes_; ///< Before its edits or after.
};

/// Returns the chosen one, as the file has it.
const Material& chooseMaterial(Selection& selection, const PanelContext& context) {
    const std::vector<const Material*> materials = materialsByName(context.scene);
    const Material* current = findByName(materials, selection.material);
    size_t chosen =
        current == nullptr ? 0 : std::find(materials.begin(), materials.end(), current) - materials.begin();
    const std::vector<std::string> labels =
        mapToVector(materials, [](const Material* material) { return materialLabel(material->name); });
    const std::vector<Choice> choices = mapToVector(labels, [](const std::string& label) {
        return Choice{"", label, ""};
    });
    ImGui::SetNextItemWidth(-FLT_MIN);
    if (ui::dropDown(choices, chosen, "The material to edit; a click in the picture chooses one too.")) {
        selection.material = materials[chosen]->name;
    }
    return *materials[chosen];
}

/// Only the picture's own material has the maps that edits give it.
Material asEdited(const Material& own, const PanelContext& context) {
    const bool hasEdits = !context.settings.materials.edits.empty() && context.shown != nullptr;
    const Material* shown = hasEdits ? findByName(materialsByName(*context.shown->scene), own.name) : nullptr;
    return withMaterialEdits(shown != nullptr ? *shown : own, context.settings.materials.edits);
}

} // namespace

bool drawMaterialEditor(Selection& selection, const PanelContext& context) {
    MaterialSettings& settings = context.settings.materials;
    const bool isPreset = settings.preset != MaterialPreset::File;
    if (isPreset) {
        ui::paragraph(fmt::format("{} stands in for the file's materials.",
                                  currentChoice(context.settings, "material").label),
                      theme::kDimText);
    }
    const Material own = isPreset ? presetMaterial(settings.preset) : chooseMaterial(selection, context);
    const Material material = isPreset ? withMaterialEdits(own, settings.edits) : asEdited(own, context);
    const MaterialRows rows(material, own, context);
    rows.drawValues();
    rows.drawLobeChoice();
    if (!isPreset) {
        const ui::Scope id = ui::withId("maps");
        rows.drawMaps();
    }
    const float half = (ImGui::GetContentRegionAvail().x - ImGui::GetStyle().ItemSpacing.x) / 2;
    const auto isOwn = [&](const MaterialEdit& edit) { return edit.name == material.name; };
    const bool hasOwn = std::any_of(settings.edits.begin(), settings.edits.end(), isOwn);
    if (const ui::Scope disabled = ui::disabledIf(!hasOwn); ui::button(
            "Reset", "Takes back this material's edits. The dot beside Material takes back all.", half)) {
        std::erase_if(settings.edits, isOwn);
    }
    ImGui::SameLine();
    return ui::button("Export MTL…", "Saves all the file's materials, with their edits, as an MTL file.",
                      half);
}

std::string materialLabel(std::string_view name) {
    return name.empty() ? "(no name)" : name == "override" ? "The scene's material" : printable(name);
}

} // namespace shadelab
