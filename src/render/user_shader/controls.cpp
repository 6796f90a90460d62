#include "render/user_shader/controls.h"

#include "base/algorithm.h"
#include "base/text.h"
#include "render/user_shader/inputs.h"

namespace shadelab {
namespace {

/// From a comment such as "// 0 to 4", among any other words.
std::optional<dvec2> rangeIn(std::string_view line) {
    const size_t comment = std::min(line.find("//"), line.find("/*"));
    const std::vector<std::string_view> words =
        splitWords(comment == std::string_view::npos ? "" : line.substr(comment + 2));
    const auto numberIn = [](std::string_view word) {
        word.remove_prefix(word.starts_with('(') ? 1 : 0);
        return parseNumber(word.substr(0, word.find_last_of("0123456789") + 1));
    };
    for (size_t i = 2; i < words.size(); ++i) {
        const std::optional<double> low = numberIn(words[i - 2]);
        const std::optional<double> high = numberIn(words[i]);
        if (words[i - 1] == "to" && low && high && *low < *high) {
            return glm::clamp(dvec2(*low, *high), -1e9, 1e9);
        }
    }
    return std::nullopt;
}

ShaderControl controlFor(const std::string& name, const gl::Program& program, std::optional<dvec2> range) {
    using enum gl::NumericType::Scalar;
    const gl::NumericType& type = *gl::numericTypeOf(program.uniforms().at(name).type);
    ShaderControl control{name};
    double largest = 0;
    bool isNegative = false;
    for (const float number : program.valueOf(name)) {
        // The shortest digits that give this float: 0.1, and not 0.10000000149.
        control.initial.push_back(parseNumber(fmt::format("{}", number)).value_or(0));
        largest = glm::max(largest, std::abs(control.initial.back()));
        isNegative = isNegative || number < 0;
    }
    const double reach = glm::clamp(2 * largest, type.scalar == Int ? 10.0 : 1.0, 1e9);
    control.range = range.value_or(dvec2(isNegative ? -reach : 0, reach));
    control.form = type.scalar == Bool                        ? ShaderControl::Form::Switch
                   : type.scalar == Int                       ? ShaderControl::Form::Integers
                   : type.count >= 3 && !range && !isNegative ? ShaderControl::Form::Color
                                                              : ShaderControl::Form::Numbers;
    return control;
}

} // namespace

std::vector<double> ShaderControl::valueIn(const ShaderParams& params) const {
    const auto given = params.find(name);
    if (given == params.end() || (given->second.size() != 1 && given->second.size() != initial.size())) {
        return initial;
    }
    std::vector<double> value = given->second;
    value.resize(initial.size(), given->second.front());
    for (double& number : value) {
        number = form == Form::Integers ? std::round(glm::clamp(number, -2e9, 2e9)) : number;
    }
    return value;
}

bool canBeControl(const gl::Program::Variable& uniform) {
    const gl::NumericType* type = gl::numericTypeOf(uniform.type);
    return type != nullptr && type->count <= 4 && uniform.count == 1;
}

std::vector<ShaderControl> controlsOf(const UserShader& shader, const gl::Program& program) {
    std::vector<ShaderControl> controls;
    const auto add = [&](const std::string& name, std::optional<dvec2> range) {
        const auto found = program.uniforms().find(name);
        if (found != program.uniforms().end() && canBeControl(found->second) && !isShaderInput(name) &&
            !name.starts_with("gl_") && findBy(controls, &ShaderControl::name, name) == nullptr) {
            controls.push_back(controlFor(name, program, range));
        }
    };
    for (const UserShader::Stage* stage : shader.stages()) {
        for (const glsl::Outline::Variable& variable : stage->outline.variables) {
            if (program.uses(variable.name)) {
                add(variable.name, rangeIn(stage->line(variable.line)));
            }
        }
    }
    // Those that a macro declares, and the members of structs.
    std::vector<std::string> others =
        mapToVector(program.uniforms(), [](const auto& entry) { return entry.first; });
    std::sort(others.begin(), others.end());
    for (const std::string& name : others) {
        add(name, std::nullopt);
    }
    return controls;
}

std::vector<std::pair<std::string, std::string>>
misfitParams(const UserShader& shader, std::span<const ShaderControl> controls, const ShaderParams& params) {
    std::vector<std::pair<std::string, std::string>> misfits;
    for (const auto& [name, numbers] : params) {
        const ShaderControl* control = findBy(controls, &ShaderControl::name, name);
        if (control == nullptr) {
            const auto names =
                mapToVector(controls, [](const ShaderControl& some) { return std::string_view(some.name); });
            misfits.emplace_back(
                name, fmt::format("shader-param: {} reads no uniform '{}' of its own; {}", shader.name(),
                                  name, names.empty() ? "it has none" : adviseChoice(name, names)));
        } else if (numbers.size() != 1 && numbers.size() != control->initial.size()) {
            misfits.emplace_back(name,
                                 fmt::format("shader-param: {} takes {}, and was given {}", name,
                                             counted(control->initial.size(), "number"), numbers.size()));
        }
    }
    return misfits;
}

} // namespace shadelab
