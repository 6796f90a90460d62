#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace shadelab {

/// One to four numbers for each uniform. A switch is 0 or 1.
using ShaderParams = std::map<std::string, std::vector<double>>;

struct ShaderSettings {
    /// The path of a .frag or .vert file, or what formatShaderText() gives. Empty for none.
    std::string source;
    ShaderParams params;

    bool operator==(const ShaderSettings&) const = default;
};

/// A user's shader without its files, as a screenshot or a pinned side holds it.
struct ShaderText {
    std::string name; ///< "toon.frag".
    std::optional<std::string> vertex;
    std::optional<std::string> fragment;

    bool operator==(const ShaderText&) const = default;
};

/// True if the name ends in .frag or .vert.
bool isShaderPath(std::string_view path);
/// True if a value of `shader` holds the text itself.
bool holdsShaderText(std::string_view source);
/// As a JSON object.
std::string formatShaderText(const ShaderText& text);
/// Throws InputError.
ShaderText parseShaderText(std::string_view source);
/// Checks a value of `shader`. Throws InputError.
std::string parseShaderSource(std::string_view text);
/// "toon.frag", or "toon.frag (kept)" for one that holds its text.
std::string describeShaderSource(std::string_view source);

/// Reads items such as "rim=2", "tint=1,0.5,0" and "twice=on"; later ones win. Throws InputError.
ShaderParams parseShaderParams(const std::vector<std::string>& items);
std::vector<std::string> formatShaderParams(const ShaderParams& params);

} // namespace shadelab
