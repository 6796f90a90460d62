#include "io/obj/obj_chunk.h"

#include "base/algorithm.h"
#include "base/text.h"
#include "io/obj/free_form_reader.h"
#include "io/obj/line_scanner.h"
#include "io/obj/mtl/mtl_parser.h"
#include "io/obj/statements.h"

#include <array>
#include <charconv>

namespace shadelab {
namespace {

using Kind = ObjChunk::Kind;

constexpr double kNaN = std::numeric_limits<double>::quiet_NaN();

/// Statements that have no bearing on the picture.
constexpr std::array<std::string_view, 15> kIgnoredObjStatements = {
    "mg",    "lod",   "bevel", "c_interp", "d_interp", "vw",   "shadow_obj", "trace_obj",
    "ctech", "stech", "scrv",  "sp",       "con",      "step", "bmat"};

/// The sRGB vertex colours that ZBrush writes in #MRGB comments.
/// Each vertex has eight hexadecimal digits: a mask, red, green and blue.
std::vector<vec3> readPolypaint(std::string_view objText) {
    constexpr std::string_view kMark = "#MRGB";
    std::vector<vec3> colors;
    for (size_t at = objText.find(kMark); at != std::string_view::npos; at = objText.find(kMark, at + 1)) {
        std::string_view rest = objText.substr(at + kMark.size());
        const bool opensLine = at == 0 || objText[at - 1] == '\n' || objText[at - 1] == '\r';
        for (std::string_view digits = takeWord(rest); opensLine && digits.size() >= 8;
             digits.remove_prefix(8)) {
            uint32_t bits = 0;
            if (std::from_chars(digits.data(), digits.data() + 8, bits, 16).ptr != digits.data() + 8) {
                break;
            }
            colors.push_back(vec3(bits >> 16 & 255, bits >> 8 & 255, bits & 255) / 255.0F);
        }
    }
    return colors;
}

class ChunkParser {
public:
    ChunkParser(ObjChunk& chunk, std::string_view fileName) : chunk_(chunk), where_{fileName} {}

    void run(std::string_view text) {
        StatementReader reader(text);
        while (!reader.rest().empty()) {
            where_.line = reader.linesRead() + 1;
            if (LineScanner line(reader.rest()); readPlainLine(line)) {
                reader.skipLine(static_cast<size_t>(line.place() - reader.rest().data()));
            } else if (const std::optional<Statement> statement = reader.next()) {
                where_.line = statement->line;
                dispatch(statement->keyword, statement->arguments);
            }
        }
        chunk_.lineCount = reader.linesRead();
    }

private:
    /// The quick way, for a vector or a face with nothing unusual about it. If false, it has added nothing.
    bool readPlainLine(LineScanner& line) {
        if (line.skip('f', ' ')) {
            return readCorners(Kind::Face, line, [&] { return line.skipLineEnd(); });
        }
        return line.skip('v', ' ')        ? readPlainVector(Kind::Position, line)
               : line.skip('v', 't', ' ') ? readPlainVector(Kind::Uv, line)
                                          : line.skip('v', 'n', ' ') && readPlainVector(Kind::Normal, line);
    }

    bool readPlainVector(Kind kind, LineScanner& line) {
        std::array<double, 6> numbers{};
        size_t count = 0;
        for (; !line.skipLineEnd(); ++count) {
            if (count == numbers.size() || !line.read(numbers[count])) {
                return false;
            }
        }
        if (count != 3 && count != (kind == Kind::Uv ? 2 : kind == Kind::Position ? 6 : 3)) {
            return false;
        }
        add(kind, {numbers[0], numbers[1], numbers[2]});
        if (count == 6) {
            add(Kind::Color, {numbers[3], numbers[4], numbers[5]});
        }
        return true;
    }

    /// Adds an element if there are only corners, and at least one, until `isAtEnd()`.
    template <typename IsAtEnd>
    bool readCorners(Kind kind, LineScanner& line, const IsAtEnd& isAtEnd) {
        const size_t first = chunk_.corners.size();
        do {
            if (!line.read(chunk_.corners.emplace_back())) {
                chunk_.corners.resize(first);
                return false;
            }
        } while (!isAtEnd());
        chunk_.entries.push_back({kind, where_.line});
        chunk_.cornerCounts.push_back(static_cast<uint32_t>(chunk_.corners.size() - first));
        return true;
    }

