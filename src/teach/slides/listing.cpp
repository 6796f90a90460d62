#include "teach/slides/listing.h"

#include "base/algorithm.h"
#include "base/error.h"
#include "base/unicode.h"
#include "io/brdf/brdf_file.h"
#include "render/gpu/gpu_resources.h"
#include "render/user_shader/user_shader.h"
#include "shading/file_model.h"

namespace shadelab {
namespace {

struct QuotedText {
    std::string file;
    std::string_view text;
    size_t firstLine = 1;
};

std::vector<QuotedText> textsFor(const CodeQuote& quote, const Shot* shot) {
    if (!quote.file.empty()) {
        const std::optional<std::string_view> text = findEmbedded(builtInShaders(), quote.file);
        if (!text) {
            throw InputError("shadelab has no shader {}; the folder shaders/ holds them",
                             printable(quote.file));
        }
        return {{quote.file, *text}};
    }
    const auto nameOf = [](const std::string& path) { return toString(toPath(path).filename()); };
    if (shot != nullptr && shot->shader) {
        return mapToVector(shot->shader->stages(), [&](const UserShader::Stage* stage) {
            return QuotedText{nameOf(stage->file), stage->text};
        });
    }
    if (shot != nullptr && shot->brdf) {
        const BrdfFile& file = shot->brdf->file();
        return {{nameOf(file.name), file.shader, file.shaderLine}};
    }
    throw InputError(R"(side B has no shader and no .brdf file; name one of shadelab's as the "file")");
}

std::vector<std::string> firstLines(std::string_view text, size_t count) {
    std::vector<std::string> lines;
    size_t indent = std::string::npos;
    while (lines.size() < count && !text.empty()) {
        const std::string_view line = text.substr(0, text.find('\n'));
        text.remove_prefix(std::min(line.size() + 1, text.size()));
        lines.push_back(withCharReplaced(line.substr(0, line.find_last_not_of(" \t\r") + 1), '\t', ' '));
        indent = std::min(indent, lines.back().find_first_not_of(' '));
    }
    for (std::string& line : lines) {
        line.erase(0, indent);
    }
    return lines;
}

} // namespace

Listing listingOf(const CodeQuote& quote, const Shot* shot) {
    for (const QuotedText& source : textsFor(quote, shot)) {
        if (const size_t found = source.text.find(quote.from); found != std::string_view::npos) {
            const std::string_view before = source.text.substr(0, source.text.rfind('\n', found) + 1);
            return {fmt::format("{}:{}", source.file,
                                source.firstLine + std::count(before.begin(), before.end(), '\n')),
                    firstLines(source.text.substr(before.size()), quote.lines)};
        }
    }
    throw InputError("no line of {} holds '{}'", quote.file.empty() ? "side B's shader" : quote.file,
                     printable(quote.from));
}

std::vector<Listing> listingsOf(const Lesson& lesson, const Shot* shot) {
    std::vector<Listing> listings;
    for (const CodeQuote& quote : lesson.code) {
        try {
            listings.push_back(listingOf(quote, shot));
        } catch (const InputError& error) {
            if (!quote.file.empty()) { // That is the author's slip, and no user's edit.
                listings.push_back({error.what()});
            }
        }
    }
    return listings;
}

} // namespace shadelab
