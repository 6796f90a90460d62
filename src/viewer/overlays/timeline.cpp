#include "viewer/overlays/timeline.h"

#include "base/text.h"
#include "viewer/panels/setting_controls.h"

#include <fmt/format.h>

namespace shadelab {

using ui::em;

void Timeline::advance(const PanelContext& context, double seconds) {
    std::optional<double>& time = context.settings.animation.time;
    // A slow pose is waited for, or else none would ever be shown.
    if (isPlaying() && context.shown != nullptr && context.shown->settings.animation.time == time) {
        time = seconds > 0
                   ? std::fmod(glm::max(time.value_or(0), 0.0) + sinceStep_->milliseconds() / 1000, seconds)
                   : 0;
        setPlaying(true);
    }
}

float Timeline::draw(const PanelContext& context, const ui::Rect& area) {
    AnimationSettings& settings = context.settings.animation;
    const std::optional<size_t> index = findByNameOrNumber(context.summary.animations, settings.name);
    const double seconds = index ? context.scene.animations()[*index]->seconds : context.summary.mapSeconds;
    hasSomethingToPlay_ = index || seconds > 0;
    if (!hasSomethingToPlay_) {
        setPlaying(false);
        return 0;
    }
    advance(context, seconds);
    if (!context.state.showPanel) {
        return 0;
    }

    const ui::Scope card = ui::card("timeline", {area.center().x, area.max.y - em(0.6F)}, {0.5F, 1},
                                    glm::min(em(38), area.size().x - em(1.2F)));
    if (ui::accentButton(isPlaying() ? "Pause" : "Play", "Plays the animation round and round (K).",
                         em(3.6F))) {
        setPlaying(!isPlaying());
    }
    if (context.summary.animations.size() > 1) {
        ImGui::SameLine();
        ImGui::SetNextItemWidth(em(8));
        drawNameChoice(findSetting("animation"), context, nullptr);
    }
    ImGui::SameLine();
    ImGui::SetNextItemWidth(-em(3) - ImGui::GetStyle().ItemSpacing.x);
    const double start = 0;
    double time = settings.time.value_or(0);
    if (ImGui::SliderScalar("##time", ImGuiDataType_Double, &time, &start, &seconds,
                            settings.time ? fmt::format("%.2f of {:.2f} s", seconds).c_str() : "at rest")) {
        settings.time = time;
        setPlaying(false);
    }
    ui::tooltip("Drag to choose the moment that every engine draws.");
    ImGui::SameLine();
    if (ui::button("Rest", "Goes back to the pose that the file stores.", em(3))) {
        settings.time.reset();
        setPlaying(false);
    }
    return ImGui::GetWindowHeight() + em(0.2F);
}

} // namespace shadelab
