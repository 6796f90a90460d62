#include "glsl/builder.h"

#include "base/error.h"
#include "base/limits.h"
#include "base/text.h"

#include <bit>

namespace shadelab::glsl {

Builder::Builder() {
    constant(0);
    constant(1);
}

Ref Builder::constant(float value) {
    return add({.payload = value == 0 ? 0 : std::bit_cast<uint32_t>(value)});
}

Ref Builder::operator()(Op op, Ref a, Ref b, Ref c) {
    const std::optional<float> first = valueOf(a);
    if (op == Op::Select && (first || b == c)) {
        return first.value_or(0) != 0 ? b : c;
    }
    if (first && valueOf(b)) {
        return constant(apply(op, *first, *valueOf(b), 0));
    }
    const Ref neutral = op == Op::Add || op == Op::Subtract ? kFalse : kTrue;
    if (op >= Op::Add && op <= Op::Divide && b == neutral) {
        return a;
    }
    return (op == Op::Add || op == Op::Multiply) && a == neutral ? b : add({op, {a, b, c}});
}

Ref Builder::truncated(Ref a) {
    Builder& make = *this;
    const Ref whole = make(Op::Floor, make(Op::Abs, a));
    return select(make(Op::Less, a, kFalse), minus(whole), whole);
}

std::optional<float> Builder::valueOf(Ref ref) const {
    const Instruction& instruction = instructions_[ref];
    return instruction.op == Op::Constant ? std::optional(std::bit_cast<float>(instruction.payload))
                                          : std::nullopt;
}

Ref Builder::add(const Instruction& instruction) {
    const auto [entry, isNew] = known_.try_emplace(instruction, static_cast<Ref>(instructions_.size()));
    if (isNew) {
        instructions_.push_back(instruction);
    }
    if (instructions_.size() > limits::kShaderOperations) {
        throw InputError("this takes over {} operations with its loops written out; let them run fewer times",
                         withThousands(limits::kShaderOperations));
    }
    return entry->second;
}

} // namespace shadelab::glsl
