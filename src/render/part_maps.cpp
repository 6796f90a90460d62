#include "render/part_maps.h"

#include "base/algorithm.h"

namespace shadelab {

namespace {

size_t tangentSetOf(const Material& material) {
    for (const MapRole role : {MapRole::Normal, MapRole::ClearcoatNormal, MapRole::Anisotropy}) {
        if (material.maps[role]) {
            return material.maps[role].uvSet;
        }
    }
    return 0;
}

bool liesAlike(const TextureMap& a, const TextureMap& b) {
    return a.uvSet == b.uvSet && a.transform == b.transform && a.wrap == b.wrap;
}

/// True if the opacity is the alpha of the colour's image. From an MTL it has a texture of its own.
bool isAlphaOf(const TextureMap& opacity, const TextureMap& color) {
    if (!opacity || !color || !color.texture->image().hasAlpha() || !liesAlike(opacity, color)) {
        return false;
    }
    const Channel channel = opacity.fileChannel();
    return opacity.texture == color.texture
               ? channel == Channel::Alpha
               : opacity.texture->path() == color.texture->path() && opacity.channel == Channel::Rgb &&
                     (channel == Channel::Alpha || channel == Channel::Rgb);
}

} // namespace

Filtering filteringOf(const TextureMap& map, TextureFilter filter) {
    switch (filter) {
        case TextureFilter::Auto: return map.filtering;
        case TextureFilter::Nearest: return {true, true, Mipmaps::None};
        case TextureFilter::Bilinear: return {.mipmaps = Mipmaps::None};
        default: return {};
    }
}

const TextureMap& viewedMap(const Part& part) {
    const ByRole<TextureMap>& maps = part.material.maps;
    const TextureMap* first = findIf(maps, [](const TextureMap& map) { return !!map; });
    return first != nullptr ? *first : maps.front();
}

std::vector<size_t> tangentSetsOf(const Shot& shot, const InstanceGroup& group) {
    if (shot.maps[MapRole::Normal] || group.model->polygons().moreUvs.empty()) {
        return {};
    }
    std::vector<size_t> sets;
    for (const Material& own : group.model->materials()) {
        sets.push_back(tangentSetOf(group.material ? *group.material : own));
    }
    return anyOf(sets, [](size_t set) { return set != 0; }) ? sets : std::vector<size_t>();
}

void makeOpaqueIfSolid(Part& part) {
    ShadingMaterial& material = part.material;
    TextureMap& map = material.maps[MapRole::Opacity];
    const bool mayShowThrough = material.values.opacity < 1 || part.batch.hasAlphas ||
                                material.type == MaterialType::Glass ||
                                (material.alphaMode == AlphaMode::Mask && material.alphaCutoff > 1);
    if (!mayShowThrough &&
        (!map || (map.channel == Channel::Alpha && map.range.y == 1 && map.texture->isSolid()))) {
        material.alphaMode = AlphaMode::Opaque;
        map = {};
    }
}

void hideClearTexels(Part& part) {
    ByRole<TextureMap>& maps = part.material.maps;
    const bool showsClearTexels = part.coverage == Coverage::CutOut && part.material.alphaCutoff <= 0;
    if (showsClearTexels || !isAlphaOf(maps[MapRole::Opacity], maps[MapRole::Diffuse])) {
        return;
    }
    const TextureMap color = maps[MapRole::Diffuse];
    for (TextureMap& map : maps) {
        if (map.texture == color.texture && liesAlike(map, color)) {
            map.texture = color.texture->weightedByAlpha();
        }
    }
}

} // namespace shadelab
