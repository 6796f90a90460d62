#pragma once

#include "engines/raster/surface_key.h"
#include "gl/context.h"
#include "gl/state.h"

#include <functional>

namespace shadelab::raster {

/// Pulls a surface forward by a little more than the rounding of its depth, so that it wins over one in its
/// plane.
inline gl::DrawState asDecal(gl::DrawState state) {
    state.depthSlopeOffset = -1.0F / 64;
    state.depthUnitsOffset = -4;
    return state;
}

/// False if its vertices may be drawn elsewhere than its mesh has them: displacement moves them, and an
/// edited shader or a user's may.
bool staysInBounds(const DrawItem& item, const Frame& frame);

/// Stretches of an index buffer, as glMultiDrawElements takes them.
struct IndexRuns {
    /// Joins it to the last if they meet, up to `longest`.
    void add(uint32_t first, uint32_t count, uint32_t longest);

    std::vector<const void*> offsets;
    std::vector<GLsizei> counts;
    uint32_t end = 0;
};

/// Draws items from one viewpoint into the bound target. The view's uniform block must be bound.
class ItemDrawer {
public:
    ItemDrawer(Frame& frame, const Viewpoint& viewpoint) : frame_(frame), viewpoint_(viewpoint) {}

    /// The frame's items that `wanted` is true of and the viewpoint does not hide.
    ItemList select(bool (*wanted)(const DrawItem&)) const;

    void draw(const ItemList& items, const gl::DrawState& state);
    /// The same, with cut-outs as decals.
    void drawOpaque(const ItemList& items, const gl::DrawState& state);
    /// Triangle by triangle from far to near, and then any lines and points. `indices` is scratch space.
    void drawFarToNear(const ItemList& items, const gl::DrawState& state, gl::Buffer& indices);
    /// One instance's stretch of the item's indices.
    void drawRange(const DrawItem& item, const gl::DrawState& state, size_t instance, uint32_t first,
                   uint32_t count);

    SurfaceVariant variant;
    const UserProgram* userProgram = nullptr; ///< In place of the user's shader, and with its inputs.
    bool isInQuery = false;                   ///< The frame cannot be given up while one is open.
    /// Sets the uniforms that only this drawing has.
    std::function<void(const gl::Program&)> onUse;

private:
    /// The faces that the settings or the material have culled. Nothing where that is left to the mesh's
    /// shape.
    std::optional<GLenum> chosenCulling(const DrawItem& item) const;
    /// True if the item's front faces would hide its back faces, were it closed.
    bool isSeenFromOutside(const DrawItem& item, const gl::DrawState& state) const;
    /// True if none of it is in the frustum.
    bool isBesideView(const Bounds& box) const;
    GLenum facesToCull(const DrawItem& item, const gl::DrawState& state) const;
    const gl::Program& prepare(const DrawItem& item, gl::DrawState state, bool instanced);
    void inBands(const std::function<void()>& drawAll);
    void drawItem(const DrawItem& item, const gl::DrawState& state);
    /// Null if shadelab's own shaders draw the item.
    const UserProgram* userProgramFor(const DrawItem& item) const;
    void drawByUser(const UserProgram& program, const DrawItem& item, gl::DrawState state,
                    size_t firstInstance, size_t instances, uint32_t first, uint32_t count);
    void drawMembers(const DrawItem& item);
    void drawInstances(const DrawItem& item);
    void drawClusters(const DrawItem& item, gl::DrawState state);
    void drawSeenClusters(const DrawItem& item, const gl::DrawState& state, const ClusterView& view);
    void drawRuns(const IndexRuns& runs, uint32_t most);
    void finishPiece(GLenum mode);
    void checkpoint();
    void drawIndices(const DrawItem& item, uint32_t first, uint32_t count, size_t instances);

    Frame& frame_;
    const Viewpoint& viewpoint_;
    dmat4 toClip_ = viewpoint_.viewProjection; ///< Of the band that is being drawn.
    dmat4 clipRows_ = glm::transpose(toClip_); ///< Those that cull whole items.
    bool hasAnisotropy_ = gl::hasUsableAnisotropy();
};

} // namespace shadelab::raster
