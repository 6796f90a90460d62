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

    // These draw over all of the bound target.

    void show() const;
    /// A line round the shot's shapes. Its width is a share of the target's sides.
    void showOutline(const vec2& width, const vec3& color) const;

private:
    GpuResources& resources_;
    EnginePool engines_;
    std::optional<Shot> shot_;
    std::unique_ptr<RenderJob> frame_;
};

/// Draws a picture with straight alpha over a chequerboard, whose squares take that share of the bound
/// target.
void showOverCheckers(const gl::RenderTarget& picture, const vec2& square, GpuResources& resources);

} // namespace shadelab
