#include "base/warnings.h"

#include "base/text.h"
#include "base/unicode.h"

namespace shadelab {
namespace {

constexpr size_t kMostWarnings = 100;
constexpr size_t kLongestMessage = 600;

} // namespace

std::string toString(const Location& location) {
    return location.line == 0 ? std::string(location.file)
                              : fmt::format("{}:{}", location.file, location.line);
}

void Warnings::addEach(const Location& where, const std::string& message) {
    if (!countRepeat(where.file, message)) {
        append(where, message, message);
    }
}

void Warnings::note(const Location& where, const std::string& message) {
    if (!countRepeat(where.file, message, 0)) {
        append(where, message, message);
    }
}

void Warnings::merge(const Warnings& other, uint32_t lineOffset) {
    for (const Entry& entry : other.entries_) {
        if (!countRepeat(entry.file, entry.kind, entry.count)) {
            append({entry.file, entry.line + lineOffset}, entry.kind, entry.message, entry.count);
        }
    }
    dropped_ += other.dropped_;
}

std::vector<std::string> Warnings::lines() const {
    std::vector<std::string> result;
    for (const Entry& entry : entries_) {
        std::string line = toUtf8(toString({entry.file, entry.line})) + ": " + toUtf8(entry.message);
        if (entry.count > 1) {
            line += fmt::format(" ({} times)", withThousands(entry.count));
        }
        result.push_back(printable(line));
    }
    if (dropped_ > 0) {
        result.push_back(fmt::format("and {}", counted(dropped_, "further warning")));
    }
    return result;
}

bool Warnings::countRepeat(std::string_view file, std::string_view kind, size_t count) {
    for (Entry& entry : entries_) {
        if (entry.kind == kind && entry.file == file) {
            entry.count += count;
            return true;
        }
    }
    return false;
}

void Warnings::append(const Location& where, std::string_view kind, std::string message, size_t count) {
    if (entries_.size() >= kMostWarnings) {
        dropped_ += count;
        return;
    }
    if (message.size() > kLongestMessage) {
        message = message.substr(0, kLongestMessage) + "...";
    }
    entries_.push_back({std::string(where.file), where.line, std::string(kind), std::move(message), count});
}

} // namespace shadelab
