#pragma once

#include "engines/raster/inspect.h"
#include "engines/raster/passes/post_process_pass.h"
#include "engines/raster/passes/reflection_pass.h"
#include "engines/raster/passes/shadow_pass.h"

namespace shadelab::raster {

/// The passes of a frame, in their order, and the targets that they draw into.
class Pipeline {
public:
    explicit Pipeline(GpuResources& resources) : resources_(resources) {}

    /// Draws a picture of `settings.output.size`. Throws InputError for settings that cannot be drawn. If
    /// `checkpoint` throws, the picture and the kept maps are left unfinished.
    RenderCounts draw(const Shot& shot, gl::PassTimer& timer, Encoding encoding = Encoding::Display,
                      const std::function<void()>& checkpoint = {});
    /// What the shaders find under a pixel, counted from the top left.
    std::vector<Fragment> inspect(const Shot& shot, ivec2 pixel);
    /// Drops the shadow and reflection maps that are kept from frame to frame.
    void forgetMaps();

    // The rest concern the last picture drawn.

    const gl::RenderTarget& picture() const { return *picture_; }
    /// With alpha only if the background is transparent.
    Image readPicture() const;
    /// The surface at a point of the picture, where (-1, -1) is bottom left, in world coordinates.
    std::optional<dvec3> surfaceAt(const dvec2& ndc) const;

private:
    void drawOverdraw(Frame& frame);
    void drawAndPostProcess(Frame& frame, Encoding encoding);

    GpuResources& resources_;
    ShadowPass shadowPass_;
    ReflectionPass reflectionPass_;
    ScenePass scenePass_;
    PostProcessPass postProcessPass_;
    std::optional<gl::RenderTarget> picture_;
    std::optional<gl::RenderTarget> hdrTarget_; ///< Absent while the scene goes straight into the picture.
    dmat4 clipToWorld_{1};
    bool hasAlpha_ = false;
};

} // namespace shadelab::raster
