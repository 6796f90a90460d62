#pragma once

#include <optional>
#include <span>
#include <string_view>

namespace shadelab {

/// A file that the build compiled into the program.
struct EmbeddedFile {
    std::string_view name;
    std::string_view bytes;
};

inline std::optional<std::string_view> findEmbedded(std::span<const EmbeddedFile> files,
                                                    std::string_view name) {
    for (const EmbeddedFile& file : files) {
        if (file.name == name) {
            return file.bytes;
        }
    }
    return std::nullopt;
}

/// Inter, in two weights.
std::span<const EmbeddedFile> builtInFonts();
/// KaTeX's, for equations and code.
std::span<const EmbeddedFile> builtInTexFonts();
/// For the letters that Inter lacks. A build may have none.
std::span<const EmbeddedFile> builtInFallbackFonts();

} // namespace shadelab
