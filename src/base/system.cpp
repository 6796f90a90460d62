#include "base/system.h"

#ifndef _WIN32 // base/windows/system.cpp has the same for Windows.

#include <cstdlib>
#include <fmt/format.h>
#include <fstream>
#include <sys/resource.h>
#include <sys/utsname.h>

namespace shadelab {

std::vector<std::string> programArguments(int argc, char** argv) {
    return {argv + 1, argv + argc};
}

std::string environmentVariable(const char* name) {
    const char* value = std::getenv(name);
    return value != nullptr ? value : "";
}

void setUpConsole() {}

void showErrorIfUnseen(std::string_view /*message*/) {}

void limitThisProcess(uint64_t bytes, uint64_t seconds) {
    const auto limit = [](auto resource, rlim_t most) {
        const rlimit both{most, most};
        setrlimit(resource, &both);
    };
    limit(RLIMIT_AS, bytes);
    limit(RLIMIT_CPU, seconds);
    limit(RLIMIT_CORE, 0);
}

std::string systemName() {
    utsname kernel{};
    uname(&kernel);
    std::string distribution;
    std::ifstream release("/etc/os-release");
    for (std::string line; std::getline(release, line);) {
        if (line.starts_with("PRETTY_NAME=")) {
            std::erase(line, '"');
            distribution = line.substr(line.find('=') + 1) + ", ";
        }
    }
    return fmt::format("{}{} {} {}", distribution, kernel.sysname, kernel.release, kernel.machine);
}

} // namespace shadelab

#endif
