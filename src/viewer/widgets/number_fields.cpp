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

/// Where ImGui puts a value on a slider. A logarithmic one from 0 begins at the last digit that it shows.
double shareOf(double value, double min, double max, std::string_view format, bool isLogarithmic) {
    if (isLogarithmic && min >= 0) {
        const size_t point = format.find("%.");
        min = glm::max(min, std::pow(0.1, point == std::string_view::npos ? 1 : format[point + 2] - '0'));
        return std::log(glm::max(value, min) / min) / std::log(max / min);
    }
    return max > min ? (value - min) / (max - min) : 1;
}

} // namespace

template <typename Number>
bool slider(const char* id, Number* value, std::type_identity_t<Number> min, std::type_identity_t<Number> max,
            const char* format, ImGuiSliderFlags flags) {
    constexpr ImGuiDataType kType = std::is_same_v<Number, int>     ? ImGuiDataType_S32
                                    : std::is_same_v<Number, float> ? ImGuiDataType_Float
                                                                    : ImGuiDataType_Double;
    const bool changed = ImGui::SliderScalar(id, kType, value, &min, &max, format, flags);
    const double share = shareOf(*value, min, max, format, (flags & ImGuiSliderFlags_Logarithmic) != 0);
    const vec2 start(itemRect().min.x + em(0.2F), itemRect().max.y - em(0.19F));
    const float length = static_cast<float>(glm::clamp(share, 0.0, 1.0)) * (itemRect().size().x - em(0.65F));
    ImGui::GetWindowDrawList()->AddRectFilled(start, start + vec2(length + em(0.25F), em(0.13F)),
                                              ImGui::GetColorU32(theme::kAccent), em(0.06F));
    return changed;
}

template bool slider(const char*, int*, int, int, const char*, ImGuiSliderFlags);
template bool slider(const char*, float*, float, float, const char*, ImGuiSliderFlags);
template bool slider(const char*, double*, double, double, const char*, ImGuiSliderFlags);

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
