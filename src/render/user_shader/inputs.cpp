#include "render/user_shader/inputs.h"

#include "base/algorithm.h"
#include "base/text.h"
#include "render/user_shader/controls.h"

namespace shadelab {
namespace {

struct UniformInput {
    std::string_view name;
    GLenum type;
    std::string_view typeName;
    bool isArray = false;
};

constexpr UniformInput kUniforms[] = {{"uModel", GL_FLOAT_MAT4, "mat4"},
                                      {"uView", GL_FLOAT_MAT4, "mat4"},
                                      {"uProjection", GL_FLOAT_MAT4, "mat4"},
                                      {"uNormalMatrix", GL_FLOAT_MAT3, "mat3"},
                                      {"uEye", GL_FLOAT_VEC3, "vec3"},
                                      {"uTime", GL_FLOAT, "float"},
                                      {"uLightCount", GL_INT, "int"},
                                      {"uLightPosition", GL_FLOAT_VEC4, "vec4", true},
                                      {"uLightColor", GL_FLOAT_VEC3, "vec3", true},
                                      {"uAmbient", GL_FLOAT_VEC3, "vec3"},
                                      {"uKd", GL_FLOAT_VEC3, "vec3"},
                                      {"uKs", GL_FLOAT_VEC3, "vec3"},
                                      {"uNs", GL_FLOAT, "float"},
                                      {"uDiffuseMap", GL_SAMPLER_2D, "sampler2D"},
                                      {"uNormalMap", GL_SAMPLER_2D, "sampler2D"},
                                      {"uHeightMap", GL_SAMPLER_2D, "sampler2D"},
                                      {"uEnvironment", GL_SAMPLER_CUBE, "samplerCube"},
                                      {"uShadowMap", GL_SAMPLER_2D, "sampler2D"},
                                      {"uLightMatrix", GL_FLOAT_MAT4, "mat4"}};

/// Only shadelab's own stand-in for a fragment shader reads it.
constexpr std::string_view kOwnUniform = "shadelabPixelToWorld";

void checkUniform(const UserShader& shader, const std::string& name, const gl::Program::Variable& uniform) {
    if (uniform.location < 0 && !name.starts_with("gl_")) {
        throw InputError("{}: {} is in a uniform block, which nothing fills; declare each uniform by itself",
                         shader.placeOf(name), name);
    }
    const UniformInput* input = findBy(kUniforms, &UniformInput::name, name);
    const bool comparesDepths = name == "uShadowMap" && uniform.type == GL_SAMPLER_2D_SHADOW;
    if (input != nullptr && uniform.type != input->type && !comparesDepths) {
        throw InputError("{}: {} has another type; declare it as 'uniform {} {}{};'", shader.placeOf(name),
                         name, input->typeName, name, input->isArray ? "[8]" : "");
    }
}

void checkVertexInput(const UserShader& shader, const std::string& name, const gl::Program::Variable& input) {
    const std::vector<std::string_view> known = {"aPosition", "aNormal", "aUv", "aTangent", "aColor"};
    if (!contains(known, name)) {
        throw InputError("{}: there is no vertex input '{}'; {}", shader.placeOf(name), name,
                         adviseChoice(name, known));
    }
    const gl::NumericType* type = gl::numericTypeOf(input.type);
    if (type == nullptr || type->scalar != gl::NumericType::Scalar::Float || type->count > 4 ||
        input.count > 1) {
        throw InputError("{}: {} has another type; declare it as a vector of floats", shader.placeOf(name),
                         name);
    }
}

void checkOutput(const UserShader::Stage& stage, const gl::Program& program) {
    std::vector<glsl::Outline::Variable> outputs = stage.outline.variables;
    std::erase_if(outputs,
                  [](const auto& variable) { return variable.storage != glsl::Outline::Storage::Out; });
    const auto isColor = [&](const glsl::Outline::Variable& output) {
        return program.outputLocation(output.name) == 0 && (output.type == "vec4" || output.type == "vec3");
    };
    const auto& words = stage.outline.words;
    if (noneOf(outputs, isColor) && !words.contains("gl_FragColor") && !words.contains("gl_FragData")) {
        throw InputError(
            "{}{}: it writes no colour; declare one 'out vec4', at location 0 or with none, and set it",
            stage.file, outputs.empty() ? "" : fmt::format(":{}", outputs.front().line));
    }
}

} // namespace

bool isShaderInput(std::string_view uniform) {
    return findBy(kUniforms, &UniformInput::name, uniform) != nullptr || uniform == kOwnUniform;
}

void checkShaderInputs(const UserShader& shader, const gl::Program& program) {
    for (const auto& [name, uniform] : program.uniforms()) {
        checkUniform(shader, name, uniform);
    }
    for (const auto& [name, input] : program.vertexInputs()) {
        checkVertexInput(shader, name, input);
    }
    if (shader.fragment()) {
        checkOutput(*shader.fragment(), program);
    }
}

std::vector<std::string> unsetUniforms(const UserShader& shader, const gl::Program& program) {
    const std::vector<std::string_view> inputs = mapToVector(kUniforms, &UniformInput::name);
    std::vector<std::string> sentences;
    for (const auto& [name, uniform] : program.uniforms()) {
        const bool isZero = allOf(program.valueOf(name), [](float number) { return number == 0; });
        const std::optional<std::string_view> nearest = nearestWord(name, inputs);
        // One that could be a control is still likely a slip, if it is 0 and nearly has an input's name.
        const bool isSlip = !canBeControl(uniform) || name.find('.') != std::string::npos ||
                            (nearest && name.size() > 3 && name.starts_with('u'));
        if (!isShaderInput(name) && !name.starts_with("gl_") && isZero && isSlip) {
            sentences.push_back(fmt::format("{}: {} is none of shadelab's inputs, so nothing fills it{}",
                                            shader.placeOf(name), name,
                                            nearest ? fmt::format("; did you mean {}?", *nearest) : ""));
        }
    }
    std::sort(sentences.begin(), sentences.end());
    return sentences;
}

} // namespace shadelab
