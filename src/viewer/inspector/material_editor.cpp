#include "viewer/inspector/material_editor.h"

#include "base/text.h"
#include "base/unicode.h"
#include "render/part.h"
#include "scene/edits/materials.h"
#include "viewer/panels/file_controls.h"
#include "viewer/widgets/drop_down.h"
#include "viewer/widgets/number_fields.h"

#include <fmt/format.h>

namespace shadelab {
namespace {

/// In the order of kMapRoles.
constexpr std::array<std::string_view, kMapRoles.size()> kMapLabels = {
    "Colour", "Specular", "Shininess", "Emissive",  "Opacity",
    "Normal", "Height",   "Roughness", "Metalness", "Occlusion"};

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

std::string describeMap(const MapRoleInfo& info, const TextureMap& map) {
    constexpr std::array<std::string_view, 5> kChannels = {"", "red", "green", "blue", "alpha"};
    const std::string_view channel = kChannels[static_cast<size_t>(map.fileChannel())];
    return channel.empty() ? fmt::format("MTL's {}.", info.mtlKeyword)
                           : fmt::format("MTL's {}, from the image's {} channel.", info.mtlKeyword, channel);
}

class MaterialRows {
public:
    MaterialRows(const Material& material, const PanelContext& context)
        : material_(material), context_(context) {}

    /// `own` is the material without its edits.
    void drawValues(const Material& own) const {
        const LightingTraits& lighting = lightingModelOf(material_, context_.settings).traits;
        const bool isAuto = !material_.lighting && context_.settings.lighting.model == Lighting::Auto;
        const bool isMirror = material_.type == MaterialType::Mirror;
        const char* noHighlight = lighting.hasHighlight ? nullptr : "This lighting model has no highlight.";
        const char* notMicrofacet =
            lighting.isMicrofacet || isAuto ? nullptr : "This lighting model has no use for it.";
        color("Colour", "Kd", material_.diffuse);
        // A row that an edit has put out of use stays, so that the others do not move under the pointer.
        const auto isReplaced = [&](const std::optional<float>& by) { return lighting.isMicrofacet && by; };
        if (!isReplaced(own.metalness)) {
            color("Specular", "Ks", material_.specular,
                  isReplaced(material_.metalness) ? "Metalness has taken its place; Reset brings it back."
                  : isMirror                      ? nullptr
                                                  : noHighlight);
        }
        if (!isReplaced(own.roughness)) {
            number("Shininess", "Ns", material_.shininess, 1000,
                   isReplaced(material_.roughness) ? "Roughness has taken its place; Reset brings it back."
                                                   : noHighlight);
        }
        const float roughness = material_.roughness.value_or(std::sqrt(exponentToAlpha(material_.shininess)));
        number("Roughness", "Pr", roughness, 1,
               lighting.isLit && !lighting.hasHighlight ? nullptr : notMicrofacet);
        number("Metalness", "Pm", material_.metalness.value_or(0), 1, notMicrofacet);
        number("Opacity", "d", material_.opacity, 1);
        color("Emission", "Ke", material_.emission);
    }

    void drawMaps() const {
        std::vector<Choice> absent = {{"", "Add a map…", ""}};
        for (size_t i = 0; i < kMapRoles.size(); ++i) {
            const MapRoleInfo& info = kMapRoles[i];
            const ui::Scope id = ui::withId(i);
            if (const TextureMap& map = material_.maps[info.role]) {
                drawMapSlot({kMapLabels[i], describeMap(info, map), map.texture,
                             isEdited(&MaterialEdit::maps, info.mtlKeyword), "Takes this map away.",
                             mapSetter(info.mtlKeyword)},
                            context_);
            } else {
                absent.push_back({info.mtlKeyword, kMapLabels[i], ""});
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
    template <typename Entries>
    bool isEdited(Entries MaterialEdit::*entries, std::string_view key) const {
        const std::vector<MaterialEdit>& edits = context_.settings.materials.edits;
        return std::any_of(edits.begin(), edits.end(), [&](const MaterialEdit& edit) {
            return edit.appliesTo(material_.name) && (edit.*entries).contains(std::string(key));
        });
    }

    std::function<void(const std::string&)> mapSetter(std::string_view key) const {
        return [&edits = context_.settings.materials.edits, name = material_.name,
                key](const std::string& path) { ownEdit(edits, name).maps[std::string(key)] = path; };
    }

    void label(std::string_view words, const char* key, const char* whyUnused) const {
        ui::label(words, fmt::format("MTL's {}.", key), whyUnused,
                  isEdited(&MaterialEdit::values, key) ? theme::kAccent : theme::kDimText);
    }

    /// Four decimals keep a stored edit readable.
    void set(const char* key, const dvec3& value) const {
        ownEdit(context_.settings.materials.edits, material_.name).values[key] =
            glm::round(value * 1e4) / 1e4;
    }

    void color(std::string_view words, const char* key, dvec3 value, const char* whyUnused = nullptr) const {
        const ui::Scope id = ui::withId(key);
        const ui::Scope disabled = ui::disabledIf(whyUnused != nullptr);
        label(words, key, whyUnused);
        if (ui::colorField(value)) {
            set(key, value);
        }
    }

    void number(std::string_view words, const char* key, float value, float max,
                const char* whyUnused = nullptr) const {
        const ui::Scope id = ui::withId(key);
        const ui::Scope disabled = ui::disabledIf(whyUnused != nullptr);
        label(words, key, whyUnused);
        if (ImGui::SliderFloat("##number", &value, max > 1 ? 1 : 0, max, max > 1 ? "%.0f" : "%.2f",
                               ImGuiSliderFlags_AlwaysClamp | (max > 1 ? ImGuiSliderFlags_Logarithmic : 0))) {
            set(key, dvec3(value));
        }
        ui::tooltip("Ctrl and a click types a value.", whyUnused);
    }

    const Material& material_;
    const PanelContext& context_;
};

/// Returns the chosen one, as the file has it.
const Material& chooseMaterial(Selection& selection, const PanelContext& context) {
    const std::vector<const Material*> materials = materialsByName(context.scene);
    const Material* current = findByName(materials, selection.material);
    size_t chosen =
        current == nullptr ? 0 : std::find(materials.begin(), materials.end(), current) - materials.begin();
    std::vector<Choice> choices;
    choices.reserve(materials.size());
    for (const Material* material : materials) {
        choices.push_back({"", material->name.empty() ? "(no name)" : std::string_view(material->name), ""});
    }
    ImGui::SetNextItemWidth(-FLT_MIN);
    if (ui::dropDown(choices, chosen, "The material to edit; a click in the picture chooses one too.")) {
        selection.material = materials[chosen]->name;
    }
    return *materials[chosen];
}

/// The picture's own has the maps that edits give it, but may be a frame behind in its values.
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
    const MaterialRows rows(material, context);
    rows.drawValues(own);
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

} // namespace shadelab
