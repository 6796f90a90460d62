#pragma once

#include "base/files.h"

#include <chrono>
#include <memory>
#include <vector>

namespace shadelab {

/// Another program, whose output is read line by line. It gets no input, and its errors go nowhere. No shell
/// sees its arguments. Destroying this ends it.
class ChildProcess {
public:
    /// Throws InputError.
    ChildProcess(const fs::path& program, const std::vector<std::string>& arguments);
    ChildProcess(const ChildProcess&) = delete;
    ChildProcess& operator=(const ChildProcess&) = delete;
    ~ChildProcess();

    /// Nothing once the time is up, or the program has ended.
    std::optional<std::string> readLine(std::chrono::steady_clock::time_point deadline);
    /// True once all its output has been read.
    bool hasEnded() const { return hasEnded_; }

private:
    struct Handles;

    /// Waits a moment at most. Returns 0 if nothing came, and nothing at the end of the output.
    std::optional<size_t> readSome(char* bytes, size_t room);

    std::unique_ptr<Handles> handles_;
    std::string unread_;
    bool hasEnded_ = false;
};

} // namespace shadelab
