#pragma once

#include "engines/raster/inspect.h"
#include "engines/raster/items/static_batches.h"
#include "engines/raster/passes/indirect_light_pass.h"
#include "engines/raster/passes/post_process_pass.h"
#include "engines/raster/passes/reflection_pass.h"
#include "engines/raster/probes/probe_pass.h"
#include "engines/raster/screen/bloom_pass.h"
#include "engines/raster/screen/occlusion_pass.h"
#include "engines/raster/screen/taa_pass.h"
#include "engines/raster/shadows/shadow_pass.h"
#include "engines/raster/user_shader/shader_pass.h"
#include "render/engine.h"

namespace shadelab::raster {

/// How many frames OpenGL draws for a picture.
int frameCountOf(const Shot& shot);

/// Runs the passes of a frame's plan, and keeps them and their targets while the plans go on using them.
class Pipeline {
public:
    explicit Pipeline(GpuResources& resources) : resources_(resources) {}

    /// Draws one of the frames of a picture of `settings.output.size`, which must come in their order. Throws
    /// InputError for settings that cannot be drawn, or Cancelled, which leaves the picture unfinished.
    RenderCounts draw(const Shot& shot, FrameStep step, const RenderOptions& options, Progress& progress);
    /// What the shaders find under a pixel, counted from the top left.
    Inspection inspect(const Shot& shot, ivec2 pixel);
    /// Drops the shadow and reflection maps that are kept from frame to frame.
    void forgetMaps();

    // The rest concern the last picture drawn.

    const gl::RenderTarget& picture() const { return *picture_; }
    /// With alpha only if the background is transparent.
    Image readPicture() const;
    Image readDepths() const { return (hdrTarget_ ? hdrTarget_ : picture_)->readDepths(); }
    SurfaceMap readSurfaces() const;

private:
    RenderCounts drawFrame(const Shot& shot, FrameStep step, const RenderOptions& options,
                           Progress& progress);
    /// With shadow maps no larger than the driver allows, or has had memory for.
    Shot withinLimits(Shot shot) const;
    Frame beginFrame(const Shot& shot, PlanOptions planning, gl::PassTimer& timer);
    void keepOnlyPassesOf(const FramePlan& plan);
    void runAll(Frame& frame, const RenderOptions& options, Progress& progress);
    void runWithCare(Frame& frame, const RenderOptions& options, Progress& progress);
    void run(Pass pass, Frame& frame, const RenderOptions& options);
    void drawScene(Frame& frame);
    void drawHeatMap(Frame& frame);
    /// The light at a pixel with what other pixels add to it: reflections on the screen, and bloom.
    vec3 finishedAt(Shot shot, ivec2 pixel) const;
    /// The mean light at a pixel over all the frames of a shot that accumulates.
    vec3 accumulatedAt(const Shot& shot, ivec2 pixel);

    GpuResources& resources_;
    ItemCache items_;
    std::optional<std::pair<ShadowSettings, int>>
        smallerShadows_; ///< What found no memory, and the side to try in its place.
    std::unique_ptr<ShadowPass> shadowPass_;
    std::unique_ptr<ShaderPass> shaderPass_;
    std::unique_ptr<SkyViewPass> skyViewPass_;
    std::unique_ptr<BouncePass> bouncePass_;
    std::unique_ptr<NormalsPass> normalsPass_;
    std::unique_ptr<ProbePass> probePass_;
    std::unique_ptr<OcclusionPass> occlusionPass_;
    std::unique_ptr<ReflectionPass> reflectionPass_;
    ScenePass scenePass_;
    std::unique_ptr<BloomPass> bloomPass_;
    PostProcessPass postProcessPass_;
    std::unique_ptr<TaaPass> taaPass_;
    PostProcessPass::Source drawn_{}; ///< What the scene pass leaves for post-processing.
    std::optional<Shot> accumulated_; ///< The shot whose frames are all in the sum.
    std::optional<gl::RenderTarget> picture_;
    std::optional<gl::RenderTarget> hdrTarget_; ///< Absent while the scene goes straight into the picture.
    dmat4 clipToWorld_{1};
    std::optional<DepthFormat> depthFormat_; ///< With one, the depths are even ones.
    bool hasAlpha_ = false;
    std::weak_ptr<const UserShader> quickShader_; ///< The last that was seen to draw a frame quickly.
};

} // namespace shadelab::raster
