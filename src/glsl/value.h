#pragma once

#include "glsl/builder.h"

#include <string_view>

namespace shadelab::glsl {

struct Struct;

struct Type {
    /// Each number converts by itself to those after it.
    enum class Kind { Void, Struct, Bool, Int, Float };

    Kind kind = Kind::Void;
    size_t rows = 1;    ///< A vector's size.
    size_t columns = 1; ///< Above 1 for a matrix.
    size_t length = 0;  ///< Above 0 for an array.
    const Struct* layout = nullptr;

    bool isBasic() const { return kind >= Kind::Bool && length == 0; }
    bool isNumeric() const { return isBasic() && kind != Kind::Bool; }
    bool isScalar() const { return isBasic() && rows == 1; }
    bool isMatrix() const { return isBasic() && columns > 1; }
    /// What [] gives.
    Type element() const;
    /// In scalars.
    size_t size() const;
    std::string name() const;
    bool convertsTo(Type other) const;

    bool operator==(const Type&) const = default;
};

struct Struct {
    std::string_view name;
    std::vector<std::pair<std::string_view, Type>> fields;
    size_t size = 0;
};

constexpr Type kBool{Type::Kind::Bool};
constexpr Type kInt{Type::Kind::Int};
constexpr Type kFloat{Type::Kind::Float};
constexpr Type kVec3{Type::Kind::Float, 3};

/// "vec3", "mat2x3" and the like.
std::optional<Type> builtInType(std::string_view name);

/// Where an assignment goes, if `condition` holds. An index that is not constant gives several.
struct Place {
    Ref condition = Builder::kTrue;
    std::vector<size_t> slots;
};

struct Value {
    Type type;
    std::vector<Ref> parts;    ///< A matrix's go column by column.
    std::vector<Place> places; ///< Empty unless it can be assigned to.

    /// A scalar stands for every part.
    Ref part(size_t i) const { return parts[parts.size() == 1 ? 0 : i]; }
};

Value zeroOf(const Type& type);

// All of these throw InputError where the types do not fit.

/// As an assignment converts it.
Value converted(Value value, const Type& type);
Ref truthOf(Builder& make, const Value& value);
/// An array's type may have kAnyLength.
Value construct(Builder& make, Type type, std::span<const Value> arguments);
constexpr size_t kAnyLength = SIZE_MAX;

/// A struct's field, or a swizzle.
Value member(const Value& value, std::string_view name);
/// An index that is out of range takes the first element.
Value element(Builder& make, const Value& value, const Value& index);

/// Any operator with two operands but &&, || and the assignments.
Value operate(Builder& make, std::string_view symbol, const Value& a, const Value& b);

/// Absent if GLSL has no such function for these arguments.
std::optional<Value> callBuiltIn(Builder& make, std::string_view name, std::span<const Value> arguments);
std::vector<std::string_view> builtInNames();

/// "(vec3, float)".
std::string describeTypes(std::span<const Value> values);

} // namespace shadelab::glsl
