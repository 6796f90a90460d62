#pragma once

#include "gl/shader_source.h"
#include "material/material.h"

#include <optional>

namespace shadelab::raster {

/// How a variant reads one of its material's maps.
struct MapKey {
    size_t source = 0; ///< The number of its sampler or, if it is packed, of its layer.
    /// Present if it is packed, as the shader then filters it.
    std::optional<Filtering> packed;
    std::array<Wrap, 2> wrap{}; ///< Only where the shader wraps it: if it is packed, or a rip map.
    Channel channel = Channel::Rgb;
    std::optional<size_t> uvLayer; ///< Of GpuMesh::moreUvs(). Absent for the first set.
    bool hasRange = false;
    bool isAtPoints = false;

    bool operator==(const MapKey&) const = default;
};

/// The array that holds the images for which no sampler is left.
struct PackKey {
    int layers = 0;
    int srgbLayers = 0;           ///< A bit for each.
    bool holdsProjectors = false; ///< In its first layers, in the order of their lights.
    bool isAnisotropic = false;
    int levelBias = 0;

    bool operator==(const PackKey&) const = default;
};

/// The names of the uniforms that belong to a role, and of the sampler that has its number.
struct MapUniforms {
    std::string sampler;
    std::string placement;
    std::string transform;
    std::string range;
};

const MapUniforms& mapUniforms(size_t index);

/// Each uv set but the first that the maps read.
std::vector<size_t> uvLayersOf(const ByRole<std::optional<MapKey>>& maps);

/// The macros that lib/material_maps.glsl and lib/packed_maps.glsl describe.
void defineMaps(gl::Defines& defines, const ByRole<std::optional<MapKey>>& maps, const PackKey& pack);

} // namespace shadelab::raster
