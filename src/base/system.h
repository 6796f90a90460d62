#pragma once

#include <cstdint>
#include <string>
#include <vector>

// The process and its surroundings. All text is UTF-8.

namespace shadelab {

/// The program's arguments, without its own name. Windows' shells leave wildcards to the program, so there
/// they are expanded.
std::vector<std::string> programArguments(int argc, char** argv);

/// Empty if it is not set.
std::string environmentVariable(const char* name);

/// Makes the standard streams carry bytes unchanged, and leads them to the caller's console if it has one.
void setUpConsole();
/// In a box, if the program was started with nowhere to print, as by a double click on Windows.
void showErrorIfUnseen(std::string_view message);

/// Past this memory, allocations fail. Past this processor time, or after a crash, it ends quietly.
void limitThisProcess(uint64_t bytes, uint64_t seconds);

/// "Debian GNU/Linux 12 (bookworm), Linux 6.1.0 x86_64".
std::string systemName();

} // namespace shadelab
