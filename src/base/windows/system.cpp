#include "base/system.h"

#include "base/files.h"

#include <algorithm>
#include <fcntl.h>
#include <fmt/format.h>
#include <io.h>
#include <windows.h>
// It needs windows.h first.
#include <shellapi.h>

namespace shadelab {
namespace {

std::string narrowed(std::wstring_view text) {
    const auto convert = [&](char* bytes, size_t room) {
        return WideCharToMultiByte(CP_UTF8, 0, text.data(), static_cast<int>(text.size()), bytes,
                                   static_cast<int>(room), nullptr, nullptr);
    };
    std::string bytes(convert(nullptr, 0), '\0');
    convert(bytes.data(), bytes.size());
    return bytes;
}

/// Adds the files that match, as a Unix shell finds them: any part of the path may hold * or ?.
void addMatches(const std::wstring& pattern, std::vector<std::string>& matches) {
    const size_t wildcard = pattern.find_first_of(L"*?");
    if (wildcard == std::wstring::npos) {
        if (GetFileAttributesW(pattern.c_str()) != INVALID_FILE_ATTRIBUTES) {
            matches.push_back(narrowed(pattern));
        }
        return;
    }
    const std::wstring folder = pattern.substr(0, pattern.find_last_of(L"/\\:", wildcard) + 1);
    const size_t end = std::min(pattern.find_first_of(L"/\\", wildcard), pattern.size());
    WIN32_FIND_DATAW found{};
    const HANDLE search = FindFirstFileW(pattern.substr(0, end).c_str(), &found);
    for (bool hasMore = search != INVALID_HANDLE_VALUE; hasMore;
         hasMore = FindNextFileW(search, &found) != FALSE) {
        if (found.cFileName[0] != L'.') {
            addMatches(folder + found.cFileName + pattern.substr(end), matches);
        }
    }
    FindClose(search);
}

bool leadsSomewhere(DWORD stream) {
    return GetFileType(GetStdHandle(stream)) != FILE_TYPE_UNKNOWN;
}

bool hasNowhereToPrint = false;

} // namespace

std::vector<std::string> programArguments(int /*argc*/, char** /*argv*/) {
    int count = 0;
    wchar_t** const words = CommandLineToArgvW(GetCommandLineW(), &count);
    std::vector<std::string> arguments;
    for (int i = 1; i < count; ++i) {
        std::vector<std::string> matches;
        addMatches(words[i], matches);
        std::sort(matches.begin(), matches.end());
        if (matches.empty()) {
            matches.push_back(narrowed(words[i]));
        }
        arguments.insert(arguments.end(), matches.begin(), matches.end());
    }
    LocalFree(words);
    return arguments;
}

std::string environmentVariable(const char* name) {
    std::wstring value(32768, L'\0');
    value.resize(
        GetEnvironmentVariableW(toPath(name).c_str(), value.data(), static_cast<DWORD>(value.size())));
    return narrowed(value);
}

void setUpConsole() {
    const bool hadOutput = leadsSomewhere(STD_OUTPUT_HANDLE);
    const bool hadErrors = leadsSomewhere(STD_ERROR_HANDLE);
    const bool hasConsole =
        AttachConsole(ATTACH_PARENT_PROCESS) != FALSE || GetLastError() == ERROR_ACCESS_DENIED;
    for (const auto& [stream, wasOpen] : {std::pair(stdout, hadOutput), {stderr, hadErrors}}) {
        if (!wasOpen) {
            std::freopen(hasConsole ? "CONOUT$" : "NUL", "w", stream);
        }
    }
    for (std::FILE* stream : {stdin, stdout, stderr}) {
        _setmode(_fileno(stream), _O_BINARY);
    }
    std::setvbuf(stderr, nullptr, _IONBF, 0);
    SetConsoleOutputCP(CP_UTF8);
    hasNowhereToPrint = !hadErrors && !hasConsole;
}

void showErrorIfUnseen(std::string_view message) {
    if (hasNowhereToPrint) {
        MessageBoxW(nullptr, toPath(message).c_str(), L"shadelab", MB_OK | MB_ICONERROR);
    }
}

void limitThisProcess(uint64_t bytes, uint64_t seconds) {
    constexpr LONGLONG kTicksInSecond = 10'000'000;
    JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits{};
    limits.BasicLimitInformation.LimitFlags = JOB_OBJECT_LIMIT_PROCESS_MEMORY | JOB_OBJECT_LIMIT_PROCESS_TIME;
    limits.BasicLimitInformation.PerProcessUserTimeLimit.QuadPart =
        static_cast<LONGLONG>(seconds) * kTicksInSecond;
    limits.ProcessMemoryLimit = bytes;
    const HANDLE job = CreateJobObjectW(nullptr, nullptr);
    SetInformationJobObject(job, JobObjectExtendedLimitInformation, &limits, sizeof(limits));
    AssignProcessToJobObject(job, GetCurrentProcess());
}

std::string systemName() {
    OSVERSIONINFOW version{.dwOSVersionInfoSize = sizeof(version)};
    GetVersionExW(&version);
    const bool isWine = GetProcAddress(GetModuleHandleW(L"ntdll.dll"), "wine_get_version") != nullptr;
    return fmt::format("Windows {}.{}.{} {}{}", version.dwMajorVersion, version.dwMinorVersion,
                       version.dwBuildNumber, environmentVariable("PROCESSOR_ARCHITECTURE"),
                       isWine ? ", under Wine" : "");
}

} // namespace shadelab
