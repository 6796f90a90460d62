#pragma once

#include "gl/program.h"
#include "render/user_shader/user_shader.h"

namespace shadelab {

/// One of a user's own uniforms, which `shader-param` sets.
struct ShaderControl {
    enum class Form { Switch, Integers, Numbers, Color };

    std::string name;
    Form form = Form::Numbers;
    std::vector<double> initial; ///< One number for each component.
    dvec2 range{0, 1};           ///< Of its sliders. A typed value may lie beyond it.

    /// Its value under the parameters. One number fills a vector, and any other misfit leaves it at
    /// `initial`.
    std::vector<double> valueIn(const ShaderParams& params) const;

    bool operator==(const ShaderControl&) const = default;
};

bool canBeControl(const gl::Program::Variable& uniform);

/// In the order of the text. No uniform of the program may have been set yet.
std::vector<ShaderControl> controlsOf(const UserShader& shader, const gl::Program& program);

/// For each parameter that sets no control, its name and a sentence that says why.
std::vector<std::pair<std::string, std::string>>
misfitParams(const UserShader& shader, std::span<const ShaderControl> controls, const ShaderParams& params);

} // namespace shadelab
