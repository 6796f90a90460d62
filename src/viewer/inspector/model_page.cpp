#include "viewer/inspector/model_page.h"

#include "base/text.h"
#include "base/unicode.h"
#include "draw/marks.h"
#include "viewer/inspector/material_editor.h"
#include "viewer/panels/control_marks.h"
#include "viewer/panels/setting_controls.h"

namespace shadelab {
namespace {

using ui::em;

std::string formatSides(const dvec3& sides) {
    return fmt::format("{} × {} × {}", formatLength(sides.x), formatLength(sides.y), formatLength(sides.z));
}

void drawRuler(const PanelContext& context) {
    std::vector<dvec3>& points = context.settings.overlays.ruler;
    constexpr std::string_view kHelp =
        "Two clicks on the model give the distance between them. A click near a corner takes the corner (U).";
    ui::label("Distance", kHelp);
    const std::string words =
        points.size() == 2 ? formatLength(glm::distance(points[0], points[1])) : "Measure";
    const float width = ui::widthLeft() - (points.empty() ? 0 : em(1.4F));
    context.tools.isMeasuring ^= ui::toggleButton(words, context.tools.isMeasuring, kHelp, width);
    if (!points.empty() && ui::closeButton("Takes the ruler away.")) {
        points.clear();
    }
    if (points.size() == 2) {
        ui::label("", "");
        ui::paragraph(formatSides(glm::abs(points[1] - points[0])), theme::kDimText);
        ui::tooltip("How far apart they are along x, y and z.");
    }
}

void drawInspection(const PanelContext& context) {
    drawSettingControl(findSetting("view"), context, false);
    drawSettingControl(findSetting("section"), context, false);
    int count = 0;
    for (const char* key : {"edges", "show-normals", "axes", "grid", "dimensions"}) {
        if (const int column = count++ % 3; column > 0) {
            ImGui::SameLine(em(0.75F + 6.1F * static_cast<float>(column)));
        }
        drawSettingControl(findSetting(key), context, false);
    }
    if (context.settings.overlays.grid) {
        drawSettingControl(findSetting("grid-spacing"), context, false);
    }
    ui::label("Size", "The box round what is shown, along x, y and z, in the file's units.");
    ui::text(
        formatSides((context.shown != nullptr ? *context.shown->scene : context.scene).bounds().extent()));
    const vec2 corner = ImGui::GetCursorScreenPos();
    drawChangedMark(findSetting("ruler"), context.settings, corner);
    drawRuler(context);
    frameIfFound(findSetting("ruler"), context.tools, corner);
}

/// A heading with the changed marks of the settings that are edited below it. A search unfolds it.
bool markedSection(std::string_view title, std::initializer_list<const char*> keys,
                   const PanelContext& context) {
    const vec2 corner = ImGui::GetCursorScreenPos();
    if (context.tools.scrollsToFound) {
        ui::unfoldSection(title);
    }
    const bool isOpen = ui::section(title, true);
    for (const char* key : keys) {
        drawChangedMark(findSetting(key), context.settings, corner);
        frameIfFound(findSetting(key), context.tools, corner);
    }
    return isOpen;
}

} // namespace

void ModelPage::draw(const PanelContext& context, std::span<const Menu> menus) {
    if (selection_.tree().partCount() > 1 && markedSection("Parts", {"hide", "only"}, context)) {
        parts_.draw(selection_, context, glm::max(0.22F * ImGui::GetIO().DisplaySize.y, em(5)));
        drawActionButtons(menus, "Model");
        ImGui::Spacing();
    }
    if (markedSection("Material", {"edit-material"}, context)) {
        if (drawMaterialEditor(selection_, context)) {
            saving_.exportMaterials();
        }
        ImGui::Spacing();
    }
    if (markedSection("Inspect", {}, context)) {
        drawInspection(context);
    }
}

void drawSelectionCard(Selection& selection, Page& page, std::span<const Menu> menus, ui::Rect& free) {
    const PartTree::Entry* entry = selection.entry();
    if (entry == nullptr || selection.tree().partCount() == 1) {
        return;
    }
    const ui::Scope card = ui::stackedCard("selection", free, em(24));
    const std::string count = counted(entry->triangles, "triangle");
    ui::text(ui::elided(printable(entry->name), ui::widthLeft() - ui::sizeOf(count).x - em(3)),
             theme::kAccent, theme::Font::Strong);
    ImGui::SameLine();
    ui::text(count, theme::kDimText);
    const bool closed = ui::closeButton("Selects nothing (Esc).");
    if (ui::button("Material…", "Turns the panel to this part's material (J).")) {
        page = Page::Model;
    }
    ImGui::SameLine();
    drawActionButtons(menus, "Model");
    if (closed) {
        selection.select(std::nullopt);
    }
}

} // namespace shadelab
