#include "viewer/overlays/status_cards.h"

#include "base/text.h"
#include "base/unicode.h"
#include "io/load_context.h"

namespace shadelab {
namespace {

using ui::em;

float noticeWidth(const ui::Rect& area) {
    return glm::clamp(area.size().x - em(2), em(8), em(44));
}

void drawWarnings(Notices& notices, Editor& editor, const ui::Rect& area) {
    const std::vector<std::string>& warnings = notices.warnings();
    const ui::Scope card =
        ui::card("warnings", {area.center().x, area.max.y - em(1)}, {0.5F, 1}, noticeWidth(area));
    ui::text(counted(warnings.size(), "warning"), theme::kAccent, theme::Font::Strong);
    notices.showWarnings = !ui::closeButton("Hides the warnings; the File menu shows them again.");
    float height = 0;
    for (size_t i = 0; i < warnings.size() && height < em(8); ++i) {
        height += ImGui::CalcTextSize(warnings[i].c_str(), nullptr, false, ui::widthLeft()).y +
                  ImGui::GetStyle().ItemSpacing.y;
    }
    ImGui::BeginChild("list", {0, glm::min(height, em(8))});
    for (const std::string& warning : warnings) {
        ui::paragraph(warning);
    }
    ImGui::EndChild();
    const auto liesDown = [](const std::string& warning) { return warning.ends_with(kLiesOnItsBack); };
    if (std::any_of(warnings.begin(), warnings.end(), liesDown) &&
        ui::accentButton("Stand it up", "Makes Z the axis that is up.")) {
        editor.standUp();
    }
}

void drawShaderFault(const UserShaders::Fault& fault) {
    for (const auto& [text, sourceLine] : fault.messages) {
        ui::paragraph(text);
        if (!sourceLine.empty()) {
            ImGui::Indent(em(1));
            ui::text(ui::elided(sourceLine, ui::widthLeft()), theme::kSecondAccent);
            ImGui::Unindent(em(1));
        }
    }
    ui::paragraph(fault.hasStandIn ? "The last version that compiled is drawing meanwhile."
                                   : "The built-in shader is drawing meanwhile.",
                  theme::kDimText);
}

} // namespace

void drawNotices(Notices& notices, const std::vector<std::string>& faults,
                 std::span<const UserShaders::Fault> shaderFaults, Editor& editor, const ui::Rect& area) {
    if (!notices.toastText().empty()) {
        ui::badge(ui::wrapped(notices.toastText(), area.size().x - em(3), true),
                  {area.center().x, area.min.y + em(0.4F)}, {0.5F, 0});
    }
    if (const std::string error = notices.error();
        !error.empty() || !faults.empty() || !shaderFaults.empty()) {
        const ui::Scope card =
            ui::card("errors", {area.center().x, area.min.y + em(2.6F)}, {0.5F, 0}, noticeWidth(area));
        ui::text("Error", theme::kError, theme::Font::Strong);
        if (!error.empty()) {
            if (ui::closeButton("Dismisses this error.")) {
                notices.setError("");
            }
            ui::paragraph(error);
        }
        for (const std::string& fault : faults) {
            ui::paragraph(fault);
        }
        std::for_each(shaderFaults.begin(), shaderFaults.end(), drawShaderFault);
    }
    if (notices.showWarnings && !notices.warnings().empty()) {
        drawWarnings(notices, editor, area);
    }
}

bool drawProgress(const ui::Rect& area, std::string_view title, const Progress& progress) {
    const ui::Scope card = ui::card("progress", area.max - em(0.6F), vec2(1), em(19));
    ImGui::AlignTextToFramePadding();
    ui::text(ui::elided(printable(title), em(13), true), theme::kText, theme::Font::Strong);
    ImGui::SameLine(ImGui::GetContentRegionMax().x - em(4));
    const bool cancelled = ui::button("Cancel", "Stops this.", em(4));
    ImGui::ProgressBar(progress.fraction(), {-FLT_MIN, em(0.4F)}, "");
    ui::text(progress.stage(), theme::kDimText);
    return !cancelled;
}

void drawQuitQuestion(Exports& exports, const ui::Rect& area) {
    const ui::Scope card = ui::card("quit", area.center(), vec2(0.5F), em(24));
    ui::text("Quit before the picture is saved?", theme::kText, theme::Font::Strong);
    ui::paragraph("It is still being drawn. If you wait, shadelab quits once it is saved.", theme::kDimText);
    if (ui::button("Quit now", "Gives the picture up.")) {
        exports.quit();
    }
    ImGui::SameLine();
    if (ui::accentButton("Stay open", "Goes on drawing, and does not quit (Esc).")) {
        exports.keepOpen();
    }
}

void drawRecoveryOffer(RecoveryOffer& offer, ui::Rect& free) {
    const std::string words = offer.text();
    if (words.empty()) {
        return;
    }
    const ui::Scope card = ui::stackedCard("offer", free, em(40));
    if (ui::accentButton(offer.offersCopy() ? "Restore" : "Go back",
                         "Opens it as it was left. What is open now is kept too.")) {
        offer.accept();
    }
    ImGui::SameLine();
    if (offer.offersCopy() && ui::button("Discard", "Deletes those changes for good.")) {
        offer.discard();
    }
    ImGui::SameLine();
    ui::text(ui::elided(words, ui::widthLeft() - em(1.4F)));
    if (ui::closeButton("Hides this; File > Unsaved work still has it.")) {
        offer.decline();
    }
}

} // namespace shadelab
