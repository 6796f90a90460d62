#include "render/user_shader/user_shader.h"

#include "base/algorithm.h"
#include "base/files.h"
#include "base/text.h"

#include <fmt/format.h>

namespace shadelab {

std::string stagePath(const std::string& path, bool isVertex) {
    const char* extension = isVertex ? ".vert" : ".frag";
    return lowerExtension(toPath(path)) == extension ? path
                                                     : toString(toPath(path).replace_extension(extension));
}

std::string_view UserShader::Stage::line(size_t number) const {
    const std::vector<std::string_view> lines = split(text, '\n');
    return number >= 1 && number <= lines.size() ? lines[number - 1] : "";
}

UserShader::UserShader(const ShaderText& text) : name_(toString(toPath(text.name).filename())) {
    if (text.vertex) {
        vertex_.emplace(Stage{stagePath(text.name, true), *text.vertex, {*text.vertex, true}});
    }
    if (text.fragment) {
        fragment_.emplace(Stage{stagePath(text.name, false), *text.fragment, {*text.fragment, false}});
    }
}

std::vector<const UserShader::Stage*> UserShader::stages() const {
    std::vector<const Stage*> both{vertex_ ? &*vertex_ : nullptr, fragment_ ? &*fragment_ : nullptr};
    std::erase(both, nullptr);
    return both;
}

ShaderText UserShader::text() const {
    const auto textOf = [](const std::optional<Stage>& stage) {
        return stage ? std::optional(stage->text) : std::nullopt;
    };
    return {name_, textOf(vertex_), textOf(fragment_)};
}

bool UserShader::mentions(std::string_view word) const {
    return (vertex_ && vertex_->outline.words.contains(word)) ||
           (fragment_ && fragment_->outline.words.contains(word));
}

std::string UserShader::placeOf(std::string_view variable) const {
    for (const Stage* stage : stages()) {
        if (const glsl::Outline::Variable* found = stage->outline.find(variable)) {
            return fmt::format("{}:{}", stage->file, found->line);
        }
    }
    return stages().back()->file;
}

std::string_view UserShader::lineNamedBy(std::string_view message) const {
    for (const Stage* stage : stages()) {
        if (message.starts_with(stage->file + ":")) {
            const std::string_view number = split(message.substr(stage->file.size() + 1), ':').front();
            return stage->line(static_cast<size_t>(std::clamp(parseNumber(number).value_or(0), 0.0, 1e9)));
        }
    }
    return "";
}

} // namespace shadelab
