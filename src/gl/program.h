#pragma once

#include "gl/shader_source.h"
#include "gl/texture.h"

#include <unordered_map>

namespace shadelab::gl {

/// The files of a program's stages. The tessellation stages may be empty.
struct ProgramDesc {
    std::string_view vertex;
    std::string_view fragment;
    std::string_view tessControl;
    std::string_view tessEvaluation;
    Defines defines;
};

/// A linked program. Every uniform block is bound to binding point 0. Setting a uniform that the variant
/// does not use does nothing.
class Program {
public:
    /// Throws InputError with the compiler's log, which gives files and lines.
    Program(const ProgramDesc& desc, const ShaderFiles& files);

    void use() const { glUseProgram(object_.id()); }

    bool uses(std::string_view name) const { return uniforms_.contains(name); }

    // These need the program to be in use.
    void set(std::string_view name, int value) const { glUniform1i(location(name), value); }
    void set(std::string_view name, float value) const { glUniform1f(location(name), value); }
    void set(std::string_view name, const vec2& value) const { glUniform2fv(location(name), 1, &value.x); }
    void set(std::string_view name, const vec3& value) const { glUniform3fv(location(name), 1, &value.x); }
    void set(std::string_view name, const vec4& value) const { glUniform4fv(location(name), 1, &value.x); }
    void set(std::string_view name, const mat2& value) const;
    void set(std::string_view name, const glm::mat3x2& value) const;
    void set(std::string_view name, const mat3& value) const;
    void set(std::string_view name, const mat4& value) const;
    void set(std::string_view name, std::span<const vec4> values) const;
    void bind(std::string_view name, const Texture& texture, const Sampler& sampler) const;

    int samplerCount() const { return samplerCount_; }

private:
    struct Uniform {
        GLint location = -1;
        GLint textureUnit = -1;
    };

    struct NameHash : std::hash<std::string_view> {
        using is_transparent = void; // NOLINT(readability-identifier-naming): the standard's name.
    };

    void findUniforms();
    GLint location(std::string_view name) const;

    Object<Kind::Program> object_;
    std::unordered_map<std::string, Uniform, NameHash, std::equal_to<>> uniforms_;
    int samplerCount_ = 0;
};

} // namespace shadelab::gl
