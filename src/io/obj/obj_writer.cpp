#include "io/obj/obj_writer.h"

#include "base/error.h"
#include "base/limits.h"
#include "base/text.h"
#include "base/unicode.h"
#include "io/obj/materials.h"
#include "io/obj/statements.h"

#include <fmt/format.h>

namespace shadelab {

namespace {

std::string vertexLine(const Statement& statement, const MovedPoint& point) {
    Warnings unheard;
    std::vector<double> numbers = readNumbers(statement.arguments, {}, unheard);
    numbers.resize(std::max<size_t>(numbers.size(), point.weight ? 4 : 3));
    std::copy_n(&point.position.x, 3, numbers.begin());
    if (point.weight && numbers.size() == 4) {
        numbers[3] = *point.weight;
    }
    return fmt::format("v {}", fmt::join(numbers, " "));
}

std::string libraryLines(const Statement& statement, const fs::path& source, const fs::path& folder) {
    Progress progress;
    LoadContext context(progress);
    std::string lines;
    for (const fs::path& library :
         locateLibraries(source, std::array{NameUse{std::string(statement.arguments)}}, context)) {
        const std::string name = pathFrom(folder, library);
        if (writableName(name) != name) {
            throw InputError("{}: an OBJ cannot name this path; save it beside {}", name, toString(source));
        }
        lines += fmt::format("mtllib {}\n", name);
    }
    return std::string(trim(lines.empty() ? statement.source : lines));
}

} // namespace

std::string encodeMovedObj(const fs::path& source, const MovedPoints& moved, const fs::path& folder) {
    const std::string text = decodeText(readFile(source, limits::kModelBytes));
    std::error_code error;
    const bool staysPut = fs::equivalent(folder / ".", source.parent_path() / ".", error);
    std::string result;
    const char* copiedTo = text.data();
    const auto replace = [&](const Statement& statement, const std::string& line) {
        const std::string_view old = trim(statement.source);
        result.append(copiedTo, old.data()).append(line);
        copiedTo = old.data() + old.size();
    };
    StatementReader reader(text);
    uint32_t vertex = 0;
    while (const std::optional<Statement> statement = reader.next()) {
        if (isKeyword(statement->keyword, "v") && moved.contains(++vertex)) {
            replace(*statement, vertexLine(*statement, moved.at(vertex)));
        } else if (isKeyword(statement->keyword, "mtllib") && !staysPut) {
            replace(*statement, libraryLines(*statement, source, folder));
        }
    }
    return result.append(copiedTo, text.data() + text.size());
}

} // namespace shadelab
