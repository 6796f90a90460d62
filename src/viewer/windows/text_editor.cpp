#include "viewer/platform/text_editor.h"

#include "base/system.h"

#include <windows.h>
// These need windows.h first.
#include <shellapi.h>
#include <shlwapi.h>

namespace shadelab {
namespace {

bool launch(const wchar_t* target, const wchar_t* arguments) {
    constexpr INT_PTR kLastError = 32;
    return reinterpret_cast<INT_PTR>(
               ShellExecuteW(nullptr, L"open", target, arguments, nullptr, SW_SHOWNORMAL)) > kLastError;
}

bool hasOwnProgram(const fs::path& file) {
    DWORD length = 0;
    return SUCCEEDED(AssocQueryStringW(ASSOCF_INIT_IGNOREUNKNOWN, ASSOCSTR_COMMAND, file.extension().c_str(),
                                       L"open", nullptr, &length));
}

} // namespace

bool openInEditor(const fs::path& file) {
    std::error_code error;
    const fs::path path = fs::absolute(file, error).make_preferred();
    const std::wstring quoted = L"\"" + path.wstring() + L"\""; // No name holds a quote here.
    const fs::path named = toPath(environmentVariable("VISUAL"));
    return (!named.empty() && launch(named.c_str(), quoted.c_str())) ||
           (hasOwnProgram(path) && launch(path.c_str(), nullptr)) || launch(L"notepad.exe", quoted.c_str());
}

} // namespace shadelab
