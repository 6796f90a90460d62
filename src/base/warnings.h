#pragma once

#include <cstdint>
#include <fmt/core.h>
#include <string>
#include <string_view>
#include <vector>

namespace shadelab {

/// A place in a text file. Line 0 stands for the file as a whole.
struct Location {
    std::string_view file;
    uint32_t line = 0;
};

/// "chair.obj:41", or "chair.obj".
std::string toString(const Location& location);

/// What a load guessed, repaired or skipped. Repeats fold into one warning with a count.
class Warnings {
public:
    /// Warnings from one file with the same `format` are repeats, whatever their arguments.
    template <typename... Args>
    void add(const Location& where, fmt::format_string<const Args&...> format, const Args&... args) {
        const fmt::string_view kind = format;
        if (!countRepeat(where.file, {kind.data(), kind.size()})) {
            append(where, {kind.data(), kind.size()}, fmt::format(format, args...));
        }
    }

    /// Only an identical message is a repeat: for things the user needs each of, such as missing files.
    void addEach(const Location& where, const std::string& message);

    /// For what is said of a file as a whole, and so is not counted.
    void note(const Location& where, const std::string& message);

    /// Takes over `other`, whose line numbers count from `lineOffset`.
    void merge(const Warnings& other, uint32_t lineOffset = 0);

    /// One printable line for each warning, in the order they first came.
    std::vector<std::string> lines() const;

private:
    struct Entry {
        std::string file;
        uint32_t line = 0;
        std::string kind;
        std::string message;
        size_t count = 1;
    };

    bool countRepeat(std::string_view file, std::string_view kind, size_t count = 1);
    void append(const Location& where, std::string_view kind, std::string message, size_t count = 1);

    std::vector<Entry> entries_;
    size_t dropped_ = 0;
};

} // namespace shadelab
