#pragma once

#include "base/text.h"
#include "io/obj/obj_chunk.h"

#include <fast_float/fast_float.h>

namespace shadelab {

/// Reads numbers and corners as C programs write them, in one pass. Nearly all of a large OBJ is such. Each
/// step that fails leaves the place as it was.
class LineScanner {
public:
    explicit LineScanner(std::string_view text) : at_(text.data()), end_(at_ + text.size()) {}

    const char* place() const { return at_; }

    /// Skips these characters if they all come next.
    template <typename... Chars>
    bool skip(Chars... wanted) {
        const char* at = at_;
        const bool areThere = ((at != end_ && *at++ == wanted) && ...);
        at_ = areThere ? at : at_;
        return areThere;
    }

    bool skipLineEnd() {
        skipSpaces();
        return skip('\n') || skip('\r', '\n');
    }

    /// Only one of a size that geometry can have.
    bool read(double& number) {
        skipSpaces();
        const auto [after, error] = fast_float::from_chars(at_, end_, number);
        return error == std::errc() && std::abs(number) < ObjChunk::kLargestNumber && moveToEndOfWord(after);
    }

    /// "7", "7/-2", "7//3" and the like, with no index too long for an int.
    bool read(ObjChunk::Indices& corner) {
        skipSpaces();
        corner = {};
        const char* after = readIndex(at_, corner.position);
        if (after == at_ || after == nullptr || !isDigit(after[-1])) {
            return false;
        }
        for (int* index : {&corner.uv, &corner.normal}) {
            after = after != nullptr && after != end_ && *after == '/' ? readIndex(after + 1, *index) : after;
        }
        return after != nullptr && moveToEndOfWord(after);
    }

private:
    void skipSpaces() {
        while (at_ != end_ && (*at_ == ' ' || *at_ == '\t')) {
            ++at_;
        }
    }

    bool moveToEndOfWord(const char* after) {
        const bool endsWord = after == end_ || isBlank(*after);
        at_ = endsWord ? after : at_;
        return endsWord;
    }

    /// Returns its end, or null if it is too long. No digits make 0.
    const char* readIndex(const char* from, int& index) const {
        const bool isNegative = from != end_ && *from == '-';
        const char* digits = from + (isNegative || (from != end_ && *from == '+') ? 1 : 0);
        const char* at = digits;
        uint32_t value = 0;
        for (; at != end_ && isDigit(*at); ++at) {
            value = 10 * value + static_cast<uint32_t>(*at - '0');
        }
        index = static_cast<int>(isNegative ? 0 - value : value);
        return at - digits > 9 ? nullptr : at;
    }

    const char* at_;
    const char* end_;
};

} // namespace shadelab
