#include "base/process/child_process.h"

#include "base/error.h"

#include <algorithm>
#include <mutex>
#include <utility>
#include <windows.h>

namespace shadelab {
namespace {

/// As the C runtime reads it back: backslashes are doubled only before a quote.
std::wstring quotedArgument(const std::wstring& argument) {
    std::wstring quoted = L"\"";
    size_t backslashes = 0;
    for (const wchar_t c : argument) {
        quoted.append(c == L'"' ? backslashes + 1 : 0, L'\\').push_back(c);
        backslashes = c == L'\\' ? backslashes + 1 : 0;
    }
    return quoted.append(backslashes, L'\\') + L"\" ";
}

/// Its processes end when its last handle closes, even if this process is killed. A crash shows no dialog.
HANDLE makeJob() {
    JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits{};
    limits.BasicLimitInformation.LimitFlags =
        JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE | JOB_OBJECT_LIMIT_DIE_ON_UNHANDLED_EXCEPTION;
    const HANDLE job = CreateJobObjectW(nullptr, nullptr);
    SetInformationJobObject(job, JobObjectExtendedLimitInformation, &limits, sizeof(limits));
    return job;
}

} // namespace

struct ChildProcess::Handles {
    HANDLE input = nullptr;
    HANDLE output = nullptr;
    HANDLE job = nullptr;
    PROCESS_INFORMATION process{};
};

ChildProcess::ChildProcess(const fs::path& program, const std::vector<std::string>& arguments, Errors errors)
    : handles_(std::make_unique<Handles>()) {
    std::wstring command = quotedArgument(program.wstring());
    for (const std::string& argument : arguments) {
        command += quotedArgument(toPath(argument).wstring());
    }
    // A child inherits all that is inheritable at its start, and would hold another child's pipe open.
    static std::mutex starting;
    const std::lock_guard lock(starting);
    SECURITY_ATTRIBUTES inherited{sizeof(inherited), nullptr, TRUE};
    STARTUPINFOW start{.cb = sizeof(start), .dwFlags = STARTF_USESTDHANDLES};
    CreatePipe(&handles_->output, &start.hStdOutput, &inherited, 1 << 20);
    CreatePipe(&start.hStdInput, &handles_->input, &inherited, 1 << 20);
    SetHandleInformation(handles_->output, HANDLE_FLAG_INHERIT, 0);
    SetHandleInformation(handles_->input, HANDLE_FLAG_INHERIT, 0);
    const HANDLE nowhere =
        CreateFileW(L"NUL", GENERIC_WRITE, FILE_SHARE_WRITE, &inherited, OPEN_EXISTING, 0, nullptr);
    start.hStdError = errors == Errors::InOutput ? start.hStdOutput : nowhere;
    const BOOL started = CreateProcessW(program.c_str(), command.data(), nullptr, nullptr, TRUE,
                                        CREATE_NO_WINDOW, nullptr, nullptr, &start, &handles_->process);
    const DWORD error = GetLastError();
    for (const HANDLE handle : {start.hStdOutput, start.hStdInput, nowhere}) {
        CloseHandle(handle);
    }
    if (started == FALSE) {
        closeInput();
        CloseHandle(handles_->output);
        throw InputError("{}: cannot start it: {}", toString(program),
                         std::system_category().message(static_cast<int>(error)));
    }
    handles_->job = makeJob();
    AssignProcessToJobObject(handles_->job, handles_->process.hProcess);
}

ChildProcess::~ChildProcess() {
    TerminateProcess(handles_->process.hProcess, 1);
    wait(); // Until it has gone, its files cannot be removed.
    closeInput();
    for (const HANDLE handle :
         {handles_->job, handles_->output, handles_->process.hThread, handles_->process.hProcess}) {
        CloseHandle(handle);
    }
}

bool ChildProcess::write(std::string_view bytes) {
    constexpr size_t kPiece = 1 << 20;
    for (DWORD count = 0; !bytes.empty(); bytes.remove_prefix(count)) {
        const auto size = static_cast<DWORD>(std::min(bytes.size(), kPiece));
        if (WriteFile(handles_->input, bytes.data(), size, &count, nullptr) == FALSE) {
            return false;
        }
    }
    return true;
}

void ChildProcess::closeInput() {
    if (handles_->input != nullptr) {
        CloseHandle(std::exchange(handles_->input, nullptr));
    }
}

int ChildProcess::wait() {
    DWORD status = 0;
    WaitForSingleObject(handles_->process.hProcess, INFINITE);
    GetExitCodeProcess(handles_->process.hProcess, &status);
    return static_cast<int>(status);
}

std::optional<size_t> ChildProcess::readSome(char* bytes, size_t room) {
    DWORD count = 0;
    if (PeekNamedPipe(handles_->output, nullptr, 0, nullptr, &count, nullptr) == FALSE) {
        return std::nullopt;
    }
    count == 0 ? Sleep(2)
               : void(ReadFile(handles_->output, bytes, static_cast<DWORD>(room), &count, nullptr));
    return count;
}

} // namespace shadelab
