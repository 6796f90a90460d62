#pragma once

#include "engines/raster/frame_step.h"
#include "engines/raster/items/draw_item.h"
#include "gl/limits.h"
#include "render/depth_format.h"
#include "render/render_job.h"
#include "render/shading/fog.h"
#include "render/shading/placed_light.h"
#include "render/supersampling.h"

namespace shadelab::raster {

/// In the order in which they run.
enum class Pass {
    ShaderMaps, ///< The shadow map that a user's shader reads.
    ShadowMaps,
    SkyViews, ///< Occlusion from sampled directions.
    Bounces,
    Normals, ///< And depths, for the next two.
    Probes,
    ScreenOcclusion,
    Reflections,
    Scene,
    HeatMap, ///< Of the overdraw.
    PostProcess,
    BufferView,
    ShadowInset,
};

/// The target that the scene is drawn into, unless it goes straight into the picture.
struct SceneTarget {
    GLenum color = GL_RGBA16F;
    int samples = 1;
};

/// All that is decided about a frame before OpenGL is called. Cameras and lights are in the scene's unit
/// space.
struct FramePlan {
    const Shot& shot;
    const Scene& scene;
    const Settings& settings;
    FrameStep step;
    Encoding encoding;

    Camera camera;
    Camera worldCamera;
    Bounds moved;        ///< Round the vertices that a user's shader has placed; empty if it places none.
    ivec2 size{1};       ///< At which the scene is drawn: the picture's, times `render-scale`.
    dvec2 pixelShift{0}; ///< Of this frame's samples, in pixels.
    dvec2 lensShift{0};  ///< Of its eye, as a share of the distance to the target.
    std::vector<PlacedLight> lights; ///< The main ones. Only those that get shadows say that they cast any.
    std::vector<PlacedLight> binnedLights; ///< The rest, where there are more than kMostMainLights.
    bool shadowsSun =
        false; ///< The last main light is then a black one, whose shadow the environment's sun takes.
    bool binsSpots = false;
    bool binsWideLights = false; ///< One of those has a radius.
    Fog fog;
    std::optional<DepthFormat> depthFormat; ///< Of the picture, where it is simulated.
    std::vector<DrawItem> items;

    std::vector<Pass> passes;
    PipelineMode pipeline = PipelineMode::Forward; ///< Of the picture's opaque surfaces. Never Auto.
    bool castsVolumes = false;                     ///< The scene pass finds its shadows by volumes.
    bool reflectsOnScreen = false;                 ///< It looks for reflections in its own depths.
    bool keepsHistory = false;                     ///< TAA blends it with the frames before.
    /// For targets that hold light: half floats, unless the environment is too bright for them.
    GLenum lightFormat = GL_RGBA16F;
    std::optional<SceneTarget> target;
    bool lacksMultisampling = false; ///< MSAA is asked for, and the driver has none for that target.
    /// A larger draw goes out in bands of rows, as Windows resets a driver that takes two seconds over one.
    int pixelsAtOnce = 0;
    std::vector<SubSample> subSamples; ///< The scene is drawn once for each.

    std::vector<PlacedLight> allLights() const {
        std::vector<PlacedLight> all = lights;
        all.insert(all.end(), binnedLights.begin(), binnedLights.end());
        return all;
    }
    bool has(Pass pass) const { return std::find(passes.begin(), passes.end(), pass) != passes.end(); }
};

struct PlanOptions {
    FrameStep step;
    Encoding encoding = Encoding::Display;
    std::optional<std::vector<DrawItem>> items; ///< In place of one for each part.
    bool hasEditedShaders =
        false;    ///< `auto` then keeps to surface.frag, which is where an edit is looked for.
    Bounds moved; ///< As the plan's, but in the world.
    gl::Limits limits;
};

/// A pure function, which needs no OpenGL. The plan refers to the shot. Throws InputError.
FramePlan planFrame(const Shot& shot, PlanOptions options = {});

/// The size at which a picture's scene is drawn.
ivec2 sceneSizeOf(const Settings& settings);

/// True if the frames of this picture each light the scene by other samples.
inline bool variesLight(const FramePlan& plan) {
    return accumulates(plan.settings) && plan.step.count > 1;
}

inline GLenum depthAttachmentOf(const FramePlan& plan) {
    return plan.depthFormat                          ? GL_DEPTH_COMPONENT32F
           : plan.pipeline == PipelineMode::Deferred ? GL_DEPTH24_STENCIL8
                                                     : GL_DEPTH_COMPONENT24;
}

/// Where volumes cannot serve, hard shadow maps stand in.
inline Shadows mapFilter(const Settings& settings) {
    return settings.shadows.filter == Shadows::Volume ? Shadows::Hard : settings.shadows.filter;
}

} // namespace shadelab::raster
