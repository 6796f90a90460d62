#pragma once

#include "base/error.h"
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

/// Each stage compiles, but they do not fit together.
class LinkError : public InputError {
public:
    LinkError(std::string_view program, std::string driverLog)
        : InputError("{}: {}", program, driverLog), log(std::move(driverLog)) {}

    std::string log;
};

/// A linked program. Every uniform block is bound to binding point 0. Setting a uniform that the variant
/// does not use does nothing.
class Program {
public:
    /// Throws InputError with the compiler's log, which gives files and lines.
    Program(const ProgramDesc& desc, const ShaderFiles& files);

    /// The same from texts. With `capturesPositions`, transform feedback takes gl_Position.
    Program(const ShaderSource& vertex, const ShaderSource& fragment, bool capturesPositions = false);

    /// A uniform or a vertex input that the program reads.
    struct Variable {
        GLint location = -1;
        GLenum type = GL_NONE;
        GLint count = 1; ///< Of an array's elements, up to the last that is read.
        GLint textureUnit = -1;
    };

    struct NameHash : std::hash<std::string_view> {
        using is_transparent = void; // NOLINT(readability-identifier-naming): the standard's name.
    };

    using Variables = std::unordered_map<std::string, Variable, NameHash, std::equal_to<>>;

    const Variables& uniforms() const { return uniforms_; }
    Variables vertexInputs() const;
    /// The numbers that a uniform holds now; of an array, those of one element. Empty unless it is a scalar,
    /// a vector, a mat3 or a mat4.
    std::vector<float> valueOf(std::string_view name, int element = 0) const;
    GLint outputLocation(const std::string& name) const {
        return glGetFragDataLocation(object_.id(), name.c_str());
    }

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
    /// For any uniform that valueOf() reads, or an array of them. It takes as many numbers as it has room
    /// for.
    void setNumbers(std::string_view name, std::span<const float> numbers) const;
    void bind(std::string_view name, const Texture& texture, const Sampler& sampler) const;

    int samplerCount() const { return samplerCount_; }

private:
    void link(std::string_view name);
    void findUniforms();
    GLint location(std::string_view name) const;

    Object<Kind::Program> object_;
    Variables uniforms_;
    int samplerCount_ = 0;
};

/// Of the uniforms that hold numbers.
struct NumericType {
    enum class Scalar { Float, Int, Bool };

    GLenum id;
    std::string_view name; ///< "vec3".
    Scalar scalar;
    int count;
};

/// Null for any other type, such as a sampler.
const NumericType* numericTypeOf(GLenum type);

} // namespace shadelab::gl
