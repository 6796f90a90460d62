#include "viewer/overlays/pass_card.h"

#include "base/text.h"
#include "engines/engine_list.h"

#include <fmt/format.h>

namespace shadelab {

namespace shared {
#include "glsl/names_in_cpp.h"
#include "shared/heat.glsl"
} // namespace shared

namespace {

using ui::em;

void drawPasses(const FrameHistory::Figures& figures) {
    if (figures.frames == 0) {
        ui::text("Timing the frame…", theme::kDimText);
        return;
    }
    const double frameMs = glm::max(figures.cost.median, 1e-3);
    ui::text(fmt::format("{} ms, or {:.3g} frames a second", formatMilliseconds(frameMs), 1000 / frameMs),
             theme::kAccent);
    for (const PassSummary& pass : figures.passes) {
        const vec2 corner = ImGui::GetCursorScreenPos();
        const auto share = static_cast<float>(glm::min(pass.milliseconds.median / frameMs, 1.0));
        ImGui::GetWindowDrawList()->AddRectFilled(corner - vec2(em(0.2F), 1),
                                                  corner + vec2(share * ui::widthLeft(), em(1) + 1),
                                                  theme::kControlHovered, em(0.15F));
        ui::text(pass.name);
        ImGui::SameLine();
        ui::textAtRight(formatMilliseconds(pass.milliseconds.median) + " ms", theme::kDimText);
    }
}

/// Null if the frame has it.
const char* whyAbsent(ShownBuffer buffer, View view, const Settings& settings) {
    const Shadows shadows = settings.shadows.filter;
    if (buffer == ShownBuffer::ShadowMaps && (shadows == Shadows::Off || shadows == Shadows::Volume)) {
        return "The frame has no shadow maps.";
    }
    return view == View::Occlusion && settings.indirect.occlusion == AmbientOcclusion::Off
               ? "Ambient occlusion is off. It is under Closer to the truth."
               : nullptr;
}

void drawBuffers(Settings& settings) {
    OutputSettings& output = settings.output;
    const auto offer = [&](const Choice& choice, ShownBuffer buffer, View view) {
        const ui::Scope id = ui::withId(choice.name);
        const ui::Scope disabled = ui::disabledIf(whyAbsent(buffer, view, settings) != nullptr);
        if (ui::listItem(buffer == ShownBuffer::Off && view == View::Shaded ? "The picture" : choice.label,
                         output.buffer == buffer && (buffer != ShownBuffer::Off || output.view == view))) {
            output.buffer = buffer;
            output.view = view;
        }
        ui::tooltip(choice.help, whyAbsent(buffer, view, settings));
    };
    const auto& buffers = std::get<field::Enum>(findSetting("buffer").field);
    for (size_t i = 0; i < buffers.choices.size(); ++i) {
        offer(buffers.choices[i], static_cast<ShownBuffer>(buffers.values[i]), View::Shaded);
    }
    for (const View view : {View::Occlusion, View::MipLevel}) {
        offer(choiceOf("view", view), ShownBuffer::Off, view);
    }
}

/// The level that the mip-level view shows by a colour; nothing for any other colour.
std::optional<float> levelShownBy(const vec3& color) {
    for (int tenths = 0; tenths <= 70; ++tenths) {
        const float level = static_cast<float>(tenths) / 10;
        const float distance = glm::distance(shared::heat(level), color);
        if (distance < 0.04F && distance <= glm::distance(shared::heat(level + 0.1F), color)) {
            return level;
        }
    }
    return std::nullopt;
}

} // namespace

void drawPassCard(bool& isOpen, const DrawnView& view, Settings& settings, const ui::Rect& dock) {
    const ui::Scope card = ui::dockedCard("passes", dock);
    ui::text("Inside the frame", theme::kText, theme::Font::Strong);
    if (ui::closeButton("Closes this, and shows the picture again.")) {
        isOpen = false;
        settings.output.buffer = ShownBuffer::Off;
        View& shown = settings.output.view;
        shown = shown == View::Occlusion || shown == View::MipLevel ? View::Shaded : shown;
    }
    if (!engineOf(settings).has(Feature::Pipelines)) {
        ui::paragraph("Only OpenGL draws a frame in passes.", theme::kDimText);
        return;
    }
    // The passes come last, as their number changes with the buffer that is chosen.
    ui::text("Show, with its values under the pointer", theme::kDimText);
    drawBuffers(settings);
    ImGui::Separator();
    drawPasses(view.timing.history.figures());
}

std::string describeValuesAt(const DrawnView& view, ivec2 pixel) {
    if (!view.values || view.b.diagram || pixel != glm::clamp(pixel, ivec2(0), view.values->size() - 1)) {
        return "";
    }
    const std::string place = fmt::format("{}, {}:  ", pixel.x, pixel.y);
    const OutputSettings& output = view.b.shot->settings.output;
    if (output.view == View::MipLevel && output.buffer == ShownBuffer::Off) {
        const std::optional<float> level = levelShownBy(view.b.picture->at(pixel.x, pixel.y));
        return level ? fmt::format("{}level {:.1f}", place, *level) : "";
    }
    const vec3 value = view.values->at(pixel.x, pixel.y);
    return value == vec3(value.x) ? fmt::format("{}{:.6g}", place, value.x)
                                  : fmt::format("{}{:.3f}  {:.3f}  {:.3f}", place, value.x, value.y, value.z);
}

} // namespace shadelab
