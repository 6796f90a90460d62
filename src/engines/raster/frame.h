#pragma once

#include "engines/raster/passes/shadow_fit.h"
#include "gl/pass_timer.h"
#include "render/camera.h"
#include "render/gpu/gpu_resources.h"
#include "render/part.h"
#include "render/render_job.h"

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
};

/// The shadow maps of a frame. Each light has a run of `views`, which are also the layers of the textures.
struct ShadowMaps {
    std::vector<ShadowView> views;
    std::vector<int> firstView;
    std::vector<int> viewCount;
    const gl::Texture* depths = nullptr;
    const gl::Texture* moments = nullptr;
};

/// What the passes of one frame share. Cameras and lights are in the scene's unit space.
struct Frame {
    Frame(const Shot& drawn, GpuResources& sharedResources, gl::PassTimer& passTimer);

    const Shot& shot;
    const Scene& scene;
    const Settings& settings;
    GpuResources& resources;
    gl::PassTimer& timer;
    Camera camera;
    std::vector<Light> lights;
    std::vector<DrawItem> items;
    ShadowMaps shadows;
    /// For targets that hold light: half floats, unless the environment is too bright for them.
    GLenum lightFormat = GL_RGBA16F;
    RenderCounts counts;
    /// Called between the calls of a long draw. It may throw, to give up the frame.
    std::function<void()> checkpoint;
    bool isSupersampled = false; ///< Set once the maps, which are not, have been drawn.
};

/// True if the part shows its surroundings clearly enough for neighbours to be seen in it.
bool isMirrorLike(const Part& part);

/// A view of the scene that a pass draws: the picture, a face of a reflection map, or a shadow map.
struct Viewpoint {
    enum class Purpose { Picture, Reflection, Shadow };

    Purpose purpose = Purpose::Picture;
    Camera camera; ///< Unused for shadows.
    dmat4 viewProjection{1};
    ivec2 size{1};
    double pixelsPerUnit = 1;      ///< Where clip space's w is 1.
    ivec2 pixelOrigin{0};          ///< The pixel of the picture at which the target begins.
    bool writesFinalColor = false; ///< Pixels go straight to the screen, toned and encoded.
    const DrawItem* hidden = nullptr;

    /// That of the picture itself. `shift` is added to the shot's own offset.
    static Viewpoint of(const Frame& frame, dvec2 shift = dvec2(0)) {
        return of(frame.camera, frame.settings.output.size, shift + frame.shot.sampleOffset);
    }

    /// `shift` moves each pixel's sample from its centre, in pixels.
    static Viewpoint of(const Camera& camera, ivec2 size, dvec2 shift = dvec2(0));
};

} // namespace shadelab::raster
