// shadelab.com: runs the shadelab.exe beside it with the same arguments and streams, and returns its status.

#include <cstdio>
#include <string>
#include <windows.h>

namespace {

std::wstring programPath() {
    std::wstring path(32768, L'\0');
    path.resize(GetModuleFileNameW(nullptr, path.data(), static_cast<DWORD>(path.size())));
    return path.substr(0, path.rfind(L'.')) + L".exe";
}

/// The program then ends with this one, as a caller's time limit expects. An editor that it opens lives on.
void tieToThisProcess(HANDLE process) {
    JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits{};
    limits.BasicLimitInformation.LimitFlags =
        JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE | JOB_OBJECT_LIMIT_SILENT_BREAKAWAY_OK;
    const HANDLE job = CreateJobObjectW(nullptr, nullptr);
    SetInformationJobObject(job, JobObjectExtendedLimitInformation, &limits, sizeof(limits));
    AssignProcessToJobObject(job, process);
}

} // namespace

int main() {
    STARTUPINFOW start{.cb = sizeof(start),
                       .dwFlags = STARTF_USESTDHANDLES,
                       .hStdInput = GetStdHandle(STD_INPUT_HANDLE),
                       .hStdOutput = GetStdHandle(STD_OUTPUT_HANDLE),
                       .hStdError = GetStdHandle(STD_ERROR_HANDLE)};
    PROCESS_INFORMATION child{};
    const UINT codePage = GetConsoleOutputCP();
    if (CreateProcessW(programPath().c_str(), GetCommandLineW(), nullptr, nullptr, TRUE, 0, nullptr, nullptr,
                       &start, &child) == FALSE) {
        std::fputs("shadelab: error: cannot start shadelab.exe; unpack the whole ZIP into one folder\n",
                   stderr);
        return 2;
    }
    tieToThisProcess(child.hProcess);
    WaitForSingleObject(child.hProcess, INFINITE);
    SetConsoleOutputCP(codePage);
    DWORD status = 0;
    GetExitCodeProcess(child.hProcess, &status);
    return static_cast<int>(status);
}
