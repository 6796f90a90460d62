#pragma once

#include "base/error.h"
#include "glsl/compiler.h"
#include "glsl/flow.h"
#include "glsl/token.h"

#include <deque>
#include <functional>

namespace shadelab::glsl {

constexpr int kDeepestNesting = 120;

/// Reads the tokens and builds the program in one pass, with no tree between. A call or a loop reads its body
/// again. Where a function is defined it is read once as dead code, which finds its errors.
class Parser {
public:
    /// `line` follows the last token that was taken, so that an InputError can be placed.
    Parser(const Tokens& tokens, uint32_t& line) : tokens_(tokens), line_(line) {}

    Compiled compile(const Source& source);
    /// For tokens that are one constant expression.
    bool holds() { return condition() != Builder::kFalse; }

private:
    struct Variable {
        std::string_view name;
        Type type;
        size_t firstSlot = 0;
        bool isConstant = false;
    };

    struct Parameter {
        std::string_view name;
        Type type;
        bool isOutput = false;
    };

    struct Function {
        std::string_view name;
        Type result;
        std::vector<Parameter> parameters;
        std::optional<size_t> body;  ///< The place of its first token.
        size_t visibleFunctions = 0; ///< Those that were declared before its body.
    };

    /// One call of a function.
    struct Call {
        size_t visibleFunctions = SIZE_MAX;
        size_t firstVariable = 0;
        Value result;
        JumpTarget returns;
        JumpTarget* breaks = nullptr;
        JumpTarget* continues = nullptr;
    };

    struct Qualifiers {
        bool isConstant = false;
        bool isOutput = false;
        bool isUniform = false;
    };

    // parser.cpp: tokens and variables.
    const Token& peek(size_t ahead = 0) const {
        return tokens_[std::min(position_ + ahead, tokens_.size() - 1)];
    }
    const Token& take();
    bool accept(std::string_view text);
    void expect(std::string_view text);
    std::string_view takeName();
    void spend(size_t work);
    Value declare(std::string_view name, const Value& value, bool isConstant);
    const Variable* findVariable(std::string_view name) const;
    Value read(const Variable& variable);
    void assign(const Value& target, const Value& value);
    void inScope(const std::function<void()>& body);
    void nested(const std::function<void()>& body);
    void branch(Ref condition, const std::function<void()>& whenTrue, const std::function<void()>& whenFalse);

    // declarations.cpp.
    std::optional<Type> typeNamed(std::string_view name) const;
    bool startsDeclaration() const;
    Qualifiers qualifiers();
    Type type();
    Type withLength(Type type);
    Type structDefinition();
    void declaration(bool isGlobal);
    void declarator(std::string_view name, Type type, const Qualifiers& given);
    void functionDefinition(const Type& result, std::string_view name);
    std::optional<size_t> findFunction(std::string_view name, std::span<const Value> arguments) const;
    Value call(size_t index, std::span<const Value> arguments, bool isCheck);

    // statements.cpp.
    void statement();
    void plainStatement();
    void block();
    void ifStatement();
    void forStatement();
    void doStatement();
    void switchStatement();
    void jumpStatement();
    /// `goesOn` must leave the position at the body, and `step` is called at its end.
    void loop(const std::function<Ref()>& goesOn, const std::function<void()>& step);
    void skipTo(std::string_view end);

    // expressions.cpp.
    Ref condition() { return truthOf(make_, expression()); }
    Value expression();
    Value assignment();
    Value conditional();
    Value binary(int lowestPrecedence);
    Value unary();
    Value postfix(Value value);
    Value indexed(const Value& value);
    Value primary();
    Value number(std::string_view text);
    Value callByName(std::string_view name);
    std::vector<Value> arguments();

    const Tokens& tokens_;
    uint32_t& line_;
    size_t position_ = 0;
    size_t work_ = 0;
    int depth_ = 0;

    Builder make_;
    Flow flow_{{Builder::kFalse}}; ///< Its first slot tells whether a loop ran out of passes.
    Call call_;
    std::vector<Variable> variables_;
    size_t globalCount_ = 0;
    size_t scopeStart_ = 0;
    std::vector<Function> functions_;
    std::deque<Struct> structs_;
    bool hasOpenLoop_ = false;
};

} // namespace shadelab::glsl
