#include "viewer/widgets/widgets.h"

#include "base/text.h"
#include "viewer/platform/gui.h"

namespace shadelab::ui {
namespace {

constexpr ImGuiWindowFlags kUndecorated = ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_NoResize |
                                          ImGuiWindowFlags_NoMove | ImGuiWindowFlags_NoSavedSettings |
                                          ImGuiWindowFlags_NoFocusOnAppearing;

void drawText(ImDrawList& list, vec2 position, ImU32 color, std::string_view words) {
    list.AddText(glm::round(position), ImGui::GetColorU32(color), words.data(), words.data() + words.size());
}

/// A dark plate for text of this size. Returns where the text begins.
vec2 drawPlate(vec2 textSize, vec2 position, vec2 pivot) {
    const vec2 padding(em(0.55F), em(0.3F));
    const vec2 size = textSize + 2.0F * padding;
    const vec2 corner = glm::round(position - pivot * size);
    ImGui::GetWindowDrawList()->AddRectFilled(corner, corner + size, theme::kShade, em(0.3F));
    return corner + padding;
}

bool beginCard(const char* id, vec2 position, vec2 pivot, float width) {
    const vec2 room = vec2(ImGui::GetIO().DisplaySize) - em(3);
    width = glm::min(width, room.x);
    ImGui::SetNextWindowPos(position, ImGuiCond_Always, pivot);
    ImGui::SetNextWindowSizeConstraints({width, 0}, {width, glm::max(room.y, 1.0F)});
    const bool isOpen = ImGui::Begin(id, nullptr, kUndecorated | ImGuiWindowFlags_AlwaysAutoResize);
    if (ImGui::IsWindowAppearing()) {
        Gui::askForFrames(); // A card is hidden in its first frame, which therefore looks unchanged.
    }
    return isOpen;
}

bool litButton(const char* words, float width) {
    for (const ImGuiCol part : {ImGuiCol_Button, ImGuiCol_ButtonHovered, ImGuiCol_ButtonActive}) {
        ImGui::PushStyleColor(part, theme::kAccent);
    }
    ImGui::PushStyleColor(ImGuiCol_Text, theme::kOnAccent);
    const bool pressed = ImGui::Button(words, {width, 0});
    ImGui::PopStyleColor(4);
    return pressed;
}

} // namespace

Scope withId(std::string_view id) {
    ImGui::PushID(static_cast<int>(std::hash<std::string_view>()(id)));
    return {ImGui::PopID};
}

Scope withId(size_t id) {
    ImGui::PushID(static_cast<int>(id));
    return {ImGui::PopID};
}

Scope disabledIf(bool disabled) {
    ImGui::BeginDisabled(disabled);
    return {ImGui::EndDisabled};
}

Scope pane(const char* id, const Rect& area, ImGuiWindowFlags flags) {
    ImGui::SetNextWindowPos(area.min);
    ImGui::SetNextWindowSize(area.size());
    ImGui::PushStyleVar(ImGuiStyleVar_WindowRounding, 0);
    ImGui::PushStyleVar(ImGuiStyleVar_WindowBorderSize, 0);
    const bool isOpen =
        ImGui::Begin(id, nullptr, kUndecorated | ImGuiWindowFlags_NoBringToFrontOnFocus | flags);
    ImGui::PopStyleVar(2);
    return {ImGui::End, isOpen};
}

Scope card(const char* id, vec2 position, vec2 pivot, float width) {
    return {ImGui::End, beginCard(id, position, pivot, width)};
}

Scope dockedCard(const char* id, const Rect& area) {
    ImGui::SetNextWindowPos(area.min + em(0.2F));
    ImGui::SetNextWindowSize(glm::max(area.size() - em(0.4F), 1.0F));
    ImGui::PushStyleColor(ImGuiCol_WindowBg, theme::kCard);
    const bool isOpen = ImGui::Begin(id, nullptr, kUndecorated);
    ImGui::PopStyleColor();
    return {ImGui::End, isOpen};
}

Scope stackedCard(const char* id, Rect& free, float width, float align) {
    const vec2 position(glm::mix(free.min.x + em(0.6F), free.max.x - em(0.6F), align), free.max.y - em(0.6F));
    const bool isOpen = beginCard(id, position, {align, 1}, glm::min(width, free.size().x - em(1.2F)));
    free.max.y -= ImGui::GetWindowHeight() + em(0.2F);
    return {ImGui::End, isOpen};
}

void text(std::string_view words, ImU32 color, theme::Font font) {
    Gui::askForLetters(words);
    imgui::pushFont(static_cast<int>(font));
    ImGui::PushStyleColor(ImGuiCol_Text, color);
    ImGui::TextUnformatted(words.empty() ? "" : words.data(),
                           words.empty() ? nullptr : words.data() + words.size());
    ImGui::PopStyleColor();
    ImGui::PopFont();
}

void paragraph(std::string_view words, ImU32 color) {
    // ImGui alone would also break after a point or a comma, within a number or a file's name.
    ImGui::PushTextWrapPos();
    text(wrapped(words, widthLeft() - 1), color);
    ImGui::PopTextWrapPos();
}

void textAtRight(std::string_view words, ImU32 color) {
    ImGui::SetCursorPosX(ImGui::GetCursorPosX() + glm::max(widthLeft() - sizeOf(words).x, 0.0F));
    text(words, color);
}

void centeredText(std::string_view words, vec2 center, ImU32 color) {
    drawText(*ImGui::GetWindowDrawList(), center - sizeOf(words) / 2.0F, color, words);
}

vec2 sizeOf(std::string_view words) {
    Gui::askForLetters(words);
    return words.empty() ? vec2(0) : vec2(ImGui::CalcTextSize(words.data(), words.data() + words.size()));
}

std::string elided(std::string_view words, float width, bool keepEnd) {
    if (sizeOf(words).x <= width) {
        return std::string(words);
    }
    const auto splitsCharacter = [&](size_t at) { return (words[at] & 0xC0) == 0x80; };
    const float room = width - sizeOf("…").x;
    for (size_t kept = std::min<size_t>(words.size() - 1, 300); kept > 0; --kept) {
        const size_t cut = keepEnd ? words.size() - kept : kept;
        const std::string part(keepEnd ? words.substr(cut) : words.substr(0, cut));
        if (!splitsCharacter(cut) && sizeOf(part).x <= room) {
            return keepEnd ? "…" + part : part + "…";
        }
    }
    return "…";
}

std::string wrapped(std::string_view words, float width, bool elides) {
    std::string result;
    size_t lineStart = 0;
    for (size_t start = 0; start < words.size();) {
        const size_t end = std::min(words.find_first_of(" \n", start), words.size());
        const std::string_view word = words.substr(start, end - start);
        const size_t wordStart = result.size();
        result += elides ? elided(word, width, true) : word;
        if (wordStart > lineStart && sizeOf(std::string_view(result).substr(lineStart)).x > width) {
            result[wordStart - 1] = '\n';
            lineStart = wordStart;
        }
        result += words.substr(end, 1);
        lineStart = result.ends_with('\n') ? result.size() : lineStart;
        start = end + 1;
    }
    return result;
}

void badge(std::string_view words, vec2 position, vec2 pivot, ImU32 color) {
    if (!words.empty()) {
        drawText(*ImGui::GetWindowDrawList(), drawPlate(sizeOf(words), position, pivot), color, words);
    }
}

float captionedBadge(std::string_view lines, float width, vec2 position, vec2 pivot, ImU32 color) {
    const size_t firstEnd = lines.find('\n');
    std::vector<std::string> shown;
    if (firstEnd != std::string_view::npos) {
        shown = wrapAtCommas(lines.substr(firstEnd + 1),
                             [&](std::string_view line) { return sizeOf(line).x <= width; });
    }
    shown.emplace(shown.begin(), lines.substr(0, firstEnd));
    vec2 size(0);
    for (std::string& line : shown) {
        line = elided(line, width);
        size = {glm::max(size.x, sizeOf(line).x), size.y + ImGui::GetTextLineHeight()};
    }
    vec2 corner = drawPlate(size, position, pivot);
    for (size_t i = 0; i < shown.size(); ++i) {
        drawText(*ImGui::GetWindowDrawList(), corner, i == 0 ? color : theme::kText, shown[i]);
        corner.y += ImGui::GetTextLineHeight();
    }
    return size.y + em(0.6F);
}

void tooltip(std::string_view help, const char* note) {
    if ((help.empty() && note == nullptr) || !Gui::pointerIsResting() || ImGui::IsAnyMouseDown() ||
        !ImGui::IsItemHovered(ImGuiHoveredFlags_AllowWhenDisabled)) {
        return;
    }
    ImGui::PushStyleVar(ImGuiStyleVar_Alpha, 1); // Not dimmed with a disabled control.
    ImGui::BeginTooltip();
    ImGui::PushTextWrapPos(em(20));
    text(help);
    if (note != nullptr) {
        text(note, theme::kAccent);
    }
    ImGui::PopTextWrapPos();
    ImGui::EndTooltip();
    ImGui::PopStyleVar();
}

void label(std::string_view words, std::string_view help, const char* note, ImU32 color) {
    const float start = ImGui::GetCursorPosX();
    ImGui::AlignTextToFramePadding();
    text(words, color);
    tooltip(help, note);
    ImGui::SameLine();
    ImGui::SetCursorPosX(glm::max(start + em(6.6F), ImGui::GetCursorPosX()));
    ImGui::SetNextItemWidth(-FLT_MIN);
}

bool button(const char* words, std::string_view help, float width) {
    const bool pressed = ImGui::Button(words, {width, 0});
    tooltip(help);
    return pressed;
}

bool accentButton(const char* words, std::string_view help, float width) {
    const bool pressed = litButton(words, width);
    tooltip(help);
    return pressed;
}

bool toggleButton(std::string_view words, bool isOn, std::string_view help, float width) {
    const Scope id = withId(words);
    width = width > 0 ? width : glm::min(sizeOf(words).x + 2 * ImGui::GetStyle().FramePadding.x, widthLeft());
    const bool pressed = isOn ? litButton("##toggle", width) : ImGui::Button("##toggle", {width, 0});
    const std::string shown = elided(words, width - 2 * ImGui::GetStyle().FramePadding.x + 1);
    centeredText(shown, itemRect().center(), isOn ? theme::kOnAccent : theme::kText);
    tooltip(help);
    return pressed;
}

void sameLineIfFits(float width) {
    ImGui::SameLine();
    if (widthLeft() < width) {
        ImGui::NewLine();
    }
}

void sameLineIfFits(std::string_view words) {
    sameLineIfFits(sizeOf(words).x + 2 * ImGui::GetStyle().FramePadding.x);
}

bool checkbox(const char* words, bool& value, std::string_view help, const char* note) {
    const bool changed = ImGui::Checkbox(words, &value);
    tooltip(help, note);
    return changed;
}

bool hitArea(const char* id, vec2 corner, vec2 size, std::string_view help, ImGuiButtonFlags flags) {
    ImGui::SetCursorScreenPos(corner);
    const bool pressed = ImGui::InvisibleButton(id, glm::max(size, 1.0F), flags);
    tooltip(help);
    return pressed;
}

void buttonRow(std::span<const std::string_view> labels, float width,
               const std::function<void(size_t, float)>& draw) {
    const float gap = std::round(em(0.15F));
    float spare = width + gap;
    for (const std::string_view words : labels) {
        spare -= sizeOf(words).x + gap;
    }
    ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {0, ImGui::GetStyle().FramePadding.y});
    for (size_t i = 0; i < labels.size(); ++i) {
        if (i > 0) {
            ImGui::SameLine(0, gap);
        }
        draw(i, std::floor(sizeOf(labels[i]).x + spare / static_cast<float>(labels.size())));
    }
    ImGui::PopStyleVar();
}

