#include "engines/raster/map_macros.h"

#include "base/algorithm.h"
#include "material/shading_material.h"

#include <cctype>
#include <fmt/format.h>
#include <fmt/ranges.h>
#include <set>

namespace shadelab::raster {
namespace {

using MapKeys = ByRole<std::optional<MapKey>>;

std::string_view swizzleOf(Channel channel) {
    return std::array{"rgb", "rrr", "ggg", "bbb", "aaa"}[static_cast<size_t>(channel)];
}

std::string sourceOf(const MapKey& map) {
    return map.packed ? fmt::format("PackedMap({}, {}, {}, {})", map.source, map.packed->magnifiesNearest,
                                    map.packed->minifiesNearest, static_cast<int>(map.packed->mipmaps))
                      : mapUniforms(map.source).sampler;
}

/// GLSL that reads a map at `charts`, moved by `shift` pixels.
std::string readingOf(MapRole role, const MapKeys& maps, std::string_view shift = "vec2(0.0)") {
    const MapKey& map = maps[role].value();
    const MapUniforms& names = mapUniforms(static_cast<size_t>(role));
    const size_t uvSlot = map.uvLayer ? 1 + findIndex(uvLayersOf(maps), *map.uvLayer) : 0;
    const std::string texel =
        fmt::format("readMap({}, Lookup({}, {}, ivec2({}, {}), {}, {}), charts).{}", sourceOf(map),
                    names.transform, uvSlot, static_cast<int>(map.wrap[0]), static_cast<int>(map.wrap[1]),
                    map.isAtPoints, shift, swizzleOf(map.channel));
    return map.hasRange ? fmt::format("mix({0}.xxx, {0}.yyy, {1})", names.range, texel) : texel;
}

void defineUniforms(gl::Defines& defines, const MapKeys& maps) {
    std::set<std::string> declarations;
    for (size_t role = 0; role < maps.size(); ++role) {
        if (const std::optional<MapKey>& map = maps.at(role)) {
            declarations.insert(fmt::format("uniform MapPlacement {};", mapUniforms(role).placement));
            if (!map->packed) {
                declarations.insert(fmt::format("uniform sampler2D {};", sourceOf(*map)));
            }
        }
    }
    defines.set("MATERIAL_UNIFORMS", fmt::format("{}", fmt::join(declarations, " ")));
}

void defineValues(gl::Defines& defines, const MapKeys& maps) {
    std::string products;
    std::vector<std::string> records;
    for (const MappedValue& value : kMappedValues) {
        if (value.role && maps[*value.role]) {
            products += fmt::format("material.{} {} {}{}; ", value.name,
                                    value.isReplacedByMap() ? "=" : "*=", readingOf(*value.role, maps),
                                    value.isColor() ? "" : ".r");
        }
        records.push_back(fmt::format("vec4(vec3(material.{}), 0.0)", value.name));
    }
    defines.set("APPLY_MAPS(material,charts)", products)
        .set("MATERIAL_RECORDS(material)", fmt::format("{}", fmt::join(records, ", ")));
}

void defineUvSets(gl::Defines& defines, std::vector<size_t> layers) {
    if (!layers.empty()) {
        layers.resize((layers.size() + 1) / 2 * 2);
        defines.set("UV_PAIRS", static_cast<int>(layers.size() / 2))
            .set("UV_LAYERS", fmt::format("{}", fmt::join(layers, ", ")));
    }
}

void definePack(gl::Defines& defines, const PackKey& pack) {
    if (pack.layers > 0) {
        defines.set("PACKED_LAYERS", pack.layers)
            .set("PACKED_SRGB", pack.srgbLayers)
            .set("PACKED_BIAS", pack.levelBias)
            .constant("PACKED_ANISOTROPY", pack.isAnisotropic);
    }
    defines.flag("PACKS_PROJECTORS", pack.holdsProjectors);
}

} // namespace

std::vector<size_t> uvLayersOf(const MapKeys& maps) {
    std::vector<size_t> layers;
    for (const std::optional<MapKey>& map : maps) {
        if (map && map->uvLayer && !contains(layers, *map->uvLayer)) {
            layers.push_back(*map->uvLayer);
        }
    }
    return layers;
}

const MapUniforms& mapUniforms(size_t index) {
    static const std::vector<MapUniforms> names = [] {
        std::vector<MapUniforms> all;
        for (const MapRoleInfo& info : kMapRoles) {
            const std::string map =
                fmt::format("u{:c}{}Map", std::toupper(info.name[0]), info.name.substr(1));
            all.push_back({fmt::format("uMap{}", all.size()), map, map + ".transform", map + ".range"});
        }
        return all;
    }();
    return names[index];
}

void defineMaps(gl::Defines& defines, const MapKeys& maps, const PackKey& pack) {
    defineUniforms(defines, maps);
    defineValues(defines, maps);
    defineUvSets(defines, uvLayersOf(maps));
    definePack(defines, pack);
    if (maps[MapRole::Normal]) {
        defines.set("NORMAL_MAP(charts)", readingOf(MapRole::Normal, maps));
    }
    if (maps[MapRole::ClearcoatNormal]) {
        defines.set("COAT_NORMAL_MAP(charts)", readingOf(MapRole::ClearcoatNormal, maps));
    }
    if (maps[MapRole::Opacity]) {
        defines.set("OPACITY_MAP(charts,shift)", readingOf(MapRole::Opacity, maps, "shift"));
    }
    if (const std::optional<MapKey>& heights = maps[MapRole::Height]) {
        defines.set("HEIGHT_MAP", sourceOf(*heights)).set("HEIGHT_CHANNEL", swizzleOf(heights->channel));
    }
}

} // namespace shadelab::raster
