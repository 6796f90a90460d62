#pragma once

#include "material/material.h"

#include <functional>
#include <map>

namespace shadelab {

/// Values and maps that are laid over a material's own, by the keys of MTL or of glTF.
struct MaterialEdit {
    std::optional<std::string> name;         ///< Absent for every material.
    std::map<std::string, dvec3> values;     ///< A single number fills all three.
    std::map<std::string, std::string> maps; ///< Paths. An empty one takes the map away.

    // These replace what the edit says under the other name of the same thing.
    void setValue(std::string_view key, const dvec3& value);
    void setMap(std::string_view key, const std::string& path);

    bool appliesTo(std::string_view material) const { return !name || *name == material; }
    /// True if it gives that parameter a value, by either of its keys.
    bool sets(std::string_view key) const;
    /// Null if it says nothing of that map.
    const std::string* mapFor(MapRole role) const;
    /// True if it names an image that may serve in this role.
    bool givesMap(MapRole role) const;
    bool operator==(const MaterialEdit&) const = default;
};

/// The key of a map that holds heights or normals, as its pixels tell.
constexpr std::string_view kBumpKey = "bump";

/// Reads an image, or one channel of it, for a role. Throws InputError.
using TextureSource =
    std::function<std::shared_ptr<const Texture>(const std::string& path, MapRole role, Channel channel)>;

/// The material with those edits that apply to it. Without `textures`, its maps stay as they are.
Material withMaterialEdits(Material material, std::span<const MaterialEdit> edits,
                           const TextureSource& textures = {});

} // namespace shadelab