bool closeButton(std::string_view help) {
    const float lineHeight = glm::min(ImGui::GetItemRectSize().y, ImGui::GetFrameHeight());
    const float middle = ImGui::GetItemRectMin().y + lineHeight / 2;
    ImGui::SameLine(ImGui::GetContentRegionMax().x - em(1));
    const vec2 corner = ImGui::GetCursorScreenPos();
    const vec2 center(corner.x + em(0.5F), glm::max(middle, corner.y + em(0.5F)));
    const bool pressed = ImGui::InvisibleButton("close", {em(1), center.y - corner.y + em(0.5F)});
    for (const vec2 arm : {vec2(1, 1) * em(0.26F), vec2(1, -1) * em(0.26F)}) {
        ImGui::GetWindowDrawList()->AddLine(
            center - arm, center + arm, ImGui::IsItemHovered() ? theme::kText : theme::kDimText, em(0.1F));
    }
    tooltip(help);
    return pressed;
}

bool listItem(std::string_view words, bool selected, ImU32 color) {
    const vec2 position = ImGui::GetCursorScreenPos();
    const float width = widthLeft();
    const bool pressed = ImGui::Selectable(
        "##item", selected, ImGuiSelectableFlags_AllowDoubleClick | ImGuiSelectableFlags_DontClosePopups);
    drawText(*ImGui::GetWindowDrawList(), position, color, elided(words, width));
    return pressed;
}

