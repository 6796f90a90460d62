#pragma once

#include "glsl/program.h"

#include <map>
#include <optional>

namespace shadelab::glsl {

/// Collects instructions. It works out at once what is constant, and never holds one instruction twice.
class Builder {
public:
    static constexpr Ref kFalse = 0; ///< And 0.
    static constexpr Ref kTrue = 1;  ///< And 1.

    Builder();

    Ref constant(float value);
    Ref input(uint32_t number) { return add({.op = Op::Input, .payload = number}); }
    /// Throws InputError once there are too many.
    Ref operator()(Op op, Ref a, Ref b = 0, Ref c = 0);

    Ref both(Ref a, Ref b) { return select(a, b, kFalse); }
    Ref either(Ref a, Ref b) { return select(a, kTrue, b); }
    Ref negation(Ref a) { return (*this)(Op::Equal, a, kFalse); }
    Ref select(Ref condition, Ref a, Ref b) { return (*this)(Op::Select, condition, a, b); }
    Ref minus(Ref a) { return (*this)(Op::Multiply, a, constant(-1)); }
    Ref truncated(Ref a);

    /// Absent unless it is a constant.
    std::optional<float> valueOf(Ref ref) const;

    std::span<const Instruction> instructions() const { return instructions_; }

private:
    Ref add(const Instruction& instruction);

    std::vector<Instruction> instructions_;
    std::map<Instruction, Ref> known_;
};

} // namespace shadelab::glsl
