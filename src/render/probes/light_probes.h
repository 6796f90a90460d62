#pragma once

#include "image/image.h"

#include <vector>

namespace shadelab {

using glm::ivec3;

/// Points at even steps along the three axes of the scene's unit space.
struct ProbeGrid {
    vec3 origin{0};
    float spacing = 1;
    ivec3 counts{2};

    int size() const { return counts.x * counts.y * counts.z; }
    int indexOf(ivec3 place) const { return place.x + counts.x * (place.y + counts.y * place.z); }
    vec3 positionOf(int index) const {
        return origin +
               spacing * vec3(index % counts.x, index / counts.x % counts.y, index / (counts.x * counts.y));
    }
};

/// The scene as it is seen from one point, and the room that its picture is taken to lie on.
struct ReflectionProbe {
    vec3 position{0};
    vec3 low{-1};
    vec3 high{1};
};

/// The light in a scene, baked. Each map is octahedral, and its outermost texels lie on the square's edge, so
/// it needs no border. A colour's alpha is the share of the sky that is seen.
/// shaders/lib/indirect/probes.glsl reads them.
struct LightProbes {
    // A probe's tile has its distances on the left: their mean and their deviation, in spacings. On the right
    // is its irradiance, and below that one texel: how far it was moved, in spacings, and its reflection
    // probe, or -1 if it lies inside a solid.
    static constexpr int kDistanceSide = 15;
    static constexpr int kIrradianceSide = 7;
    static constexpr ivec2 kTile{kDistanceSide + kIrradianceSide, kDistanceSide};

    static constexpr size_t kMostReflections = 16;
    /// A reflection probe's maps stand in a row. The first is blurred for a microfacet slope of 1/80, and
    /// each other for twice that of the one before.
    static constexpr std::array<int, 6> kReflectionSides = {129, 65, 33, 17, 9, 9};
    static constexpr float kSharpestAlpha = 1.0F / 80;

    ProbeGrid grid;
    Image tiles; ///< Row by row.
    std::vector<ReflectionProbe> reflections;
    Image reflectionMaps; ///< A row for each.
    float scale = 1;      ///< Multiplies the colours, which are kept within a half float's range.
    double bakeMs = 0;
};

} // namespace shadelab
