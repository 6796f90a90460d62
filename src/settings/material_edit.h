#pragma once

#include "base/math.h"
#include "settings/map_role.h"

#include <map>
#include <optional>
#include <string>

namespace shadelab {

/// MTL statements that are laid over a material's own. Keys have the spelling of the MTL specification.
struct MaterialEdit {
    std::optional<std::string> name;         ///< Absent for every material.
    std::map<std::string, dvec3> values;     ///< A single number fills all three.
    std::map<std::string, std::string> maps; ///< Paths. An empty one takes the map away.

    bool appliesTo(std::string_view material) const { return !name || *name == material; }
    bool operator==(const MaterialEdit&) const = default;
};

/// The key of a map that holds heights or normals, as its pixels tell.
constexpr std::string_view kBumpKey = "bump";

/// Reads "name=Old gold Kd=1,0.7,0.3 Ns=80 map_Kd=rust.png". Throws InputError.
MaterialEdit parseMaterialEdit(std::string_view text);
std::string formatMaterialEdit(const MaterialEdit& edit);

/// True if the edit names an image that may serve in this role.
bool givesMap(const MaterialEdit& edit, MapRole role);

} // namespace shadelab
