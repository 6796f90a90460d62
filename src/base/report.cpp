#include "base/report.h"

#include "base/unicode.h"

#include <cstdio>

#ifdef _WIN32
#include <io.h>
#else
#include <unistd.h>
#endif

namespace shadelab {

void reportNote(std::string_view message) {
    std::fprintf(stderr, "shadelab: %s\n", printable(message).c_str());
}

void reportWarning(std::string_view message) {
    std::fprintf(stderr, "shadelab: warning: %s\n", printable(message).c_str());
}

void reportError(std::string_view message) {
    std::fprintf(stderr, "shadelab: error: %s\n", printable(message).c_str());
}

bool reportsToTerminal() {
#ifdef _WIN32
    return _isatty(_fileno(stderr)) != 0;
#else
    return isatty(STDERR_FILENO) != 0;
#endif
}

} // namespace shadelab
