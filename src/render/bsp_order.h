#pragma once

#include "geometry/trees/bsp_tree.h"
#include "render/part.h"
#include "render/view/camera.h"

namespace shadelab {

/// A shot's opaque triangles, cut up so that they can be painted from back to front for any eye.
class BspOrder {
public:
    /// A triangle that was cut from one of a part's.
    struct Piece {
        uint32_t part; ///< Its place among partsOf(shot).
        uint32_t instance;
        uint32_t firstIndex; ///< In the mesh that addPieces() gives.
    };

    /// Throws InputError or Cancelled.
    BspOrder(const Shot& shot, Progress& progress);

    /// Gives each of partsOf(shot) its mesh with the pieces, which come after all its batches.
    void addPieces(std::span<Part> parts) const;
    /// The camera is in the scene's unit space.
    std::vector<Piece> backToFront(const Camera& camera) const;

    /// False for what is left to later passes.
    static bool holds(const Part& part) { return part.isSurface() && part.coverage != Coverage::Blended; }

private:
    std::vector<std::shared_ptr<Mesh>> meshes_; ///< For each part; null for those that it does not hold.
    std::unique_ptr<BspTree> tree_;
    std::vector<Piece> pieces_;
    std::vector<uint32_t> firstPieces_; ///< For each of the tree's fragments, and then the end.
};

} // namespace shadelab
