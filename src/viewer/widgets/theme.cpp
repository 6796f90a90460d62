#include "viewer/widgets/theme.h"

#include "base/embedded.h"

namespace shadelab {

std::span<const EmbeddedFile> builtInFonts();

namespace theme {
namespace {

void addFont(std::string_view name, float pixels) {
    // Latin, Greek and Cyrillic for names from files; punctuation, arrows and signs for equations.
    static constexpr ImWchar kGlyphs[] = {0x20,   0x17F,  0x391,  0x3C9,  0x400,  0x45F,  0x2010, 0x2026,
                                          0x2190, 0x2193, 0x2212, 0x2212, 0x2264, 0x2265, 0};
    const std::string_view bytes = findEmbedded(builtInFonts(), name).value();
    ImFontConfig config;
    config.FontDataOwnedByAtlas = false;
    config.OversampleH = 2;
    config.RasterizerMultiply = 1.15F; // Light text on dark looks thin when it is blended in sRGB.
    ImGui::GetIO().Fonts->AddFontFromMemoryTTF(const_cast<char*>(bytes.data()),
                                               static_cast<int>(bytes.size()), std::round(pixels), &config,
                                               kGlyphs);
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
    paint((kAccent & ~IM_COL32_A_MASK) | IM_COL32(0, 0, 0, 90),
          {ImGuiCol_SliderGrab, ImGuiCol_SliderGrabActive, ImGuiCol_TextSelectedBg});
    // Dimming behind a dialog fades in, which would need frames to be drawn.
    paint(0, {ImGuiCol_ChildBg, ImGuiCol_ScrollbarBg, ImGuiCol_ModalWindowDimBg, ImGuiCol_ResizeGrip});
}

} // namespace

void apply(float scale) {
    ImGui::GetIO().Fonts->Clear();
    addFont("Inter-Regular.otf", 16 * scale);
    addFont("Inter-SemiBold.otf", 16 * scale);
    addFont("Inter-SemiBold.otf", 22 * scale);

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
