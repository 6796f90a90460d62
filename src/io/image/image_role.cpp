#include "io/image/image_role.h"

#include "base/text.h"
#include "io/image/environment_file.h"
#include "io/image/image_file.h"

namespace shadelab {

std::optional<MapRole> guessMapRole(const fs::path& path) {
    if (std::error_code error; fs::is_directory(path, error)) {
        return std::nullopt;
    }
    constexpr std::pair<std::string_view, MapRole> kHints[] = {
        {"normal", MapRole::Normal},   {"height", MapRole::Height},   {"disp", MapRole::Height},
        {"spec", MapRole::Specular},   {"gloss", MapRole::Shininess}, {"emis", MapRole::Emissive},
        {"opacity", MapRole::Opacity}, {"alpha", MapRole::Opacity},   {"diffuse", MapRole::Diffuse},
        {"albedo", MapRole::Diffuse},  {"color", MapRole::Diffuse}};
    const std::string name = toLower(toString(path.stem()));
    const auto holds = [&](std::string_view word) { return name.find(word) != std::string::npos; };
    for (const auto& [word, role] : kHints) {
        if (holds(word)) {
            return role;
        }
    }
    const Image image = readImage(path);
    if (looksLikeNormals(image) && image.width() != 2 * image.height()) {
        return MapRole::Normal;
    }
    const ivec2 size = image.size();
    if (image.type() == SampleType::Float || size.x == 2 * size.y || isCrossShaped(size)) {
        return std::nullopt;
    }
    return holds("bump") || image.channels() == 1 ? MapRole::Height : MapRole::Diffuse;
}

} // namespace shadelab
