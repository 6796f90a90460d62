#include "base/algorithm.h"
#include "glsl/parser.h"

namespace shadelab::glsl {
namespace {

/// In scalars.
constexpr size_t kLargestVariable = 16384;

bool isQualifier(std::string_view word) {
    constexpr std::array<std::string_view, 10> kWords = {"const", "in",      "out",  "inout",   "uniform",
                                                         "highp", "mediump", "lowp", "precise", "precision"};
    return contains(kWords, word);
}

} // namespace

std::optional<Type> Parser::typeNamed(std::string_view name) const {
    const auto found = std::find_if(structs_.rbegin(), structs_.rend(),
                                    [&](const Struct& some) { return some.name == name; });
    return found == structs_.rend() || name.empty() ? builtInType(name)
                                                    : Type{.kind = Type::Kind::Struct, .layout = &*found};
}

bool Parser::startsDeclaration() const {
    const std::string_view word = peek().text;
    const bool isTwoNames =
        peek().kind == Token::Kind::Name && peek(1).kind == Token::Kind::Name && peek(1).line == peek().line;
    return isQualifier(word) || word == "struct" || isTwoNames || (typeNamed(word) && peek(1).text != "(");
}

Parser::Qualifiers Parser::qualifiers() {
    Qualifiers given;
    while (isQualifier(peek().text)) {
        const std::string_view word = take().text;
        given.isConstant |= word == "const";
        given.isOutput |= word.ends_with("out");
        given.isUniform |= word == "uniform";
    }
    return given;
}

Type Parser::type() {
    const std::string_view word = take().text;
    Type named;
    if (word == "struct") {
        nested([&] { named = structDefinition(); });
    } else if (const std::optional<Type> known = typeNamed(word)) {
        named = *known;
    } else {
        throw InputError("'{}' is no type", word);
    }
    return withLength(named);
}

Type Parser::withLength(Type type) {
    if (!accept("[")) {
        return type;
    }
    if (type.length > 0 || type.size() == 0) {
        throw InputError("there are no arrays of {}", type.length > 0 ? "arrays" : type.name());
    }
    if (accept("]")) {
        type.length = kAnyLength;
        return type;
    }
    const float length = make_.valueOf(converted(expression(), kInt).parts[0]).value_or(0);
    if (!(length >= 1 && length * static_cast<float>(type.size()) <= kLargestVariable)) {
        throw InputError("an array's length must be a constant from 1 to {}", kLargestVariable / type.size());
    }
    type.length = static_cast<size_t>(length);
    expect("]");
    return type;
}

Type Parser::structDefinition() {
    Struct layout{peek().text == "{" ? "" : takeName()};
    expect("{");
    while (!accept("}")) {
        qualifiers();
        const Type common = type();
        for (bool more = true; more; more = accept(",")) {
            const std::string_view name = takeName();
            const Type own = withLength(common);
            layout.size += own.length == kAnyLength ? kLargestVariable + 1 : own.size();
            if (layout.size > kLargestVariable) {
                throw InputError("this struct is too large, or has an array of no length");
            }
            layout.fields.emplace_back(name, own);
        }
        expect(";");
    }
    return {.kind = Type::Kind::Struct, .layout = &structs_.emplace_back(std::move(layout))};
}

void Parser::declaration(bool isGlobal) {
    const Qualifiers given = qualifiers();
    const Type common = type();
    if (accept(";")) {
        return;
    }
    const std::string_view name = takeName();
    if (peek().text == "(") {
        if (!isGlobal) {
            throw InputError("the function {} starts inside another; is a '}}' missing above?", name);
        }
        functionDefinition(common, name);
        return;
    }
    declarator(name, common, given);
    while (accept(",")) {
        declarator(takeName(), common, given);
    }
    expect(";");
}

void Parser::declarator(std::string_view name, Type type, const Qualifiers& given) {
    type = withLength(type);
    const std::optional<Value> initial = accept("=") ? std::optional(assignment()) : std::nullopt;
    if (given.isUniform && findVariable(name) != nullptr) {
        return; // It repeats a parameter.
    }
    if (given.isUniform && !initial) {
        throw InputError("nothing sets the uniform '{}'; list it among the parameters", name);
    }
    if (type.length == kAnyLength) {
        type.length = initial ? initial->type.length : 0;
        if (type.length == 0) {
            throw InputError("the array '{}' needs a length", name);
        }
    }
    declare(name, initial ? converted(*initial, type) : zeroOf(type), given.isConstant);
}

void Parser::functionDefinition(const Type& result, std::string_view name) {
    Function function{name, result};
    std::vector<Value> zeros;
    expect("(");
    if (peek().text == "void" && peek(1).text == ")") {
        take();
    }
    bool hasLengths = result.length != kAnyLength;
    for (bool more = peek().text != ")"; more && hasLengths; more = accept(",")) {
        const bool isOutput = qualifiers().isOutput;
        const Type common = type();
        const std::string_view parameter = peek().kind == Token::Kind::Name ? takeName() : "";
        const Type own = withLength(common);
        hasLengths = own.length != kAnyLength;
        function.parameters.push_back({parameter, own, isOutput});
        zeros.push_back(zeroOf(hasLengths ? own : Type()));
    }
    if (!hasLengths) {
        throw InputError("the arrays of {} need lengths", name);
    }
    expect(")");
    const auto isSame = [&](const Function& other) {
        return other.name == name &&
               std::equal(zeros.begin(), zeros.end(), other.parameters.begin(), other.parameters.end(),
                          [](const Value& a, const Parameter& b) { return a.type == b.type; });
    };
    spend(functions_.size());
    const size_t index = std::find_if(functions_.begin(), functions_.end(), isSame) - functions_.begin();
    if (index == functions_.size()) {
        functions_.push_back(function);
    }
    if (accept(";")) {
        return;
    }
    if (functions_[index].body) {
        throw InputError("{}{} is already defined", name, describeTypes(zeros));
    }
    function.body = position_;
    functions_[index] = std::move(function);
    call(index, zeros, true);
}

std::optional<size_t> Parser::findFunction(std::string_view name, std::span<const Value> arguments) const {
    std::optional<size_t> best;
    size_t fewestConversions = SIZE_MAX;
    for (size_t i = 0; i < functions_.size(); ++i) {
        const Function& function = functions_[i];
        size_t conversions = 0;
        const auto fits = [&](const Value& argument, const Parameter& parameter) {
            conversions += argument.type == parameter.type ? 0 : 1;
            return argument.type.convertsTo(parameter.type);
        };
        if (function.name == name && i < call_.visibleFunctions &&
            std::equal(arguments.begin(), arguments.end(), function.parameters.begin(),
                       function.parameters.end(), fits) &&
            conversions < fewestConversions) {
            best = i;
            fewestConversions = conversions;
        }
    }
    return best;
}

Value Parser::call(size_t index, std::span<const Value> arguments, bool isCheck) {
    Function& function = functions_[index];
    if (flow_.isDead()) {
        return zeroOf(function.result);
    }
    if (!function.body) {
        throw InputError("{} is declared, and never defined", function.name);
    }
    function.visibleFunctions = isCheck ? functions_.size() : function.visibleFunctions;
    const size_t resumeAt = std::exchange(position_, *function.body);
    const uint32_t lineOfCall = line_;
    Flow outer = flow_;
    spend(flow_.slots.size());
    flow_.isReached = isCheck ? Builder::kFalse : Builder::kTrue;
    Call caller = std::exchange(call_, {function.visibleFunctions, variables_.size()});
    std::vector<Value> results;
    inScope([&] {
        call_.result = declare("", zeroOf(function.result), false);
        for (size_t i = 0; i < arguments.size(); ++i) {
            declare(function.parameters[i].name, converted(arguments[i], function.parameters[i].type), false);
        }
        block();
        if (flow_.isReached == Builder::kTrue && function.result != Type()) {
            throw InputError("{} ends without returning a value", function.name);
        }
        flow_.join(make_, call_.returns.arrived);
        for (size_t i = call_.firstVariable; i < variables_.size(); ++i) {
            results.push_back(read(variables_[i]));
        }
    });
    call_ = std::move(caller);
    if (isCheck) {
        flow_ = std::move(outer);
        return {};
    }
    flow_.isReached = outer.isReached;
    position_ = resumeAt;
    line_ = lineOfCall;
    for (size_t i = 0; i < arguments.size(); ++i) {
        if (function.parameters[i].isOutput) {
            assign(arguments[i], results[i + 1]);
        }
    }
    return {function.result, results[0].parts};
}

} // namespace shadelab::glsl
