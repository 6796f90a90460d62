#pragma once

#include "engines/raster/passes/scene_pass.h"

#include <deque>

namespace shadelab::raster {

/// Makes the maps in which surfaces look up their reflections: a cube drawn from each mirror's centre, where
/// that is asked for, and the sphere or lat-long form of each cube.
class ReflectionPass {
public:
    /// Fills the `reflection` of the frame's items. The frame's shadows must be drawn.
    void draw(Frame& frame);
    /// Marks every map as stale.
    void forget() { key_.reset(); }

private:
    struct Map {
        std::optional<gl::Texture> cube; ///< Absent for the environment's own.
        std::optional<gl::RenderTarget> unwrapped;
        std::optional<mat3> unwrappedWith;
    };

    /// All that the maps depend on.
    struct Key {
        Shot shot;
        std::vector<PlacedLight> lights;
        std::vector<ShadowView> shadowViews;
        FrameStep step;

        bool operator==(const Key&) const = default;
    };

    void drawCube(Frame& frame, const DrawItem& mirror, Map& map);
    static ReflectionMap withLookup(Frame& frame, ReflectionMap reflection, Map& map);

    ScenePass scenePass_;
    std::optional<gl::RenderTarget> face_;
    std::deque<Map> maps_;
    std::optional<Key> key_;
};

} // namespace shadelab::raster
