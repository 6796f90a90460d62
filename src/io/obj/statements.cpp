#include "io/obj/statements.h"

#include "base/text.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

namespace shadelab {
namespace {

bool isLineEnd(char c) {
    return c == '\n' || c == '\r';
}

/// A comment is not continued: exporters end comments with Windows folder names.
bool isContinued(std::string_view trimmedLine) {
    return trimmedLine.ends_with('\\') && trimmedLine.find('#') == std::string_view::npos;
}

/// What word processors, web pages and joined files leave in text, and what each stands for.
constexpr std::array<std::pair<std::string_view, std::string_view>, 6> kTypography = {{
    {"\u00A0", " "},
    {"\u202F", " "},
    {"\u3000", " "},
    {"\uFEFF", ""},
    {"\u200B", ""},
    {"\u2212", "-"},
}};

void replaceAll(std::string& text, std::string_view from, std::string_view to) {
    std::string result;
    size_t start = 0;
    for (size_t at = text.find(from); at != std::string::npos; at = text.find(from, start)) {
        result.append(text, start, at - start).append(to);
        start = at + from.size();
    }
    text = result.append(text, start);
}

bool isAscii(std::string_view text) {
    unsigned char all = 0;
    for (const char c : text) {
        all |= static_cast<unsigned char>(c);
    }
    return all < 0x80;
}

/// True for digits with an optional sign, point and exponent, as C writes them.
bool isPlainNumber(std::string_view word) {
    size_t at = 0;
    const auto skip = [&](char a, char b) {
        const bool found = at < word.size() && (word[at] == a || word[at] == b);
        at += found ? 1 : 0;
        return found;
    };
    const auto skipDigits = [&] {
        const size_t start = at;
        while (at < word.size() && isDigit(word[at])) {
            ++at;
        }
        return at - start;
    };
    skip('-', '+');
    size_t digits = skipDigits();
    digits += skip('.', '.') ? skipDigits() : 0;
    if (skip('e', 'E')) {
        skip('-', '+');
        digits = skipDigits() > 0 ? digits : 0;
    }
    return digits > 0 && at == word.size();
}

/// The one number in a word such as "1,5", "1.5D-3", "2.0f" or "3;".
double respellNumber(std::string_view word) {
    std::string text = withCharReplaced(withCharReplaced(toLower(word), ',', '.'), 'd', 'e');
    if (text.size() > 1 && text.back() == 'f' && text.find('#') == std::string::npos) {
        text.pop_back();
    }
    if (const std::optional<double> value = parseNumber(text)) {
        return *value;
    }
    const bool underflows = isPlainNumber(text) && text.find("e-") != std::string::npos;
    return underflows ? 0 : std::numeric_limits<double>::quiet_NaN();
}

/// Cuts at white space and semicolons, and at those commas that cannot be decimal ones.
std::vector<std::string_view> numberWords(std::string_view arguments) {
    std::vector<std::string_view> words;
    for (const std::string_view spaced : splitWords(arguments)) {
        for (std::string_view word : split(spaced, ';')) {
            word.remove_suffix(word.ends_with(',') ? 1 : 0);
            const bool commasSeparate =
                std::count(word.begin(), word.end(), ',') > 1 || word.find('.') != std::string_view::npos;
            for (const std::string_view piece : commasSeparate ? split(word, ',') : std::vector{word}) {
                words.push_back(piece);
            }
        }
    }
    std::erase(words, std::string_view());
    return words;
}

} // namespace

std::string_view StatementReader::takeLine() {
    const auto length =
        static_cast<size_t>(std::find_if(rest_.begin(), rest_.end(), isLineEnd) - rest_.begin());
    const std::string_view line = rest_.substr(0, length);
    rest_.remove_prefix(length);
    // CR CR LF is what a second conversion to Windows line ends makes of one.
    const size_t lineEnd = rest_.starts_with("\r\r\n") ? 3 : rest_.starts_with("\r\n") ? 2 : 1;
    rest_.remove_prefix(std::min(lineEnd, rest_.size()));
    ++linesRead_;
    return trim(line);
}

std::string_view StatementReader::takeLogicalLine() {
    std::string_view line = takeLine();
    if (!isContinued(line) && isAscii(line)) {
        return line;
    }
    joined_.clear();
    while (isContinued(line)) {
        joined_.append(line.substr(0, line.size() - 1)).push_back(' ');
        line = rest_.empty() ? std::string_view() : takeLine();
    }
    joined_.append(line);
    for (const auto& [from, to] : kTypography) {
        replaceAll(joined_, from, to);
    }
    return trim(joined_);
}

std::optional<Statement> StatementReader::next() {
    while (!rest_.empty()) {
        const uint32_t number = linesRead_ + 1;
        const std::string_view before = rest_;
        std::string_view line = takeLogicalLine();
        if (!line.empty() && line.front() != '#') {
            const std::string_view keyword = takeWord(line);
            return Statement{keyword, trim(line), number, before.substr(0, before.size() - rest_.size())};
        }
    }
    return std::nullopt;
}

size_t wholeStatements(std::string_view text, size_t size) {
    size_t end = std::min(size, text.size());
    do {
        end = static_cast<size_t>(std::find_if(text.begin() + end, text.end(), isLineEnd) - text.begin());
        end = static_cast<size_t>(std::find_if_not(text.begin() + end, text.end(), isLineEnd) - text.begin());
    } while (end < text.size() && trim(text.substr(0, end)).ends_with('\\'));
    return end;
}

bool isKeyword(std::string_view word, std::string_view expected) {
    return std::equal(word.begin(), word.end(), expected.begin(), expected.end(),
                      [](char a, char b) { return (a >= 'A' && a <= 'Z' ? a - 'A' + 'a' : a) == b; });
}

std::string_view withoutComment(std::string_view arguments) {
    size_t hash = arguments.find('#');
    // Microsoft's C library writes NaN and infinity as 1.#QNAN and 1.#INF.
    while (hash != std::string_view::npos && hash >= 2 && arguments.substr(hash - 2, 2) == "1." &&
           arguments.find_first_of("QIS", hash) == hash + 1) {
        hash = arguments.find('#', hash + 1);
    }
    return trim(arguments.substr(0, hash));
}

std::string_view cleanName(std::string_view arguments) {
    std::string_view name = trim(arguments);
    if (name.starts_with('"') || name.starts_with('\'')) {
        if (const size_t close = name.find(name.front(), 1); close != std::string_view::npos) {
            return name.substr(1, close - 1);
        }
    }
    // "Material #25" is 3ds Max's default name, so a # that a digit follows is no comment.
    for (size_t i = 1; i < name.size(); ++i) {
        if (name[i] == '#' && isBlank(name[i - 1]) && (i + 1 == name.size() || !isDigit(name[i + 1]))) {
            return trim(name.substr(0, i));
        }
    }
    return name;
}

std::string writableName(std::string_view name) {
    std::string safe(trim(name));
    const auto blankOut = [&](auto isUnfit) { std::replace_if(safe.begin(), safe.end(), isUnfit, '_'); };
    blankOut([](unsigned char c) { return c < ' ' || c == 0x7F; });
    for (const std::string_view lineBreak : {"\u0085", "\u2028", "\u2029"}) { // Some readers take them so.
        replaceAll(safe, lineBreak, "_");
    }
    if (cleanName(safe) != safe || safe.ends_with('\\')) {
        blankOut([](char c) { return c == '#' || c == '"' || c == '\'' || c == '\\'; });
    }
    return safe.empty() ? "unnamed" : safe;
}

std::vector<double> readNumbers(std::string_view arguments, const Location& where, Warnings& warnings) {
    std::vector<double> numbers;
    bool warned = false;
    for (const std::string_view word : numberWords(withoutComment(arguments))) {
        numbers.push_back(respellNumber(word));
        if (!warned && word.find(',') != std::string_view::npos && !std::isnan(numbers.back())) {
            warnings.add(where, "the comma in '{}' was read as a decimal point", word);
            warned = true;
        }
    }
    return numbers;
}

} // namespace shadelab
