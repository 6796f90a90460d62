#pragma once

#include "base/math.h"

#include <array>
#include <span>
#include <string>
#include <tuple>
#include <vector>

namespace shadelab::glsl {

/// Every value is one float. A truth value is 0 or 1.
enum class Op : uint8_t {
    Constant,
    Input,
    // One operand.
    Abs,
    Floor,
    Sqrt,
    Exp,
    Log,
    Sin,
    Cos,
    Tan,
    Asin,
    Acos,
    IsNan,
    // Two.
    Add,
    Subtract,
    Multiply,
    Divide,
    Min,
    Max,
    Pow,
    Atan,
    Less,
    LessEqual,
    Equal,
    // Three.
    Select,
};

/// The place of the instruction that gives a value.
using Ref = uint32_t;

struct Instruction {
    Op op = Op::Constant;
    std::array<Ref, 3> operands{}; ///< Those that it does not use are 0.
    uint32_t payload = 0;          ///< A constant's bits, or an input's number.

    bool operator<(const Instruction& other) const {
        return std::tie(op, operands, payload) < std::tie(other.op, other.operands, other.payload);
    }
};

float apply(Op op, float a, float b, float c);

/// A function from some vec3s to one, as a list of instructions with no branches. Input 3 i + k is component
/// k of argument i.
class Program {
public:
    Program() = default;
    /// Keeps only what the outputs need. The first instruction must be a constant.
    Program(std::span<const Instruction> instructions, std::array<Ref, 3> outputs);

    vec3 run(std::span<const vec3> arguments) const;
    /// Replaces each of `values` by the result with it as the first argument. This is several times faster.
    void runEach(std::span<const vec3> arguments, std::span<vec3> values) const;

    bool reads(size_t argument) const;

    /// The body of the same function in GLSL, on one line. `arguments` are expressions of type vec3.
    std::string toGlsl(std::span<const std::string> arguments) const;

private:
    template <size_t Lanes>
    void runLanes(std::span<const vec3> arguments, std::span<vec3> values) const;

    std::vector<Instruction> instructions_;
    std::vector<uint8_t> varies_; ///< For each: whether it depends on the first argument.
    std::array<Ref, 3> outputs_{};
};

} // namespace shadelab::glsl