    void dispatch(std::string_view keyword, std::string_view arguments) {
        const auto is = [&](std::string_view expected) { return isKeyword(keyword, expected); };
        if (is("v")) {
            addVector(Kind::Position, arguments);
        } else if (is("f") || is("fo")) {
            addCorners(Kind::Face, arguments);
        } else if (is("vt") || is("vn")) {
            addVector(is("vt") ? Kind::Uv : Kind::Normal, arguments);
        } else if (is("l") || is("p")) {
            addCorners(is("l") ? Kind::Line : Kind::Points, arguments);
        } else if (is("usemtl")) {
            addName(Kind::Material, cleanName(arguments));
        } else if (is("mtllib")) {
            addName(Kind::Library, arguments);
        } else if (is("o") || is("g")) {
            addName(is("o") ? Kind::Object : Kind::Group, cleanName(arguments));
        } else if (is("s")) {
            addName(Kind::Smoothing, withoutComment(arguments));
        } else if (isFreeFormKeyword(keyword)) {
            addName(Kind::FreeForm, fmt::format("{} {}", keyword, arguments));
        } else if (isMtlKeyword(keyword)) {
            addName(Kind::MaterialStatement, fmt::format("{} {}", keyword, arguments));
        } else if (noneOf(kIgnoredObjStatements, is)) {
            chunk_.warnings.add(where_, "skipped the unsupported statement '{}'", keyword.substr(0, 40));
        }
    }

    void addName(Kind kind, std::string_view name) {
        chunk_.entries.push_back({kind, where_.line});
        chunk_.names.emplace_back(name);
    }

    void add(Kind kind, const dvec3& vector) {
        const bool isUsable = glm::all(glm::lessThan(glm::abs(vector), dvec3(ObjChunk::kLargestNumber)));
        chunk_.entries.push_back({kind, where_.line});
        chunk_.vectors.push_back(isUsable ? vector : dvec3(kNaN));
    }

    /// Even an unreadable vector is added, or all later indices would be off by one.
    void addVector(Kind kind, std::string_view arguments) {
        std::vector<double> numbers = readNumbers(arguments, where_, chunk_.warnings);
        const size_t needed = kind == Kind::Uv ? 1 : kind == Kind::Position ? 2 : 3;
        const size_t firstJunk =
            std::find_if(numbers.begin(), numbers.end(), [](double n) { return std::isnan(n); }) -
            numbers.begin();
        if (firstJunk < numbers.size() && firstJunk >= (kind == Kind::Uv ? 2U : 3U)) {
            chunk_.warnings.add(where_, "ignored the text after the numbers");
            numbers.resize(firstJunk);
        }
        if (kind == Kind::Position && numbers.size() == 2) {
            chunk_.warnings.add(where_, "a vertex has only two coordinates; z was taken as 0");
        }
        const bool hasColor = kind == Kind::Position && numbers.size() >= 6;
        const bool hasWeight = kind == Kind::Position && numbers.size() == 4;
        numbers.resize(std::max<size_t>(numbers.size(), 3), numbers.size() < needed ? kNaN : 0);
        add(kind, {numbers[0], numbers[1], numbers[2]});
        if (hasWeight) {
            add(Kind::Weight, {numbers[3], 0, 0});
        }
        if (hasColor) {
            add(Kind::Color, {numbers[3], numbers[4], numbers[5]});
        }
    }

    /// True if `text` is all corners, which it has then added.
    bool readAllCorners(Kind kind, std::string_view text) {
        LineScanner line(text);
        return readCorners(kind, line, [&] { return line.place() == text.data() + text.size(); });
    }

    void addCorners(Kind kind, std::string_view arguments) {
        arguments = withoutComment(arguments);
        if (readAllCorners(kind, arguments)) {
            return;
        }
        std::string cleaned = join(split(arguments, '/'), "/");
        std::replace_if(
            cleaned.begin(), cleaned.end(), [](char c) { return c == ',' || c == ';' || isBlank(c); }, ' ');
        const std::string_view corners = leadingCorners(cleaned);
        const std::string_view junk = trim(std::string_view(cleaned).substr(corners.size()));
        // Words after the corners are harmless, but dropping a damaged corner would change the shape.
        if (corners.empty() || (!junk.empty() && (isDigit(junk.front()) || junk.front() == '-'))) {
            chunk_.warnings.add(where_, "skipped an element whose indices are unreadable: '{}'",
                                arguments.substr(0, 60));
            return;
        }
        if (!junk.empty()) {
            chunk_.warnings.add(where_, "ignored the text after the indices");
        }
        readAllCorners(kind, corners);
    }

    static std::string_view leadingCorners(std::string_view arguments) {
        LineScanner line(arguments);
        size_t length = 0;
        for (ObjChunk::Indices corner{}; line.read(corner);) {
            length = static_cast<size_t>(line.place() - arguments.data());
        }
        return arguments.substr(0, length);
    }

    ObjChunk& chunk_;
    Location where_;
};

} // namespace

ObjChunk parseObjChunk(std::string_view text, std::string_view fileName) {
    ObjChunk chunk;
    chunk.entries.reserve(text.size() / 20);
    chunk.vectors.reserve(text.size() / 24);
    chunk.corners.reserve(text.size() / 6);
    ChunkParser(chunk, fileName).run(text);
    chunk.polypaint = readPolypaint(text);
    return chunk;
}

} // namespace shadelab
