#include "base/algorithm.h"
#include "glsl/value.h"

#include <cmath>
#include <numbers>

namespace shadelab::glsl {
namespace {

/// A value that is being built, so that formulas can be written as formulas.
struct Term {
    Builder* make = nullptr;
    Ref ref = 0;

    Term of(float number) const { return {make, make->constant(number)}; }
    Term with(Op op) const { return with(op, {make}); }
    Term with(Op op, Term other) const { return {make, (*make)(op, ref, other.ref)}; }
    Term then(Term a, Term otherwise) const { return {make, make->select(ref, a.ref, otherwise.ref)}; }
    Term below(float number) const { return with(Op::Less, of(number)); }
    Term clamped(float low, float high) const { return with(Op::Max, of(low)).with(Op::Min, of(high)); }

    Term operator+(Term other) const { return with(Op::Add, other); }
    Term operator-(Term other) const { return with(Op::Subtract, other); }
    Term operator*(Term other) const { return with(Op::Multiply, other); }
    Term operator/(Term other) const { return with(Op::Divide, other); }
    Term operator+(float number) const { return *this + of(number); }
    Term operator*(float number) const { return *this * of(number); }
};

/// How far rounding can take a cosine past 1, or 1 - cosine^2 below 0. That is not made a NaN.
constexpr float kRoundingSlack = 2e-6F;

Term squareRoot(Term x) {
    return x.with(Op::Abs).below(kRoundingSlack).then(x.with(Op::Abs), x).with(Op::Sqrt);
}

Term asCosine(Term x) {
    return x.with(Op::Abs).below(1 + kRoundingSlack).then(x.clamped(-1, 1), x);
}

/// Drivers disagree where GLSL leaves it undefined, so each such case is spelt out.
Term power(Term x, Term y) {
    const float whole = y.make->valueOf(y.ref).value_or(-1);
    if (whole >= 0 && whole <= 16 && whole == std::floor(whole)) {
        Term product = x.of(1);
        for (int i = 0; i < static_cast<int>(whole); ++i) {
            product = product * x;
        }
        return product;
    }
    const Term value = x.below(-kRoundingSlack).then(x.of(NAN), x.with(Op::Abs).with(Op::Pow, y));
    return y.with(Op::Equal, y.of(0)).then(x.of(1), value);
}

Term smoothStep(Term low, Term high, Term x) {
    const Term t = ((x - low) / (high - low)).clamped(0, 1);
    return t * t * (t * -2 + 3);
}

Term roundedToEven(Term x) {
    const Term up = (x + 0.5F).with(Op::Floor);
    return (up - x).with(Op::Equal, x.of(0.5F)).then((up * 0.5F).with(Op::Floor) * 2, up);
}

Term mixed(Term a, Term b, Term t) {
    return a * (t * -1 + 1) + b * t;
}

enum class Gives { Float, Operands, Bool };

/// One that works on each component by itself.
struct Componentwise {
    std::string_view name;
    size_t arity;
    Term (*formula)(Term, Term, Term);
    Gives gives = Gives::Float;
};

template <Op kOp>
Term plain(Term a, Term b, Term /*c*/) {
    return a.with(kOp, b);
}

constexpr float kLn2 = std::numbers::ln2_v<float>;

// clang-format off
constexpr Componentwise kComponentwise[] = {
    {"radians", 1, [](Term a, Term, Term) { return a * (kPiF / 180); }},
    {"degrees", 1, [](Term a, Term, Term) { return a * (180 / kPiF); }},
    {"sin", 1, plain<Op::Sin>},
    {"cos", 1, plain<Op::Cos>},
    {"tan", 1, plain<Op::Tan>},
    {"asin", 1, [](Term a, Term, Term) { return asCosine(a).with(Op::Asin); }},
    {"acos", 1, [](Term a, Term, Term) { return asCosine(a).with(Op::Acos); }},
    {"atan", 1, [](Term a, Term, Term) { return a.with(Op::Atan, a.of(1)); }},
    {"atan", 2, plain<Op::Atan>},
    {"sinh", 1, [](Term a, Term, Term) { return (a.with(Op::Exp) - (a * -1).with(Op::Exp)) * 0.5F; }},
    {"cosh", 1, [](Term a, Term, Term) { return (a.with(Op::Exp) + (a * -1).with(Op::Exp)) * 0.5F; }},
    {"tanh", 1, [](Term a, Term, Term) { return a.of(-2) / ((a * 2).with(Op::Exp) + 1) + 1; }},
    {"asinh", 1, [](Term a, Term, Term) { return (a + squareRoot(a * a + 1)).with(Op::Log); }},
    {"acosh", 1, [](Term a, Term, Term) { return (a + squareRoot(a * a + -1)).with(Op::Log); }},
    {"atanh", 1, [](Term a, Term, Term) { return ((a + 1) / (a * -1 + 1)).with(Op::Log) * 0.5F; }},
    {"pow", 2, [](Term a, Term b, Term) { return power(a, b); }},
    {"exp", 1, plain<Op::Exp>},
    {"log", 1, plain<Op::Log>},
    {"exp2", 1, [](Term a, Term, Term) { return a.of(2).with(Op::Pow, a); }},
    {"log2", 1, [](Term a, Term, Term) { return a.with(Op::Log) / a.of(kLn2); }},
    {"sqrt", 1, [](Term a, Term, Term) { return squareRoot(a); }},
    {"inversesqrt", 1, [](Term a, Term, Term) { return a.of(1) / squareRoot(a); }},
    {"abs", 1, plain<Op::Abs>, Gives::Operands},
    {"sign", 1, [](Term a, Term, Term) { return (a * -1).below(0) - a.below(0); }, Gives::Operands},
    {"floor", 1, plain<Op::Floor>},
    {"ceil", 1, [](Term a, Term, Term) { return (a * -1).with(Op::Floor) * -1; }},
    {"trunc", 1, [](Term a, Term, Term) { return Term{a.make, a.make->truncated(a.ref)}; }},
    {"round", 1, [](Term a, Term, Term) { return (a + 0.5F).with(Op::Floor); }},
    {"roundEven", 1, [](Term a, Term, Term) { return roundedToEven(a); }},
    {"ldexp", 2, [](Term a, Term b, Term) { return a * a.of(2).with(Op::Pow, b); }},
    {"fract", 1, [](Term a, Term, Term) { return a - a.with(Op::Floor); }},
    {"mod", 2, [](Term a, Term b, Term) { return a - b * (a / b).with(Op::Floor); }},
    {"min", 2, plain<Op::Min>, Gives::Operands},
    {"max", 2, plain<Op::Max>, Gives::Operands},
    {"clamp", 3, [](Term a, Term b, Term c) { return a.with(Op::Max, b).with(Op::Min, c); }, Gives::Operands},
    {"saturate", 1, [](Term a, Term, Term) { return a.clamped(0, 1); }},
    {"mix", 3, mixed},
    {"lerp", 3, mixed},
    {"step", 2, plain<Op::LessEqual>},
    {"smoothstep", 3, smoothStep},
    {"fma", 3, [](Term a, Term b, Term c) { return a * b + c; }},
    {"matrixCompMult", 2, plain<Op::Multiply>},
    {"isnan", 1, plain<Op::IsNan>, Gives::Bool},
    {"isinf", 1, [](Term a, Term, Term) { return a.of(3.4e38F).with(Op::Less, a.with(Op::Abs)); }, Gives::Bool},
    {"lessThan", 2, plain<Op::Less>, Gives::Bool},
    {"lessThanEqual", 2, plain<Op::LessEqual>, Gives::Bool},
    {"greaterThan", 2, [](Term a, Term b, Term) { return b.with(Op::Less, a); }, Gives::Bool},
    {"greaterThanEqual", 2, [](Term a, Term b, Term) { return b.with(Op::LessEqual, a); }, Gives::Bool},
    {"equal", 2, plain<Op::Equal>, Gives::Bool},
    {"notEqual", 2, [](Term a, Term b, Term) { return a.with(Op::Equal, b).below(1); }, Gives::Bool},
    {"not", 1, [](Term a, Term, Term) { return a.below(1); }, Gives::Bool},
};
// clang-format on

using Arguments = std::span<const Value>;

std::optional<Value> callComponentwise(Builder& make, const Componentwise& function, Arguments arguments) {
    Type type = kBool;
    for (const Value& argument : arguments) {
        if (!argument.type.isBasic() ||
            (!type.isScalar() && !argument.type.isScalar() && argument.parts.size() != type.size())) {
            return std::nullopt;
        }
        type = {std::max(type.kind, argument.type.kind), std::max(type.rows, argument.type.rows),
                std::max(type.columns, argument.type.columns)};
    }
    type.kind = function.gives == Gives::Float  ? Type::Kind::Float
                : function.gives == Gives::Bool ? Type::Kind::Bool
                                                : type.kind;
    const bool chooses = function.name == "mix" && arguments[2].type.kind == Type::Kind::Bool;
    Value result{type};
    for (size_t i = 0; i < type.size(); ++i) {
        const auto term = [&](size_t k) {
            return Term{&make, k < arguments.size() ? arguments[k].part(i) : 0};
        };
        result.parts.push_back(
            (chooses ? term(2).then(term(1), term(0)) : function.formula(term(0), term(1), term(2))).ref);
    }
    return result;
}

Term dotOf(Builder& make, const Value& a, const Value& b) {
    Term sum{&make};
    for (size_t i = 0; i < a.parts.size(); ++i) {
        sum = sum + Term{&make, a.parts[i]} * Term{&make, b.parts[i]};
    }
    return sum;
}

Value scalar(Term term, Type type = kFloat) {
    return {type, {term.ref}};
}

Value lengthOf(Builder& make, const Value& a) {
    return scalar(dotOf(make, a, a).with(Op::Sqrt));
}

Value scaled(const Value& a, Term factor) {
    return operate(*factor.make, "*", a, scalar(factor));
}

Value crossOf(Builder& make, Arguments v) {
    const auto product = [&](const char* a, const char* b) {
        return operate(make, "*", member(converted(v[0], kVec3), a), member(v[1], b));
    };
    return operate(make, "-", product("yzx", "zxy"), product("zxy", "yzx"));
}

Value refracted(Builder& make, Arguments v) {
    const Term eta{&make, v[2].parts[0]};
    const Term cosine = dotOf(make, v[0], v[1]);
    const Term k = eta * eta * (cosine * cosine + -1) + 1;
    const Term along = eta * cosine + k.with(Op::Abs).with(Op::Sqrt);
    return scaled(operate(make, "-", scaled(v[0], eta), scaled(v[1], along)), k.below(0).below(1));
}

Value transposed(const Value& m) {
    Value result{{Type::Kind::Float, m.type.columns, m.type.rows}};
    for (size_t i = 0; i < m.parts.size(); ++i) {
        result.parts.push_back(m.parts[i % m.type.columns * m.type.rows + i / m.type.columns]);
    }
    return result;
}

Term determinantOf(Builder& make, const Value& m);

Term cofactor(Builder& make, const Value& m, size_t index) {
    const size_t side = m.type.rows;
    Value minor{{Type::Kind::Float, side - 1, side - 1}};
    for (size_t i = 0; i < m.parts.size(); ++i) {
        if (i % side != index % side && i / side != index / side) {
            minor.parts.push_back(m.parts[i]);
        }
    }
    return determinantOf(make, minor) * ((index % side + index / side) % 2 == 0 ? 1.0F : -1.0F);
}

Term determinantOf(Builder& make, const Value& m) {
    Term sum{&make, m.parts.empty() ? Builder::kTrue : Builder::kFalse};
    for (size_t i = 0; i < m.type.rows; ++i) {
        sum = sum + Term{&make, m.parts[i]} * cofactor(make, m, i);
    }
    return sum;
}

Value inverseOf(Builder& make, Arguments v) {
    Value cofactors{v[0].type};
    for (size_t i = 0; i < v[0].parts.size(); ++i) {
        cofactors.parts.push_back(cofactor(make, v[0], i).ref);
    }
    return operate(make, "/", transposed(cofactors), scalar(determinantOf(make, v[0])));
}

Value outerProductOf(Builder& make, Arguments v) {
    Value result{{Type::Kind::Float, v[0].type.rows, v[1].type.rows}};
    for (const Ref factor : v[1].parts) {
        const Value column = scaled(v[0], {&make, factor});
        result.parts.insert(result.parts.end(), column.parts.begin(), column.parts.end());
    }
    return result;
}

/// One that takes whole vectors or matrices.
struct Geometric {
    std::string_view name;
    /// A letter for each argument: v for vectors of one size, w for any vector, s for a scalar, m for a
    /// matrix and q for a square one.
    std::string_view takes;
    Value (*formula)(Builder&, Arguments);
};

// clang-format off
constexpr Geometric kGeometric[] = {
    {"dot", "vv", [](Builder& make, Arguments v) { return scalar(dotOf(make, v[0], v[1])); }},
    {"cross", "vv", crossOf},
    {"length", "v", [](Builder& make, Arguments v) { return lengthOf(make, v[0]); }},
    {"distance", "vv", [](Builder& make, Arguments v) { return lengthOf(make, operate(make, "-", v[0], v[1])); }},
    {"normalize", "v", [](Builder& make, Arguments v) { return operate(make, "/", v[0], lengthOf(make, v[0])); }},
    {"reflect", "vv", [](Builder& make, Arguments v) { return operate(make, "-", v[0], scaled(v[1], dotOf(make, v[0], v[1]) * 2)); }},
    {"refract", "vvs", refracted},
    {"faceforward", "vvv", [](Builder& make, Arguments v) { return scaled(v[0], dotOf(make, v[1], v[2]).below(0) * 2 + -1); }},
    {"any", "v", [](Builder& make, Arguments v) { return scalar((dotOf(make, v[0], v[0]) * -1).below(0), kBool); }},
    {"all", "v", [](Builder& make, Arguments v) {
        const auto count = static_cast<float>(v[0].parts.size());
        return scalar(dotOf(make, v[0], v[0]).below(count).below(1), kBool);
    }},
    {"transpose", "m", [](Builder&, Arguments v) { return transposed(v[0]); }},
    {"determinant", "q", [](Builder& make, Arguments v) { return scalar(determinantOf(make, v[0])); }},
    {"inverse", "q", inverseOf},
    {"outerProduct", "ww", outerProductOf},
};
// clang-format on

bool fitsLetter(char letter, const Type& type, const Type& first) {
    const bool isVector = type.isBasic() && !type.isMatrix();
    switch (letter) {
        case 'v': return isVector && type.rows == first.rows;
        case 'w': return isVector && type.rows > 1;
        case 's': return type.isScalar();
        default: return type.isMatrix() && (letter == 'm' || type.rows == type.columns);
    }
}

} // namespace

std::optional<Value> callBuiltIn(Builder& make, std::string_view name, Arguments arguments) {
    for (const Componentwise& function : kComponentwise) {
        if (function.name == name && function.arity == arguments.size()) {
            return callComponentwise(make, function, arguments);
        }
    }
    const auto fits = [&](char letter, const Value& value) {
        return fitsLetter(letter, value.type, arguments[0].type);
    };
    for (const Geometric& function : kGeometric) {
        if (function.name == name && std::equal(function.takes.begin(), function.takes.end(),
                                                arguments.begin(), arguments.end(), fits)) {
            return function.formula(make, arguments);
        }
    }
    return std::nullopt;
}

std::vector<std::string_view> builtInNames() {
    std::vector<std::string_view> names = mapToVector(kComponentwise, &Componentwise::name);
    for (const Geometric& function : kGeometric) {
        names.push_back(function.name);
    }
    return names;
}

} // namespace shadelab::glsl
