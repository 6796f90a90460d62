#include "glsl/compiler.h"

#include "glsl/parser.h"

namespace shadelab::glsl {

Compiled compile(const Source& source) {
    uint32_t line = source.firstLine;
    try {
        const Tokens tokens = preprocess(tokenize(source.text, source.firstLine), line);
        return Parser(tokens, line).compile(source);
    } catch (const InputError& error) {
        throw InputError("{}:{}: {}", source.name, line, error.what());
    }
}

} // namespace shadelab::glsl
