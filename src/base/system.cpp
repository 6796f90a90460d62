#include "base/system.h"

#include <fmt/format.h>

#ifdef _WIN32

#include <cstring>
#include <windows.h>
// It needs windows.h first.
#include <shellapi.h>

namespace shadelab {

namespace {

std::string narrowed(const wchar_t* text) {
    std::string bytes(WideCharToMultiByte(CP_UTF8, 0, text, -1, nullptr, 0, nullptr, nullptr) - 1, '\0');
    WideCharToMultiByte(CP_UTF8, 0, text, -1, bytes.data(), static_cast<int>(bytes.size()) + 1, nullptr,
                        nullptr);
    return bytes;
}

} // namespace

std::vector<std::string> programArguments(int /*argc*/, char** /*argv*/) {
    int count = 0;
    wchar_t** const words = CommandLineToArgvW(GetCommandLineW(), &count);
    std::vector<std::string> arguments;
    for (int i = 1; i < count; ++i) {
        arguments.push_back(narrowed(words[i]));
    }
    LocalFree(words);
    return arguments;
}

std::string environmentVariable(const char* name) {
    std::wstring value(32768, L'\0');
    GetEnvironmentVariableW(std::wstring(name, name + std::strlen(name)).c_str(), value.data(),
                            static_cast<DWORD>(value.size()));
    return narrowed(value.c_str());
}

void setUpConsole() {
    SetConsoleOutputCP(CP_UTF8);
}

std::string systemName() {
    return fmt::format("Windows {}", environmentVariable("PROCESSOR_ARCHITECTURE"));
}

} // namespace shadelab

#else

#include <cstdlib>
#include <fstream>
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
