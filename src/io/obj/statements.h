#pragma once

#include "base/warnings.h"

#include <optional>

/// The lexical rules that OBJ and MTL files share, as people really save them.
namespace shadelab {

struct Statement {
    std::string_view keyword;
    std::string_view arguments; ///< May end in a comment: only the statement knows if # is part of a name.
    uint32_t line = 0;
    std::string_view source; ///< As it stands in the text, with any continued lines and its line end.
};

/// Splits UTF-8 text at any kind of line end, joins continued lines, and skips blank lines and comments.
class StatementReader {
public:
    explicit StatementReader(std::string_view text) : rest_(text) {}

    /// The statement's views are valid until the next call.
    std::optional<Statement> next();

    /// For a caller that reads a simple line itself, and then has it skipped with its line end.
    std::string_view rest() const { return rest_; }
    void skipLine(size_t length) {
        rest_.remove_prefix(length);
        ++linesRead_;
    }

    uint32_t linesRead() const { return linesRead_; }

private:
    std::string_view takeLine();
    std::string_view takeLogicalLine();

    std::string_view rest_;
    std::string joined_;
    uint32_t linesRead_ = 0;
};

/// The length of a first part of `text`, of about `size` bytes, that ends between statements.
size_t wholeStatements(std::string_view text, size_t size);

/// Compares with a lower-case `expected`, ignoring case.
bool isKeyword(std::string_view word, std::string_view expected);

/// Arguments that hold numbers, up to the first #.
std::string_view withoutComment(std::string_view arguments);

/// A name up to a # that follows white space, out of any quotes.
std::string_view cleanName(std::string_view arguments);

/// The name, with an underscore for whatever would end its statement or be read as a comment or a quote.
std::string writableName(std::string_view name);

/// Reads numbers in any spelling: with decimal commas or commas between them, Fortran's 1D-3, C's 1.0f, or
/// a typographic minus. A word that is not finite, or not a number at all, gives NaN. Warns of what it
/// guessed.
std::vector<double> readNumbers(std::string_view arguments, const Location& where, Warnings& warnings);

} // namespace shadelab
