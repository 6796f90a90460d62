#include "io/obj/polypaint.h"

#include "base/text.h"

#include <charconv>

namespace shadelab {

// Each vertex has eight hexadecimal digits: a mask, red, green and blue.
std::vector<vec3> readPolypaint(std::string_view objText) {
    constexpr std::string_view kMark = "#MRGB";
    std::vector<vec3> colors;
    for (size_t at = objText.find(kMark); at != std::string_view::npos; at = objText.find(kMark, at + 1)) {
        std::string_view rest = objText.substr(at + kMark.size());
        const bool opensLine = at == 0 || objText[at - 1] == '\n' || objText[at - 1] == '\r';
        for (std::string_view digits = takeWord(rest); opensLine && digits.size() >= 8;
             digits.remove_prefix(8)) {
            uint32_t bits = 0;
            if (std::from_chars(digits.data(), digits.data() + 8, bits, 16).ptr != digits.data() + 8) {
                break;
            }
            colors.push_back(vec3(bits >> 16 & 255, bits >> 8 & 255, bits & 255) / 255.0F);
        }
    }
    return colors;
}

} // namespace shadelab
