#include "io/image_role.h"

#include "base/text.h"
#include "io/environment_file.h"
#include "io/image_file.h"

#include <algorithm>

namespace shadelab {

std::optional<MapSlot> guessMapSlot(const fs::path& path) {
    if (std::error_code error; fs::is_directory(path, error)) {
        return std::nullopt;
    }
    constexpr std::pair<std::string_view, MapSlot> kHints[] = {
        {"normal", MapSlot::Normal},   {"height", MapSlot::Height},   {"disp", MapSlot::Height},
        {"spec", MapSlot::Specular},   {"gloss", MapSlot::Shininess}, {"emis", MapSlot::Emissive},
        {"opacity", MapSlot::Opacity}, {"alpha", MapSlot::Opacity},   {"diffuse", MapSlot::Diffuse},
        {"albedo", MapSlot::Diffuse},  {"color", MapSlot::Diffuse}};
    const std::string name = toLower(toString(path.stem()));
    const auto holds = [&](std::string_view word) { return name.find(word) != std::string::npos; };
    for (const auto& [word, slot] : kHints) {
        if (holds(word)) {
            return slot;
        }
    }
    const Image image = readImage(path);
    if (looksLikeNormals(image) && image.width() != 2 * image.height()) {
        return MapSlot::Normal;
    }
    const ivec2 size = image.size();
    if (image.type() == SampleType::Float || size.x == 2 * size.y || isCrossShaped(size)) {
        return std::nullopt;
    }
    return holds("bump") || image.channels() == 1 ? MapSlot::Height : MapSlot::Diffuse;
}

} // namespace shadelab
