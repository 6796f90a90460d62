#include "io/obj/mtl/mtl_parser.h"

#include "base/text.h"
#include "base/unicode.h"
#include "io/image/image_file.h"
#include "io/obj/statements.h"

#include <algorithm>
#include <sstream>
#include <tiny_obj_loader.h>

namespace shadelab {
namespace {

struct ValueKeyword {
    std::string_view name;
    size_t count;
    double max;
};

constexpr double kUnbounded = 1e6;
constexpr ValueKeyword kValues[] = {
    {"Ka", 3, kUnbounded}, {"Kd", 3, kUnbounded}, {"Ks", 3, kUnbounded}, {"Ke", 3, kUnbounded},
    {"Ns", 1, kUnbounded}, {"Ni", 1, 10},         {"d", 1, 1},           {"Tr", 1, 1},
    {"Pr", 1, 1},          {"Pm", 1, 1},          {"illum", 1, 10},      {"Tf", 3, 1},
};

struct MapKeyword {
    std::string_view name;
    MapRole role;
    MapStatement::Kind kind = MapStatement::Kind::Plain;
};

constexpr MapKeyword kMaps[] = {
    {"map_Kd", MapRole::Diffuse},
    {"map_Ks", MapRole::Specular},
    {"map_Ns", MapRole::Shininess},
    {"map_Ke", MapRole::Emissive},
    {"map_d", MapRole::Opacity},
    {"map_opacity", MapRole::Opacity},
    {"norm", MapRole::Normal},
    {"map_Kn", MapRole::Normal},
    {"map_normal", MapRole::Normal},
    {"disp", MapRole::Height},
    {"map_disp", MapRole::Height},
    {"bump", MapRole::Height, MapStatement::Kind::Bump},
    {"map_Bump", MapRole::Height, MapStatement::Kind::Bump},
    {"map_Pr", MapRole::Roughness},
    {"map_Pm", MapRole::Metalness},
    {"map_Ka", MapRole::Diffuse, MapStatement::Kind::Ambient},
    {"map_refl", MapRole::Metalness, MapStatement::Kind::Reflection},
    {"refl", MapRole::Metalness, MapStatement::Kind::Reflection},
};

/// Statements that exporters write for every material, and that the lighting equations have no use for.
constexpr std::string_view kIgnoredMtlStatements[] = {"kt",  "km",    "sharpness", "ps",     "pc",
                                                      "pcr", "aniso", "anisor",    "map_aat"};

struct MapOption {
    std::string_view name;
    size_t mostValues;
    bool numeric;
};

constexpr MapOption kMapOptions[] = {
    {"-s", 3, true},       {"-o", 3, true},           {"-t", 3, true},      {"-mm", 2, true},
    {"-bm", 1, true},      {"-boost", 1, true},       {"-texres", 1, true}, {"-clamp", 1, false},
    {"-blendu", 1, false}, {"-blendv", 1, false},     {"-cc", 1, false},    {"-imfchan", 1, false},
    {"-type", 1, false},   {"-colorspace", 1, false},
};

template <typename Row, size_t Count>
const Row* findByName(const Row (&rows)[Count], std::string_view word) {
    const std::string lower = toLower(word);
    const Row* found =
        std::find_if(rows, rows + Count, [&](const Row& row) { return isKeyword(row.name, lower); });
    return found == rows + Count ? nullptr : found;
}

Channel channelNamed(char letter) {
    switch (letter) {
        case 'r': return Channel::Red;
        case 'g': return Channel::Green;
        case 'b': return Channel::Blue;
        case 'm': return Channel::Alpha;
        default: return Channel::Rgb;
    }
}

/// Takes the option's values from `rest`, and returns it in full if it is one that is used.
std::string readOption(const MapOption& option, std::string_view& rest, const Location& where,
                       Warnings& warnings) {
    if (!option.numeric) {
        std::string_view after = rest;
        const std::string value = toLower(takeWord(after));
        const bool isValue =
            value.find('.') == std::string::npos; // Else it is the file, and the value is missing.
        rest = isValue ? after : rest;
        if (option.name == "-imfchan" && value.size() == 1) {
            return fmt::format("-imfchan {} ", value);
        }
        return option.name == "-clamp" && value != "off" && value != "0" ? "-clamp on " : "";
    }
    std::vector<double> values;
    for (std::string_view after = rest; values.size() < option.mostValues; rest = after) {
        const std::vector<double> numbers = readNumbers(takeWord(after), where, warnings);
        if (numbers.size() != 1 || std::isnan(numbers[0])) {
            break;
        }
        values.push_back(std::clamp(numbers[0], -kUnbounded, kUnbounded));
    }
    if (option.name == "-s" || option.name == "-o") {
        values.resize(2, option.name == "-s" ? 1 : 0);
        return fmt::format("{} {} {} 0 ", option.name, values[0], values[1]);
    }
    return option.name == "-bm" && !values.empty() ? fmt::format("-bm {} ", values[0]) : "";
}

struct MapArguments {
    std::string_view name;
    std::string options;
};

/// Options may stand before or after the file's name, which may hold spaces.
MapArguments splitMapArguments(std::string_view arguments, const Location& where, Warnings& warnings) {
    MapArguments parts;
    for (std::string_view rest = arguments; !trim(rest).empty();) {
        const std::string_view word = takeWord(rest);
        if (const MapOption* option = findByName(kMapOptions, word)) {
            parts.options += readOption(*option, rest, where, warnings);
        } else {
            const char* start = parts.name.empty() ? word.data() : parts.name.data();
            parts.name = {start, static_cast<size_t>(word.data() + word.size() - start)};
        }
    }
    return parts;
}

/// Rewrites MTL text for tinyobjloader, and notes in drafts what it would lose: names, lines, and which
/// values were stated at all.
class MtlNormalizer {
public:
    MtlNormalizer(const fs::path& file, Warnings& warnings)
        : file_(file), fileName_(toString(file)), warnings_(warnings) {}

