#include "settings/user_shader.h"

#include "base/error.h"
#include "base/files.h"
#include "base/text.h"
#include "settings/value_text.h"

#include <fmt/ranges.h>
#include <nlohmann/json.hpp>

namespace shadelab {
namespace {

std::vector<double> parseUniformValue(std::string_view text) {
    const std::vector<std::string_view> pieces = split(text, ',');
    if (pieces.size() <= 4 && parseNumber(pieces.front())) {
        return parseNumbers(text, pieces.size(), "1,0.5,0");
    }
    try {
        return {parseSwitch(text) ? 1.0 : 0.0};
    } catch (const InputError&) {
        throw InputError("'{}' is no value; give one to four numbers between commas, or on or off", text);
    }
}

} // namespace

bool isShaderPath(std::string_view path) {
    const std::string extension = lowerExtension(toPath(path));
    return extension == ".frag" || extension == ".vert";
}

bool holdsShaderText(std::string_view source) {
    return source.starts_with('{') && source.ends_with('}');
}

std::string formatShaderText(const ShaderText& text) {
    nlohmann::json json = {{"name", text.name}};
    if (text.vertex) {
        json["vertex"] = *text.vertex;
    }
    if (text.fragment) {
        json["fragment"] = *text.fragment;
    }
    return json.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

ShaderText parseShaderText(std::string_view source) {
    const nlohmann::json json = nlohmann::json::parse(source, nullptr, false);
    const auto member = [&](const char* key) {
        return json.contains(key) && json[key].is_string() ? std::optional(json[key].get<std::string>())
                                                           : std::nullopt;
    };
    // The name may come from a stranger's file, and a copy is saved under it.
    ShaderText text{toString(toPath(member("name").value_or("")).filename()), member("vertex"),
                    member("fragment")};
    if (!isShaderPath(text.name) || (!text.vertex && !text.fragment)) {
        throw InputError(
            R"(a shader's text needs a "name" that ends in .frag or .vert, and a "vertex" or a "fragment")");
    }
    return text;
}

std::string parseShaderSource(std::string_view text) {
    if (holdsShaderText(text)) {
        return formatShaderText(parseShaderText(text));
    }
    if (!text.empty() && text != "none" && !isShaderPath(text)) {
        throw InputError("'{}' is no shader; name a file that ends in .frag or .vert, or none", text);
    }
    return std::string(text == "none" ? "" : text);
}

std::string describeShaderSource(std::string_view source) {
    return holdsShaderText(source) ? parseShaderText(source).name + " (kept)"
                                   : toString(toPath(source).filename());
}

ShaderParams parseShaderParams(const std::vector<std::string>& items) {
    ShaderParams params;
    for (const std::string_view item : items) {
        const auto [name, value] = splitNamedValue(item, "rim=0.5");
        params[std::string(name)] = parseUniformValue(value);
    }
    return params;
}

std::vector<std::string> formatShaderParams(const ShaderParams& params) {
    std::vector<std::string> items;
    for (const auto& [name, numbers] : params) {
        items.push_back(fmt::format("{}={}", name, fmt::join(numbers, ",")));
    }
    return items;
}

} // namespace shadelab
