#include "base/process/child_process.h"

#include "base/error.h"
#include "base/system.h"
#include "base/text.h"

#include <algorithm>
#include <array>
#include <utility>

#ifndef _WIN32 // base/windows/child_process.cpp has the same for Windows.

#include <csignal>
#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

extern char** environ; // NOLINT(readability-redundant-declaration): only some systems' headers have it.

namespace shadelab {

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

namespace {

#ifdef _WIN32
constexpr std::string_view kProgramEnding = ".exe";
constexpr char kPathSeparator = ';';
#else
constexpr std::string_view kProgramEnding;
constexpr char kPathSeparator = ':';
#endif

} // namespace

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
