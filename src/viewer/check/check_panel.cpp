#include "viewer/check/check_panel.h"

#include "base/text.h"
#include "base/unicode.h"
#include "viewer/panels/control_marks.h"
#include "viewer/panels/setting_controls.h"

namespace shadelab {
namespace {

using ui::em;

ImU32 colorOf(Severity severity) {
    return severity == Severity::Error     ? theme::kError
           : severity == Severity::Warning ? theme::kAccent
                                           : theme::kDimText;
}

/// "Open edges in Seat".
std::string titleOf(const Finding& finding) {
    std::string title = withCharReplaced(finding.kind, '-', ' ');
    title[0] = static_cast<char>(std::toupper(title[0]));
    title = title.starts_with("Uv") ? "UV" + title.substr(2) : title;
    return printable(finding.part.empty() ? title : fmt::format("{} in {}", title, finding.part));
}

/// A row of two lines, after a square of `indent` for a picture. Returns true on a click.
bool drawRow(const std::string& title, const std::string& detail, ImU32 color, bool isChosen,
             float indent = 0) {
    const float pad = em(0.35F);
    const vec2 corner = ImGui::GetCursorScreenPos();
    const float room = ui::widthLeft() - indent - 2 * pad;
    const std::string lines = ui::wrapped(detail, room, true);
    const vec2 size(ui::widthLeft(), ui::sizeOf(title).y + ui::sizeOf(lines).y + 2 * pad);
    const bool isClicked = ImGui::InvisibleButton("row", size);
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.AddRectFilled(corner, corner + size,
                       isChosen || ImGui::IsItemHovered() ? theme::kControl : theme::kCard, em(0.25F));
    list.AddText(corner + vec2(indent + pad, pad), color, ui::elided(title, room).c_str());
    list.AddText(corner + vec2(indent + pad, pad + ui::sizeOf(title).y),
                 color == theme::kText ? theme::kDimText : theme::kText, lines.c_str());
    return isClicked;
}

void drawTotals(const CheckReport& report) {
    for (const auto& [label, figure] : describeTotals(report)) {
        ui::text(label, theme::kDimText);
        ImGui::SameLine(em(6.2F));
        ui::paragraph(figure);
    }
}

} // namespace

void CheckPanel::draw(const PanelContext& context) {
    const std::shared_ptr<const AssetCheck::Result> result = check_.result();
    if (std::exchange(listed_, result).lock() != result) {
        chosen_.reset();
        map_.close();
    }
    if (result) {
        std::string verdict = describeVerdict(result->report);
        verdict[0] = static_cast<char>(std::toupper(verdict[0]));
        const std::vector<Finding>& findings = result->report.findings;
        const bool isClean = findings.empty() || findings.front().severity == Severity::Note;
        ui::text(verdict, isClean ? theme::kSuccess : colorOf(findings.front().severity), theme::Font::Title);
    } else {
        ui::text("Checking…", theme::kDimText, theme::Font::Title);
    }
    drawSettingControl(findSetting("check-view"), context, false);
    drawOtherModel(context);
    if (!result) {
        return;
    }
    const size_t notes = result->report.count(Severity::Note);
    const size_t faults = result->report.findings.size() - notes;
    drawFindings(*result, 0, faults);
    if (notes > 0 && ui::section(counted(notes, "note"), faults == 0 && notes <= 3)) {
        drawFindings(*result, faults, notes);
    }
    if (ui::section("Totals", true)) {
        drawTotals(result->report);
    }
    if ((!result->report.textures.empty() || result->report.uvs) && ui::section("Textures and uvs", true)) {
        drawTextures(*result, context);
    }
}

void CheckPanel::drawOverPicture(const Settings& settings, const ui::Rect& picture) {
    if (settings.geometry.checkView != CheckView::Off && !map_.isOpen()) {
        const ui::Scope card =
            ui::card("legend", {picture.max.x - em(0.6F), picture.min.y + em(0.6F)}, {1, 0}, em(15));
        const Choice& view = currentChoice(settings, "check-view");
        ui::text(view.label, theme::kText, theme::Font::Strong);
        ui::paragraph(view.help, theme::kDimText);
    }
    map_.draw(picture);
}

void CheckPanel::drawFindings(const AssetCheck::Result& result, size_t first, size_t count) {
    constexpr size_t kMostListed = 100;
    const std::vector<Finding>& findings = result.report.findings;
    for (size_t i = first; i < first + std::min(count, kMostListed); ++i) {
        const ui::Scope id = ui::withId(i);
        if (drawRow(titleOf(findings[i]), printable(findings[i].text), colorOf(findings[i].severity),
                    chosen_ == i)) {
            chosen_ = i;
            check_.show(findings[i]);
            findings[i].texture ? map_.open(result.scene, {.texture = findings[i].texture, .showsUvs = false})
                                : map_.close();
        }
    }
    if (count > kMostListed) {
        ui::paragraph(
            fmt::format("{} more; shadelab check --json lists them all.", withThousands(count - kMostListed)),
            theme::kDimText);
    }
}

void CheckPanel::drawTextures(const AssetCheck::Result& result, const PanelContext& context) {
    const float side = em(2.9F);
    for (const TextureReport& own : result.report.textures) {
        const ui::Scope id = ui::withId(fmt::format("texture {}", &own - result.report.textures.data()));
        if (drawRow(printable(nameOf(*own.texture)), describeTexture(own), theme::kText,
                    map_.shows(own.texture), side)) {
            map_.open(result.scene, {own.texture});
        }
        if (const vec2 corner = ui::itemRect().min; ImGui::IsItemVisible()) {
            ImGui::GetWindowDrawList()->AddImage(context.thumbnails.of(own.texture, Channel::Rgb),
                                                 corner + em(0.2F), corner + side - em(0.2F));
        }
    }
    if (result.report.textures.empty() &&
        ui::button("UV layout", "Shows how the faces would lie on a texture.", ui::widthLeft())) {
        map_.open(result.scene, {});
    }
}

void CheckPanel::drawOtherModel(const PanelContext& context) {
    const Setting& setting = findSetting("file");
    const vec2 corner = ImGui::GetCursorScreenPos();
    drawChangedMark(setting, context.settings, corner);
    ui::label(setting.label, setting.help);
    if (std::string& file = context.settings.geometry.file; !file.empty()) {
        ui::text(ui::elided(printable(toString(toPath(file).filename())), ui::widthLeft() - em(1.6F)));
        file = ui::closeButton("Draws the open file again.") ? "" : file;
    } else if (ui::button("Compare with…", "Draws another file beside this one, and gives their difference.",
                          ui::widthLeft())) {
        comparison_.askForModel(context.files);
    }
    frameIfFound(setting, context.tools, corner);
}

} // namespace shadelab
