#include "viewer/panels/timing_panel.h"

#include "base/text.h"
#include "measure/frame_cost.h"
#include "viewer/widgets/widgets.h"

#include <fmt/core.h>

namespace shadelab {
namespace {

using ui::em;

void drawGraph(const FrameHistory& history, bool includesMaps) {
    const vec2 corner = ImGui::GetCursorScreenPos();
    const vec2 size(glm::max(ui::widthLeft(), 1.0F), em(1.7F));
    ImGui::InvisibleButton("graph", size);
    ui::tooltip(fmt::format(
        "The cost of the latest frames, {}. The newest is at the right, and those drawn otherwise are grey.",
        describeMaps(includesMaps)));

    const std::span<const gl::FrameTimes> frames = history.frames();
    double highest = 1e-3;
    for (const gl::FrameTimes& frame : frames) {
        highest = glm::max(highest, frame.costMs());
    }
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.AddRectFilled(corner, corner + size, theme::kCard, em(0.25F));
    const float step = glm::max(size.x - em(10.5F), em(2)) / FrameHistory::kLength; // Beside the label.
    for (size_t age = 0; age < frames.size(); ++age) {
        const float right = corner.x + size.x - step * static_cast<float>(age);
        const float height = glm::max(
            0.9F * size.y * static_cast<float>(frames[frames.size() - 1 - age].costMs() / highest), 1.0F);
        list.AddRectFilled({right - step, corner.y + size.y - height}, {right, corner.y + size.y},
                           age < history.figures().frames ? theme::kAccent : theme::kControlHovered);
    }
    list.AddText(corner + vec2(em(0.35F), em(0.1F)), theme::kDimText,
                 frames.empty() ? ""
                                : fmt::format("Slowest frame {} ms", formatMilliseconds(highest)).c_str());
}

void drawTable(const Timing& timing) {
    const FrameHistory::Figures& figures = timing.history.figures();
    if (!ImGui::BeginTable("times", 3)) {
        return;
    }
    ImGui::TableSetupColumn("", ImGuiTableColumnFlags_WidthStretch);
    ImGui::TableSetupColumn("", ImGuiTableColumnFlags_WidthFixed, em(3.4F));
    ImGui::TableSetupColumn("", ImGuiTableColumnFlags_WidthFixed, em(3));
    const auto row = [](std::string_view name, std::string_view median, std::string_view p95, ImU32 color,
                        std::string_view help) {
        ImGui::TableNextColumn();
        ui::text(name, color);
        ui::tooltip(help);
        for (const std::string_view figure : {median, p95}) {
            ImGui::TableNextColumn();
            ui::textAtRight(figure, color);
        }
    };
    const auto timeRow = [&](std::string_view name, const Summary& time, ImU32 color, std::string_view help) {
        row(name, formatMilliseconds(time.median), formatMilliseconds(time.p95), color, help);
    };
    row("ms, over " + counted(figures.frames, "frame"), "median", "p95", theme::kDimText,
        "The frames drawn since a setting last changed; move the camera to draw more.");
    timeRow("Frame", figures.cost, theme::kText,
            "What the scene costs, on the GPU and the CPU. The interface and the wait for the display are "
            "left out.");
    timeRow("GPU", figures.gpu, theme::kText,
            timing.method == gl::TimerMethod::Query
                ? "The passes added up, measured by the GPU's timer queries."
                : "The passes added up, measured by the clock, as this driver's timer queries are wrong.");
    const auto passRows = [&](bool isOnCpu) {
        for (const PassSummary& pass : figures.passes) {
            if (pass.isOnCpu == isOnCpu) {
                timeRow(fmt::format("   {}", pass.name), pass.milliseconds, theme::kDimText,
                        "The time of this pass.");
            }
        }
    };
    passRows(false);
    timeRow("CPU", figures.cpu, theme::kText,
            "The time spent preparing and issuing the frame's commands; a software GL does its vertex work "
            "there too.");
    passRows(true);
    ImGui::EndTable();
}

} // namespace

void drawTimingPanel(const Timing& timing, PreferenceStore& preferences, bool& drawsContinuously) {
    const FrameHistory::Figures& figures = timing.history.figures();
    const bool isOpen = ui::section("Timing", ImGui::GetIO().DisplaySize.y > em(58));
    const std::string headline = timing.engineMs       ? formatDuration(*timing.engineMs)
                                 : figures.frames == 0 ? ""
                                                       : formatMilliseconds(figures.cost.median) + " ms";
    const vec2 padding = ImGui::GetStyle().FramePadding;
    const vec2 start(ui::itemRect().max.x - padding.x - ui::sizeOf(headline).x,
                     ui::itemRect().min.y + padding.y);
    ImGui::GetWindowDrawList()->AddText(start, theme::kAccent, headline.c_str());
    if (!timing.engineMs && figures.frames == 1) { // Other work on the machine can make one frame an outlier.
        const char* note = "one frame";
        ImGui::GetWindowDrawList()->AddText(start - vec2(ui::sizeOf(note).x + em(0.6F), 0), theme::kDimText,
                                            note);
        ui::tooltip("Only one frame has been timed. Move the camera, and it is the median of many.");
    }
    if (timing.engineMs) {
        ui::text("The time for the whole picture, on the CPU.", theme::kDimText);
        return;
    }
    drawGraph(timing.history, timing.counts.maps > 0);
    if (!isOpen) {
        return;
    }
    drawTable(timing);
    ui::text(fmt::format("{} in {}", counted(timing.counts.triangles, "triangle"),
                         counted(timing.counts.drawCalls, "draw call")),
             theme::kDimText);
    ui::paragraph(describeMaps(timing.counts.maps > 0), theme::kDimText);
    ui::tooltip("A map is kept, and costs nothing, for as long as nothing that it shows has changed.");
    if (bool vsync = preferences->vsync;
        ui::checkbox("Vsync", vsync, "Waits for the display before showing each frame.")) {
        preferences.setVsync(vsync);
    }
    ImGui::SameLine(0, em(1));
    ui::checkbox("Draw continuously", drawsContinuously,
                 "Keeps drawing while nothing changes, for steadier figures.");
}

} // namespace shadelab
