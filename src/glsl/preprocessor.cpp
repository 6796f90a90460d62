#include "glsl/parser.h"

#include <algorithm>

namespace shadelab::glsl {
namespace {

using TokenSpan = std::span<const Token>;

struct Macro {
    std::optional<std::vector<std::string_view>> parameters;
    Tokens body;
    bool isExpanding = false;
};

/// The lists between the commas of the brackets that `rest` starts with. They are taken from it.
std::vector<Tokens> takeArguments(TokenSpan& rest) {
    std::vector<Tokens> arguments(1);
    int depth = 0;
    for (size_t i = 1; i < rest.size(); ++i) {
        const std::string_view text = rest[i].text;
        if (depth == 0 && text == ")") {
            rest = rest.subspan(i + 1);
            return i == 1 ? std::vector<Tokens>() : arguments;
        }
        depth += text == "(" ? 1 : text == ")" ? -1 : 0;
        if (depth == 0 && text == ",") {
            arguments.emplace_back();
        } else {
            arguments.back().push_back(rest[i]);
        }
    }
    throw InputError("a '(' is never closed");
}

class Preprocessor {
public:
    explicit Preprocessor(uint32_t& line) : line_(line) {
        macros_["__VERSION__"].body = {{Token::Kind::Number, "410"}};
    }

    Tokens run(TokenSpan tokens) {
        Tokens result;
        const auto startsLine = [](const Token& token) { return token.startsLine; };
        const auto startsDirective = [](const Token& token) { return token.startsLine && token.text == "#"; };
        while (!tokens.empty()) {
            const bool isDirective = startsDirective(tokens.front());
            const auto end =
                std::find_if(tokens.begin() + 1, tokens.end(), isDirective ? +startsLine : +startsDirective);
            line_ = tokens.front().line;
            if (isDirective) {
                carryOut({tokens.begin() + 1, end});
            } else if (isOn()) {
                expand({tokens.begin(), end}, result, 0);
            }
            tokens = {end, tokens.end()};
        }
        if (!conditions_.empty()) {
            line_ = conditions_.back().line;
            throw InputError("this #if has no #endif");
        }
        return result;
    }

private:
    struct Condition {
        bool isOn;
        bool isSettled; ///< No later branch may be taken.
        uint32_t line;
    };

    bool isOn() const { return conditions_.empty() || conditions_.back().isOn; }

    /// Tells "# define the lobe" and "# if N.L < 0" from "#  define PI".
    bool isComment(TokenSpan words) const {
        if (words.empty() || !words[0].followsSpace) {
            return words.empty();
        }
        const bool readsAsProse = words.size() > 1 && words[1].text[0] >= 'a' && words[1].text != "defined";
        return readsAsProse || (conditions_.empty() && (words[0].text == "if" || words[0].text == "else"));
    }

    void carryOut(TokenSpan words) {
        if (isComment(words)) {
            return;
        }
        const std::string_view name = words[0].text;
        const TokenSpan rest = words.subspan(1);
        const std::string_view subject = rest.empty() ? "" : rest[0].text;
        if (name == "if" || name == "ifdef" || name == "ifndef") {
            const bool holds =
                isOn() && (name == "if" ? test(rest) : macros_.contains(subject) == (name == "ifdef"));
            conditions_.push_back({holds, holds || !isOn(), line_});
        } else if (name == "elif" || name == "else" || name == "endif") {
            nextBranch(name, rest);
        } else if (isOn() && name == "define" && !rest.empty()) {
            define(subject, rest.subspan(1));
        } else if (isOn() && name == "undef") {
            macros_.erase(subject);
        } else if (isOn() && name == "include" && !words[0].followsSpace) {
            throw InputError("#include is not read; paste that text in");
        }
    }

    void nextBranch(std::string_view name, TokenSpan rest) {
        if (conditions_.empty()) {
            throw InputError("this #{} has no #if", name);
        }
        Condition& condition = conditions_.back();
        if (name == "endif") {
            conditions_.pop_back();
            return;
        }
        condition.isOn = !condition.isSettled && (name == "else" || test(rest));
        condition.isSettled = condition.isSettled || condition.isOn;
    }

    void define(std::string_view name, TokenSpan rest) {
        Macro macro;
        if (!rest.empty() && rest[0].text == "(" && !rest[0].followsSpace) {
            macro.parameters.emplace();
            for (const Tokens& parameter : takeArguments(rest)) {
                macro.parameters->push_back(parameter.empty() ? "" : parameter[0].text);
            }
        }
        macro.body.assign(rest.begin(), rest.end());
        macros_[name] = std::move(macro);
    }

    bool test(TokenSpan words) {
        const auto number = [&](bool isOne) { return Token{Token::Kind::Number, isOne ? "1" : "0", line_}; };
        Tokens resolved;
        for (size_t i = 0; i < words.size(); ++i) {
            if (words[i].text != "defined" || i + 1 == words.size()) {
                resolved.push_back(words[i]);
                continue;
            }
            const bool hasBrackets = words[i + 1].text == "(" && i + 3 < words.size();
            resolved.push_back(number(macros_.contains(words[i + (hasBrackets ? 2 : 1)].text)));
            i += hasBrackets ? 3 : 1;
        }
        Tokens expanded;
        expand(resolved, expanded, 0);
        const auto isName = [](const Token& token) { return token.kind == Token::Kind::Name; };
        std::replace_if(expanded.begin(), expanded.end(), isName, number(false));
        expanded.push_back({.line = line_});
        return Parser(expanded, line_).holds();
    }

    /// The macro's body at the line of its use, with the arguments that `rest` starts with put in.
    Tokens substitute(const Token& use, const Macro& macro, TokenSpan& rest, int depth) {
        const std::vector<std::string_view> names =
            macro.parameters.value_or(std::vector<std::string_view>());
        const std::vector<Tokens> arguments = macro.parameters ? takeArguments(rest) : std::vector<Tokens>();
        if (arguments.size() != names.size()) {
            throw InputError("{} takes {} arguments, and is given {}", use.text, names.size(),
                             arguments.size());
        }
        Tokens body;
        for (Token token : macro.body) {
            token.line = use.line;
            if (const auto name = std::find(names.begin(), names.end(), token.text); name != names.end()) {
                expand(arguments[name - names.begin()], body, depth + 1);
            } else {
                body.push_back(token);
            }
        }
        return body;
    }

    void expand(TokenSpan rest, Tokens& result, int depth) {
        constexpr size_t kMostTokens = 2'000'000;
        while (!rest.empty()) {
            const Token& token = rest.front();
            rest = rest.subspan(1);
            line_ = token.line;
            if (++tokenCount_ > kMostTokens || depth > kDeepestNesting) {
                throw InputError("the macros grow too large here");
            }
            const auto found = macros_.find(token.text);
            if (found == macros_.end() || found->second.isExpanding ||
                (found->second.parameters && (rest.empty() || rest[0].text != "("))) {
                result.push_back(token);
                continue;
            }
            const Tokens body = substitute(token, found->second, rest, depth);
            found->second.isExpanding = true;
            expand(body, result, depth + 1);
            found->second.isExpanding = false;
        }
    }

    uint32_t& line_;
    std::map<std::string_view, Macro> macros_;
    std::vector<Condition> conditions_;
    size_t tokenCount_ = 0;
};

} // namespace

Tokens preprocess(const Tokens& tokens, uint32_t& line) {
    return Preprocessor(line).run(tokens);
}

} // namespace shadelab::glsl
