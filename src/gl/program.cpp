#include "gl/program.h"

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
    glShaderSource(shader.id(), 1, &text, nullptr);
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
           type == GL_SAMPLER_2D_MULTISAMPLE_ARRAY;
}

} // namespace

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
    glLinkProgram(object_.id());
    GLint linked = GL_FALSE;
    glGetProgramiv(object_.id(), GL_LINK_STATUS, &linked);
    if (linked == GL_FALSE) {
        throw InputError("{} and {}: {}", desc.vertex, desc.fragment,
                         trim(readLog(object_.id(), glGetProgramInfoLog)));
    }
    findUniforms();
}

void Program::findUniforms() {
    use();
    GLint count = 0;
    glGetProgramiv(object_.id(), GL_ACTIVE_UNIFORMS, &count);
    for (GLint i = 0; i < count; ++i) {
        std::array<char, 128> name{};
        GLint size = 0;
        GLenum type = GL_NONE;
        glGetActiveUniform(object_.id(), i, name.size(), nullptr, &size, &type, name.data());
        Uniform uniform{.location = glGetUniformLocation(object_.id(), name.data())};
        if (isSampler(type)) {
            // Unit 0 stays free, for creating and filling textures between binding and drawing.
            uniform.textureUnit = ++samplerCount_;
            glUniform1i(uniform.location, uniform.textureUnit);
        }
        std::string_view key = name.data();
        key.remove_suffix(key.ends_with("[0]") ? 3 : 0);
        uniforms_.emplace(key, uniform);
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
