#pragma once

#include "viewer/platform/dear_imgui.h"

#include <string_view>
#include <vector>

namespace shadelab {

/// The letters that the interface's fonts are made for: the usual ones, and any others that it has had to
/// show. Making all of Chinese at the start would take a second.
class LetterSet {
public:
    LetterSet();

    /// These return true if a letter is new.
    bool add(std::string_view text);
    bool add(int codePoint);
    bool hasGrown() const { return hasGrown_; }

    /// The first and last of each range, and then 0, as Dear ImGui takes them. add() may move them.
    const ImWchar* ranges() const { return ranges_.data(); }

private:
    std::vector<ImWchar> ranges_;
    std::vector<bool> holds_;
    bool hasGrown_ = false;
};

} // namespace shadelab
