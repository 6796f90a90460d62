#include "io/ply/ply_parser.h"

#include "base/error.h"
#include "base/unicode.h"
#include "io/file_kind.h"
#include "io/text_words.h"

#include <array>
#include <bit>
#include <cmath>

namespace shadelab::ply {

namespace {

template <typename Value>
double load(const char* bytes, bool swaps) {
    std::array<char, sizeof(Value)> ordered{};
    swaps ? std::reverse_copy(bytes, bytes + sizeof(Value), ordered.begin())
          : std::copy_n(bytes, sizeof(Value), ordered.begin());
    return static_cast<double>(std::bit_cast<Value>(ordered));
}

struct NumberType {
    std::string_view name;
    std::string_view otherName;
    size_t bytes;
    double white;
    double (*load)(const char*, bool swaps);
};

constexpr NumberType kNumberTypes[] = {
    {"char", "int8", 1, 127, load<int8_t>},    {"uchar", "uint8", 1, 255, load<uint8_t>},
    {"short", "int16", 2, 255, load<int16_t>}, {"ushort", "uint16", 2, 65535, load<uint16_t>},
    {"int", "int32", 4, 255, load<int32_t>},   {"uint", "uint32", 4, 255, load<uint32_t>},
    {"long", "int64", 8, 255, load<int64_t>},  {"ulong", "uint64", 8, 255, load<uint64_t>},
    {"float", "float32", 4, 1, load<float>},   {"double", "float64", 8, 1, load<double>}};

struct Layout {
    const NumberType* type;
    const NumberType* lengthType; ///< Null unless it is a list.
    bool isKept;
};

class Parser {
public:
    Parser(std::string_view text, const std::string& name) : text_(text), rest_(text), name_(name) {}

    Content run(bool (*wanted)(std::string_view)) {
        readHeader(wanted);
        for (size_t i = 0; i < content_.tables.size(); ++i) {
            readRows(content_.tables[i], layouts_[i]);
        }
        return std::move(content_);
    }

private:
    [[noreturn]] void fail(const std::string& cause) const {
        throw InputError("{}{}: {}; export or download it again", name_,
                         isText_ || isInHeader_ ? fmt::format(":{}", lineOfRest(text_, rest_)) : "", cause);
    }

    const NumberType* typeNamed(std::string_view word) const {
        for (const NumberType& type : kNumberTypes) {
            if (toLower(word) == type.name || toLower(word) == type.otherName) {
                return &type;
            }
        }
        fail(fmt::format("'{}' is no type of PLY", word.substr(0, 40)));
    }

    void addElement(std::string_view line) {
        const std::string name = toLower(takeWord(line));
        const double rows = parseNumber(takeWord(line)).value_or(-1);
        if (rows < 0 || rows > 1e18) {
            fail(fmt::format("the element '{}' has no count", name));
        }
        content_.tables.push_back({name, static_cast<size_t>(rows)});
        layouts_.emplace_back();
    }

    void addProperty(std::string_view line, bool (*wanted)(std::string_view)) {
        if (layouts_.empty()) {
            fail("a property comes before any element");
        }
        const std::string_view first = takeWord(line);
        const NumberType* lengthType = toLower(first) == "list" ? typeNamed(takeWord(line)) : nullptr;
        const NumberType* type = typeNamed(lengthType != nullptr ? takeWord(line) : first);
        const std::string name = toLower(takeWord(line));
        content_.tables.back().columns.push_back({name, type->white});
        layouts_.back().push_back({type, lengthType, wanted(name)});
    }

    void readHeader(bool (*wanted)(std::string_view)) {
        takeWord(rest_);
        const bool hasCrLf = rest_.starts_with("\r\n");
        for (std::string keyword; keyword != "end_header";) {
            keyword = toLower(takeWord(rest_));
            std::string_view line = takeRestOfLine(rest_);
            if (keyword.empty()) {
                fail("the header has no end_header");
            } else if (keyword == "format") {
                const std::string format = toLower(takeWord(line));
                isText_ = format == "ascii";
                swaps_ = (format == "binary_big_endian") == (std::endian::native == std::endian::little);
                if (!isText_ && format != "binary_big_endian" && format != "binary_little_endian") {
                    fail(fmt::format("'{}' is no format of PLY", format.substr(0, 40)));
                }
            } else if (keyword == "element") {
                addElement(line);
            } else if (keyword == "property") {
                addProperty(line, wanted);
            } else if (keyword == "comment" && toLower(takeWord(line)) == "texturefile") {
                content_.textureFiles.emplace_back(trim(line));
            }
        }
        // The data's first byte may look like a line end too.
        rest_.remove_prefix(
            std::min<size_t>(rest_.size(), rest_.starts_with("\r\n") && (hasCrLf || isText_) ? 2 : 1));
        isInHeader_ = false;
    }

