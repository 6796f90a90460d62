#include "base/algorithm.h"
#include "base/text.h"
#include "glsl/parser.h"

#include <charconv>

namespace shadelab::glsl {
namespace {

/// 0 for what is no operator with two operands.
int precedenceOf(std::string_view symbol) {
    static const std::map<std::string_view, int> kLevels = {
        {"||", 1}, {"^^", 2}, {"&&", 3}, {"|", 4},  {"^", 5},  {"&", 6},  {"==", 7},
        {"!=", 7}, {"<", 8},  {">", 8},  {"<=", 8}, {">=", 8}, {"<<", 9}, {">>", 9},
        {"+", 10}, {"-", 10}, {"*", 11}, {"/", 11}, {"%", 11}};
    const auto found = kLevels.find(symbol);
    return found == kLevels.end() ? 0 : found->second;
}

std::string suggestion(std::string_view name, const std::vector<std::string_view>& known) {
    const std::optional<std::string_view> nearest = nearestWord(name, known);
    return nearest ? fmt::format("; did you mean '{}'?", *nearest) : "";
}

} // namespace

Value Parser::expression() {
    Value value = assignment();
    while (accept(",")) {
        value = assignment();
    }
    return value;
}

Value Parser::assignment() {
    Value target;
    nested([&] { target = conditional(); });
    const std::string_view symbol = peek().text;
    if (!symbol.ends_with('=') || precedenceOf(symbol) > 0) {
        return target;
    }
    take();
    Value value;
    nested([&] { value = assignment(); });
    value = symbol == "=" ? value : operate(make_, symbol.substr(0, 1), target, value);
    assign(target, value);
    return converted(value, target.type);
}

Value Parser::conditional() {
    Value test = binary(1);
    if (!accept("?")) {
        return test;
    }
    const Ref holds = truthOf(make_, test);
    Value first;
    Value second;
    branch(
        holds, [&] { first = expression(); },
        [&] {
            expect(":");
            second = assignment();
        });
    const Type type = first.type.convertsTo(second.type) ? second.type : first.type;
    Value result = converted(second, type);
    for (size_t i = 0; i < result.parts.size(); ++i) {
        result.parts[i] = make_.select(holds, first.parts[i], result.parts[i]);
    }
    return result;
}

Value Parser::binary(int lowestPrecedence) {
    Value left = unary();
    while (precedenceOf(peek().text) >= lowestPrecedence) {
        const std::string_view symbol = take().text;
        const int tighter = precedenceOf(symbol) + 1;
        if (symbol != "&&" && symbol != "||") {
            const Value right = binary(tighter);
            left = operate(make_, symbol, left, right);
            continue;
        }
        const Ref first = truthOf(make_, left);
        Ref second = Builder::kFalse;
        branch(
            symbol == "&&" ? first : make_.negation(first), [&] { second = truthOf(make_, binary(tighter)); },
            [] {});
        left = {kBool, {symbol == "&&" ? make_.both(first, second) : make_.either(first, second)}};
    }
    return left;
}

Value Parser::unary() {
    const std::string_view symbol = peek().text;
    if (symbol != "-" && symbol != "+" && symbol != "!" && symbol != "++" && symbol != "--") {
        return postfix(primary());
    }
    take();
    Value operand;
    nested([&] { operand = unary(); });
    if (symbol == "!") {
        return {kBool, {make_.negation(truthOf(make_, operand))}};
    }
    if (symbol.size() == 1) {
        return operate(make_, "*", operand, {kInt, {make_.constant(symbol == "-" ? -1 : 1)}});
    }
    Value stepped = operate(make_, symbol.substr(1), operand, {kInt, {Builder::kTrue}});
    assign(operand, stepped);
    return stepped;
}

Value Parser::postfix(Value value) {
    while (true) {
        if (accept("[")) {
            value = indexed(value);
        } else if (peek().text == "++" || peek().text == "--") {
            assign(value, operate(make_, take().text.substr(1), value, {kInt, {Builder::kTrue}}));
            value.places.clear();
        } else if (!accept(".")) {
            return value;
        } else if (const std::string_view name = takeName(); name == "length" && value.type.length > 0) {
            arguments();
            value = {kInt, {make_.constant(static_cast<float>(value.type.length))}};
        } else {
            value = member(value, name);
        }
    }
}

Value Parser::indexed(const Value& value) {
    const Value index = expression();
    expect("]");
    Value item = element(make_, value, index);
    const size_t count = value.parts.size() / item.parts.size();
    spend(value.parts.size() * (make_.valueOf(index.parts[0]) ? 1 : count) * (1 + value.places.size()));
    if (const float number = make_.valueOf(index.parts[0]).value_or(0);
        flow_.isReached == Builder::kTrue && (number < 0 || number >= static_cast<float>(count))) {
        throw InputError("{} has no element {}", value.type.name(), number);
    }
    return item;
}

Value Parser::primary() {
    if (typeNamed(peek().text)) {
        const Type made = type();
        return construct(make_, made, arguments());
    }
    const Token& token = take();
    if (token.kind == Token::Kind::Number) {
        return number(token.text);
    }
    if (token.text == "(") {
        Value inner = expression();
        expect(")");
        return inner;
    }
    if (token.kind != Token::Kind::Name) {
        throw InputError("expected a value, and not '{}'", token.text);
    }
    if (token.text == "true" || token.text == "false") {
        return {kBool, {token.text == "true" ? Builder::kTrue : Builder::kFalse}};
    }
    if (peek().text == "(") {
        return callByName(token.text);
    }
    if (const Variable* variable = findVariable(token.text)) {
        return read(*variable);
    }
    std::vector<std::string_view> known = mapToVector(variables_, &Variable::name);
    std::erase(known, "");
    throw InputError("'{}' is not declared{}", token.text, suggestion(token.text, known));
}

Value Parser::number(std::string_view text) {
    const bool isHex = text.starts_with("0x") || text.starts_with("0X");
    const std::string_view digits =
        isHex ? text.substr(2) : text.substr(0, text.find_last_not_of("fFlLuU") + 1);
    uint32_t whole = 0;
    const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), whole,
                                              isHex            ? 16
                                              : text[0] == '0' ? 8
                                                               : 10);
    if (error == std::errc() && end == digits.data() + digits.size() &&
        (isHex || text.find_first_of("fF") == text.npos)) {
        return {kInt, {make_.constant(static_cast<float>(whole))}};
    }
    const std::optional<double> real = isHex ? std::nullopt : parseNumber(digits);
    if (!real) {
        throw InputError("'{}' is no number", text);
    }
    return {kFloat, {make_.constant(static_cast<float>(std::min(*real, 3.4028234e38)))}};
}

Value Parser::callByName(std::string_view name) {
    const uint32_t lineOfName = line_;
    const std::vector<Value> given = arguments();
    spend(functions_.size());
    if (const std::optional<size_t> function = findFunction(name, given)) {
        return call(*function, given, false);
    }
    if (std::optional<Value> result = callBuiltIn(make_, name, given)) {
        return std::move(*result);
    }
    std::vector<std::string_view> known = builtInNames();
    for (const Function& function : functions_) {
        known.push_back(function.name);
    }
    line_ = lineOfName;
    if (contains(known, name)) {
        throw InputError("{} does not take {}", name, describeTypes(given));
    }
    throw InputError("there is no function '{}'{}", name, suggestion(name, known));
}

std::vector<Value> Parser::arguments() {
    std::vector<Value> values;
    expect("(");
    for (bool more = peek().text != ")"; more; more = accept(",")) {
        values.push_back(assignment());
    }
    expect(")");
    return values;
}

} // namespace shadelab::glsl
