#pragma once

#include "settings/setting.h"
#include "viewer/widgets/theme.h"

#include <functional>
#include <string_view>

/// The parts that the panels are made of. Text given to them is only ever text: never a format or an ImGui
/// id.
namespace shadelab::ui {

using theme::em;

struct Rect {
    vec2 min{0};
    vec2 max{0};

    vec2 size() const { return max - min; }
    vec2 center() const { return (min + max) / 2.0F; }
    bool contains(vec2 p) const { return p.x >= min.x && p.y >= min.y && p.x < max.x && p.y < max.y; }

    /// Between pixels and the picture's coordinates, where (-1, -1) is bottom left.
    dvec2 toNdc(vec2 pixel) const { return dvec2((pixel - center()) / size()) * dvec2(2, -2); }
    vec2 fromNdc(dvec2 ndc) const { return center() + vec2(ndc * dvec2(0.5, -0.5)) * size(); }
};

/// Calls the ImGui function that ends something when it goes out of scope.
class [[nodiscard]] Scope {
public:
    Scope(void (*end)(), bool isOpen = true) : end_(end), isOpen_(isOpen) {}
    Scope(const Scope&) = delete;
    Scope& operator=(const Scope&) = delete;
    ~Scope() { end_(); }

    explicit operator bool() const { return isOpen_; }

private:
    void (*end_)();
    bool isOpen_;
};

Scope withId(std::string_view id);
Scope withId(size_t id);
Scope disabledIf(bool disabled);

/// A window without decoration that fills `area`.
Scope pane(const char* id, const Rect& area, ImGuiWindowFlags flags = 0);

/// A floating card, as high as its content, whose point `pivot` (0 to 1) is at `position`.
Scope card(const char* id, vec2 position, vec2 pivot, float width);

/// A card that fills `area`, but for a margin.
Scope dockedCard(const char* id, const Rect& area);

/// A card at the foot of `free`, which then ends above it. `align` is 0 for the left, and 0.5 for the middle.
Scope stackedCard(const char* id, Rect& free, float width, float align = 0.5F);

/// To the right of the cursor.
inline float widthLeft() {
    return ImGui::GetContentRegionAvail().x;
}

/// Of the last item.
inline Rect itemRect() {
    return {ImGui::GetItemRectMin(), ImGui::GetItemRectMax()};
}

inline ImU32 packColor(const vec3& color) {
    return ImGui::ColorConvertFloat4ToU32({color.r, color.g, color.b, 1});
}

void text(std::string_view words, ImU32 color = theme::kText, theme::Font font = theme::Font::Regular);
void paragraph(std::string_view words, ImU32 color = theme::kText);
void textAtRight(std::string_view words, ImU32 color = theme::kText);
/// Drawn at a place on the screen, outside the layout.
void centeredText(std::string_view words, vec2 center, ImU32 color);
vec2 sizeOf(std::string_view words);

/// Shortened with an ellipsis, at its start or its end, to fit `width`.
std::string elided(std::string_view words, float width, bool keepEnd = false);

/// With line ends in place of spaces, to fit `width`. A word that is wider still is elided, if asked.
std::string wrapped(std::string_view words, float width, bool elides = false);

/// Text on a dark plate, drawn over the picture. `pivot` is as for card(). Empty text draws nothing.
void badge(std::string_view words, vec2 position, vec2 pivot, ImU32 color = theme::kText);

/// The same for several lines, wrapped to `width`, of which only the first has the colour. Returns its
/// height.
float captionedBadge(std::string_view lines, float width, vec2 position, vec2 pivot, ImU32 color);

/// Explains the last item while the pointer rests on it. `note` says why it is greyed out.
void tooltip(std::string_view help, const char* note = nullptr);

/// Starts a row with its label, and leaves the rest of the width to the next control.
void label(std::string_view words, std::string_view help, const char* note = nullptr,
           ImU32 color = theme::kDimText);

bool button(const char* words, std::string_view help, float width = 0);
bool accentButton(const char* words, std::string_view help, float width = 0);
bool checkbox(const char* words, bool& value, std::string_view help, const char* note = nullptr);
/// An invisible button at a place on the screen.
bool hitArea(const char* id, vec2 corner, vec2 size, std::string_view help, ImGuiButtonFlags flags = 0);
/// Lays out buttons with these labels so that they fill `width`. `draw` is given each one's index and width.
void buttonRow(std::span<const std::string_view> labels, float width,
               const std::function<void(size_t, float)>& draw);

/// A button that is lit while `isOn`.
bool toggleButton(std::string_view words, bool isOn, std::string_view help, float width = 0);
/// Keeps the next item on this line if there is room for this width, or for a button with these words.
void sameLineIfFits(float width);
void sameLineIfFits(std::string_view words);

/// A small cross at the right end of the line.
bool closeButton(std::string_view help);

/// A row of a list.
bool listItem(std::string_view words, bool selected, ImU32 color = theme::kText);

/// A small v, or a > when it is not `down`.
void drawChevron(vec2 center, bool down);

/// A heading that folds what follows it. Returns true while that is shown.
bool section(std::string_view title, bool openAtFirst = false);
void unfoldSection(std::string_view title);

/// Buttons side by side, of which one is lit. Returns true on a change.
bool segmented(std::span<const Choice> choices, size_t& chosen, const char* note = nullptr, float width = 0,
               size_t perRow = SIZE_MAX);

} // namespace shadelab::ui
