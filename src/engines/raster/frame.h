#pragma once

#include "engines/raster/frame_step.h"
#include "gl/pass_timer.h"
#include "gl/render_target.h"
#include "render/depth_format.h"
#include "render/gpu/gpu_resources.h"
#include "render/part.h"
#include "render/render_job.h"
#include "render/shading/fog.h"
#include "render/shading/placed_light.h"
#include "render/shading/shadow_fit.h"
#include "render/view/camera.h"

#include <functional>

namespace shadelab::raster {

/// Where a surface looks up its sharp reflections.
struct ReflectionMap {
    const gl::Texture* cube = nullptr;
    const gl::Texture* unwrapped = nullptr; ///< The same as a sphere or lat-long map, where one is asked for.
    mat3 toMap{1};                          ///< From a direction in the scene.
    float intensity = 1;
    bool isDynamic = false;
};

/// A part, with its data on the GPU.
struct DrawItem : Part {
    const GpuMesh* gpuMesh = nullptr;
    const GpuPlacements* allPlacements = nullptr;
    std::span<const Placement> placements; ///< All of them, or one.
    ReflectionMap reflection;
    size_t partIndex = 0; ///< Among partsOf(shot).
};

/// The shadow maps of a frame. Each light has a run of `views`, which are also the layers of the textures.
struct ShadowMaps {
    std::vector<ShadowView> views;
    std::vector<int> firstView;
    std::vector<int> viewCount;
    const gl::Texture* depths = nullptr;
    const gl::Texture* moments = nullptr;
};

/// Where shadow volumes hide the lights from the surfaces that a viewpoint sees.
struct ShadowMask {
    /// A bit for each light, set in its shadow, and the depths of those surfaces. Null without volumes.
    const gl::RenderTarget* target = nullptr;
    int lights = 0; ///< A bit for each that casts.
};

/// One of the small views from which light is gathered. The twin of the struct in shaders/lib/view.glsl.
struct SampledView {
    dmat4 viewProjection{1};
    vec3 direction{0, 0, 1}; ///< Towards the sky, or out of the emitter.
    float texel = 0;         ///< A texel's width; in perspective, at a depth of 1.
    vec4 weight{0};          ///< What it counts for, as its pass describes.
    vec3 origin{0};          ///< Only in perspective.
};

/// A run of such views, and the texture that holds what they saw.
struct SampledMaps {
    std::vector<SampledView> views;
    const gl::Texture* texture = nullptr;
};

/// A batch of bundles of rays, whose directions are a lattice on the sphere. The twin of
/// shaders/lib/indirect/bounce.glsl.
struct Bundles {
    static constexpr int kSide = 96;

    int count = 0;
    vec2 shift{0}; ///< Of the lattice.
    vec3 center{0};
    float halfWidth = 1;
    float halfDepth = 1;
    /// A row of tiles holds a bundle: its four depths, and then each layer's light.
    const gl::Texture* texture = nullptr;
};

/// What surfaces hide of the light around them, and what they pass on. Whatever is not drawn is null.
struct IndirectLight {
    static constexpr int kSkyViews = 16;
    static constexpr int kEmitterViews = 4;

    const gl::Texture* screenOcclusion = nullptr;
    SampledMaps sky;
    SampledMaps emitters;
    Bundles bundles;
};

/// What the passes of one frame share. Cameras and lights are in the scene's unit space.
struct Frame {
    Frame(const Shot& drawn, GpuResources& sharedResources, gl::PassTimer& passTimer, FrameStep ownStep = {});

    static constexpr uint64_t kMostQueuedIndices = 3 << 18;

    /// Follows a draw. llvmpipe keeps each triangle until its pixels are filled, and lets gigabytes of them
    /// queue up, so this waits for it now and then.
    void pace(uint64_t indices);

    const Shot& shot;
    const Scene& scene;
    const Settings& settings;
    GpuResources& resources;
    gl::PassTimer& timer;
    FrameStep step;
    dvec2 pixelShift{0}; ///< Of this frame's samples, in pixels.
    dvec2 lensShift{0};  ///< Of its eye, as a share of the distance to the target.
    Camera camera;
    std::vector<PlacedLight> lights;
    Fog fog;
    std::optional<DepthFormat> depthFormat; ///< Of the picture, where it is simulated.
    std::vector<DrawItem> items;
    ShadowMaps shadows;
    ShadowMask shadowMask;
    IndirectLight indirect;
    /// For targets that hold light: half floats, unless the environment is too bright for them.
    GLenum lightFormat = GL_RGBA16F;
    RenderCounts counts;
    uint64_t queuedIndices = 0;
    /// Called between the calls of a long draw. It may throw, to give up the frame.
    std::function<void()> checkpoint;
    bool isSupersampled = false; ///< Set once the maps, which are not, have been drawn.
};

/// True if the part shows its surroundings clearly enough for neighbours to be seen in it.
bool isMirrorLike(const Part& part);

inline GLenum depthAttachmentOf(const Frame& frame) {
    return frame.depthFormat ? GL_DEPTH_COMPONENT32F : GL_DEPTH_COMPONENT24;
}

/// Where volumes cannot serve, hard shadow maps stand in.
inline Shadows mapFilter(const Settings& settings) {
    return settings.shadows.filter == Shadows::Volume ? Shadows::Hard : settings.shadows.filter;
}

/// True if the picture's shadows are those of volumes. A displaced surface lies inside its own polygons'
/// volumes.
bool usesShadowVolumes(const Frame& frame);

/// True if any shadow would show.
bool showsShadows(const Frame& frame);

/// True if the frames of this picture each light the scene by other samples.
inline bool variesLight(const Frame& frame) {
    return accumulates(frame.settings) && frame.step.count > 1;
}

/// A view of the scene that a pass draws: the picture, a face of a reflection map, a shadow map, or a bundle
/// of rays.
struct Viewpoint {
    enum class Purpose { Picture, Reflection, Shadow, Bundle };

    Purpose purpose = Purpose::Picture;
    Camera camera; ///< Unused for shadows.
    dmat4 viewProjection{1};
    ivec2 size{1};
    double pixelsPerUnit = 1;      ///< Where clip space's w is 1.
    ivec2 pixelOrigin{0};          ///< The pixel of the picture at which the target begins.
    bool writesFinalColor = false; ///< Pixels go straight to the screen, toned and encoded.
    const DrawItem* hidden = nullptr;
    bool alwaysStipples = false; ///< In a shadow map, see-through surfaces have holes whatever the filter.

    /// That of the picture itself. `shift` is added to the shot's own offset.
    static Viewpoint of(const Frame& frame, dvec2 shift = dvec2(0));

    /// `shift` moves each pixel's sample from its centre, in pixels.
    static Viewpoint of(const Camera& camera, ivec2 size, dvec2 shift = dvec2(0));
};

} // namespace shadelab::raster
