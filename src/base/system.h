#pragma once

#include <string>
#include <vector>

// Text from the operating system, as UTF-8. Windows would give it in a legacy code page.

namespace shadelab {

/// The program's arguments, without its own name.
std::vector<std::string> programArguments(int argc, char** argv);

/// Empty if it is not set.
std::string environmentVariable(const char* name);

/// Lets the console show UTF-8.
void setUpConsole();

/// "Debian GNU/Linux 12 (bookworm), Linux 6.1.0 x86_64".
std::string systemName();

} // namespace shadelab
