#include "viewer/panels/file_controls.h"

#include "base/text.h"
#include "base/unicode.h"
#include "io/assets.h"
#include "io/image/image_file.h"
#include "render/part.h"
#include "viewer/widgets/drop_down.h"
#include "viewer/widgets/widgets.h"

#include <fmt/format.h>

namespace shadelab {

namespace {

using ui::em;

bool isBuiltIn(const Texture& texture) {
    return texture.path().parent_path() == assetFolder() / "textures";
}

/// The one that the settings give, or else the scene's first.
std::shared_ptr<const Texture> textureIn(MapRole role, const PanelContext& context) {
    if (context.shown != nullptr && context.shown->maps[role]) {
        return context.shown->maps[role];
    }
    if (context.scene.hasMap(role) && hasMap(context.settings, context.scene, role)) {
        for (const InstanceGroup& group : context.scene.groups()) {
            for (const Material& material : materialsOf(group)) {
                if (material.maps[role]) {
                    return material.maps[role].texture;
                }
            }
        }
    }
    return nullptr;
}

} // namespace

void browseForImage(const PanelContext& context, std::string title,
                    std::function<void(const std::string&)> set, const fs::path& start) {
    context.files.open({.title = std::move(title),
                        .extensions = {kImageExtensions.begin(), kImageExtensions.end()},
                        .start = start,
                        .accept = [set = std::move(set)](const fs::path& path) { set(toString(path)); }});
}

void drawMapSlot(const Setting& setting, MapRole role, const PanelContext& context) {
    std::string& path = context.settings.materials.maps[role];
    drawMapSlot({setting.label, setting.help, textureIn(role, context), !path.empty(),
                 path.empty() ? "" : "Gives the materials their own map back.",
                 [&path](const std::string& chosen) { path = chosen; }},
                context);
}

void drawMapSlot(const MapSlot& slot, const PanelContext& context) {
    const std::shared_ptr<const Texture>& texture = slot.texture;
    const vec2 corner = ImGui::GetCursorScreenPos();
    const ui::Rect row{
        corner, corner + vec2(ImGui::GetContentRegionAvail().x - (slot.clearHelp.empty() ? 0 : em(1.4F)),
                              std::round(em(1.9F)))};
    if (ImGui::Button("##slot", row.size())) {
        // A map inside an archive or a glTF has no folder, and shadelab's own are not the user's.
        std::error_code error;
        const bool isOwnFile = texture && fs::is_regular_file(texture->path(), error) && !isBuiltIn(*texture);
        browseForImage(context, fmt::format("Choose the {} map", toLower(slot.label)), slot.set,
                       isOwnFile ? texture->path() : fs::path());
    }
    ui::tooltip(slot.help, "Click to choose an image, or drop one here.");
    if (context.dropped && ImGui::IsItemVisible() && row.contains(ImGui::GetMousePos())) {
        slot.set(*std::exchange(context.dropped, std::nullopt));
    }

    ImDrawList& list = *ImGui::GetWindowDrawList();
    const ui::Rect square{corner + 2.0F, corner + row.size().y - 2.0F};
    list.AddRectFilled(square.min, square.max, theme::kPanel, em(0.15F));
    if (texture) {
        list.AddImageRounded(context.thumbnails.of(texture, slot.channel), square.min, square.max, {0, 0},
                             {1, 1}, IM_COL32_WHITE, em(0.15F));
    }
    const float top = std::round(row.center().y - em(0.5F));
    list.AddText({corner.x + em(2.3F), top}, theme::kText, std::string(slot.label).c_str());
    const std::string name = texture ? printable(toString(texture->path().filename())) : "Choose or drop…";
    list.AddText({corner.x + em(7), top}, slot.isChosen ? theme::kAccent : theme::kDimText,
                 ui::elided(name, row.size().x - em(7.3F), true).c_str());
    if (!slot.clearHelp.empty() && ui::closeButton(slot.clearHelp)) {
        slot.set("");
    }
}

void drawEnvironmentChoice(const Setting& setting, const PanelContext& context, const char* whyUnused) {
    std::string& environment = context.settings.environment.source;
    const bool isOwn = !environment.empty() && !isBuiltInEnvironment(environment);
    const std::string ownName = isOwn ? printable(toString(toPath(environment).filename())) : "";
    std::vector<Choice> choices = {{"", "None", "The background colour surrounds the scene."}};
    choices.insert(choices.end(), builtInEnvironments().begin(), builtInEnvironments().end());
    if (isOwn) {
        choices.push_back({environment, ownName, "The one that you chose."});
    }
    choices.push_back(
        {"?", "Image…", "Chooses a lat-long image or a cross; one can be dropped on the window too."});
    choices.push_back({"?", "Folder…", "Chooses a folder that holds a cube's six faces."});
    size_t chosen =
        std::find_if(choices.begin(), choices.end(), [&](const Choice& c) { return c.name == environment; }) -
        choices.begin();

    ui::label(setting.label, setting.help, whyUnused);
    if (!ui::dropDown(choices, chosen, setting.help, whyUnused)) {
        return;
    }
    if (chosen + 2 == choices.size()) {
        browseForImage(context, "Choose an environment",
                       [&environment](const std::string& path) { environment = path; });
    } else if (chosen + 1 == choices.size()) {
        context.files.open(
            {.title = "Choose a folder of six faces",
             .goal = FileRequest::Goal::Folder,
             .accept = [&environment](const fs::path& path) { environment = toString(path); }});
    } else {
        environment = std::string(choices[chosen].name);
    }
}

void drawReliefShortfall(const PanelContext& context) {
    const char* shortfall = reliefShortfall(context.settings, context.scene);
    if (shortfall == nullptr) {
        return;
    }
    ui::paragraph(shortfall, theme::kAccent);
    if (!hasMap(context.settings, context.scene, MapRole::Height)) {
        const auto& sets = std::get<field::Enum>(findSetting("texture-set").field);
        if (size_t chosen = sets.choices.size();
            ui::segmented(std::span(sets.choices).subspan(1), chosen, nullptr, 0, 3)) {
            sets.set(context.settings, chosen + 1);
        }
    }
}

void drawGreenVerdict(const PanelContext& context) {
    Settings& settings = context.settings;
    const std::shared_ptr<const Texture> normals = textureIn(MapRole::Normal, context);
    if (!normals || isBuiltIn(*normals)) {
        return;
    }
    const std::optional<NormalY> green = context.thumbnails.greenOf(normals);
    const bool isWrong = green && green != settings.materials.normalY;
    const char* seen = green == NormalY::Up ? "up (OpenGL)" : "down (Direct3D)";
    ui::paragraph(green ? fmt::format("The normal map's green points {}, and is being read {}.", seen,
                                      isWrong ? "the other way" : "so")
                        : "Flip the normal map's green only if its bumps look lit from below.",
                  isWrong ? theme::kAccent : theme::kDimText);
    if ((isWrong || !green) &&
        ui::button("Flip green",
                   "Reads the green channel the other way; the wrong way lights bumps from below.",
                   ImGui::GetContentRegionAvail().x)) {
        cycleChoice(settings, "normal-y", 1);
    }
}

} // namespace shadelab
