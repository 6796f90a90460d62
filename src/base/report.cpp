#include "base/report.h"

#include "base/unicode.h"

#include <cstdio>

namespace shadelab {

void reportWarning(std::string_view message) {
    std::fprintf(stderr, "shadelab: warning: %s\n", printable(message).c_str());
}

void reportError(std::string_view message) {
    std::fprintf(stderr, "shadelab: error: %s\n", printable(message).c_str());
}

} // namespace shadelab
