#include "viewer/overlays/compare_overlay.h"

#include <fmt/format.h>

namespace shadelab {

namespace {

using ui::em;

void drawHeatScale() {
    constexpr int kSteps = 48;
    ui::text("FLIP  0", theme::kDimText);
    ImGui::SameLine();
    const vec2 corner = vec2(ImGui::GetCursorScreenPos()) + vec2(0, em(0.2F));
    const float step = std::floor((ImGui::GetContentRegionAvail().x - em(9)) / kSteps);
    for (int i = 0; i < kSteps; ++i) {
        const vec3 color = heatColor(static_cast<float>(i) / (kSteps - 1));
        const vec2 from = corner + vec2(step * static_cast<float>(i), 0);
        ImGui::GetWindowDrawList()->AddRectFilled(from, from + vec2(step, em(0.6F)),
                                                  ImGui::GetColorU32({color.r, color.g, color.b, 1}));
    }
    ImGui::SameLine(0, step * kSteps + em(0.8F));
    ui::text("1, plainly different", theme::kDimText);
}

/// The figures beside the lesson's title, or on lines of their own where the card is narrow. Returns true if
/// the card was closed.
bool drawFigures(const ComparisonView::Difference* difference, const std::optional<Lesson>& lesson) {
    std::string figures = "Measuring when the picture rests…";
    if (difference != nullptr) {
        const Metrics& metrics = difference->metrics;
        figures = fmt::format(
            "FLIP {:.4f}{}    RMSE {:.2f}    PSNR {}    SSIM {:.4f}", metrics.flip,
            difference->noise ? fmt::format(", noise {:.4f}", *difference->noise) : "", metrics.rmse,
            metrics.psnr ? fmt::format("{:.1f} dB", *metrics.psnr) : "infinite", metrics.ssim);
    }
    const std::string title = lesson ? lesson->title : "";
    const bool fits = 1.1F * ui::sizeOf(title).x + ui::sizeOf(figures).x + em(lesson ? 3.5F : 1.5F) <
                      ImGui::GetContentRegionAvail().x;
    if (lesson || !fits) {
        ui::text(lesson ? title : "From A to B", theme::kText, theme::Font::Strong);
    }
    const bool closed = !fits && ui::closeButton("Ends the comparison.");
    if (lesson && fits) {
        ImGui::SameLine(0, em(1.5F));
    }
    ui::paragraph(figures, difference == nullptr || lesson ? theme::kDimText : theme::kText);
    ui::tooltip("How far B is from A: FLIP and RMSE are 0 for equal pictures, and SSIM is 1. The noise is "
                "A's own FLIP from a converged picture: errors that differ by less cannot be ranked.");
    return closed || (fits && ui::closeButton("Ends the comparison."));
}

std::string describeTruthProgress(const ComparisonView& comparison) {
    if (comparison.refinesTruth()) {
        return fmt::format("Tracing until the noise is under a fifth of the error, for {:g} s at most…",
                           ComparisonView::kTruthSeconds);
    }
    if (comparison.difference() == nullptr) {
        return "The truth is kept for as long as the subject stays the same.";
    }
    return comparison.difference()->isResolved
               ? "The noise is under a fifth of the error."
               : "The noise is over a fifth of the error, and may have raised it.";
}

/// Which truth side A is, and whether it is still being traced.
void drawTruthChoice(ViewerState& viewer) {
    const auto& field = std::get<field::Enum>(findSetting("truth").field);
    size_t chosen = field.get(*viewer.workspace.pinned);
    if (ui::segmented(field.choices, chosen, field.choices.size())) {
        field.set(*viewer.workspace.pinned, chosen);
        field.set(viewer.workspace.settings, chosen);
    }
    ui::paragraph(describeTruthProgress(viewer.comparison), theme::kDimText);
}

} // namespace

float drawSideLabels(ComparisonView& comparison, const ui::Rect& area, bool flipped) {
    const std::array<std::string, 2> labels = comparison.labels();
    const float room = area.size().x / 2 - em(2.4F);
    float height = 0;
    if (comparison.layout != Layout::Flip || flipped) {
        height = ui::captionedBadge(labels[0], room, area.min + em(0.6F), vec2(0), theme::kSecondAccent);
    }
    if (!flipped) {
        const vec2 corner(area.max.x - em(0.6F), area.min.y + em(0.6F));
        height = glm::max(height, ui::captionedBadge(labels[1], room, corner, {1, 0}, theme::kAccent));
    }
    if (comparison.layout != Layout::Wipe && comparison.layout != Layout::SideBySide) {
        return height;
    }
    const float x = std::round(area.min.x + area.size().x * (comparison.layout == Layout::Wipe
                                                                 ? static_cast<float>(comparison.wipe)
                                                                 : 0.5F));
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.AddRectFilled({x - 1, area.min.y}, {x + 1, area.max.y}, theme::kText);
    if (comparison.layout == Layout::Wipe) {
        ImGui::SetCursorScreenPos({x - em(0.7F), area.min.y});
        ImGui::InvisibleButton("wipe", {em(1.4F), area.size().y});
        ui::tooltip("Drag to move the line between A and B.");
        if (ImGui::IsItemActive()) {
            comparison.wipe = glm::clamp((ImGui::GetMousePos().x - area.min.x) / area.size().x, 0.0F, 1.0F);
        }
        const vec2 grip(x, area.min.y + height + em(1.8F));
        list.AddCircleFilled(grip, em(0.7F),
                             ImGui::IsItemHovered() || ImGui::IsItemActive() ? theme::kAccent : theme::kText);
        for (const float side : {-1.0F, 1.0F}) {
            list.AddTriangleFilled(grip + vec2(side * em(0.5F), 0), grip + vec2(side * em(0.12F), em(0.28F)),
                                   grip + vec2(side * em(0.12F), -em(0.28F)), theme::kOnAccent);
        }
    }
    return height;
}

float drawComparisonCard(ViewerState& viewer, const ui::Rect& area) {
    ComparisonView& comparison = viewer.comparison;
    const ui::Scope card = ui::card("comparison", {area.center().x, area.max.y - em(0.6F)}, {0.5F, 1},
                                    glm::min(em(viewer.lesson ? 48 : 33), area.size().x - em(1.2F)));
    const bool closed = drawFigures(comparison.difference(), viewer.lesson);
    if (viewer.lesson) {
        ui::paragraph(viewer.lesson->text);
    }
    auto layout = static_cast<size_t>(comparison.layout);
    ui::segmented(kLayouts, layout, kLayouts.size());
    comparison.layout = static_cast<Layout>(layout);
    if (comparison.layout == Layout::HeatMap) {
        drawHeatScale();
    }
    if (viewer.workspace.pinned && engineOf(*viewer.workspace.pinned).isTruth) {
        drawTruthChoice(viewer);
    }
    if (closed) {
        endComparison(viewer);
    }
    return ImGui::GetWindowHeight() + em(0.2F);
}

} // namespace shadelab