    double next(const NumberType& type) {
        if (!isText_) {
            if (rest_.size() < type.bytes) {
                fail("the file is cut short");
            }
            const double value = type.load(rest_.data(), swaps_);
            rest_.remove_prefix(type.bytes);
            return value;
        }
        std::string_view word = takeWord(rest_);
        for (; word == "comment" || word.starts_with('#'); word = takeWord(rest_)) {
            takeRestOfLine(rest_);
        }
        const std::optional<double> value = parseWrittenNumber(word);
        if (!value) {
            fail(word.empty() ? "the file is cut short"
                              : fmt::format("'{}' is no number", word.substr(0, 40)));
        }
        return *value;
    }

    void checkRoom(const Table& table, const std::vector<Layout>& layouts) const {
        size_t rowBytes = 0;
        for (const Layout& layout : layouts) {
            rowBytes += isText_ ? 2 : (layout.lengthType != nullptr ? layout.lengthType : layout.type)->bytes;
        }
        if (table.rows > (rest_.size() + 1) / rowBytes) {
            fail(fmt::format("the file is cut short: its header claims {} of '{}', and it has room for {}",
                             withThousands(table.rows), table.name, withThousands(rest_.size() / rowBytes)));
        }
    }

    void readCell(Column& column, const Layout& layout) {
        const double length = layout.lengthType != nullptr ? next(*layout.lengthType) : 1;
        if (!(length >= 0 && length <= static_cast<double>(rest_.size()) + 1)) {
            fail(fmt::format("a list claims {} values, which the file does not hold", length));
        }
        for (size_t i = 0; i < static_cast<size_t>(length); ++i) {
            if (const double value = next(*layout.type); layout.isKept) {
                column.values.push_back(value);
            }
        }
        if (layout.isKept && layout.lengthType != nullptr) {
            column.ends.push_back(static_cast<uint32_t>(column.values.size()));
        }
    }

    void readRows(Table& table, const std::vector<Layout>& layouts) {
        if (layouts.empty()) {
            table.rows = 0;
            return;
        }
        checkRoom(table, layouts);
        for (size_t row = 0; row < table.rows; ++row) {
            for (size_t i = 0; i < layouts.size(); ++i) {
                readCell(table.columns[i], layouts[i]);
            }
        }
    }

    std::string_view text_;
    std::string_view rest_;
    const std::string& name_;
    Content content_;
    std::vector<std::vector<Layout>> layouts_; ///< For each column of each table.
    bool isInHeader_ = true;
    bool isText_ = true;
    bool swaps_ = false;
};

} // namespace

const Column* Table::find(std::initializer_list<std::string_view> names) const {
    const auto found = std::find_if(columns.begin(), columns.end(), [&](const Column& column) {
        return std::count(names.begin(), names.end(), column.name) > 0;
    });
    return found == columns.end() ? nullptr : &*found;
}

const Table* Content::find(std::string_view name) const {
    const auto found = std::find_if(tables.begin(), tables.end(),
                                    [&](const Table& table) { return table.name == name && table.rows > 0; });
    return found == tables.end() ? nullptr : &*found;
}

Content parse(std::string bytes, const std::string& fileName, bool (*wanted)(std::string_view)) {
    const auto isPly = [&] {
        return toLower(trim(std::string_view(bytes).substr(0, 64))).starts_with("ply");
    };
    if (!isPly()) {
        bytes = decodeText(std::move(bytes));
    }
    if (!isPly()) {
        throw InputError("{}: this is {}", fileName,
                         describeForeignFile(bytes).value_or("no PLY file, which would begin with 'ply'"));
    }
    return Parser(bytes, fileName).run(wanted);
}

} // namespace shadelab::ply
