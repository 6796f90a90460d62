#pragma once

#include "gl/program.h"
#include "render/user_shader/user_shader.h"

// What shadelab gives a user's shader. docs/own-shaders.md promises these names and types to users.

namespace shadelab {

constexpr size_t kShaderLights = 8;
/// `uTime` runs this long and begins again, at which its sine does not jump.
constexpr double kShaderSeconds = 20 * kPi;

/// True for a uniform that shadelab sets.
bool isShaderInput(std::string_view uniform);

/// Throws InputError, with the file and the line, for an input that cannot be filled as it is declared.
void checkShaderInputs(const UserShader& shader, const gl::Program& program);

/// A sentence for each uniform that is neither an input nor a control, and so is never set.
std::vector<std::string> unsetUniforms(const UserShader& shader, const gl::Program& program);

} // namespace shadelab
