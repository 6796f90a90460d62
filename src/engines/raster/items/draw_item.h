#pragma once

#include "render/gpu/gpu_mesh.h"
#include "render/part.h"

namespace shadelab::raster {

/// Where a surface looks up its sharp reflections.
struct ReflectionMap {
    const gl::Texture* cube = nullptr;
    const gl::Texture* unwrapped = nullptr; ///< The same as a sphere or lat-long map, where one is asked for.
    mat3 toMap{1};                          ///< From a direction in the scene.
    float intensity = 1;
    bool isDynamic = false;

    bool operator==(const ReflectionMap&) const = default;
};

/// Small parts that stand still and look alike, as one mesh in the scene's unit space.
struct StaticBatch {
    /// One instance of one of the parts.
    struct Member {
        std::shared_ptr<const Mesh> mesh;
        uint32_t firstIndex = 0; ///< In that mesh.
        uint32_t indexCount = 0;
        dmat4 transform{1};

        bool operator==(const Member&) const = default;
    };

    std::vector<Member> members; ///< Their indices follow each other in the mesh.
    std::vector<Bounds> boxes;   ///< Of each member.
    std::shared_ptr<const Mesh> mesh;
};

/// A part, with its data on the GPU. A plan leaves that data and the reflection empty.
struct DrawItem : Part {
    size_t partIndex = 0; ///< Among partsOf(shot).
    Bounds bounds;        ///< In the scene's unit space.
    /// Set if it stands for many parts. Its group is then only that of the first.
    std::shared_ptr<const StaticBatch> merged;

    const GpuMesh* gpuMesh = nullptr;
    const GpuPlacements* allPlacements = nullptr;
    std::span<const Placement> placements; ///< All of them, or one.
    ReflectionMap reflection;
};

using ItemList = std::vector<const DrawItem*>;

/// One for each part. Throws InputError if they are too many to draw.
std::vector<DrawItem> itemsOf(const Shot& shot);

/// True if the part shows its surroundings clearly enough for neighbours to be seen in it.
bool isMirrorLike(const Part& part);

} // namespace shadelab::raster
