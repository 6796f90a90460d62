#pragma once

#include "render/user_shader/controls.h"

namespace shadelab {

/// What the driver has made of a user's shader.
struct ShaderReport {
    std::string error; ///< A line for each message, with its file and line. Empty if it can draw.
    std::vector<ShaderControl> controls;
    std::vector<std::string> warnings;
    std::set<std::string, std::less<>> inputs; ///< The uniforms and the vertex inputs that it reads.
};

/// A program that holds a user's text, with its vertex inputs.
struct UserProgram {
    explicit UserProgram(gl::Program linked)
        : program(std::move(linked)), vertexInputs(program.vertexInputs()) {}

    gl::Program program;
    gl::Program::Variables vertexInputs;
};

/// A user's shader, compiled. A stage that it lacks is one of shaders/user/.
class UserPrograms {
public:
    /// A fault is not thrown, but reported.
    explicit UserPrograms(const UserShader& shader);

    const ShaderReport& report() const { return report_; }

    // These throw InputError if it has a fault.

    const UserProgram& whole() const;
    /// Its vertex shader alone, which leaves only depths, and whose gl_Position can be captured.
    const UserProgram& shape() const;
    /// Its vertex shader with another fragment shader, which is given without a #version line.
    UserProgram withFragment(const UserShader& shader, std::string_view text) const;

private:
    void requireNoFault() const;

    ShaderReport report_;
    std::optional<UserProgram> whole_;
    std::optional<UserProgram> shape_;
};

/// What the fragment stage that draws for the shader takes in from the vertices.
std::vector<glsl::Outline::Variable> fragmentInputsOf(const UserShader& shader);

} // namespace shadelab
