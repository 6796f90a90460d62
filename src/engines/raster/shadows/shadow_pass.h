#pragma once

#include "base/error.h"
#include "engines/raster/item_drawer.h"
#include "engines/raster/shadows/shadow_clearance.h"
#include "engines/raster/view_uniforms.h"
#include "gl/render_target.h"

namespace shadelab::raster {

/// Smaller ones may still fit.
class NoRoomForShadowMaps : public OutOfGraphicsMemory {
public:
    using OutOfGraphicsMemory::OutOfGraphicsMemory;
};

/// Draws the lights' shadow maps, and keeps each for as long as its view and the casters stay the same.
class ShadowPass {
public:
    /// Fills `frame.shadows`. Throws InputError if the maps would take more memory than the stated limit, or
    /// NoRoomForShadowMaps if the driver has none.
    void draw(Frame& frame);
    /// Marks every map as stale.
    void forget() { drawn_.clear(); }

    /// All that a map depends on, besides its view.
    struct Key {
        Shot shot;
        std::vector<std::shared_ptr<const Mesh>> displaced; ///< These move along their normals.
        std::vector<BulbBox> bulbs;

        bool operator==(const Key&) const = default;
    };

    static Key keyOf(const Frame& frame);

private:
    void allocate(const Settings& settings, int layers);
    void drawDepths(Frame& frame, int layer);
    void drawMoments(Frame& frame, int layer);

    ViewUniforms uniforms_;
    std::optional<gl::LayeredTarget> depths_;
    std::optional<gl::LayeredTarget> moments_;
    std::optional<gl::RenderTarget> halfBlurred_;
    std::optional<ShadowClearance> clearance_;
    Key key_;
    std::vector<ShadowView> drawn_;
};

ShadowScene shadowSceneOf(const FramePlan& plan);
bool castsShadows(const DrawItem& item);
Viewpoint shadowViewpoint(const dmat4& viewProjection, int side);
/// Clears the bound target's depth, and draws theirs into it. The view's uniform block must be bound.
void drawCasters(Frame& frame, const Viewpoint& viewpoint, bool (*casts)(const DrawItem&),
                 const BulbBox& bulb = {});

/// Shows the frame's shadow maps along the bottom of `picture`.
void drawShadowInset(Frame& frame, const gl::RenderTarget& picture);

} // namespace shadelab::raster
