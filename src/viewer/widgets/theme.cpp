#include "viewer/widgets/theme.h"

#include "base/embedded.h"

namespace shadelab {

namespace theme {
namespace {

void addLetters(std::string_view file, float pixels, const ImWchar* ranges, bool addsToLast) {
    ImFontConfig config;
    config.FontDataOwnedByAtlas = false;
    config.MergeMode = addsToLast;
    config.OversampleH = 2;
    config.RasterizerMultiply = 1.15F; // Light text on dark looks thin when it is blended in sRGB.
    ImGui::GetIO().Fonts->AddFontFromMemoryTTF(const_cast<char*>(file.data()), static_cast<int>(file.size()),
                                               std::round(pixels), &config, ranges);
}

void addFont(std::string_view name, float pixels, const LetterSet& letters) {
    addLetters(findEmbedded(builtInFonts(), name).value(), pixels, letters.ranges(), false);
    for (const EmbeddedFile& fallback : builtInFallbackFonts()) {
        if (letters.hasGrown()) {
            addLetters(fallback.bytes, pixels, letters.ranges(), true);
        }
    }
}

void setColors(ImGuiStyle& style) {
    const auto paint = [&](ImU32 color, std::initializer_list<ImGuiCol> parts) {
        for (const ImGuiCol part : parts) {
            style.Colors[part] = ImGui::ColorConvertU32ToFloat4(color);
        }
    };
    paint(kText, {ImGuiCol_Text});
    paint(kDimText, {ImGuiCol_TextDisabled, ImGuiCol_ScrollbarGrabActive});
    paint(kPanel, {ImGuiCol_WindowBg, ImGuiCol_MenuBarBg});
    paint(kCard, {ImGuiCol_PopupBg, ImGuiCol_TitleBg, ImGuiCol_TitleBgActive, ImGuiCol_TableHeaderBg});
    paint(kLine, {ImGuiCol_Border, ImGuiCol_Separator, ImGuiCol_ScrollbarGrab, ImGuiCol_TableBorderLight});
    paint(kControl, {ImGuiCol_FrameBg, ImGuiCol_Button, ImGuiCol_Header});
    paint(kControlHovered,
          {ImGuiCol_FrameBgHovered, ImGuiCol_FrameBgActive, ImGuiCol_ButtonHovered, ImGuiCol_ButtonActive,
           ImGuiCol_HeaderHovered, ImGuiCol_HeaderActive, ImGuiCol_ScrollbarGrabHovered});
    paint(kAccent, {ImGuiCol_CheckMark, ImGuiCol_PlotHistogram, ImGuiCol_PlotLines});
    paint((kAccent & ~IM_COL32_A_MASK) | IM_COL32(0, 0, 0, 90), {ImGuiCol_TextSelectedBg});
    paint(0, {ImGuiCol_SliderGrab, ImGuiCol_SliderGrabActive}); // ui::slider() marks the value itself.
    // Dimming behind a dialog fades in, which would need frames to be drawn.
    paint(0, {ImGuiCol_ChildBg, ImGuiCol_ScrollbarBg, ImGuiCol_ModalWindowDimBg, ImGuiCol_ResizeGrip});
}

} // namespace

void apply(float scale, const LetterSet& letters) {
    ImGui::GetIO().Fonts->Clear();
    addFont("Inter-Regular.otf", 16 * scale, letters);
    addFont("Inter-SemiBold.otf", 16 * scale, letters);
    addFont("Inter-SemiBold.otf", 22 * scale, letters);

    ImGuiStyle style;
    style.WindowPadding = {12, 10};
    style.FramePadding = {7, 4};
    style.ItemSpacing = {6, 5};
    style.ItemInnerSpacing = {4, 4};
    style.CellPadding = {4, 1};
    style.WindowMinSize = {1, 1};
    style.ScrollbarSize = 10;
    style.GrabMinSize = 8;
    style.WindowRounding = style.PopupRounding = style.ChildRounding = 6;
    style.FrameRounding = style.GrabRounding = 4;
    style.DisabledAlpha = 0.4F;
    style.ScaleAllSizes(scale);
    setColors(style);
    ImGui::GetStyle() = style;
}

} // namespace theme
} // namespace shadelab
