#include "base/process/child_process.h"

#include "base/error.h"
#include "base/system.h"
#include "base/text.h"

#include <algorithm>
#include <array>
#include <utility>

#ifdef _WIN32

#include <windows.h>

namespace shadelab {
namespace {

constexpr std::string_view kProgramEnding = ".exe";
constexpr char kPathSeparator = ';';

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
    HANDLE input = nullptr;
    HANDLE output = nullptr;
    PROCESS_INFORMATION process{};
};

ChildProcess::ChildProcess(const fs::path& program, const std::vector<std::string>& arguments, Errors errors)
    : handles_(std::make_unique<Handles>()) {
    std::wstring command = quotedArgument(program.wstring());
    for (const std::string& argument : arguments) {
        command += quotedArgument(toPath(argument).wstring());
    }
    SECURITY_ATTRIBUTES inherited{sizeof(inherited), nullptr, TRUE};
    STARTUPINFOW start{.cb = sizeof(start), .dwFlags = STARTF_USESTDHANDLES};
    CreatePipe(&handles_->output, &start.hStdOutput, &inherited, 1 << 20);
    CreatePipe(&start.hStdInput, &handles_->input, &inherited, 1 << 20);
    SetHandleInformation(handles_->output, HANDLE_FLAG_INHERIT, 0);
    SetHandleInformation(handles_->input, HANDLE_FLAG_INHERIT, 0);
    start.hStdError = errors == Errors::InOutput ? start.hStdOutput : nullptr;
    const BOOL started = CreateProcessW(program.c_str(), command.data(), nullptr, nullptr, TRUE,
                                        CREATE_NO_WINDOW, nullptr, nullptr, &start, &handles_->process);
    CloseHandle(start.hStdOutput);
    CloseHandle(start.hStdInput);
    if (started == FALSE) {
        closeInput();
        CloseHandle(handles_->output);
        throw InputError("{}: cannot start it", toString(program));
    }
}

ChildProcess::~ChildProcess() {
    TerminateProcess(handles_->process.hProcess, 1);
    closeInput();
    for (const HANDLE handle : {handles_->output, handles_->process.hThread, handles_->process.hProcess}) {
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

#else

#include <csignal>
#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

extern char** environ; // NOLINT(readability-redundant-declaration): only some systems' headers have it.

namespace shadelab {

namespace {

constexpr std::string_view kProgramEnding;
constexpr char kPathSeparator = ':';

} // namespace

struct ChildProcess::Handles {
    int input = -1;
    int output = -1;
    pid_t process = 0;
};

ChildProcess::ChildProcess(const fs::path& program, const std::vector<std::string>& arguments, Errors errors)
    : handles_(std::make_unique<Handles>()) {
    std::vector<std::string> words = arguments;
    words.insert(words.begin(), toString(program));
    std::vector<char*> pointers(words.size() + 1);
    std::transform(words.begin(), words.end(), pointers.begin(),
                   [](std::string& word) { return word.data(); });

    // Unlike a pipe, a socket can be written to with no signal if the reader has gone.
    std::array<int, 2> in{-1, -1};
    std::array<int, 2> out{-1, -1};
    int error = socketpair(AF_UNIX, SOCK_STREAM, 0, in.data()) == 0 && pipe(out.data()) == 0 ? 0 : errno;
    for (const int end : {in[0], in[1], out[0], out[1]}) {
        fcntl(end, F_SETFD, FD_CLOEXEC);
    }
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, in[0], STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&actions, out[1], STDOUT_FILENO);
    errors == Errors::InOutput
        ? posix_spawn_file_actions_adddup2(&actions, out[1], STDERR_FILENO)
        : posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
    if (error == 0) {
        error =
            posix_spawn(&handles_->process, pointers.front(), &actions, nullptr, pointers.data(), environ);
    }
    posix_spawn_file_actions_destroy(&actions);
    close(in[0]);
    close(out[1]);
    if (error != 0) {
        close(in[1]);
        close(out[0]);
        throw InputError("{}: cannot start it: {}", toString(program),
                         std::generic_category().message(error));
    }
    handles_->input = in[1];
    handles_->output = out[0];
}

ChildProcess::~ChildProcess() {
    if (handles_->process != 0) {
        kill(handles_->process, SIGKILL);
        wait();
    }
    closeInput();
    close(handles_->output);
}

bool ChildProcess::write(std::string_view bytes) {
    while (!bytes.empty()) {
        const ssize_t count = send(handles_->input, bytes.data(), bytes.size(), MSG_NOSIGNAL);
        if (count < 0 && errno != EINTR) {
            return false;
        }
        bytes.remove_prefix(std::max<ssize_t>(count, 0));
    }
    return true;
}

void ChildProcess::closeInput() {
    if (handles_->input >= 0) {
        close(std::exchange(handles_->input, -1));
    }
}

int ChildProcess::wait() {
    int status = 0;
    waitpid(std::exchange(handles_->process, 0), &status, 0);
    return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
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

bool ChildProcess::receive() {
    std::array<char, 1 << 16> piece{};
    const std::optional<size_t> count = hasEnded_ ? std::nullopt : readSome(piece.data(), piece.size());
    unread_.append(piece.data(), count.value_or(0));
    hasEnded_ = !count;
    return !hasEnded_;
}

std::optional<std::string> ChildProcess::readLine(std::chrono::steady_clock::time_point deadline) {
    size_t end = unread_.find('\n');
    while (end == std::string::npos) {
        const size_t searched = unread_.size();
        if (std::chrono::steady_clock::now() > deadline || !receive()) {
            return std::nullopt;
        }
        end = unread_.find('\n', searched);
    }
    std::string line = unread_.substr(0, end);
    unread_.erase(0, end + 1);
    return line;
}

std::optional<fs::path> findProgramIn(const fs::path& folder, std::string_view name) {
    const fs::path path = folder / toPath(fmt::format("{}{}", name, kProgramEnding));
    std::error_code error;
    return fs::is_regular_file(path, error) ? std::optional(path) : std::nullopt;
}

std::optional<fs::path> findProgram(std::string_view name) {
    const std::string folders = environmentVariable("PATH");
    for (const std::string_view folder : split(folders, kPathSeparator)) {
        // A relative one could be a folder of downloads.
        if (std::optional<fs::path> path = findProgramIn(toPath(folder), name); path && path->is_absolute()) {
            return path;
        }
    }
    return std::nullopt;
}

} // namespace shadelab
