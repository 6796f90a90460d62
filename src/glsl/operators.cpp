#include "base/error.h"
#include "glsl/value.h"

namespace shadelab::glsl {
namespace {

[[noreturn]] void failOn(std::string_view symbol, const Value& a, const Value& b) {
    throw InputError("'{}' does not take {} and {}", symbol, a.type.name(), b.type.name());
}

/// A vector on the left is a row.
Value matrixProduct(Builder& make, const Value& a, const Value& b) {
    const size_t rows = a.type.isMatrix() ? a.type.rows : 1;
    const size_t inner = a.type.isMatrix() ? a.type.columns : a.type.rows;
    if (inner != b.type.rows) {
        failOn("*", a, b);
    }
    Value result = zeroOf(rows == 1 ? Type{Type::Kind::Float, b.type.columns}
                                    : Type{Type::Kind::Float, rows, b.type.columns});
    for (size_t i = 0; i < result.parts.size(); ++i) {
        for (size_t k = 0; k < inner; ++k) {
            const Ref term = make(Op::Multiply, a.parts[k * rows + i % rows], b.parts[i / rows * inner + k]);
            result.parts[i] = make(Op::Add, result.parts[i], term);
        }
    }
    return result;
}

Value arithmetic(Builder& make, std::string_view symbol, const Value& a, const Value& b) {
    const bool hasScalar = a.type.isScalar() || b.type.isScalar();
    if (!a.type.isNumeric() || !b.type.isNumeric()) {
        failOn(symbol, a, b);
    }
    if (symbol == "*" && !hasScalar && (a.type.isMatrix() || b.type.isMatrix())) {
        return matrixProduct(make, a, b);
    }
    Value result{a.type.isScalar() ? b.type : a.type};
    result.type.kind = std::max(a.type.kind, b.type.kind);
    const bool isWhole = result.type.kind == Type::Kind::Int;
    if ((!hasScalar && (a.type.rows != b.type.rows || a.type.columns != b.type.columns)) ||
        (symbol == "%" && !isWhole)) {
        failOn(symbol, a, b);
    }
    const Op op = symbol == "+"   ? Op::Add
                  : symbol == "-" ? Op::Subtract
                  : symbol == "*" ? Op::Multiply
                                  : Op::Divide;
    for (size_t i = 0; i < result.type.size(); ++i) {
        Ref part = make(op, a.part(i), b.part(i));
        if (isWhole && op == Op::Divide) {
            // A GPU's quotient may fall just short of a whole number.
            part = make.truncated(make(Op::Multiply, part, make.constant(1.0000003F)));
        }
        result.parts.push_back(
            symbol == "%" ? make(Op::Subtract, a.part(i), make(Op::Multiply, part, b.part(i))) : part);
    }
    return result;
}

} // namespace

Value operate(Builder& make, std::string_view symbol, const Value& a, const Value& b) {
    const bool areScalars = a.type.isScalar() && b.type.isScalar();
    if (symbol == "==" || symbol == "!=" || symbol == "^^") {
        if (!areScalars && !a.type.convertsTo(b.type) && !b.type.convertsTo(a.type)) {
            failOn(symbol, a, b);
        }
        Ref areEqual = Builder::kTrue;
        for (size_t i = 0; i < a.parts.size(); ++i) {
            areEqual = make.both(areEqual, make(Op::Equal, a.parts[i], b.parts[i]));
        }
        return {kBool, {symbol == "==" ? areEqual : make.negation(areEqual)}};
    }
    if (symbol == "&" || symbol == "|" || symbol == "^" || symbol == "<<" || symbol == ">>") {
        throw InputError("operators on bits, such as '{}', are not supported{}", symbol,
                         symbol == "^" ? "; a power is pow(x, y)" : "");
    }
    if (symbol[0] != '<' && symbol[0] != '>') {
        return arithmetic(make, symbol, a, b);
    }
    if (!areScalars || a.type == kBool || b.type == kBool) {
        failOn(symbol, a, b);
    }
    const Op op = symbol.ends_with('=') ? Op::LessEqual : Op::Less;
    return {kBool, {symbol[0] == '<' ? make(op, a.parts[0], b.parts[0]) : make(op, b.parts[0], a.parts[0])}};
}

} // namespace shadelab::glsl
