#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <vector>

namespace shadelab::glsl {

/// What a shader's text declares, as far as its words tell. No macro is expanded, and nothing is refused.
struct Outline {
    enum class Storage { In, Out, Uniform };

    struct Variable {
        Storage storage;
        std::string type;
        std::string name;
        uint32_t line;
        std::string interpolation; ///< "flat", "noperspective", or empty.
    };

    /// `isVertex` says which way a `varying` goes.
    Outline(std::string_view text, bool isVertex);

    const Variable* find(std::string_view name) const;

    std::vector<Variable> variables;               ///< In the text's order.
    std::multiset<std::string, std::less<>> words; ///< Each use of a name or a keyword, outside comments.
    /// The line of a loop whose condition is `true` or absent, and that nothing leaves.
    std::optional<uint32_t> endlessLoop;
    std::string version; ///< "330 core"; empty if it has no #version line.
};

} // namespace shadelab::glsl
