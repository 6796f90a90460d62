// RapidJSON does the parsing, as nlohmann-json refuses trailing commas.

#include "io/state/json.h"

#include "base/error.h"
#include "base/limits.h"
#include "base/text.h"
#include "base/unicode.h"
#include "io/text_words.h"

#include <charconv>
#include <nlohmann/json.hpp>
#include <rapidjson/error/en.h>
#include <rapidjson/reader.h>

namespace shadelab {
namespace {

/// Builds a value from the parser's events. It stops at nesting that would overflow the stack of whatever
/// walks the result.
class JsonBuilder : public rapidjson::BaseReaderHandler<> {
public:
    explicit JsonBuilder(Json& root) : root_(root) {}

    bool isTooDeep() const { return open_.size() > 2 * limits::kSceneDepth + 4; }

    // NOLINTBEGIN(readability-identifier-naming): RapidJSON's names.
    bool Null() { return add(nullptr); }
    bool Bool(bool value) { return add(value); }
    bool String(const char* text, size_t length, bool /*copy*/) { return add(std::string(text, length)); }
    bool StartObject() { return open(Json::object()); }
    bool StartArray() { return open(Json::array()); }
    bool EndObject(size_t /*count*/) { return close(); }
    bool EndArray(size_t /*count*/) { return close(); }

    bool Key(const char* text, size_t length, bool /*copy*/) {
        key_.assign(text, length);
        return true;
    }

    /// RapidJSON's own conversion does not always give the nearest double, which a stored camera needs.
    bool RawNumber(const char* text, size_t length, bool /*copy*/) {
        int64_t whole = 0;
        if (const auto [end, error] = std::from_chars(text, text + length, whole);
            error == std::errc() && end == text + length) {
            return whole < 0 ? add(whole) : add(static_cast<uint64_t>(whole));
        }
        const std::string_view word(text, length);
        const std::optional<double> value = parseNumber(word);
        const bool underflows = !value && word.find('-', 1) != std::string_view::npos;
        return (value || underflows) && add(value.value_or(0));
    }
    // NOLINTEND(readability-identifier-naming)

private:
    Json& nextPlace() {
        return open_.empty()              ? root_
               : open_.back()->is_array() ? open_.back()->emplace_back()
                                          : (*open_.back())[key_];
    }

    bool add(Json value) {
        nextPlace() = std::move(value);
        return true;
    }

    bool open(Json container) {
        open_.push_back(&(nextPlace() = std::move(container)));
        return !isTooDeep();
    }

    bool close() {
        open_.pop_back();
        return true;
    }

    Json& root_;
    std::vector<Json*> open_;
    std::string key_;
};

} // namespace

Json parseJson(std::string_view text, std::string_view fileName) {
    if (trim(text).empty()) {
        throw InputError("{}: the file is empty; a scene file is a JSON object", fileName);
    }
    std::string source = toUtf8(text.substr(0, trim(text).end() - text.begin()));
    if (source.find('\n') == std::string::npos) {
        std::replace(source.begin(), source.end(), '\r', '\n'); // Only that ends a comment.
    }
    source += '\n';

    constexpr unsigned kFlags = rapidjson::kParseCommentsFlag | rapidjson::kParseTrailingCommasFlag |
                                rapidjson::kParseNumbersAsStringsFlag;
    Json json;
    JsonBuilder builder(json);
    rapidjson::StringStream stream(source.c_str());
    const rapidjson::ParseResult result = rapidjson::Reader().Parse<kFlags>(stream, builder);
    if (!result.IsError()) {
        return json;
    }
    const uint32_t line =
        lineOfRest(source, std::string_view(source).substr(std::min(result.Offset(), source.size() - 1)));
    if (builder.isTooDeep()) {
        throw InputError("{}:{}: the nodes nest too deeply; the limit is a depth of {}", fileName, line,
                         limits::kSceneDepth);
    }
    if (result.Code() == rapidjson::kParseErrorTermination ||
        result.Code() == rapidjson::kParseErrorNumberTooBig) {
        throw InputError("{}:{}: a number is too large to read; correct it", fileName, line);
    }
    const std::string cause = toLower(rapidjson::GetParseError_En(result.Code()));
    throw InputError("{}:{}: this is not valid JSON; {}", fileName, line, cause.substr(0, cause.rfind('.')));
}

} // namespace shadelab