void drawChevron(vec2 center, bool down) {
    const float r = em(0.22F);
    const auto at = [&](float across, float along) {
        return ImVec2(center + r * (down ? vec2(across, along) : vec2(along, across)));
    };
    const std::array points = {at(-1, -0.5F), at(0, 0.5F), at(1, -0.5F)};
    ImGui::GetWindowDrawList()->AddPolyline(points.data(), 3, ImGui::GetColorU32(theme::kDimText), 0,
                                            em(0.1F));
}

void unfoldSection(std::string_view title) {
    const Scope id = withId(title);
    ImGui::GetStateStorage()->SetBool(ImGui::GetID("open"), true);
}

bool section(std::string_view title, bool openAtFirst) {
    const Scope id = withId(title);
    const ImGuiID key = ImGui::GetID("open");
    bool isOpen = ImGui::GetStateStorage()->GetBool(key, openAtFirst);
    const vec2 corner = ImGui::GetCursorScreenPos();
    const vec2 size(glm::max(widthLeft(), 1.0F), ImGui::GetFrameHeight());
    if (ImGui::InvisibleButton("heading", size)) {
        isOpen = !isOpen;
        ImGui::GetStateStorage()->SetBool(key, isOpen);
    }
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.AddRectFilled(corner, corner + size, ImGui::IsItemHovered() ? theme::kControl : theme::kCard,
                       em(0.25F));
    drawChevron(corner + vec2(em(0.75F), size.y / 2), isOpen);
    imgui::pushFont(static_cast<int>(theme::Font::Strong));
    drawText(list, corner + vec2(em(1.5F), ImGui::GetStyle().FramePadding.y), theme::kText, title);
    ImGui::PopFont();
    return isOpen;
}

bool segmented(std::span<const Choice> choices, size_t& chosen, const char* note, float width,
               size_t perRow) {
    const size_t before = chosen;
    std::vector<std::string_view> labels(choices.size());
    std::transform(choices.begin(), choices.end(), labels.begin(), std::mem_fn(&Choice::label));
    ImGui::BeginGroup();
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, vec2(std::round(em(0.15F))));
    width = width > 0 ? width : widthLeft();
    for (size_t first = 0; first < labels.size(); first += perRow) {
        const auto row = std::span(labels).subspan(first, std::min(perRow, labels.size() - first));
        buttonRow(row, width, [&](size_t i, float own) {
            const std::string words(row[i]);
            if (first + i == before ? litButton(words.c_str(), own)
                                    : ImGui::Button(words.c_str(), {own, 0})) {
                chosen = first + i;
            }
            tooltip(choices[first + i].help, note);
        });
    }
    ImGui::PopStyleVar();
    ImGui::EndGroup();
    return chosen != before;
}

} // namespace shadelab::ui
