#include "io/ply/ply_parser.h"

#include "base/error.h"
#include "base/unicode.h"
#include "io/file_kind.h"
#include "io/text_words.h"

#include <array>
#include <bit>

namespace shadelab::ply {

namespace {

/// A file, and how far it has been read.
struct Cursor {
    Location where() const { return {fileName, countsLines ? lineOfRest(text, rest) : 0}; }

    [[noreturn]] void fail(const std::string& cause) const {
        throw InputError("{}: {}; export or download it again", toString(where()), cause);
    }

    std::string_view fileName;
    std::string_view text;
    std::string_view rest;
    bool countsLines = true;
};

struct Header {
    Content content; ///< With no values yet.
    bool isText = true;
    bool swapsBytes = false;
};

const NumberType* typeNamed(std::string_view word, const Cursor& cursor) {
    const NumberType* type = findNumberType(toLower(word));
    if (type == nullptr) {
        cursor.fail(fmt::format("'{}' is no type of PLY", word.substr(0, 40)));
    }
    return type;
}

Table readElement(std::string_view line, const Cursor& cursor) {
    const std::string name = toLower(takeWord(line));
    const double rows = parseNumber(takeWord(line)).value_or(-1);
    if (rows < 0 || rows > 1e18) {
        cursor.fail(fmt::format("the element '{}' has no count", name));
    }
    return {name, static_cast<size_t>(rows)};
}

Column readProperty(std::string_view line, bool (*wanted)(std::string_view), const Cursor& cursor) {
    const std::string_view first = takeWord(line);
    const NumberType* lengthType = toLower(first) == "list" ? typeNamed(takeWord(line), cursor) : nullptr;
    const NumberType* type = typeNamed(lengthType != nullptr ? takeWord(line) : first, cursor);
    const std::string name = toLower(takeWord(line));
    return {name, type, lengthType, type, wanted(name)};
}

void readFormat(std::string_view line, Header& header, const Cursor& cursor) {
    const std::string format = toLower(takeWord(line));
    header.isText = format == "ascii";
    header.swapsBytes = (format == "binary_big_endian") == (std::endian::native == std::endian::little);
    if (!header.isText && format != "binary_big_endian" && format != "binary_little_endian") {
        cursor.fail(fmt::format("'{}' is no format of PLY", format.substr(0, 40)));
    }
}

/// A binary body's first byte may look like a line end too. Only where the header's lines end in a bare CR is
/// an LF after that CR data.
void skipLastLineEnd(Cursor& cursor) {
    const std::string_view header = cursor.text.substr(0, cursor.text.size() - cursor.rest.size());
    const size_t end = cursor.rest.find_first_not_of('\r');
    const bool endsInLf = header.find('\n') != std::string_view::npos && end <= 2 && cursor.rest[end] == '\n';
    cursor.rest.remove_prefix(endsInLf ? end + 1 : std::min<size_t>(cursor.rest.size(), 1));
}

Header readHeader(Cursor& cursor, bool (*wanted)(std::string_view)) {
    Header header;
    std::vector<Table>& tables = header.content.tables;
    takeWord(cursor.rest);
    for (std::string keyword; keyword != "end_header";) {
        keyword = toLower(takeWord(cursor.rest));
        std::string_view line = takeRestOfLine(cursor.rest);
        if (keyword.empty()) {
            cursor.fail("the header has no end_header");
        } else if (keyword == "format") {
            readFormat(line, header, cursor);
        } else if (keyword == "element") {
            tables.push_back(readElement(line, cursor));
        } else if (keyword == "property" && tables.empty()) {
            cursor.fail("a property comes before any element");
        } else if (keyword == "property") {
            tables.back().columns.push_back(readProperty(line, wanted, cursor));
        } else if (keyword == "comment" && toLower(takeWord(line)) == "texturefile") {
            header.content.textureFiles.emplace_back(trim(line));
        }
    }
    skipLastLineEnd(cursor);
    std::erase_if(tables, [](const Table& table) { return table.columns.empty(); });
    return header;
}

// A body hands out the values of the rows in turn.

struct BinaryBody : Cursor {
    static size_t leastBytesOf(const Column& column) {
        return (column.lengthType != nullptr ? column.lengthType : column.type)->bytes;
    }
    static const NumberType* storedTypeOf(const Column& column) { return column.type; }

    void beginRow() {}
    void endRow() {}
    double takeLength(const NumberType& type) { return type.load(take(type).data()); }

    void takeValue(Column& column) {
        const std::array<char, 8> value = take(*column.type);
        if (column.isKept) {
            column.bytes.insert(column.bytes.end(), value.begin(), value.begin() + column.type->bytes);
        }
    }

    std::array<char, 8> take(const NumberType& type) {
        if (rest.size() < type.bytes) {
            fail("the file is cut short");
        }
        std::array<char, 8> value{};
        swapsBytes ? std::reverse_copy(rest.begin(), rest.begin() + type.bytes, value.begin())
                   : std::copy_n(rest.begin(), type.bytes, value.begin());
        rest.remove_prefix(type.bytes);
        return value;
    }

    bool swapsBytes = false;
};

struct TextBody : Cursor {
    static size_t leastBytesOf(const Column& /*column*/) { return 2; }
    static const NumberType* storedTypeOf(const Column& column) {
        return findNumberType(column.type->bytes == 1 && column.lengthType == nullptr ? "float" : "double");
    }
    static bool isComment(std::string_view word) { return word == "comment" || word.starts_with('#'); }

    void beginRow() { isRowBegun = false; }

