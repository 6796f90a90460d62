#include "io/brdf/brdf_file.h"

#include "base/algorithm.h"
#include "base/error.h"
#include "base/limits.h"
#include "base/text.h"
#include "base/unicode.h"
#include "base/warnings.h"
#include "settings/value_text.h"

#include <array>
#include <cctype>

namespace shadelab {
namespace {

/// In UTF-8, with each line ended by LF.
std::string normalizedText(std::string bytes) {
    std::string text;
    char previous = 0;
    for (const char c : toUtf8(decodeText(std::move(bytes)))) {
        if (c != '\n' || previous != '\r') {
            text.push_back(c == '\r' ? '\n' : c);
        }
        previous = c;
    }
    return text;
}

double numberOf(std::string word) {
    std::replace(word.begin(), word.end(), ',', '.');
    return parseNumberIn(word.ends_with('f') ? word.substr(0, word.size() - 1) : word, -kLargestCoordinate,
                         kLargestCoordinate);
}

BrdfFile::Parameter parseParameter(std::string_view line) {
    const std::vector<std::string_view> words = splitWords(line);
    constexpr std::array<std::string_view, 3> kTypes = {"bool", "float", "color"};
    const size_t type = findIndex(kTypes, toLower(words[0]));
    if (type == kTypes.size()) {
        throw InputError("'{}' is no type of parameter; use float, color or bool", words[0]);
    }
    constexpr std::array kForms = {"bool NAME 0|1", "float NAME LEAST GREATEST DEFAULT", "color NAME R G B"};
    if (words.size() < (type == 0 ? 3 : 5)) {
        throw InputError("this parameter is incomplete; write it as {}", kForms[type]);
    }
    const auto suitsName = [](unsigned char c) { return std::isalnum(c) != 0 || c == '_'; };
    if (!std::all_of(words[1].begin(), words[1].end(), suitsName)) {
        throw InputError("'{}' is no name for GLSL; use letters, digits and _", words[1]);
    }
    const auto number = [&](size_t i) { return numberOf(std::string(words[i])); };
    BrdfFile::Parameter parameter{std::string(words[1]), {static_cast<BrdfValue::Type>(type)}};
    dvec3& value = parameter.initial.value;
    if (parameter.initial.type == BrdfValue::Type::Switch) {
        value = dvec3((parseNumber(words[2]) ? number(2) != 0 : parseSwitch(words[2])) ? 1 : 0);
    } else if (parameter.initial.type == BrdfValue::Type::Color) {
        value = {number(2), number(3), number(4)};
    } else {
        value = dvec3(number(4));
        parameter.range = {glm::min(number(2), number(3)), glm::max(number(2), number(3))};
    }
    return parameter;
}

class BrdfReader {
public:
    /// `number` is the line's.
    void take(std::string_view line, uint32_t number) {
        std::string_view rest = line;
        const std::string_view word = takeWord(rest);
        if (word == "::begin" || word == "::end") {
            word == "::begin" ? begin(toLower(takeWord(rest)), number) : end(toLower(takeWord(rest)));
        } else if (section_ == "shader") {
            file_.shader.append(line).push_back('\n');
        } else if (const std::string_view code =
                       trim(line.substr(0, std::min(line.find('#'), line.find("//"))));
                   section_ == "parameters" && !code.empty()) {
            add(parseParameter(code));
        } else if (section_.empty() && word == "bparam") {
            throw InputError("only analytic files are read, and this is a measured one");
        }
    }

    BrdfFile finish(std::string name) {
        if (!hasShader_) {
            throw InputError("{}:1: there is no '::begin shader'; this is not an analytic .brdf file", name);
        }
        file_.name = std::move(name);
        return std::move(file_);
    }

private:
    void begin(std::string_view section, uint32_t number) {
        if (!section_.empty()) {
            throw InputError("'::end {}' is missing before this", section_);
        }
        if (section == "shader" && std::exchange(hasShader_, true)) {
            throw InputError("this is a second shader; keep one");
        }
        file_.shaderLine = section == "shader" ? number + 1 : file_.shaderLine;
        section_ = section;
    }

    void end(std::string_view section) {
        if (section_.empty() || (!section.empty() && section != section_)) {
            throw InputError("'::end {0}' has no '::begin {0}'", section);
        }
        section_.clear();
    }

    void add(BrdfFile::Parameter parameter) {
        constexpr size_t kMostParameters = 128; // OpenGL promises room for twice as many.
        if (file_.find(parameter.name) != nullptr) {
            throw InputError("the parameter '{}' is listed twice", parameter.name);
        }
        if (file_.parameters.size() == kMostParameters) {
            throw InputError("there are too many parameters; the limit is {}", kMostParameters);
        }
        file_.parameters.push_back(std::move(parameter));
    }

    BrdfFile file_;
    std::string section_;
    bool hasShader_ = false;
};

} // namespace

const BrdfFile::Parameter* BrdfFile::find(std::string_view parameter) const {
    return findBy(parameters, &Parameter::name, parameter);
}

BrdfFile parseBrdfFile(std::string bytes, std::string name) {
    const std::string text = normalizedText(std::move(bytes));
    BrdfReader reader;
    uint32_t number = 0;
    for (const std::string_view line : split(text, '\n')) {
        prefixErrors(toString(Location{name, ++number}), [&] { reader.take(line, number); });
    }
    return reader.finish(std::move(name));
}

std::string readBrdfText(const fs::path& path) {
    return readFile(path, limits::kBrdfBytes);
}

} // namespace shadelab
