#include "base/process/child_process.h"

#include "base/error.h"

#include <algorithm>
#include <array>

#ifdef _WIN32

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

} // namespace

struct ChildProcess::Handles {
    HANDLE output = nullptr;
    PROCESS_INFORMATION process{};
};

ChildProcess::ChildProcess(const fs::path& program, const std::vector<std::string>& arguments)
    : handles_(std::make_unique<Handles>()) {
    std::wstring command = quotedArgument(program.wstring());
    for (const std::string& argument : arguments) {
        command += quotedArgument(toPath(argument).wstring());
    }
    SECURITY_ATTRIBUTES inherited{sizeof(inherited), nullptr, TRUE};
    STARTUPINFOW start{.cb = sizeof(start), .dwFlags = STARTF_USESTDHANDLES};
    CreatePipe(&handles_->output, &start.hStdOutput, &inherited, 1 << 20);
    SetHandleInformation(handles_->output, HANDLE_FLAG_INHERIT, 0);
    const BOOL started = CreateProcessW(program.c_str(), command.data(), nullptr, nullptr, TRUE,
                                        CREATE_NO_WINDOW, nullptr, nullptr, &start, &handles_->process);
    CloseHandle(start.hStdOutput);
    if (started == FALSE) {
        CloseHandle(handles_->output);
        throw InputError("{}: cannot start it", toString(program));
    }
}

ChildProcess::~ChildProcess() {
    TerminateProcess(handles_->process.hProcess, 1);
    for (const HANDLE handle : {handles_->output, handles_->process.hThread, handles_->process.hProcess}) {
        CloseHandle(handle);
    }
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

#else

#include <csignal>
#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

extern char** environ; // NOLINT(readability-redundant-declaration): only some systems' headers have it.

namespace shadelab {

struct ChildProcess::Handles {
    int output = -1;
    pid_t process = 0;
};

ChildProcess::ChildProcess(const fs::path& program, const std::vector<std::string>& arguments)
    : handles_(std::make_unique<Handles>()) {
    std::vector<std::string> words = arguments;
    words.insert(words.begin(), toString(program));
    std::vector<char*> pointers(words.size() + 1);
    std::transform(words.begin(), words.end(), pointers.begin(),
                   [](std::string& word) { return word.data(); });

    std::array<int, 2> ends{};
    if (pipe(ends.data()) != 0) {
        throw InputError("{}: cannot start it: too many files are open", toString(program));
    }
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
    posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
    for (const int end : ends) {
        fcntl(end, F_SETFD, FD_CLOEXEC);
    }
    const int error =
        posix_spawn(&handles_->process, pointers.front(), &actions, nullptr, pointers.data(), environ);
    posix_spawn_file_actions_destroy(&actions);
    close(ends[1]);
    if (error != 0) {
        close(ends[0]);
        throw InputError("{}: cannot start it: {}", toString(program),
                         std::generic_category().message(error));
    }
    handles_->output = ends[0];
}

ChildProcess::~ChildProcess() {
    kill(handles_->process, SIGKILL);
    waitpid(handles_->process, nullptr, 0);
    close(handles_->output);
}

std::optional<size_t> ChildProcess::readSome(char* bytes, size_t room) {
    constexpr int kMomentMs = 20;
    if (pollfd waiting{handles_->output, POLLIN, 0}; poll(&waiting, 1, kMomentMs) <= 0) {
        return 0;
    }
    const ssize_t count = read(handles_->output, bytes, room);
    return count > 0 ? std::optional<size_t>(count) : std::nullopt;
}

} // namespace shadelab

#endif

namespace shadelab {

std::optional<std::string> ChildProcess::readLine(std::chrono::steady_clock::time_point deadline) {
    std::array<char, 1 << 16> piece{};
    size_t end = unread_.find('\n');
    while (end == std::string::npos) {
        if (hasEnded_ || std::chrono::steady_clock::now() > deadline) {
            return std::nullopt;
        }
        const std::optional<size_t> count = readSome(piece.data(), piece.size());
        hasEnded_ = !count;
        unread_.append(piece.data(), count.value_or(0));
        end = unread_.find('\n', unread_.size() - count.value_or(0));
    }
    std::string line = unread_.substr(0, end);
    unread_.erase(0, end + 1);
    return line;
}

} // namespace shadelab