    void add(const Statement& statement) {
        where_ = {fileName_, statement.line};
        const auto is = [&](std::string_view expected) { return isKeyword(statement.keyword, expected); };
        if (is("newmtl")) {
            text += fmt::format("newmtl {}\n", drafts.size());
            drafts.push_back({.material = {.name = toUtf8(cleanName(statement.arguments))},
                              .file = file_,
                              .line = statement.line});
        } else if (drafts.empty()) {
            warnings_.add(where_, "skipped '{}', which comes before any newmtl",
                          statement.keyword.substr(0, 40));
        } else if (const ValueKeyword* value = findByName(kValues, statement.keyword)) {
            addValue(*value, statement.arguments);
        } else if (const MapKeyword* map = findByName(kMaps, statement.keyword)) {
            addMap(*map, statement.arguments);
        } else if (std::none_of(std::begin(kIgnoredMtlStatements), std::end(kIgnoredMtlStatements), is)) {
            warnings_.addEach(where_, fmt::format("skipped the unsupported statement '{}'",
                                                  statement.keyword.substr(0, 40)));
        }
    }

    std::string text;
    std::vector<MaterialDraft> drafts;

private:
    void addValue(const ValueKeyword& keyword, std::string_view arguments) {
        if (std::string_view rest = arguments; isKeyword(takeWord(rest), "-halo")) {
            arguments = rest;
        }
        std::vector<double> numbers = readNumbers(arguments, where_, warnings_);
        numbers.resize(std::min(numbers.size(), keyword.count));
        if (numbers.empty() ||
            std::any_of(numbers.begin(), numbers.end(), [](double n) { return std::isnan(n); })) {
            warnings_.add(where_, "skipped {}, whose value '{}' is not {}", keyword.name,
                          arguments.substr(0, 60), keyword.count == 1 ? "a number" : "an r g b colour");
            return;
        }
        if (numbers.size() == 2) {
            warnings_.add(where_, "{} has only two values; blue was taken from the second", keyword.name);
        }
        numbers.resize(keyword.count, numbers.back());
        if ((keyword.name == "d" || keyword.name == "Tr") && numbers[0] > 2 && numbers[0] <= 100) {
            warnings_.add(where_, "{} was read as a percentage", keyword.name);
            numbers[0] /= 100;
        }
        text += keyword.name;
        for (const double number : numbers) {
            if (number < 0 || number > keyword.max) {
                warnings_.add(where_, "{} {} is out of range and was clamped", keyword.name, number);
            }
            text += fmt::format(" {}", std::clamp(number, 0.0, keyword.max));
        }
        text += '\n';
        drafts.back().stated.emplace(keyword.name);
    }

    void addMap(const MapKeyword& keyword, std::string_view arguments) {
        auto [name, options] = splitMapArguments(arguments, where_, warnings_);
        if (name.starts_with('#') && name.find('.') == std::string_view::npos) {
            name = {};
        }
        if (cleanName(name).empty()) {
            warnings_.add(where_, "skipped {}, which names no file", keyword.name);
            return;
        }
        std::erase_if(drafts.back().maps, [&](const MapStatement& map) {
            return map.role == keyword.role && map.kind == keyword.kind;
        });
        drafts.back().maps.push_back(
            {keyword.role, keyword.kind, std::string(cleanName(name)), where_.line, parseOptions(options)});
    }

