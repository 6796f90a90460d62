#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace shadelab::gl {

/// Gives a shader file's text by its name below the shader folder, or nothing if there is none.
using ShaderFiles = std::function<std::optional<std::string>(std::string_view name)>;

/// The macros that make one variant of a shader.
class Defines {
public:
    Defines& set(std::string_view name, std::string_view value);
    Defines& set(std::string_view name, int value);

    /// Declares a constant, for an ordinary `if` that the compiler folds away.
    Defines& constant(std::string_view name, bool value);

    /// Defines `name` as 1 or 0, for an #if.
    Defines& flag(std::string_view name, bool on) { return set(name, on ? "1" : "0"); }

    /// Defines PREFIX_CHOICE: "VIEW" and "mip-level" give VIEW_MIP_LEVEL.
    Defines& choose(std::string_view prefix, std::string_view choice);

    std::optional<std::string_view> valueOf(std::string_view name) const;

    /// The lines that go before a shader.
    const std::string& text() const { return text_; }

private:
    std::string text_;
};

/// One stage's whole text, with the version and the defines put before it and its includes filled in.
/// An #include names a file in quotes, or a define that holds one, and takes effect once, whatever #if it is
/// in.
class ShaderSource {
public:
    /// Throws InputError if a file is missing.
    ShaderSource(std::string_view name, const Defines& defines, const ShaderFiles& files);

    /// A text as it is written, after lines that count as its first.
    ShaderSource(std::string name, std::string_view preamble, std::string_view text);

    const std::string& name() const { return files_.front(); }
    const std::string& text() const { return text_; }

    /// A compiler's log with each line number turned back into "file:line".
    std::string translateLog(std::string_view log) const;

private:
    struct Origin {
        size_t file;
        size_t line;
    };

    void append(const std::string& name, const Defines& defines, const ShaderFiles& files);

    std::string text_;
    std::vector<std::string> files_;
    std::vector<Origin> origins_; ///< One for each line of the text.
};

} // namespace shadelab::gl
