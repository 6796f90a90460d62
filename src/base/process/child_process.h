#pragma once

#include "base/files.h"

#include <chrono>
#include <memory>
#include <vector>

namespace shadelab {

/// Another program, with a pipe to its input and one from its output. No shell sees its arguments. Destroying
/// this ends it.
class ChildProcess {
public:
    enum class Errors { Dropped, InOutput };

    /// Throws InputError.
    ChildProcess(const fs::path& program, const std::vector<std::string>& arguments,
                 Errors errors = Errors::Dropped);
    ChildProcess(const ChildProcess&) = delete;
    ChildProcess& operator=(const ChildProcess&) = delete;
    ~ChildProcess();

    /// Waits until the program has taken them. Returns false if it no longer reads.
    bool write(std::string_view bytes);
    void closeInput();

    /// Waits a moment at most for more output. Returns false at its end.
    bool receive();
    /// What has been received, less the lines that have been read.
    std::string& output() { return unread_; }
    /// Nothing once the time is up, or the program has ended.
    std::optional<std::string> readLine(std::chrono::steady_clock::time_point deadline);
    /// True once all its output has been received.
    bool hasEnded() const { return hasEnded_; }

    /// Waits for it to end, and returns its exit status. That of a crash is negative.
    int wait();

private:
    struct Handles;

    /// Waits a moment at most. Returns 0 if nothing came, and nothing at the end of the output.
    std::optional<size_t> readSome(char* bytes, size_t room);

    std::unique_ptr<Handles> handles_;
    std::string unread_;
    bool hasEnded_ = false;
};

/// The program of this name in a folder; nothing if it is not there.
std::optional<fs::path> findProgramIn(const fs::path& folder, std::string_view name);
/// The same in the folders of PATH.
std::optional<fs::path> findProgram(std::string_view name);

} // namespace shadelab
