#pragma once

#include "base/stopwatch.h"

#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace shadelab {

#ifdef __APPLE__
constexpr const char* kControlKeyName = "Cmd+";
#else
constexpr const char* kControlKeyName = "Ctrl+";
#endif

/// Warnings whose counts change with every move of the camera, and which are therefore printed only once.
class LiveWarnings {
public:
    /// Prints them if there were none before.
    void set(std::vector<std::string> warnings);
    const std::vector<std::string>& lines() const { return lines_; }

private:
    std::vector<std::string> lines_;
};

/// The messages for the user: a toast, an error, and the open document's warnings.
class Notices {
public:
    /// Shows a line for as long as it takes to read.
    void toast(std::string_view message);
    const std::string& toastText() const { return toast_; }
    /// Absent if there is no toast.
    std::optional<double> toastSecondsLeft() const;

    /// The error stays until it is replaced, and is printed too. An empty message removes it.
    void setError(const std::string& message);
    const std::string& error() const { return error_; }
    /// Runs the command. If it throws InputError, shows that and returns false.
    bool attempt(const std::function<void()>& command);

    /// Shows and prints the warnings if they have changed.
    void setWarnings(std::vector<std::string> warnings);
    const std::vector<std::string>& warnings() const { return warnings_; }
    void removeWarning(std::string_view ending);

    bool showWarnings = false;

private:
    std::string toast_;
    Stopwatch toastAge_;
    std::string error_;
    std::vector<std::string> warnings_;
};

} // namespace shadelab
