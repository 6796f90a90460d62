#include "glsl/outline.h"

#include "base/algorithm.h"
#include "base/text.h"
#include "glsl/token.h"

#include <span>

namespace shadelab::glsl {
namespace {

std::optional<Outline::Storage> storageOf(std::string_view word, bool isVertex) {
    if (word == "in" || word == "attribute" || (word == "varying" && !isVertex)) {
        return Outline::Storage::In;
    }
    if (word == "out" || word == "varying") {
        return Outline::Storage::Out;
    }
    return word == "uniform" ? std::optional(Outline::Storage::Uniform) : std::nullopt;
}

/// `statement` lacks all that stood in brackets of any kind, and the brackets too.
void addVariables(std::span<const Token> statement, bool isVertex,
                  std::vector<Outline::Variable>& variables) {
    std::optional<Outline::Storage> storage;
    std::string interpolation;
    std::string type;
    bool awaitsName = true;
    for (const Token& token : statement) {
        const std::string_view word = token.text;
        if (word == "flat" || word == "noperspective") {
            interpolation = word;
        } else if (!storage) {
            storage = storageOf(word, isVertex);
        } else if (type.empty()) {
            type = word == "lowp" || word == "mediump" || word == "highp" ? "" : word;
        } else if (std::exchange(awaitsName, word == ",") && token.kind == Token::Kind::Name) {
            variables.push_back({*storage, type, std::string(word), token.line, interpolation});
        }
    }
}

/// What follows the head of a loop that has no condition; empty if the tokens begin with no such head.
std::span<const Token> afterEndlessHead(std::span<const Token> tokens) {
    for (const std::string_view head : {"while ( true )", "for ( ; ; )"}) {
        const std::vector<std::string_view> words = splitWords(head);
        const auto isSame = [](std::string_view word, const Token& token) { return word == token.text; };
        if (tokens.size() > words.size() && std::equal(words.begin(), words.end(), tokens.begin(), isSame)) {
            return tokens.subspan(words.size());
        }
    }
    return {};
}

/// True if the tokens begin with a block that has no way out.
bool isClosedBlock(std::span<const Token> tokens) {
    int depth = 0;
    for (const Token& token : tokens) {
        depth += token.text == "{" ? 1 : token.text == "}" ? -1 : 0;
        if (depth == 0 || token.text == "break" || token.text == "return" || token.text == "discard") {
            return token.text == "}";
        }
    }
    return false;
}

std::optional<uint32_t> findEndlessLoop(std::span<const Token> tokens) {
    for (size_t i = 0; i < tokens.size(); ++i) {
        if (tokens[i].text == "#" && i + 1 < tokens.size() &&
            (tokens[i + 1].text == "define" || tokens[i + 1].text.starts_with("if"))) {
            return std::nullopt; // From here on, the text may not be what is compiled.
        }
        if ((tokens[i].text == "while" || tokens[i].text == "for") &&
            isClosedBlock(afterEndlessHead(tokens.subspan(i)))) {
            return tokens[i].line;
        }
    }
    return std::nullopt;
}

} // namespace

Outline::Outline(std::string_view text, bool isVertex) {
    Tokens statement;
    std::vector<std::string_view> directive;
    int depth = 0;
    const Tokens tokens = tokenize(text, 1);
    endlessLoop = findEndlessLoop(tokens);
    for (const Token& token : tokens) {
        if (token.kind == Token::Kind::Name) {
            words.emplace(token.text);
        }
        if (token.startsLine) {
            if (directive.size() > 2 && directive[1] == "version") {
                version = join({directive.begin() + 2, directive.end()}, " ");
            }
            directive.clear();
        }
        if (!directive.empty() || (token.startsLine && token.text == "#")) {
            directive.push_back(token.text);
        } else if (token.text == "(" || token.text == "[" || token.text == "{") {
            ++depth;
        } else if (token.text == ")" || token.text == "]" || token.text == "}") {
            depth = std::max(depth - 1, 0);
        } else if (depth == 0 && token.text == ";") {
            addVariables(std::exchange(statement, {}), isVertex, variables);
        } else if (depth == 0) {
            statement.push_back(token);
        }
    }
}

const Outline::Variable* Outline::find(std::string_view name) const {
    return findBy(variables, &Variable::name, name);
}

} // namespace shadelab::glsl