    static TextureMap parseOptions(const std::string& options) {
        std::string name;
        tinyobj::texture_option_t parsed{};
        parsed.bump_multiplier = parsed.scale[0] = parsed.scale[1] = 1;
        tinyobj::ParseTextureNameAndOption(&name, &parsed, (options + "image").c_str());
        const Wrap wrap = parsed.clamp ? Wrap::Clamp : Wrap::Repeat;
        return {.channel = channelNamed(parsed.imfchan),
                .transform = {.scale = {parsed.scale[0], parsed.scale[1]},
                              .offset = {parsed.origin_offset[0], parsed.origin_offset[1]}},
                .wrap = {wrap, wrap},
                .strength = static_cast<float>(parsed.bump_multiplier)};
    }

    const fs::path& file_;
    std::string fileName_;
    Warnings& warnings_;
    Location where_;
};

void copyStatedValues(const tinyobj::material_t& parsed, MaterialDraft& draft) {
    Material& material = draft.material;
    const auto copyColor = [&](std::string_view keyword, auto& to, const double* from) {
        if (draft.stated.contains(keyword)) {
            to = vec3(from[0], from[1], from[2]);
        }
    };
    const auto copyNumber = [&](std::string_view keyword, auto& to, double from) {
        if (draft.stated.contains(keyword)) {
            to = static_cast<float>(from);
        }
    };
    copyColor("Ka", material.ambient, parsed.ambient);
    copyColor("Kd", material.color, parsed.diffuse);
    copyColor("Ks", material.specular, parsed.specular);
    copyColor("Ke", material.emission, parsed.emission);
    copyNumber("Ns", material.shininess, parsed.shininess);
    copyNumber("Ni", material.ior, parsed.ior);
    copyNumber("Pr", material.roughness, parsed.roughness);
    copyNumber("Pm", material.metallic, parsed.metallic);
    material.opacity = static_cast<float>(parsed.dissolve);
    copyColor("Tf", draft.transmissionFilter, parsed.transmittance);
    copyNumber("illum", material.illum, parsed.illum);
    material.hasStatedColor = draft.stated.contains("Kd");
}

} // namespace

const MapStatement* MaterialDraft::mapFor(MapRole role) const {
    const auto found = std::find_if(maps.begin(), maps.end(), [&](const MapStatement& map) {
        return map.role == role && map.kind == MapStatement::Kind::Plain;
    });
    return found == maps.end() ? nullptr : &*found;
}

std::vector<MaterialDraft> parseMtl(std::string_view text, const fs::path& file, Warnings& warnings,
                                    LineNumbers lineNumbers) {
    MtlNormalizer normalizer(file, warnings);
    StatementReader reader(text);
    while (std::optional<Statement> statement = reader.next()) {
        statement->line = lineNumbers == LineNumbers::Reported ? statement->line : 0;
        normalizer.add(*statement);
    }
    std::istringstream stream(std::move(normalizer.text));
    std::map<std::string, int> indexByName;
    std::vector<tinyobj::material_t> parsed;
    tinyobj::LoadMtl(&indexByName, &parsed, &stream, nullptr, nullptr);
    for (size_t i = 0; i < normalizer.drafts.size(); ++i) {
        copyStatedValues(parsed.at(i), normalizer.drafts[i]);
    }
    return std::move(normalizer.drafts);
}

std::set<std::string> imagesNamedIn(std::string_view text) {
    std::set<std::string> names;
    Warnings unheard;
    StatementReader reader(text);
    while (const std::optional<Statement> statement = reader.next()) {
        if (isKeyword(statement->keyword, "newmtl") || findByName(kValues, statement->keyword) != nullptr) {
            continue;
        }
        const std::string_view name = cleanName(splitMapArguments(statement->arguments, {}, unheard).name);
        if (!name.empty() &&
            (findByName(kMaps, statement->keyword) != nullptr || hasImageExtension(toPath(name)))) {
            names.emplace(name);
        }
    }
    return names;
}

std::vector<std::string_view> mtlKeywords() {
    std::vector<std::string_view> keywords;
    for (const ValueKeyword& value : kValues) {
        if (value.name != "Tf") {
            keywords.push_back(value.name);
        }
    }
    for (const MapKeyword& map : kMaps) {
        if (map.kind == MapStatement::Kind::Plain || map.kind == MapStatement::Kind::Bump) {
            keywords.push_back(map.name);
        }
    }
    return keywords;
}

bool isMtlKeyword(std::string_view word) {
    return isKeyword(word, "newmtl") || findByName(kValues, word) != nullptr ||
           findByName(kMaps, word) != nullptr ||
           std::any_of(std::begin(kIgnoredMtlStatements), std::end(kIgnoredMtlStatements),
                       [&](std::string_view ignored) { return isKeyword(word, ignored); });
}

} // namespace shadelab
