#include "render/user_shader/user_programs.h"

#include "base/algorithm.h"
#include "base/text.h"
#include "gl/context.h"
#include "render/gpu/gpu_resources.h"
#include "render/user_shader/inputs.h"

namespace shadelab {
namespace {

using Storage = glsl::Outline::Storage;

constexpr std::string_view kDefaultVersion = "#version 410 core\n";

gl::ShaderSource sourceOf(const UserShader::Stage& stage) {
    return {stage.file, stage.outline.version.empty() ? kDefaultVersion : "", stage.text};
}

/// One of shadelab's texts, to be linked with the user's. GLSL ES links only with its own kind.
gl::ShaderSource partnerOf(const UserShader& shader, std::string name, std::string_view text) {
    const std::string& version = shader.stages().front()->outline.version;
    const std::string preamble = version.ends_with(" es")
                                     ? fmt::format("#version {}\nprecision highp float;\n", version)
                                     : std::string(kDefaultVersion);
    return {std::move(name), preamble, text};
}

gl::ShaderSource vertexSourceOf(const UserShader& shader) {
    return shader.vertex() ? sourceOf(*shader.vertex())
                           : partnerOf(shader, "the built-in vertex shader",
                                       findEmbedded(builtInShaders(), "user/default.vert").value());
}

/// Those of the vertex shader's outputs that the built-in fragment shader can use.
std::vector<glsl::Outline::Variable> usableOutputs(const UserShader::Stage& vertex) {
    constexpr std::pair<std::string_view, std::string_view> kTypes[] = {
        {"vNormal", "vec3"}, {"vUv", "vec2"}, {"vColor", "vec4"}};
    std::vector<glsl::Outline::Variable> outputs = vertex.outline.variables;
    std::erase_if(outputs, [&](const glsl::Outline::Variable& output) {
        return output.storage != Storage::Out || lookUp(kTypes, output.name) != output.type;
    });
    return outputs;
}

gl::ShaderSource fragmentSourceOf(const UserShader& shader) {
    if (shader.fragment()) {
        return sourceOf(*shader.fragment());
    }
    std::string text;
    for (const glsl::Outline::Variable& input : fragmentInputsOf(shader)) {
        text +=
            fmt::format("#define HAS_{0}\n{1} in {2} {0};\n", input.name, input.interpolation, input.type);
    }
    return partnerOf(shader, "the built-in fragment shader",
                     text.append(findEmbedded(builtInShaders(), "user/default.frag").value()));
}

/// A linker gives no line, but mostly names a variable.
std::string describeLinkError(const UserShader& shader, const std::string& log) {
    const std::string_view message = split(log, '\n').front();
    const glsl::Outline said(message, false);
    std::vector<const UserShader::Stage*> stages = shader.stages();
    std::reverse(stages.begin(), stages.end()); // The fragment shader is the one that asks.
    for (const UserShader::Stage* stage : stages) {
        for (const glsl::Outline::Variable& variable : stage->outline.variables) {
            if (said.words.contains(variable.name)) {
                return fmt::format("{}:{}: {}", stage->file, variable.line, message);
            }
        }
    }
    return fmt::format("{}: {}", stages.front()->file, message);
}

/// They would hide the first error, and mostly follow from it.
std::string withoutWarnings(std::string_view log) {
    std::vector<std::string_view> lines = split(log, '\n');
    std::erase_if(lines,
                  [](std::string_view line) { return line.find(": warning") != std::string_view::npos; });
    return lines.empty() ? std::string(log) : join(lines, "\n");
}

/// Old GLSL can read the state of fixed-function OpenGL, which a core context lacks.
void refuseFixedFunction(const UserShader::Stage& stage) {
    constexpr std::pair<std::string_view, std::string_view> kInstead[] = {
        {"gl_Vertex", "aPosition"},
        {"gl_Normal", "aNormal"},
        {"gl_MultiTexCoord0", "aUv"},
        {"gl_ModelViewMatrix", "uView * uModel"},
        {"gl_ProjectionMatrix", "uProjection"},
        {"gl_ModelViewProjectionMatrix", "uProjection * uView * uModel"},
        {"ftransform", "uProjection * uView * uModel * vec4(aPosition, 1.0)"},
        {"gl_NormalMatrix", "uNormalMatrix"},
        {"gl_LightSource", "uLightPosition and uLightColor"},
        {"gl_FrontLightProduct", "uLightColor, uKd and uKs"},
        {"gl_LightModel", "uAmbient"},
        {"gl_FrontMaterial", "uKd, uKs and uNs"}};
    const std::vector<std::string_view> lines = split(stage.text, '\n');
    for (const auto& [old, instead] : kInstead) {
        if (stage.outline.words.contains(old)) {
            size_t line = 1;
            while (line < lines.size() && !glsl::Outline(stage.line(line), false).words.contains(old)) {
                ++line;
            }
            throw InputError("{}:{}: {} belongs to fixed-function OpenGL, and nothing fills it; use {}",
                             stage.file, line, old, instead);
        }
    }
}

/// Drivers differ in what they do with these: one drops an endless loop, and another hangs in it.
void checkStage(const UserShader::Stage& stage) {
    if (stage.outline.endlessLoop) {
        throw InputError("{}:{}: this loop never ends; give it a condition or a break", stage.file,
                         *stage.outline.endlessLoop);
    }
    refuseFixedFunction(stage);
    if (!stage.outline.words.contains("main")) {
        throw InputError("{}: it has no 'void main()'", stage.file);
    }
}

/// Some drivers link an input that no vertex gives, and read it as 0.
void requireGivenInputs(const UserShader& shader) {
    const UserShader::Stage& fragment = shader.fragment().value();
    const glsl::Outline vertex(vertexSourceOf(shader).text(), true);
    for (const glsl::Outline::Variable& input : fragmentInputsOf(shader)) {
        // An input with a location, or in a block, may have another name in the vertex shader.
        const bool goesByName = fragment.line(input.line).find("location") == std::string_view::npos &&
                                (input.type == "float" || input.type.starts_with("vec") ||
                                 input.type.starts_with("mat") || input.type == "int");
        if (goesByName && fragment.outline.words.count(input.name) > 1 &&
            !vertex.words.contains(input.name)) {
            throw InputError(
                "{}:{}: {}", fragment.file, input.line,
                shader.vertex()
                    ? fmt::format("{} has no 'out {} {}'", shader.vertex()->file, input.type, input.name)
                    : fmt::format("no vertex shader gives '{}'; the built-in one gives vec3 vPosition, vec3 "
                                  "vNormal, vec4 vTangent, vec2 vUv and vec4 vColor",
                                  input.name));
        }
    }
}

} // namespace

std::vector<glsl::Outline::Variable> fragmentInputsOf(const UserShader& shader) {
    if (!shader.fragment()) {
        return usableOutputs(*shader.vertex());
    }
    std::vector<glsl::Outline::Variable> inputs = shader.fragment()->outline.variables;
    std::erase_if(inputs, [](const glsl::Outline::Variable& input) { return input.storage != Storage::In; });
    return inputs;
}

UserPrograms::UserPrograms(const UserShader& shader) {
    try {
        for (const UserShader::Stage* stage : shader.stages()) {
            checkStage(*stage);
        }
        const gl::Program& program =
            whole_.emplace(gl::Program(vertexSourceOf(shader), fragmentSourceOf(shader))).program;
        checkShaderInputs(shader, program);
        if (shader.fragment()) {
            requireGivenInputs(shader);
        }
        if (shader.vertex() && !shader.mentions("gl_Position")) {
            throw InputError("{}: it never sets gl_Position", shader.vertex()->file);
        }
        if (shader.vertex()) {
            shape_.emplace(gl::Program(vertexSourceOf(shader),
                                       partnerOf(shader, "the depth shader", "void main() {}\n"), true));
        }
        report_.controls = controlsOf(shader, program);
        report_.warnings = unsetUniforms(shader, program);
        for (const gl::Program::Variables* read :
             {&program.uniforms(), &std::as_const(whole_)->vertexInputs}) {
            for (const auto& variable : *read) {
                report_.inputs.insert(variable.first);
            }
        }
    } catch (const gl::LinkError& error) {
        report_.error = describeLinkError(shader, error.log);
    } catch (const InputError& error) {
        report_.error = withoutWarnings(error.what());
    }
    if (glGetError() != GL_NO_ERROR && report_.error.empty()) {
        report_.error = fmt::format("{}: it uses something that OpenGL's core profile lacks",
                                    shader.stages().back()->file);
    }
    gl::clearErrors();
}

void UserPrograms::requireNoFault() const {
    if (!report_.error.empty()) {
        throw InputError("{}", split(report_.error, '\n').front());
    }
}

const UserProgram& UserPrograms::whole() const {
    requireNoFault();
    return *whole_;
}

const UserProgram& UserPrograms::shape() const {
    requireNoFault();
    return shape_.value();
}

UserProgram UserPrograms::withFragment(const UserShader& shader, std::string_view text) const {
    requireNoFault();
    return UserProgram(gl::Program(vertexSourceOf(shader), partnerOf(shader, "the probe's shader", text)));
}

} // namespace shadelab
