#include "viewer/widgets/number_fields.h"

#include "image/color.h"
#include "viewer/widgets/widgets.h"

namespace shadelab::ui {
namespace {

/// The hue as it was when the brightness was taken hold of. Typing "0.5" passes through black, which has
/// none.
vec3 heldHue(vec3 hue, bool isHeld) {
    ImGuiStorage& storage = *ImGui::GetStateStorage();
    for (int i = 0; i < 3; ++i) {
        const Scope id = withId(static_cast<size_t>(i));
        float& stored = *storage.GetFloatRef(ImGui::GetID("hue"), hue[i]);
        hue[i] = stored = isHeld ? stored : hue[i];
    }
    return hue;
}

} // namespace

bool dragNumbers(std::span<double> values, double step, double min, double max) {
    ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {em(0.1F), ImGui::GetStyle().FramePadding.y});
    const bool changed =
        ImGui::DragScalarN("##numbers", ImGuiDataType_Double, values.data(), static_cast<int>(values.size()),
                           static_cast<float>(step), &min, &max, "%.4g",
                           ImGuiSliderFlags_AlwaysClamp | ImGuiSliderFlags_NoRoundToFormat);
    ImGui::PopStyleVar();
    return changed;
}

bool colorField(dvec3& color) {
    double brightness = maxComponent(color);
    const vec3 ownHue = brightness > 0 ? vec3(color / brightness) : vec3(1);
    vec3 shown = linearToSrgb(brightness > 1 ? ownHue : vec3(color));
    ImGui::BeginGroup();
    const bool picked = ImGui::ColorEdit3("##swatch", &shown.x,
                                          ImGuiColorEditFlags_NoInputs | ImGuiColorEditFlags_NoTooltip |
                                              ImGuiColorEditFlags_NoOptions | ImGuiColorEditFlags_NoDragDrop);
    ImGui::SameLine();
    ImGui::SetNextItemWidth(-FLT_MIN);
    const bool scaled = dragNumbers({&brightness, 1}, 0.002 + 0.005 * brightness, 0, 1e6);
    const vec3 hue = heldHue(ownHue, ImGui::IsItemActive() || scaled);
    tooltip("The colour's brightness. The swatch chooses the colour.");
    ImGui::EndGroup();
    if (picked) {
        color = dvec3(srgbToLinear(shown)) * glm::max(brightness, 1.0);
    } else if (scaled) {
        color = dvec3(hue) * brightness;
    }
    return picked || scaled;
}

} // namespace shadelab::ui