    void endRow() {
        if (std::string_view surplus = hasRowOnEachLine ? takeRestOfLine(rest) : "";
            !surplus.empty() && !isComment(takeWord(surplus))) {
            firstLongLine = longLines++ == 0 ? where() : firstLongLine;
        }
    }

    double takeLength(const NumberType& /*type*/) { return takeNumber(); }

    void takeValue(Column& column) {
        const double value = takeNumber();
        const auto append = [&](auto stored) {
            const auto bytes = std::bit_cast<std::array<char, sizeof(stored)>>(stored);
            column.bytes.insert(column.bytes.end(), bytes.begin(), bytes.end());
        };
        if (column.isKept) {
            column.storedType->bytes == sizeof(double)
                ? append(value)
                : append(static_cast<float>(std::clamp(value, -1e30, 1e30)));
        }
    }

    std::string_view takeAnyWord() {
        std::string_view word = takeWord(rest);
        for (; isComment(word); word = takeWord(rest)) {
            takeRestOfLine(rest);
        }
        return word;
    }

    double takeNumber() {
        const std::string_view before = rest;
        const std::string_view word = takeAnyWord();
        if (word.empty()) {
            fail("the file is cut short");
        }
        if (std::exchange(isRowBegun, true) && hasRowOnEachLine &&
            std::any_of(before.data(), word.data(), [](char c) { return c == '\n' || c == '\r'; })) {
            rest = before;
            fail("the line has fewer values than the header names");
        }
        const std::optional<double> value = parseWrittenNumber(word);
        if (!value) {
            fail(fmt::format("'{}' is no number", word.substr(0, 40)));
        }
        return *value;
    }

    bool hasNumbersLeft() { return parseWrittenNumber(takeAnyWord()).has_value(); }

    bool hasRowOnEachLine = true;
    bool isRowBegun = false;
    size_t longLines = 0;
    Location firstLongLine;
};

template <typename Body>
void makeRoom(Table& table, const Body& body) {
    size_t rowBytes = 0;
    for (const Column& column : table.columns) {
        rowBytes += Body::leastBytesOf(column);
    }
    if (table.rows > (body.rest.size() + 1) / rowBytes) {
        body.fail(fmt::format("the file is cut short: its header claims {} of '{}', and it has room for {}",
                              withThousands(table.rows), table.name,
                              withThousands(body.rest.size() / rowBytes)));
    }
    for (Column& column : table.columns) {
        column.storedType = Body::storedTypeOf(column);
        column.bytes.reserve(column.isKept ? table.rows * column.storedType->bytes : 0);
    }
}

template <typename Body>
void readList(Column& column, Body& body) {
    const double length = body.takeLength(*column.lengthType);
    if (!(length >= 0 && length <= static_cast<double>(body.rest.size()) + 1)) {
        body.fail(fmt::format("a list claims {} values, which the file does not hold", length));
    }
    for (size_t i = 0; i < static_cast<size_t>(length); ++i) {
        body.takeValue(column);
    }
    if (column.isKept) {
        column.ends.push_back(static_cast<uint32_t>(column.size()));
    }
}

template <typename Body>
Content readTables(Content content, Body& body) {
    for (Table& table : content.tables) {
        makeRoom(table, body);
        for (size_t row = 0; row < table.rows; ++row) {
            body.beginRow();
            for (Column& column : table.columns) {
                column.lengthType != nullptr ? readList(column, body) : body.takeValue(column);
            }
            body.endRow();
        }
    }
    return content;
}

Content readBinary(const Header& header, const Cursor& cursor, Warnings& warnings) {
    BinaryBody body{cursor, header.swapsBytes};
    body.countsLines = false;
    Content content = readTables(header.content, body);
    if (!trim(body.rest).empty()) {
        warnings.add(body.where(), "ignored {} after the elements that the header counts",
                     counted(body.rest.size(), "byte"));
    }
    return content;
}

/// For a writer that breaks its lines anywhere. Nothing unless the values come out exactly.
std::optional<Content> readIgnoringLines(const Header& header, const Cursor& cursor) {
    TextBody body{cursor, false};
    try {
        Content content = readTables(header.content, body);
        return body.hasNumbersLeft() ? std::nullopt : std::optional(std::move(content));
    } catch (const InputError&) {
        return std::nullopt;
    }
}

Content readText(const Header& header, const Cursor& cursor, Warnings& warnings) {
    TextBody body{cursor};
    try {
        Content content = readTables(header.content, body);
        if (body.longLines > 0) {
            warnings.add(body.firstLongLine, "ignored the values beyond those that the header names, on {}",
                         counted(body.longLines, "line"));
        }
        if (body.hasNumbersLeft()) {
            warnings.add(body.where(), "ignored the lines after the elements that the header counts");
        }
        return content;
    } catch (const InputError&) {
        if (std::optional<Content> content = readIgnoringLines(header, cursor)) {
            return std::move(*content);
        }
        throw;
    }
}

} // namespace

Content parse(std::string bytes, const std::string& fileName, bool (*wanted)(std::string_view),
              Warnings& warnings) {
    bytes = decodeText(std::move(bytes));
    if (!toLower(trim(std::string_view(bytes).substr(0, 64))).starts_with("ply")) {
        throw InputError("{}: this is {}", fileName,
                         describeForeignFile(bytes).value_or("no PLY file, which would begin with 'ply'"));
    }
    Cursor cursor{fileName, bytes, bytes};
    const Header header = readHeader(cursor, wanted);
    return header.isText ? readText(header, cursor, warnings) : readBinary(header, cursor, warnings);
}

} // namespace shadelab::ply
