#include "gl/shader_source.h"

#include "base/error.h"
#include "base/text.h"

#include <algorithm>
#include <cctype>
#include <charconv>

namespace shadelab::gl {
namespace {

struct LogLine {
    size_t line;
    std::string_view message;
};

/// Mesa writes "0:12(5): error", NVIDIA "0(12) : error", and Apple and AMD "ERROR: 0:12: ".
std::optional<LogLine> parseLogLine(std::string_view text) {
    const size_t start = std::min(text.find("0:"), text.find("0("));
    if (start == std::string_view::npos) {
        return std::nullopt;
    }
    size_t line = 0;
    const auto [end, error] = std::from_chars(text.data() + start + 2, text.data() + text.size(), line);
    const size_t colon = text.find(':', end - text.data());
    if (error != std::errc() || colon == std::string_view::npos) {
        return std::nullopt;
    }
    return LogLine{line, trim(text.substr(colon + 1))};
}

} // namespace

Defines& Defines::set(std::string_view name, std::string_view value) {
    text_.append("#define ").append(name).append(" ").append(value).append("\n");
    return *this;
}

Defines& Defines::set(std::string_view name, int value) {
    return set(name, std::to_string(value));
}

Defines& Defines::constant(std::string_view name, bool value) {
    text_ += fmt::format("const bool {} = {};\n", name, value);
    return *this;
}

Defines& Defines::choose(std::string_view prefix, std::string_view choice) {
    std::string name = fmt::format("{}_{}", prefix, choice);
    for (char& c : name) {
        c = c == '-' ? '_' : static_cast<char>(std::toupper(c));
    }
    return set(name, "1");
}

std::optional<std::string_view> Defines::valueOf(std::string_view name) const {
    for (std::string_view line : split(text_, '\n')) {
        takeWord(line);
        if (takeWord(line) == name) {
            return trim(line);
        }
    }
    return std::nullopt;
}

ShaderSource::ShaderSource(std::string_view name, const Defines& defines, const ShaderFiles& files)
    : text_("#version 410 core\n" + defines.text()),
      origins_(std::count(text_.begin(), text_.end(), '\n'), {0, 1}) {
    append(std::string(name), defines, files);
}

ShaderSource::ShaderSource(std::string name, std::string_view preamble, std::string_view text)
    : text_(std::string(preamble).append(text)), files_{std::move(name)},
      origins_(std::count(preamble.begin(), preamble.end(), '\n'), {0, 1}) {
    const auto lines =
        static_cast<size_t>(std::count(text.begin(), text.end(), '\n')) + (text.ends_with('\n') ? 0 : 1);
    for (size_t line = 1; line <= lines; ++line) {
        origins_.push_back({0, line});
    }
}

void ShaderSource::append(const std::string& name, const Defines& defines, const ShaderFiles& files) {
    if (std::find(files_.begin(), files_.end(), name) != files_.end()) {
        return;
    }
    const std::optional<std::string> content = files(name);
    if (!content) {
        throw InputError("{}: no such shader file", name);
    }
    Origin origin{files_.size(), 0};
    files_.push_back(name);
    for (const std::string_view line : split(*content, '\n')) {
        ++origin.line;
        if (std::string_view rest = line; takeWord(rest) == "#include") {
            const std::string_view target = takeWord(rest);
            std::string included(defines.valueOf(target).value_or(target));
            std::erase(included, '"');
            append(included, defines, files);
        } else if (trim(line) != "#pragma once") {
            text_.append(line).push_back('\n');
            origins_.push_back(origin);
        }
    }
}

std::string ShaderSource::translateLog(std::string_view log) const {
    std::string result;
    for (const std::string_view text : split(trim(log), '\n')) {
        const std::optional<LogLine> parsed = parseLogLine(text);
        if (parsed && parsed->line >= 1) {
            const Origin& origin = origins_[std::min(parsed->line, origins_.size()) - 1];
            result += fmt::format("{}:{}: {}\n", files_[origin.file], origin.line, parsed->message);
        } else {
            result += fmt::format("{}: {}\n", files_.front(), text);
        }
    }
    return std::string(trim(result));
}

} // namespace shadelab::gl
