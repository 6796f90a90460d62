#pragma once

#include <string_view>

namespace shadelab {

/// "shadelab: warning: ..." on stderr, made safe for a terminal.
void reportNote(std::string_view message);
void reportWarning(std::string_view message);
void reportError(std::string_view message);

/// False if stderr goes to a file or a pipe.
bool reportsToTerminal();

} // namespace shadelab
