#pragma once

#include "glsl/program.h"

#include <optional>
#include <string_view>

/// A compiler for the part of GLSL that a pure function needs. Its result runs on the CPU, and is written out
/// as GLSL again for the GPU. So both compute the same, whatever the driver would accept, and no name of the
/// user's reaches a shader.
namespace shadelab::glsl {

struct Uniform {
    enum class Type { Bool, Float, Vec3 };

    std::string name;
    Type type = Type::Float;
    std::optional<vec3> constant; ///< Without one, it is an argument of the program.
};

struct Source {
    std::string_view name; ///< For errors.
    std::string_view text;
    uint32_t firstLine = 1;
    std::string_view entry;        ///< A function from vec3s to a vec3.
    size_t argumentCount = 0;      ///< The entry's. The uniforms are numbered after them.
    std::vector<Uniform> uniforms; ///< The text uses them without declaring them.
};

/// How often a loop is written out if its end depends on the arguments. Needing more gives NaN.
constexpr int kMostOpenPasses = 128;

struct Compiled {
    Program program;
    bool hasOpenLoop = false;
};

/// Throws InputError, as "NAME:LINE: what is wrong".
Compiled compile(const Source& source);

} // namespace shadelab::glsl
