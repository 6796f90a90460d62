#pragma once

#include "render/part.h"

// How every engine reads a part's maps.

namespace shadelab {

/// Anisotropic filtering and rip maps count as trilinear.
Filtering filteringOf(const TextureMap& map, TextureFilter filter);

/// The number of the mesh's uv set that a map reads.
inline size_t uvSetOf(const TextureMap& map, const Part& part) {
    return map.uvSet != 0 && part.mapping == Mapping::Uv && part.mesh->moreUvs.contains(map.uvSet) ? map.uvSet
                                                                                                   : 0;
}

/// True for the map of a cut-out. A mipmap's mean alpha falls below the cutoff wherever strands are thin, so
/// each sample tests the full-size map instead, and meets the strands as it would meet geometry.
inline bool isReadAtPoints(MapRole role, const Part& part) {
    return role == MapRole::Opacity && part.coverage == Coverage::CutOut;
}

/// The map that the mip-level view goes by: the part's first. It has no texture if the part has none.
const TextureMap& viewedMap(const Part& part);

/// As MeshOptions::tangentSets. Tangents follow the set of the first map that needs them.
std::vector<size_t> tangentSetsOf(const Shot& shot, const InstanceGroup& group);

/// Makes a material opaque if its alpha is 1 all over, whatever its alpha mode says.
void makeOpaqueIfSolid(Part& part);

/// Keeps the colour of clear texels, which is often black, out of the texels around them.
void hideClearTexels(Part& part);

} // namespace shadelab
