#include "glsl/parser.h"

#include "base/algorithm.h"
#include "base/text.h"

#include <cmath>
#include <numeric>

namespace shadelab::glsl {
namespace {

Value argumentOf(Builder& make, size_t number, const Type& type, const std::optional<vec3>& constant = {}) {
    Value value{type};
    for (uint32_t i = 0; i < type.size(); ++i) {
        value.parts.push_back(constant ? make.constant((*constant)[static_cast<int>(i)])
                                       : make.input(3 * static_cast<uint32_t>(number) + i));
    }
    return value;
}

std::string describe(const Token& token) {
    return token.kind == Token::Kind::End ? "the end" : fmt::format("'{}'", token.text);
}

} // namespace

Compiled compile(const Source& source) {
    uint32_t line = source.firstLine;
    try {
        const Tokens tokens = preprocess(tokenize(source.text, source.firstLine), line);
        return Parser(tokens, line).compile(source);
    } catch (const InputError& error) {
        throw InputError("{}:{}: {}", source.name, line, error.what());
    }
}

Compiled Parser::compile(const Source& source) {
    std::vector<Value> arguments;
    for (size_t i = 0; i < source.argumentCount; ++i) {
        arguments.push_back(argumentOf(make_, i, kVec3));
    }
    for (size_t i = 0; i < source.uniforms.size(); ++i) {
        const Uniform& uniform = source.uniforms[i];
        const Type type = std::array{kBool, kFloat, kVec3}[static_cast<size_t>(uniform.type)];
        declare(uniform.name, argumentOf(make_, source.argumentCount + i, type, uniform.constant), true);
    }
    for (globalCount_ = variables_.size(); peek().kind != Token::Kind::End;
         globalCount_ = variables_.size()) {
        if (!accept(";")) {
            declaration(true);
        }
    }
    const std::optional<size_t> entry = findFunction(source.entry, arguments);
    if (!entry || !functions_[*entry].result.isNumeric() || functions_[*entry].result.isMatrix()) {
        const auto isMeant = [&](const Function& some) {
            return some.body && toLower(some.name) == toLower(source.entry);
        };
        const Function* meant = findIf(functions_, isMeant);
        line_ = meant != nullptr ? tokens_[*meant->body - 1].line : source.firstLine;
        throw InputError("there is no function vec3 {}{}", source.entry, describeTypes(arguments));
    }
    const Value returned = call(*entry, arguments, false);
    const Value result = construct(make_, kVec3, {&returned, 1});
    const auto output = [&](size_t i) {
        return make_.select(flow_.slots[0], make_.constant(NAN), result.parts[i]);
    };
    const std::array outputs = {output(0), output(1), output(2)};
    return {Program(make_.instructions(), outputs), hasOpenLoop_};
}

const Token& Parser::take() {
    const Token& token = peek();
    line_ = token.line;
    spend(1);
    if (token.kind == Token::Kind::End) {
        throw InputError("the shader ends too soon; is a bracket missing?");
    }
    if (token.text == "/*") {
        throw InputError("this comment is never closed");
    }
    ++position_;
    return token;
}

bool Parser::accept(std::string_view text) {
    const bool isNext = peek().text == text;
    if (isNext) {
        take();
    }
    return isNext;
}

void Parser::expect(std::string_view text) {
    if (!accept(text)) {
        throw InputError("expected '{}' before {}", text, describe(peek()));
    }
}

std::string_view Parser::takeName() {
    const Token& token = take();
    if (token.kind != Token::Kind::Name || builtInType(token.text)) {
        throw InputError("expected a name, and not {}", describe(token));
    }
    return token.text;
}

void Parser::spend(size_t work) {
    constexpr size_t kMostWork = 20'000'000;
    work_ += work;
    if (work_ > kMostWork) {
        throw InputError("this runs too often to be written out; does its loop end?");
    }
}

Value Parser::declare(std::string_view name, const Value& value, bool isConstant) {
    const auto isSame = [&](const Variable& variable) { return variable.name == name; };
    if (!name.empty() &&
        std::any_of(variables_.begin() + static_cast<ptrdiff_t>(scopeStart_), variables_.end(), isSame)) {
        throw InputError("'{}' is already declared", name);
    }
    variables_.push_back({name, value.type, flow_.slots.size(), isConstant});
    flow_.slots.insert(flow_.slots.end(), value.parts.begin(), value.parts.end());
    return read(variables_.back());
}

const Parser::Variable* Parser::findVariable(std::string_view name) const {
    for (size_t i = variables_.size(); i-- > 0;) {
        if (variables_[i].name == name && (i >= call_.firstVariable || i < globalCount_)) {
            return &variables_[i];
        }
    }
    return nullptr;
}

Value Parser::read(const Variable& variable) {
    Value value{variable.type};
    Place place{.slots = std::vector<size_t>(variable.type.size())};
    spend(place.slots.size() + variables_.size() / 8);
    std::iota(place.slots.begin(), place.slots.end(), variable.firstSlot);
    for (const size_t slot : place.slots) {
        value.parts.push_back(flow_.slots[slot]);
    }
    if (!variable.isConstant) {
        value.places.push_back(std::move(place));
    }
    return value;
}

void Parser::assign(const Value& target, const Value& value) {
    if (target.places.empty()) {
        throw InputError("this is a constant or a result, and cannot be assigned to");
    }
    const Value stored = converted(value, target.type);
    for (const Place& place : target.places) {
        for (size_t i = 0; i < place.slots.size(); ++i) {
            Ref& slot = flow_.slots[place.slots[i]];
            slot = make_.select(place.condition, stored.parts[i], slot);
        }
    }
}

void Parser::inScope(const std::function<void()>& body) {
    const size_t outerStart = std::exchange(scopeStart_, variables_.size());
    const size_t slotCount = flow_.slots.size();
    nested(body);
    flow_.slots.resize(slotCount);
    variables_.resize(std::exchange(scopeStart_, outerStart));
}

void Parser::nested(const std::function<void()>& body) {
    if (++depth_ > kDeepestNesting) {
        throw InputError("this is nested too deeply; a function may not call itself");
    }
    body();
    --depth_;
}

void Parser::branch(Ref condition, const std::function<void()>& whenTrue,
                    const std::function<void()>& whenFalse) {
    spend(flow_.slots.size());
    const Ref before = flow_.isReached;
    const Ref first = make_.both(before, condition);
    const Ref second = make_.both(before, make_.negation(condition));
    Flow other{flow_.slots, second};
    flow_.isReached = first;
    whenTrue();
    std::swap(flow_, other);
    whenFalse();
    const bool hasJumped = other.isReached != first || flow_.isReached != second;
    flow_.join(make_, other);
    flow_.isReached = hasJumped ? flow_.isReached : before;
}

} // namespace shadelab::glsl
