#include "gl/program.h"

#include "base/algorithm.h"
#include "base/error.h"
#include "base/text.h"

#include <array>

namespace shadelab::gl {
namespace {

std::string readLog(GLuint id, PFNGLGETSHADERINFOLOGPROC getLog) {
    std::string log(4096, '\0');
    GLsizei length = 0;
    getLog(id, static_cast<GLsizei>(log.size()), &length, log.data());
    log.resize(length);
    return log;
}

Object<Kind::Shader> compile(GLenum stage, const ShaderSource& source) {
    Object<Kind::Shader> shader(glCreateShader(stage));
    const char* text = source.text().c_str();
    const auto length = static_cast<GLint>(source.text().size());
    glShaderSource(shader.id(), 1, &text, &length);
    glCompileShader(shader.id());
    GLint compiled = GL_FALSE;
    glGetShaderiv(shader.id(), GL_COMPILE_STATUS, &compiled);
    if (compiled == GL_FALSE) {
        throw InputError("{}", source.translateLog(readLog(shader.id(), glGetShaderInfoLog)));
    }
    return shader;
}

bool isSampler(GLenum type) {
    return type == GL_SAMPLER_2D || type == GL_SAMPLER_CUBE || type == GL_SAMPLER_2D_ARRAY ||
           type == GL_SAMPLER_2D_ARRAY_SHADOW || type == GL_SAMPLER_2D_MULTISAMPLE ||
           type == GL_SAMPLER_2D_MULTISAMPLE_ARRAY || type == GL_SAMPLER_2D_SHADOW;
}

/// `describe` is glGetActiveUniform or glGetActiveAttrib, and the other two go with it.
Program::Variables activeVariables(GLuint program, GLenum countName, PFNGLGETACTIVEUNIFORMPROC describe,
                                   PFNGLGETUNIFORMLOCATIONPROC locate) {
    Program::Variables variables;
    GLint count = 0;
    glGetProgramiv(program, countName, &count);
    for (GLint i = 0; i < count; ++i) {
        std::array<char, 1025> name{}; // The longest that GLSL has.
        Program::Variable variable;
        describe(program, i, name.size(), nullptr, &variable.count, &variable.type, name.data());
        variable.location = locate(program, name.data());
        std::string_view key = name.data();
        key.remove_suffix(key.ends_with("[0]") ? 3 : 0);
        variables.emplace(key, variable);
    }
    return variables;
}

} // namespace

const NumericType* numericTypeOf(GLenum type) {
    using enum NumericType::Scalar;
    static constexpr NumericType kTypes[] = {
        {GL_FLOAT, "float", Float, 1},     {GL_FLOAT_VEC2, "vec2", Float, 2},
        {GL_FLOAT_VEC3, "vec3", Float, 3}, {GL_FLOAT_VEC4, "vec4", Float, 4},
        {GL_FLOAT_MAT3, "mat3", Float, 9}, {GL_FLOAT_MAT4, "mat4", Float, 16},
        {GL_INT, "int", Int, 1},           {GL_INT_VEC2, "ivec2", Int, 2},
        {GL_INT_VEC3, "ivec3", Int, 3},    {GL_INT_VEC4, "ivec4", Int, 4},
        {GL_BOOL, "bool", Bool, 1}};
    return findBy(kTypes, &NumericType::id, type);
}

Program::Program(const ProgramDesc& desc, const ShaderFiles& files) {
    const std::array<std::pair<GLenum, std::string_view>, 4> stages = {{
        {GL_VERTEX_SHADER, desc.vertex},
        {GL_TESS_CONTROL_SHADER, desc.tessControl},
        {GL_TESS_EVALUATION_SHADER, desc.tessEvaluation},
        {GL_FRAGMENT_SHADER, desc.fragment},
    }};
    for (const auto& [stage, name] : stages) {
        if (!name.empty()) {
            glAttachShader(object_.id(), compile(stage, ShaderSource(name, desc.defines, files)).id());
        }
    }
    link(fmt::format("{} and {}", desc.vertex, desc.fragment));
}

Program::Program(const ShaderSource& vertex, const ShaderSource& fragment, bool capturesPositions) {
    glAttachShader(object_.id(), compile(GL_VERTEX_SHADER, vertex).id());
    glAttachShader(object_.id(), compile(GL_FRAGMENT_SHADER, fragment).id());
    if (const char* captured = "gl_Position"; capturesPositions) {
        glTransformFeedbackVaryings(object_.id(), 1, &captured, GL_INTERLEAVED_ATTRIBS);
    }
    link(fmt::format("{} and {}", vertex.name(), fragment.name()));
}

void Program::link(std::string_view name) {
    glLinkProgram(object_.id());
    GLint linked = GL_FALSE;
    glGetProgramiv(object_.id(), GL_LINK_STATUS, &linked);
    if (linked == GL_FALSE) {
        throw LinkError(name, std::string(trim(readLog(object_.id(), glGetProgramInfoLog))));
    }
    findUniforms();
}

void Program::findUniforms() {
    use();
    uniforms_ = activeVariables(object_.id(), GL_ACTIVE_UNIFORMS, glGetActiveUniform, glGetUniformLocation);
    for (auto& [name, uniform] : uniforms_) {
        if (isSampler(uniform.type)) {
            // Unit 0 stays free, for creating and filling textures between binding and drawing.
            uniform.textureUnit = ++samplerCount_;
            glUniform1i(uniform.location, uniform.textureUnit);
        }
    }
}

Program::Variables Program::vertexInputs() const {
    Variables inputs =
        activeVariables(object_.id(), GL_ACTIVE_ATTRIBUTES, glGetActiveAttrib, glGetAttribLocation);
    std::erase_if(inputs, [](const auto& input) { return input.first.starts_with("gl_"); });
    return inputs;
}

std::vector<float> Program::valueOf(std::string_view name, int element) const {
    const auto found = uniforms_.find(name);
    const NumericType* type = found == uniforms_.end() ? nullptr : numericTypeOf(found->second.type);
    if (type == nullptr) {
        return {};
    }
    const std::string whole = element == 0 ? std::string(name) : fmt::format("{}[{}]", name, element);
    std::vector<float> numbers(type->count);
    glGetUniformfv(object_.id(), glGetUniformLocation(object_.id(), whole.c_str()), numbers.data());
    return numbers;
}

void Program::setNumbers(std::string_view name, std::span<const float> numbers) const {
    const auto found = uniforms_.find(name);
    if (found == uniforms_.end()) {
        return;
    }
    const Variable& uniform = found->second;
    const NumericType& type = *numericTypeOf(uniform.type);
    const GLsizei count = std::min(uniform.count, static_cast<GLsizei>(numbers.size()) / type.count);
    if (type.count > 4) {
        (type.count == 9 ? glUniformMatrix3fv : glUniformMatrix4fv)(uniform.location, count, GL_FALSE,
                                                                    numbers.data());
    } else if (type.scalar == NumericType::Scalar::Int) {
        const std::vector<GLint> whole(numbers.begin(), numbers.end());
        std::array{glUniform1iv, glUniform2iv, glUniform3iv,
                   glUniform4iv}[type.count - 1](uniform.location, count, whole.data());
    } else {
        std::array{glUniform1fv, glUniform2fv, glUniform3fv,
                   glUniform4fv}[type.count - 1](uniform.location, count, numbers.data());
    }
}

GLint Program::location(std::string_view name) const {
    const auto found = uniforms_.find(name);
    return found == uniforms_.end() ? -1 : found->second.location;
}

void Program::set(std::string_view name, const mat2& value) const {
    glUniformMatrix2fv(location(name), 1, GL_FALSE, &value[0].x);
}

void Program::set(std::string_view name, const glm::mat3x2& value) const {
    glUniformMatrix3x2fv(location(name), 1, GL_FALSE, &value[0].x);
}

void Program::set(std::string_view name, const mat3& value) const {
    glUniformMatrix3fv(location(name), 1, GL_FALSE, &value[0].x);
}

void Program::set(std::string_view name, const mat4& value) const {
    glUniformMatrix4fv(location(name), 1, GL_FALSE, &value[0].x);
}

void Program::set(std::string_view name, std::span<const vec4> values) const {
    glUniform4fv(location(name), static_cast<GLsizei>(values.size()), &values.front().x);
}

void Program::bind(std::string_view name, const Texture& texture, const Sampler& sampler) const {
    const auto found = uniforms_.find(name);
    if (found != uniforms_.end()) {
        glActiveTexture(GL_TEXTURE0 + found->second.textureUnit);
        glBindTexture(texture.desc().target, texture.id());
        glBindSampler(found->second.textureUnit, sampler.id());
        glActiveTexture(GL_TEXTURE0);
    }
}

} // namespace shadelab::gl
