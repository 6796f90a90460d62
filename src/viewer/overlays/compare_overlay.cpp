#include "viewer/overlays/compare_overlay.h"

#include "base/text.h"
#include "engines/engine_support.h"
#include "measure/comparison.h"
#include "viewer/lighting/shader_controls.h"

#include <fmt/format.h>

namespace shadelab {

namespace {

using ui::em;

void drawHeatScale() {
    constexpr int kSteps = 48;
    ui::text("FLIP  0", theme::kDimText);
    ImGui::SameLine();
    const vec2 corner = vec2(ImGui::GetCursorScreenPos()) + vec2(0, em(0.2F));
    const float step = std::floor((ui::widthLeft() - em(9)) / kSteps);
    for (int i = 0; i < kSteps; ++i) {
        const vec3 color = heatColor(static_cast<float>(i) / (kSteps - 1));
        const vec2 from = corner + vec2(step * static_cast<float>(i), 0);
        ImGui::GetWindowDrawList()->AddRectFilled(from, from + vec2(step, em(0.6F)), ui::packColor(color));
    }
    ImGui::SameLine(0, step * kSteps + em(0.8F));
    ui::text("1, plainly different", theme::kDimText);
}

/// The metrics beside the lesson's title, or on lines of their own where the card is narrow. Returns true if
/// the card was closed.
bool drawMetrics(const Difference* difference, const Lesson* lesson, bool isComparing, bool isWanted) {
    std::string numbers = isWanted ? "Measuring when the picture rests…" : "";
    if (difference != nullptr && isWanted) {
        const Metrics& metrics = difference->metrics;
        numbers = fmt::format(
            "FLIP {:.4f}{}    RMSE {:.2f}    PSNR {}    SSIM {:.4f}", metrics.flip,
            difference->noise ? fmt::format(", noise {:.4f}", *difference->noise) : "", metrics.rmse,
            metrics.psnr ? fmt::format("{:.1f} dB", *metrics.psnr) : "infinite", metrics.ssim);
    }
    const char* closeHelp = isComparing ? "Ends the comparison." : "Hides the lesson.";
    const std::string title = lesson ? lesson->title : "";
    const bool fits =
        1.1F * ui::sizeOf(title).x + ui::sizeOf(numbers).x + em(lesson ? 3.5F : 1.5F) < ui::widthLeft();
    if (lesson || !fits) {
        ui::text(lesson ? title : "From A to B", theme::kText, theme::Font::Strong);
    }
    const bool closed = !fits && ui::closeButton(closeHelp);
    if (lesson && fits) {
        ImGui::SameLine(0, em(1.5F));
    }
    ui::paragraph(numbers, difference == nullptr || lesson != nullptr ? theme::kDimText : theme::kText);
    ui::tooltip("How far B is from A: FLIP and RMSE are 0 for equal pictures, and SSIM is 1. The noise is "
                "A's own FLIP from a converged picture: errors that differ by less cannot be ranked.");
    return closed || (fits && ui::closeButton(closeHelp));
}

std::string describeTruthProgress(const DrawnView& comparison) {
    if (comparison.refinesTruth) {
        return fmt::format("Tracing until the noise is under a fifth of the error, for {:g} s at most…",
                           kViewedTruthSeconds);
    }
    if (comparison.difference == nullptr) {
        return "The truth is kept for as long as the subject stays the same.";
    }
    return comparison.difference->isResolved
               ? "The noise is under a fifth of the error."
               : "The noise is over a fifth of the error, and may have raised it.";
}

/// Which truth side A is, and whether it is still being traced.
void drawTruthChoice(Comparison& comparison, const DrawnView& view) {
    const auto& field = std::get<field::Enum>(findSetting("truth").field);
    if (size_t chosen = field.get(*sideA(comparison.work())); ui::segmented(field.choices, chosen)) {
        comparison.setTruth(chosen);
    }
    ui::paragraph(describeTruthProgress(view), theme::kDimText);
}

void drawLayouts(Comparison& comparison, const Versus& versus) {
    const bool canSwap = versus.image.empty();
    const float width = ui::widthLeft() - (canSwap ? em(4) + ImGui::GetStyle().ItemSpacing.x : 0);
    if (auto layout = static_cast<size_t>(versus.layout); ui::segmented(kLayouts, layout, nullptr, width)) {
        comparison.setLayout(static_cast<Layout>(layout));
    }
    if (canSwap) {
        ImGui::SameLine();
        if (ui::button("Swap", "Makes A what B is, and B what A is (X).", em(4))) {
            comparison.swap();
        }
    }
}

/// Where changes go, and a button for each setting in which the sides differ.
void drawDifferences(Comparison& comparison) {
    const Work& work = comparison.work();
    const Settings a = *sideA(work);
    ImGui::AlignTextToFramePadding();
    ui::text("Changes go to", theme::kDimText);
    ImGui::SameLine();
    if (auto side = static_cast<size_t>(comparison.editedSide());
        ui::segmented(kSides, side, nullptr, em(9))) {
        comparison.setEditedSide(static_cast<Side>(side));
    }
    for (const SettingEdit& edit : SettingEdits(work.versus->edits)) {
        const Setting& setting = findSetting(edit.key);
        if (formatSetting(a, setting) == formatSetting(work.settings, setting)) {
            continue;
        }
        const std::string words =
            fmt::format("{}: {} | {}  ×", edit.key, ui::elided(describeValue(a, setting), em(7)),
                        ui::elided(describeValue(work.settings, setting), em(7)));
        ui::sameLineIfFits(words);
        if (ui::toggleButton(words, false,
                             "What A and B have, where they differ. A click lets A follow B in it.")) {
            comparison.removeDifference(edit.key);
        }
    }
}

} // namespace

float drawSideLabels(Comparison& comparison, const DrawnView& view, const ui::Rect& area, bool flipped) {
    const Layout layout = comparison.latest().layout;
    const std::array<std::string, 2>& labels = view.labels;
    const float room = area.size().x / 2 - em(2.4F);
    float height = 0;
    if ((layout != Layout::Flip || flipped) && !labels[0].empty()) {
        height = ui::captionedBadge(labels[0], room, area.min + em(0.6F), vec2(0), theme::kSecondAccent);
    }
    if (!flipped && !labels[1].empty()) {
        const vec2 corner(area.max.x - em(0.6F), area.min.y + em(0.6F));
        height = glm::max(height, ui::captionedBadge(labels[1], room, corner, {1, 0}, theme::kAccent));
    }
    drawDivider(comparison, area, area.min.y + height + em(1.8F));
    return height;
}

void drawDivider(Comparison& comparison, const ui::Rect& area, std::optional<float> gripY) {
    const Layout layout = comparison.latest().layout;
    if (layout != Layout::Wipe && layout != Layout::SideBySide) {
        return;
    }
    const float split = layout == Layout::Wipe ? static_cast<float>(comparison.latest().wipe) : 0.5F;
    const float x = std::round(area.min.x + area.size().x * split);
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.AddRectFilled({x - 1, area.min.y}, {x + 1, area.max.y}, theme::kText);
    if (layout == Layout::Wipe && gripY) {
        ui::hitArea("wipe", {x - em(0.7F), area.min.y}, {em(1.4F), area.size().y},
                    "Drag to move the line between A and B.");
        if (comparison.work().versus && ImGui::IsItemActive()) {
            comparison.setWipe((ImGui::GetMousePos().x - area.min.x) / area.size().x);
        }
        const vec2 grip(x, *gripY);
        list.AddCircleFilled(grip, em(0.7F),
                             ImGui::IsItemHovered() || ImGui::IsItemActive() ? theme::kAccent : theme::kText);
        for (const float side : {-1.0F, 1.0F}) {
            list.AddTriangleFilled(grip + vec2(side * em(0.5F), 0), grip + vec2(side * em(0.12F), em(0.28F)),
                                   grip + vec2(side * em(0.12F), -em(0.28F)), theme::kOnAccent);
        }
    }
}

void drawComparisonCard(Comparison& comparison, const DrawnView& view, LessonCard& lessonCard,
                        UserShaders& shaders, bool showsLesson, ui::Rect& free) {
    const Work& work = comparison.work();
    const Lesson* lesson = lessonCard.lesson();
    if (!work.versus && lesson == nullptr) {
        return;
    }
    const ui::Scope card = ui::stackedCard("comparison", free, em(lesson != nullptr ? 72 : 33));
    // Most lessons compare two sides of which neither is right.
    const bool wantsMetrics =
        work.versus && (!showsLesson || isAgainstTruth(work) || work.versus->layout == Layout::HeatMap);
    const bool closed = drawMetrics(view.difference.get(), lesson, work.versus.has_value(), wantsMetrics);
    if (lesson != nullptr) {
        lessonCard.draw(!showsLesson, view.shown(), [&] { drawExerciseState(shaders, view.exerciseFlip); });
    }
    if (work.versus && !showsLesson) {
        drawLayouts(comparison, *work.versus);
    }
    if (work.versus && work.versus->layout == Layout::HeatMap) {
        drawHeatScale();
    }
    if (sideA(work) && !showsLesson) {
        isAgainstTruth(work) ? drawTruthChoice(comparison, view) : drawDifferences(comparison);
    }
    if (closed) {
        comparison.end();
    }
}

} // namespace shadelab
