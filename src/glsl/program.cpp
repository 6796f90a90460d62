#include "glsl/program.h"

#include "base/algorithm.h"

#include <bit>
#include <cmath>
#include <fmt/format.h>

namespace shadelab::glsl {
namespace {

/// Calls `use` with the operation's function, which it can inline in a loop, and its spelling in GLSL.
template <typename Use>
auto withOperation(Op op, const Use& use) {
    using F = float;
    // clang-format off
    switch (op) {
        case Op::Abs:       return use([](F a, F, F) { return std::abs(a); }, "abs({0})");
        case Op::Floor:     return use([](F a, F, F) { return std::floor(a); }, "floor({0})");
        case Op::Sqrt:      return use([](F a, F, F) { return std::sqrt(a); }, "sqrt({0})");
        case Op::Exp:       return use([](F a, F, F) { return std::exp(a); }, "exp({0})");
        case Op::Log:       return use([](F a, F, F) { return std::log(a); }, "log({0})");
        case Op::Sin:       return use([](F a, F, F) { return std::sin(a); }, "sin({0})");
        case Op::Cos:       return use([](F a, F, F) { return std::cos(a); }, "cos({0})");
        case Op::Tan:       return use([](F a, F, F) { return std::tan(a); }, "tan({0})");
        case Op::Asin:      return use([](F a, F, F) { return std::asin(a); }, "asin({0})");
        case Op::Acos:      return use([](F a, F, F) { return std::acos(a); }, "acos({0})");
        case Op::IsNan:     return use([](F a, F, F) { return F(std::isnan(a)); }, "float(isNan({0}))");
        case Op::Add:       return use([](F a, F b, F) { return a + b; }, "{0} + {1}");
        case Op::Subtract:  return use([](F a, F b, F) { return a - b; }, "{0} - {1}");
        case Op::Multiply:  return use([](F a, F b, F) { return a * b; }, "{0} * {1}");
        case Op::Divide:    return use([](F a, F b, F) { return a / b; }, "{0} / {1}");
        // As on GPUs, these two pass over a NaN.
        case Op::Min:       return use([](F a, F b, F) { return a < b || std::isnan(b) ? a : b; }, "min({0}, {1})");
        case Op::Max:       return use([](F a, F b, F) { return a > b || std::isnan(b) ? a : b; }, "max({0}, {1})");
        case Op::Pow:       return use([](F a, F b, F) { return std::pow(a, b); }, "pow({0}, {1})");
        case Op::Atan:      return use([](F a, F b, F) { return std::atan2(a, b); }, "atan({0}, {1})");
        case Op::Less:      return use([](F a, F b, F) { return F(a < b); }, "float({0} < {1})");
        case Op::LessEqual: return use([](F a, F b, F) { return F(a <= b); }, "float({0} <= {1})");
        case Op::Equal:     return use([](F a, F b, F) { return F(a == b); }, "float({0} == {1})");
        default:            return use([](F a, F b, F c) { return a != 0 ? b : c; }, "{0} != 0.0 ? {1} : {2}");
    }
    // clang-format on
}

std::string spellConstant(uint32_t bits) {
    const auto value = std::bit_cast<float>(bits);
    return std::isfinite(value) ? fmt::format("{:.9e}", value) : fmt::format("uintBitsToFloat({:#x}u)", bits);
}

} // namespace

float apply(Op op, float a, float b, float c) {
    return withOperation(op, [&](auto function, const char* /*spelling*/) { return function(a, b, c); });
}

Program::Program(std::span<const Instruction> instructions, std::array<Ref, 3> outputs) {
    std::vector<bool> isNeeded(instructions.size());
    for (const Ref output : outputs) {
        isNeeded[output] = true;
    }
    for (size_t i = instructions.size(); i-- > 0;) {
        for (const Ref operand : instructions[i].operands) {
            isNeeded[operand] = isNeeded[operand] || isNeeded[i];
        }
    }
    std::vector<Ref> places(instructions.size());
    for (size_t i = 0; i < instructions.size(); ++i) {
        if (!isNeeded[i]) {
            continue;
        }
        Instruction kept = instructions[i];
        bool varies = kept.op == Op::Input && kept.payload < 3;
        for (Ref& operand : kept.operands) {
            operand = places[operand];
            varies = varies || (operand > 0 && varies_[operand] != 0);
        }
        places[i] = static_cast<Ref>(instructions_.size());
        instructions_.push_back(kept);
        varies_.push_back(varies ? 1 : 0);
    }
    outputs_ = {places[outputs[0]], places[outputs[1]], places[outputs[2]]};
}

template <size_t Lanes>
void Program::runLanes(std::span<const vec3> arguments, std::span<vec3> values) const {
    using Register = std::array<float, Lanes>;
    thread_local std::vector<Register> scratch;
    scratch.resize(std::max(scratch.size(), instructions_.size()));
    Register* registers = scratch.data();
    for (size_t i = 0; i < instructions_.size(); ++i) {
        const Instruction& instruction = instructions_[i];
        const auto component = static_cast<int>(instruction.payload % 3);
        Register result{};
        if (instruction.op == Op::Constant) {
            result.fill(std::bit_cast<float>(instruction.payload));
        } else if (instruction.op == Op::Input && instruction.payload >= 3) {
            result.fill(arguments[instruction.payload / 3][component]);
        } else if (instruction.op == Op::Input) {
            for (size_t lane = 0; lane < Lanes; ++lane) {
                result[lane] = values[std::min(lane, values.size() - 1)][component];
            }
        } else {
            const Register& a = registers[instruction.operands[0]];
            const Register& b = registers[instruction.operands[1]];
            const Register& c = registers[instruction.operands[2]];
            withOperation(instruction.op, [&](auto function, const char* /*spelling*/) {
                if (Lanes == 1 || varies_[i] == 0) {
                    result.fill(function(a[0], b[0], c[0]));
                    return;
                }
                for (size_t lane = 0; lane < Lanes; ++lane) {
                    result[lane] = function(a[lane], b[lane], c[lane]);
                }
            });
        }
        registers[i] = result;
    }
    for (size_t lane = 0; lane < values.size(); ++lane) {
        values[lane] = {registers[outputs_[0]][lane], registers[outputs_[1]][lane],
                        registers[outputs_[2]][lane]};
    }
}

vec3 Program::run(std::span<const vec3> arguments) const {
    vec3 value = arguments.front();
    runLanes<1>(arguments, {&value, 1});
    return value;
}

void Program::runEach(std::span<const vec3> arguments, std::span<vec3> values) const {
    constexpr size_t kLanes = 16;
    for (size_t first = 0; first < values.size(); first += kLanes) {
        runLanes<kLanes>(arguments, values.subspan(first, std::min(kLanes, values.size() - first)));
    }
}

bool Program::reads(size_t argument) const {
    return anyOf(instructions_, [&](const Instruction& instruction) {
        return instruction.op == Op::Input && instruction.payload / 3 == argument;
    });
}

std::string Program::toGlsl(std::span<const std::string> arguments) const {
    const auto name = [](size_t place) { return fmt::format("t{}", place); };
    std::string text;
    for (size_t i = 0; i < instructions_.size(); ++i) {
        const Instruction& instruction = instructions_[i];
        const auto spell = [&](auto /*function*/, const char* spelling) {
            return fmt::format(fmt::runtime(spelling), name(instruction.operands[0]),
                               name(instruction.operands[1]), name(instruction.operands[2]));
        };
        const uint32_t payload = instruction.payload;
        text += fmt::format("float {} = {}; ", name(i),
                            instruction.op == Op::Constant ? spellConstant(payload)
                            : instruction.op == Op::Input
                                ? fmt::format("{}[{}]", arguments[payload / 3], payload % 3)
                                : withOperation(instruction.op, spell));
    }
    return text +
           fmt::format("return vec3({}, {}, {});", name(outputs_[0]), name(outputs_[1]), name(outputs_[2]));
}

} // namespace shadelab::glsl
