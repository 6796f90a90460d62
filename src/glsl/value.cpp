#include "glsl/value.h"

#include "base/error.h"

#include <algorithm>
#include <numeric>

namespace shadelab::glsl {
namespace {

using Kind = Type::Kind;

Value picked(const Value& value, const Type& type, std::span<const size_t> picks) {
    Value result{type, {}, value.places};
    for (const size_t pick : picks) {
        result.parts.push_back(value.parts[pick]);
    }
    for (Place& place : result.places) {
        const std::vector<size_t> all = std::exchange(place.slots, {});
        for (const size_t pick : picks) {
            place.slots.push_back(all[pick]);
        }
    }
    return result;
}

Value slice(const Value& value, const Type& type, size_t first) {
    std::vector<size_t> picks(type.size());
    std::iota(picks.begin(), picks.end(), first);
    return picked(value, type, picks);
}

Value constructAggregate(Type type, std::span<const Value> arguments) {
    type.length = type.length == kAnyLength ? std::max<size_t>(arguments.size(), 1) : type.length;
    const size_t count = type.length > 0 ? type.length : type.layout->fields.size();
    if (arguments.size() != count) {
        throw InputError("{} takes {} values, and is given {}", type.name(), count, arguments.size());
    }
    Value result{type};
    for (size_t i = 0; i < count; ++i) {
        const Value item =
            converted(arguments[i], type.length > 0 ? type.element() : type.layout->fields[i].second);
        result.parts.insert(result.parts.end(), item.parts.begin(), item.parts.end());
    }
    return result;
}

/// From a scalar for its diagonal, or from another matrix.
Value constructMatrix(const Type& type, const Value& source) {
    Value result{type};
    for (size_t column = 0; column < type.columns; ++column) {
        for (size_t row = 0; row < type.rows; ++row) {
            const bool isCopied =
                source.type.isMatrix() && column < source.type.columns && row < source.type.rows;
            const Ref diagonal = source.type.isMatrix() ? Builder::kTrue : source.parts[0];
            result.parts.push_back(isCopied        ? source.parts[column * source.type.rows + row]
                                   : row == column ? diagonal
                                                   : Builder::kFalse);
        }
    }
    return result;
}

} // namespace

Type Type::element() const {
    return length > 0 ? Type{kind, rows, columns, 0, layout} : Type{kind, columns > 1 ? rows : 1};
}

size_t Type::size() const {
    return (kind == Kind::Void  ? 0
            : layout != nullptr ? layout->size
                                : rows * columns) *
           std::max<size_t>(length, 1);
}

std::string Type::name() const {
    constexpr std::array kScalars = {"void", "", "bool", "int", "float"};
    constexpr std::array kVectors = {"", "", "bvec", "ivec", "vec"};
    if (length > 0) {
        return fmt::format("{}[{}]", element().name(), length);
    }
    if (columns > 1) {
        return rows == columns ? fmt::format("mat{}", rows) : fmt::format("mat{}x{}", columns, rows);
    }
    return layout != nullptr ? std::string(layout->name)
           : rows > 1        ? fmt::format("{}{}", kVectors[static_cast<size_t>(kind)], rows)
                             : kScalars[static_cast<size_t>(kind)];
}

bool Type::convertsTo(Type other) const {
    other.kind = kind == Kind::Int && other.kind == Kind::Float ? kind : other.kind;
    return *this == other;
}

std::optional<Type> builtInType(std::string_view name) {
    static const std::map<std::string, Type, std::less<>> kTypes = [] {
        std::map<std::string, Type, std::less<>> types = {{"void", {}}, {"uint", kInt}, {"double", kFloat}};
        for (size_t rows = 1; rows <= 4; ++rows) {
            for (const Kind kind : {Kind::Bool, Kind::Int, Kind::Float}) {
                types[Type{kind, rows}.name()] = {kind, rows};
            }
            types[fmt::format("dvec{}", rows)] = {Kind::Float, rows};
            for (size_t columns = 2; columns <= 4 && rows > 1; ++columns) {
                const Type matrix{Kind::Float, rows, columns};
                types[matrix.name()] = types[fmt::format("mat{}x{}", columns, rows)] = matrix;
            }
        }
        return types;
    }();
    const auto found = kTypes.find(name);
    return found == kTypes.end() ? std::nullopt : std::optional(found->second);
}

Value zeroOf(const Type& type) {
    return {type, std::vector<Ref>(type.size(), Builder::kFalse)};
}

Value converted(Value value, const Type& type) {
    if (!value.type.convertsTo(type)) {
        throw InputError("this is {} where {} is needed", value.type.name(), type.name());
    }
    return {type, std::move(value.parts)};
}

Ref truthOf(Builder& make, const Value& value) {
    if (!value.type.isScalar()) {
        throw InputError("this is {} where bool is needed", value.type.name());
    }
    return value.type == kBool ? value.parts[0] : make.negation(make.negation(value.parts[0]));
}

Value construct(Builder& make, Type type, std::span<const Value> arguments) {
    if (type.length > 0 || type.layout != nullptr) {
        return constructAggregate(type, arguments);
    }
    Value result{type};
    bool fits = type.isBasic() && !arguments.empty();
    for (const Value& argument : arguments) {
        fits = fits && argument.type.isBasic() && result.parts.size() < type.size();
        for (const Ref part : argument.parts) {
            const bool truncates = type.kind == Kind::Int && argument.type.kind == Kind::Float;
            result.parts.push_back(type.kind == Kind::Bool ? truthOf(make, {{argument.type.kind}, {part}})
                                   : truncates             ? make.truncated(part)
                                                           : part);
        }
    }
    if (fits && type.isMatrix() && (result.parts.size() == 1 || arguments[0].type.isMatrix())) {
        return constructMatrix(type, arguments[0]);
    }
    if (!fits || (result.parts.size() > 1 && result.parts.size() < type.size())) {
        throw InputError("{} cannot be made from {}", type.name(), describeTypes(arguments));
    }
    result.parts.resize(type.size(), Ref{result.parts[0]});
    return result;
}

Value member(const Value& value, std::string_view name) {
    const Type& type = value.type;
    if (type.layout != nullptr && type.length == 0) {
        size_t first = 0;
        for (const auto& [field, fieldType] : type.layout->fields) {
            if (field == name) {
                return slice(value, fieldType, first);
            }
            first += fieldType.size();
        }
    }
    for (const std::string_view letters : {"xyzw", "rgba", "stpq"}) {
        std::vector<size_t> picks(name.size());
        std::transform(name.begin(), name.end(), picks.begin(),
                       [&](char letter) { return letters.find(letter); });
        if (type.isBasic() && !type.isMatrix() && picks.size() <= 4 &&
            *std::max_element(picks.begin(), picks.end()) < type.rows) {
            return picked(value, {type.kind, picks.size()}, picks);
        }
    }
    throw InputError("{} has no .{}", type.name(), name);
}

Value element(Builder& make, const Value& value, const Value& index) {
    if (value.type.length == 0 && value.type.rows == 1) {
        throw InputError("{} has no elements", value.type.name());
    }
    const Type type = value.type.element();
    const Ref wanted = converted(index, kInt).parts[0];
    Value result{type, slice(value, type, 0).parts};
    for (size_t i = 0; i * type.size() < value.parts.size(); ++i) {
        const Ref isThis = make(Op::Equal, wanted, make.constant(static_cast<float>(i)));
        if (isThis == Builder::kFalse) {
            continue;
        }
        const Value item = slice(value, type, i * type.size());
        for (size_t k = 0; k < item.parts.size(); ++k) {
            result.parts[k] = make.select(isThis, item.parts[k], result.parts[k]);
        }
        for (const Place& place : item.places) {
            result.places.push_back({make.both(place.condition, isThis), place.slots});
        }
    }
    if (result.places.empty() && !value.places.empty()) {
        result.places.emplace_back(); // An assignment to it does nothing.
    }
    return result;
}

std::string describeTypes(std::span<const Value> values) {
    std::string text;
    for (const Value& value : values) {
        text += (text.empty() ? "" : ", ") + value.type.name();
    }
    return fmt::format("({})", text);
}

} // namespace shadelab::glsl
