#pragma once

#include "engines/engine_list.h"
#include "render/gpu/gpu_resources.h"

namespace shadelab {

/// A picture on nothing, which OpenGL draws apart from the scene's, so that it counts in no cost and no
/// error.
class LayerView {
public:
    explicit LayerView(GpuResources& resources)
        : resources_(resources), engines_([&resources]() -> GpuResources& { return resources; }) {}

    /// Draws the shot if it has changed, or lets go of all if there is none. Returns true on any change.
    bool draw(std::optional<Shot> shot);

    // These draw over a rectangle of the window, whose corner counts from the bottom left.

    void show(ivec2 corner, ivec2 size) const;
    /// A line of this many pixels round the shot's shapes.
    void showOutline(ivec2 corner, ivec2 size, float width, const vec3& color) const;

private:
    const gl::Program& prepare(ivec2 corner, ivec2 size, bool isOutline) const;

    GpuResources& resources_;
    EnginePool engines_;
    std::optional<Shot> shot_;
    std::unique_ptr<RenderJob> frame_;
};

} // namespace shadelab
