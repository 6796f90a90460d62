#pragma once

#include "glsl/outline.h"
#include "settings/user_shader.h"

namespace shadelab {

/// A user's vertex shader, fragment shader, or both, as they were read. It may be used from any thread.
class UserShader {
public:
    struct Stage {
        std::string file; ///< As errors name it.
        std::string text;
        glsl::Outline outline;

        /// Counted from 1; empty if it has no such line.
        std::string_view line(size_t number) const;
    };

    /// The text's name may be a path.
    explicit UserShader(const ShaderText& text);

    /// The file that the user named, without its folder.
    const std::string& name() const { return name_; }
    const std::optional<Stage>& vertex() const { return vertex_; }
    const std::optional<Stage>& fragment() const { return fragment_; }
    /// Those that it has, with the vertex stage first.
    std::vector<const Stage*> stages() const;
    ShaderText text() const;

    /// True if the word stands anywhere outside the comments.
    bool mentions(std::string_view word) const;
    bool cutsHoles() const { return mentions("discard") || mentions("gl_FragDepth"); }
    /// True if what it draws may have another outline than the mesh.
    bool changesShape() const { return vertex_ || cutsHoles(); }
    /// "toon.frag:12", where the variable is declared; only the file if it is not.
    std::string placeOf(std::string_view variable) const;
    /// The line that a message such as "toon.frag:12: ..." is about; empty if it names none.
    std::string_view lineNamedBy(std::string_view message) const;

private:
    std::string name_;
    std::optional<Stage> vertex_;
    std::optional<Stage> fragment_;
};

/// The path with the extension of a vertex shader, or of a fragment shader.
std::string stagePath(const std::string& path, bool isVertex);

} // namespace shadelab
