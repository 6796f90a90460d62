#include "viewer/overlays/notices.h"

#include "base/report.h"
#include "base/text.h"
#include "base/unicode.h"
#include "io/load_context.h"

#include <algorithm>

namespace shadelab {
namespace {

using ui::em;

/// Long enough to read it.
double toastMs(std::string_view toast) {
    return glm::clamp(60.0 * static_cast<double>(toast.size()), 2500.0, 9000.0);
}

float cardWidth(const ui::Rect& area) {
    return glm::clamp(area.size().x - em(2), em(8), em(44));
}

} // namespace

void Notices::toast(std::string_view message) {
    toast_ = printable(message);
    toastAge_ = {};
}

void Notices::setError(const std::string& message) {
    error_ = printable(message);
    if (!message.empty()) {
        reportError(message);
    }
}

void Notices::setWarnings(std::vector<std::string> warnings) {
    if (warnings != warnings_) {
        std::for_each(warnings.begin(), warnings.end(), reportWarning);
    }
    warningsShown_ = warningsShown_ || warnings != warnings_;
    warnings_ = std::move(warnings);
}

void Notices::draw(const ui::Rect& area, const std::vector<std::string>& faults, Settings& settings) {
    if (toastAge_.milliseconds() >= toastMs(toast_)) {
        toast_.clear();
    }
    if (!toast_.empty()) {
        const float room = area.size().x - em(3);
        const std::string lines = ui::wrapped(toast_, room, true);
        ui::badge(lines, {area.center().x, area.min.y + em(0.4F)}, {0.5F, 0});
    }
    if (!error_.empty() || !faults.empty()) {
        const ui::Scope card =
            ui::card("errors", {area.center().x, area.min.y + em(2.6F)}, {0.5F, 0}, cardWidth(area));
        ui::text("Error", theme::kError, theme::Font::Strong);
        if (!error_.empty()) {
            const bool closed = ui::closeButton("Dismisses this error.");
            ui::paragraph(error_);
            error_ = closed ? "" : error_;
        }
        for (const std::string& fault : faults) {
            ui::paragraph(fault);
        }
    }
    if (warningsShown_ && !warnings_.empty()) {
        drawWarnings(area, settings);
    }
}

void Notices::drawWarnings(const ui::Rect& area, Settings& settings) {
    const ui::Scope card =
        ui::card("warnings", {area.center().x, area.max.y - em(1)}, {0.5F, 1}, cardWidth(area));
    ui::text(counted(warnings_.size(), "warning"), theme::kAccent, theme::Font::Strong);
    warningsShown_ = !ui::closeButton("Hides the warnings; the File menu shows them again.");
    float height = 0;
    for (size_t i = 0; i < warnings_.size() && height < em(8); ++i) {
        height +=
            ImGui::CalcTextSize(warnings_[i].c_str(), nullptr, false, ImGui::GetContentRegionAvail().x).y +
            ImGui::GetStyle().ItemSpacing.y;
    }
    ImGui::BeginChild("list", {0, glm::min(height, em(8))});
    for (const std::string& warning : warnings_) {
        ui::paragraph(warning);
    }
    ImGui::EndChild();
    const auto liesDown = [](const std::string& warning) { return warning.ends_with(kLiesOnItsBack); };
    if (std::any_of(warnings_.begin(), warnings_.end(), liesDown) &&
        ui::accentButton("Stand it up", "Makes Z the axis that is up.")) {
        settings.geometry.upAxis = UpAxis::Z;
        settings.camera.eye = settings.camera.target = settings.camera.up = std::nullopt;
        std::erase_if(warnings_, liesDown);
    }
}

std::optional<double> Notices::nextFrameIn() const {
    return toast_.empty() ? std::nullopt : std::optional((toastMs(toast_) - toastAge_.milliseconds()) / 1000);
}

bool drawProgress(const ui::Rect& area, std::string_view title, const Progress& progress) {
    const ui::Scope card = ui::card("progress", area.center(), vec2(0.5F), em(22));
    ui::text(ui::elided(printable(title), em(18), true), theme::kText, theme::Font::Strong);
    const bool cancelled = ui::closeButton("Stops this.");
    ImGui::ProgressBar(progress.fraction(), {-FLT_MIN, em(0.4F)}, "");
    ui::text(progress.stage(), theme::kDimText);
    return !cancelled;
}

} // namespace shadelab
