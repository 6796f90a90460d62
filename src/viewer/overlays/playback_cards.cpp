#include "viewer/overlays/playback_cards.h"

#include "engines/engine_list.h"
#include "viewer/overlays/pixel_tools.h"
#include "viewer/panels/control_marks.h"
#include "viewer/panels/setting_controls.h"
#include "viewer/widgets/number_fields.h"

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
    ui::slider("##step", &value, 1, count, fmt::format("%d of {}", count).c_str());
    ui::tooltip(help);
    value = glm::clamp(value, 1, glm::max(count, 1));
    return value != before && count > 0;
}

} // namespace

void drawTimeline(Playback& playback, const PanelContext& context, ui::Rect& free) {
    if (!playback.duration()) {
        return;
    }
    const ui::Scope card = ui::stackedCard("timeline", free, em(46));
    if (ui::accentButton(playback.isPlaying() ? "Pause" : "Play", "Plays the animation round and round (K).",
                         em(3.6F))) {
        playback.setPlaying(!playback.isPlaying());
    }
    ImGui::PushButtonRepeat(true);
    for (const int frames : {-1, 1}) {
        ImGui::SameLine();
        if (frames < 0 ? ui::button("←", "One frame back (,).") : ui::button("→", "One frame on (.).")) {
            playback.step(frames);
        }
    }
    ImGui::PopButtonRepeat();
    if (context.summary.hasSkin) {
        ImGui::SameLine();
        context.settings.overlays.skeleton ^=
            ui::toggleButton("Skeleton", context.settings.overlays.skeleton, findSetting("skeleton").help);
    }
    if (context.summary.hasMorphTargets) {
        ImGui::SameLine();
        if (ui::button("Morphs…", "Turns the panel to the sliders of the morph targets.")) {
            showControl(findSetting("morph"), context.tools);
        }
    }
    if (context.summary.animations.size() > 1) {
        ImGui::SameLine();
        ImGui::SetNextItemWidth(em(8));
        drawNameChoice(findSetting("animation"), context, nullptr);
    }
    ImGui::SameLine();
    ImGui::SetNextItemWidth(-em(3) - ImGui::GetStyle().ItemSpacing.x);
    const dvec2 range(0, *playback.duration());
    const std::optional<double> now = context.settings.animation.time;
    const std::string format =
        now ? fmt::format("%.2f of {:.2f} s, frame {:.0f}", range.y, *now * Playback::kFramesPerSecond)
            : "at rest";
    if (double time = now.value_or(0); ui::slider("##time", &time, range.x, range.y, format.c_str())) {
        playback.seek(time);
    }
    ui::tooltip("Drag to choose the moment that every engine draws.");
    ImGui::SameLine();
    if (ui::button("Rest", "Goes back to the pose that the file stores.", em(3))) {
        playback.seek(std::nullopt);
    }
}

void drawReplayCard(Settings& settings, const DrawnView& drawn, ui::Rect& free) {
    if (!engineOf(settings).has(Feature::Replay) || !drawn.replay || drawn.replay->triangles == 0) {
        return;
    }
    const Replay& replay = *drawn.replay;
    const bool isReplaying = settings.engine.replayTriangle > 0 && replay.scanlines > 0;
    if (isReplaying) {
        drawMagnifier({Image(), *drawn.b.picture}, replay.focus, {free.max.x - em(11), free.min.y + em(2.6F)},
                      free);
    }

    const ui::Scope card = ui::stackedCard("replay", free, em(30));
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
}

} // namespace shadelab
