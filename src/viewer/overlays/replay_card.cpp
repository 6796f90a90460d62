#include "viewer/overlays/replay_card.h"

#include "viewer/overlays/pixel_tools.h"

#include <fmt/format.h>

namespace shadelab {

using ui::em;

namespace {

/// A slider from 1 to `count` between buttons that step it. Returns true on a change.
bool stepper(const char* name, std::string_view help, int& value, int count) {
    const ui::Scope id = ui::withId(name);
    const int before = value;
    ui::text(name, theme::kDimText);
    ImGui::SameLine(em(5));
    ImGui::PushButtonRepeat(true);
    value -= ui::button("←", "One step back; hold it to go on.") ? 1 : 0;
    ImGui::SameLine();
    value += ui::button("→", "One step on; hold it to go on.") ? 1 : 0;
    ImGui::PopButtonRepeat();
    ImGui::SameLine();
    ImGui::SetNextItemWidth(-FLT_MIN);
    ImGui::SliderInt("##step", &value, 1, count, fmt::format("%d of {}", count).c_str());
    ui::tooltip(help);
    value = glm::clamp(value, 1, glm::max(count, 1));
    return value != before && count > 0;
}

} // namespace

float drawReplayCard(ViewerState& viewer, const ui::Rect& area) {
    Settings& settings = viewer.settings;
    const BackgroundRenderer::Update* drawn = viewer.comparison.b().traced();
    if (!engineOf(settings).has(Feature::Replay) || drawn == nullptr || drawn->status.replay.triangles == 0 ||
        !viewer.state.showPanel) {
        return 0;
    }
    const Replay& replay = drawn->status.replay;
    const bool isReplaying = settings.engine.replayTriangle > 0 && replay.scanlines > 0;
    if (isReplaying) {
        drawMagnifier({Image(), drawn->picture}, replay.focus, {area.max.x - em(11), area.min.y + em(2.6F)},
                      area);
    }

    const ui::Scope card = ui::card("replay", {area.center().x, area.max.y - em(0.6F)}, {0.5F, 1},
                                    glm::min(em(30), area.size().x - em(1.2F)));
    int triangle = settings.engine.replayTriangle > 0
                       ? glm::min(settings.engine.replayTriangle, replay.triangles)
                       : replay.triangles;
    if (stepper("Triangle",
                "Replays the frame up to this triangle, of those that are left after culling and clipping.",
                triangle, replay.triangles)) {
        settings.engine.replayTriangle = triangle == replay.triangles ? 0 : triangle;
        settings.engine.replayScanline = 0;
    }
    const ui::Scope disabled = ui::disabledIf(!isReplaying);
    const int rows = glm::max(replay.scanlines, 1);
    int row = settings.engine.replayScanline > 0 ? glm::min(settings.engine.replayScanline, rows) : rows;
    if (stepper("Scanline", "Fills that triangle down to this row, which the magnifier follows.", row,
                rows)) {
        settings.engine.replayScanline = row;
    }
    return ImGui::GetWindowHeight() + em(0.2F);
}

} // namespace shadelab
