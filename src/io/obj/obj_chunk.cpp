#include "io/obj/obj_chunk.h"

#include "base/text.h"
#include "io/obj/free_form_reader.h"
#include "io/obj/mtl_parser.h"
#include "io/obj/statements.h"

#include <tiny_obj_loader.h>

#include <algorithm>
#include <array>
#include <sstream>

namespace shadelab {
namespace {

using Kind = ObjChunk::Kind;

constexpr double kNaN = std::numeric_limits<double>::quiet_NaN();

/// Stands for NaN in the normalised text, which tinyobjloader would read as 0.
constexpr double kUnreadable = 1e300;

/// Statements that have no bearing on the picture.
constexpr std::array<std::string_view, 15> kIgnoredObjStatements = {
    "mg",    "lod",   "bevel", "c_interp", "d_interp", "vw",   "shadow_obj", "trace_obj",
    "ctech", "stech", "scrv",  "sp",       "con",      "step", "bmat"};

/// How many plain numbers `arguments` consists of; 0 if it holds anything else.
size_t countPlainNumbers(std::string_view arguments) {
    size_t count = 0;
    for (std::string_view word = takeWord(arguments); !word.empty(); word = takeWord(arguments)) {
        if (!isPlainNumber(word)) {
            return 0;
        }
        ++count;
    }
    return count;
}

/// True for "7", "7/-2", "7//3" and the like, with no index too long for an int.
bool isCorner(std::string_view word) {
    int slashes = 0;
    int digits = 0;
    for (size_t i = 0; i < word.size(); ++i) {
        if (word[i] == '/') {
            if (++slashes > 2 || (slashes == 1 && digits == 0)) {
                return false;
            }
            digits = 0;
        } else if (isDigit(word[i])) {
            if (++digits > 9) {
                return false;
            }
        } else if ((word[i] != '-' && word[i] != '+') || (i > 0 && word[i - 1] != '/')) {
            return false;
        }
    }
    return slashes > 0 || digits > 0;
}

/// Rewrites OBJ text for tinyobjloader's callback interface. That knows no colours, lines or points, and
/// gives no line numbers, so every triple is written as "vn", every list of corners as "f", and the
/// chunk's entries record what each one was.
class ObjNormalizer {
public:
    ObjNormalizer(ObjChunk& chunk, std::string_view fileName) : chunk_(chunk), where_{fileName} {}

    std::string run(std::string_view text) {
        out_.reserve(text.size() + text.size() / 8);
        StatementReader reader(text);
        while (const std::optional<Statement> statement = reader.next()) {
            where_.line = statement->line;
            dispatch(statement->keyword, statement->arguments);
        }
        chunk_.lineCount = reader.linesRead();
        return std::move(out_);
    }

private:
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
        } else if (std::none_of(kIgnoredObjStatements.begin(), kIgnoredObjStatements.end(), is)) {
            chunk_.warnings.add(where_, "skipped the unsupported statement '{}'", keyword.substr(0, 40));
        }
    }

    void addName(Kind kind, std::string_view name) {
        chunk_.entries.push_back({kind, where_.line});
        chunk_.names.emplace_back(name);
    }

    void emit(Kind kind, std::string_view keyword, std::string_view arguments) {
        chunk_.entries.push_back({kind, where_.line});
        out_.append(keyword);
        const size_t start = out_.size();
        out_.append(arguments);
        std::replace_if(out_.begin() + static_cast<ptrdiff_t>(start), out_.end(), isBlank, ' ');
        out_.push_back('\n');
    }

    void addVector(Kind kind, std::string_view arguments) {
        const size_t count = countPlainNumbers(arguments);
        if (count == 3 || (kind == Kind::Uv && count == 2)) {
            emit(kind, "vn ", arguments);
        } else if (kind == Kind::Position && count == 6) {
            emit(kind, "vn ", arguments);
            for (int i = 0; i < 3; ++i) {
                takeWord(arguments);
            }
            emit(Kind::Color, "vn ", arguments);
        } else {
            addIrregularVector(kind, readNumbers(arguments, where_, chunk_.warnings));
        }
    }

    /// Even an unreadable vector is written, or all later indices would be off by one.
    void addIrregularVector(Kind kind, std::vector<double> numbers) {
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
        std::replace_if(
            numbers.begin(), numbers.end(), [](double n) { return std::isnan(n); }, kUnreadable);
        emit(kind, "vn ", fmt::format("{} {} {}", numbers[0], numbers[1], numbers[2]));
        if (hasWeight) {
            emit(Kind::Weight, "vn ", fmt::format("{} 0 0", numbers[3]));
        }
        if (hasColor) {
            emit(Kind::Color, "vn ", fmt::format("{} {} {}", numbers[3], numbers[4], numbers[5]));
        }
    }

    void addCorners(Kind kind, std::string_view arguments) {
        arguments = withoutComment(arguments);
        if (!arguments.empty() && leadingCorners(arguments).size() == arguments.size()) {
            emit(kind, "f ", arguments);
            return;
        }
        std::string cleaned = join(split(arguments, '/'), "/");
        std::replace_if(
            cleaned.begin(), cleaned.end(), [](char c) { return c == ',' || c == ';'; }, ' ');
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
        emit(kind, "f ", corners);
    }

    static std::string_view leadingCorners(std::string_view arguments) {
        size_t length = 0;
        for (std::string_view rest = arguments; isCorner(takeWord(rest));) {
            length = arguments.size() - rest.size();
        }
        return arguments.substr(0, length);
    }

    ObjChunk& chunk_;
    Location where_;
    std::string out_;
};

} // namespace

ObjChunk parseObjChunk(std::string_view text, std::string_view fileName) {
    ObjChunk chunk;
    std::istringstream normalized(ObjNormalizer(chunk, fileName).run(text));

    tinyobj::callback_t callbacks;
    callbacks.normal_cb = [](void* target, double x, double y, double z) {
        constexpr double kLargest = 1e30;
        const bool usable = std::abs(x) < kLargest && std::abs(y) < kLargest && std::abs(z) < kLargest;
        static_cast<ObjChunk*>(target)->vectors.push_back(usable ? dvec3(x, y, z) : dvec3(kNaN));
    };
    callbacks.index_cb = [](void* target, tinyobj::index_t* indices, int count) {
        auto* parsed = static_cast<ObjChunk*>(target);
        parsed->cornerCounts.push_back(count);
        for (int i = 0; i < count; ++i) {
            parsed->corners.push_back(
                {indices[i].vertex_index, indices[i].texcoord_index, indices[i].normal_index});
        }
    };
    tinyobj::LoadObjWithCallback(normalized, callbacks, &chunk);
    return chunk;
}

} // namespace shadelab
