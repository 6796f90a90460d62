#include "viewer/platform/letter_set.h"

#include "base/unicode.h"

#include <algorithm>

namespace shadelab {

// Latin, Greek and Cyrillic for names from files; punctuation, arrows and signs for equations.
LetterSet::LetterSet()
    : ranges_{0x20,   0x17F,  0x391,  0x3C9,  0x400,  0x45F,  0x2010, 0x2026,
              0x2190, 0x2193, 0x2212, 0x2212, 0x2264, 0x2265, 0},
      holds_(0x10000) {
    for (size_t i = 0; ranges_[i] != 0; i += 2) {
        std::fill(holds_.begin() + ranges_[i], holds_.begin() + ranges_[i + 1] + 1, true);
    }
}

bool LetterSet::add(std::string_view text) {
    if (std::all_of(text.begin(), text.end(), [](unsigned char c) { return c < 0x80; })) {
        return false;
    }
    bool isAnyNew = false;
    for (const int point : codePoints(text)) {
        isAnyNew |= add(point);
    }
    return isAnyNew;
}

bool LetterSet::add(int codePoint) {
    if (codePoint < 0x80 || codePoint >= std::ssize(holds_) || holds_[codePoint]) {
        return false;
    }
    holds_[codePoint] = hasGrown_ = true;
    ranges_.insert(ranges_.end() - 1, 2, static_cast<ImWchar>(codePoint));
    return true;
}

} // namespace shadelab
