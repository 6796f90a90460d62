#pragma once

#include "geometry/polygons/polygon_mesh.h"

#include <optional>

namespace shadelab {

/// The image that the faces of one material are laid out on.
struct UvSheet {
    const void* identity = nullptr; ///< Faces can overlap only on the same one.
    size_t uvSet = 0;
    dvec2 texels{1024}; ///< In one unit of uv.
};

/// How one face lies on its sheet.
struct FaceLayout {
    enum class Overlap : uint8_t {
        None,
        Stacked, ///< Exactly on another, as where a mirrored half shares its texels.
        Partial,
    };

    float area = 0;    ///< In square metres; 0 for a face that has no uvs.
    float density = 0; ///< Texels along a metre.
    float stretch = 1; ///< How many times as long as wide a texel is on it.
    Overlap overlap = Overlap::None;
};

/// One for each face. `sheets` has one for each material.
std::vector<FaceLayout> measureUvLayout(const PolygonMesh& mesh, const dmat3& toWorld,
                                        std::span<const UvSheet> sheets);

/// Nothing unless all its corners have one.
std::optional<std::vector<vec2>> uvsOf(const PolygonMesh& mesh, const Element& face, size_t uvSet);

} // namespace shadelab
