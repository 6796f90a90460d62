#include "viewer/inspector/part_list.h"

#include "base/text.h"
#include "base/unicode.h"

#include <fmt/format.h>
#include <imgui_stdlib.h>

namespace shadelab {
namespace {

using ui::em;

/// Filled if all is shown, half filled if some is, and empty if none is.
bool visibilityButton(ptrdiff_t shown, ptrdiff_t all) {
    const bool pressed = ImGui::InvisibleButton("shown", {em(1.3F), ImGui::GetTextLineHeight()});
    ui::tooltip(shown == all ? "Hides this." : "Shows this.");
    const vec2 center = ui::itemRect().center();
    const ImU32 color = ImGui::IsItemHovered() ? theme::kAccent : shown > 0 ? theme::kText : theme::kDimText;
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.AddCircle(center, em(0.3F), color, 12, em(0.07F));
    if (shown > 0) {
        list.AddCircleFilled(center, em(shown == all ? 0.3F : 0.14F), color, 12);
    }
    return pressed;
}

} // namespace

void PartList::listRows(const PartTree& tree) {
    const std::vector<PartTree::Entry>& entries = tree.entries();
    const std::string search = foldName(trim(search_));
    rows_.clear();
    for (uint32_t i = 0; i < entries.size(); i = search.empty() && isFolded_[i] ? entries[i].next : i + 1) {
        if (search.empty() || foldName(entries[i].name).find(search) != std::string::npos) {
            rows_.push_back(i);
        }
    }
}

void PartList::reveal(const PartTree& tree, size_t entry) {
    for (size_t above = 0; above < entry; ++above) {
        isFolded_[above] = isFolded_[above] && tree.entries()[above].next <= entry;
    }
    listRows(tree);
    const auto found = std::find(rows_.begin(), rows_.end(), entry);
    if (found != rows_.end()) {
        const float row = ImGui::GetTextLineHeightWithSpacing();
        ImGui::SetScrollY(row * static_cast<float>(found - rows_.begin()) - ImGui::GetWindowHeight() / 2 +
                          row);
    }
}

void PartList::drawRow(size_t index, Selection& selection, const PanelContext& context) {
    const PartTree::Entry& entry = selection.tree().entries()[index];
    const ui::Scope id = ui::withId(index);
    const PartMask& mask = selection.shownUnder(context.settings.parts);
    const auto shown = std::count(mask.begin() + entry.parts.begin, mask.begin() + entry.parts.end, true);
    const ptrdiff_t all = entry.parts.end - entry.parts.begin;
    if (visibilityButton(shown, all)) {
        selection.setShown(index, shown != all, context.settings.parts);
    }
    constexpr uint32_t kDeepestIndent = 8;
    const bool folds = entry.next > index + 1 && search_.empty();
    const auto depth = static_cast<float>(search_.empty() ? std::min(entry.depth, kDeepestIndent) : 0);
    ImGui::SameLine(0, em(0.7F) * depth);
    if (ImGui::InvisibleButton("fold",
                               {em(folds || entry.depth > 0 ? 0.9F : 0.2F), ImGui::GetTextLineHeight()}) &&
        folds) {
        isFolded_[index] = !isFolded_[index];
        isStale_ = true;
    }
    if (folds) {
        ui::drawChevron(ui::itemRect().center(), !isFolded_[index]);
    }
    ImGui::SameLine(0, em(0.2F));
    const std::string count = withThousands(entry.triangles);
    const float width = ui::widthLeft();
    const vec2 countAt = vec2(ImGui::GetCursorScreenPos()) + vec2(width - ui::sizeOf(count).x, 0);
    const std::string name = entry.name.empty() ? "(no name)" : printable(entry.name);
    const bool isSelected = selection.index() == index;
    if (ui::listItem(ui::elided(name, width - ui::sizeOf(count).x - em(0.5F)), isSelected,
                     isSelected  ? theme::kAccent
                     : shown > 0 ? theme::kText
                                 : theme::kDimText)) {
        selection.selectWithMaterial(index);
        revealed_ = index;
    }
    ui::tooltip(
        fmt::format("{}: {} in {}", name, counted(entry.triangles, "triangle"), counted(all, "part")));
    ImGui::GetWindowDrawList()->AddText(countAt, theme::kDimText, count.c_str());
}

void PartList::draw(Selection& selection, const PanelContext& context, float mostHeight) {
    const PartTree& tree = selection.tree();
    if (std::exchange(scene_, &context.scene) != &context.scene ||
        isFolded_.size() != tree.entries().size()) {
        isFolded_.assign(tree.entries().size(), false);
        isStale_ = true;
    }
    const PartMask& mask = selection.shownUnder(context.settings.parts);
    const auto hidden = std::count(mask.begin(), mask.end(), false);
    const std::string hint =
        fmt::format("Search {}{}", counted(tree.partCount(), "part"),
                    hidden > 0 ? fmt::format(" ({} hidden)", withThousands(hidden)) : "");
    ImGui::SetNextItemWidth(-FLT_MIN);
    const bool searches = ImGui::InputTextWithHint("##search", hint.c_str(), &search_);
    if (std::exchange(isStale_, false) || searches) {
        listRows(tree);
    }
    const float row = ImGui::GetTextLineHeightWithSpacing();
    ImGui::BeginChild("parts", {0, row * glm::min(static_cast<float>(tree.entries().size()),
                                                  std::floor(mostHeight / row))});
    if (searches) {
        ImGui::SetScrollY(0);
    }
    if (std::exchange(revealed_, selection.index()) != selection.index() && revealed_) {
        reveal(tree, *revealed_);
    }
    ImGuiListClipper clipper;
    clipper.Begin(static_cast<int>(rows_.size()), row);
    while (clipper.Step()) {
        for (int i = clipper.DisplayStart; i < clipper.DisplayEnd; ++i) {
            drawRow(rows_[i], selection, context);
        }
    }
    if (rows_.empty()) {
        ui::text("No name holds that.", theme::kDimText);
    }
    ImGui::EndChild();
}

} // namespace shadelab
