#pragma once

#include "engines/raster/frame_plan.h"
#include "gl/pass_timer.h"
#include "gl/render_target.h"
#include "render/gpu/gpu_resources.h"
#include "render/shading/shadow_fit.h"

#include <functional>

namespace shadelab::raster {

/// The shadow maps of a frame. Each light has a run of `views`, which are also the layers of the textures.
struct ShadowMaps {
    std::vector<ShadowView> views;
    std::array<int, kMostMainLights> firstView{};
    std::array<int, kMostMainLights> viewCount{};
    const gl::Texture* depths = nullptr;
    const gl::Texture* moments = nullptr;
    const gl::Texture* clearance = nullptr; ///< Only for PCSS.
};

/// Where shadow volumes hide the lights from the surfaces that a viewpoint sees.
struct ShadowMask {
    /// A bit for each light, set in its shadow, and the depths of those surfaces. Null without volumes.
    const gl::RenderTarget* target = nullptr;
    int lights = 0; ///< A bit for each that casts.
};

/// One of the small views from which light is gathered.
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

/// A batch of bundles of rays, whose directions are a lattice on the sphere. shaders/lib/indirect/bounce.glsl
/// reads it.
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

/// The shot's probes. Null without any.
struct ProbeTextures {
    const gl::Texture* tiles = nullptr;
    const gl::Texture* reflectionMaps = nullptr;
    const gl::Texture* onScreen = nullptr; ///< Their blend at each pixel of the picture.
};

/// What surfaces hide of the light around them, and what they pass on. Whatever is not drawn is null.
struct IndirectLight {
    static constexpr int kSkyViews = 16;
    static constexpr int kEmitterViews = 4;

    const gl::RenderTarget* normals = nullptr; ///< With the depths, for the passes over the screen.
    const gl::Texture* screenOcclusion = nullptr;
    SampledMaps sky;
    SampledMaps emitters;
    Bundles bundles;
    ProbeTextures probes;
};

/// A copy of the picture as it stands before a layer of glass, or the reflections, are drawn. With depths,
/// both have mipmaps.
struct SceneBehindGlass {
    const gl::Texture* colors = nullptr;
    const gl::Texture* depths = nullptr; ///< Only for glass that bends or blurs.
    float depthRatio = 1;                ///< Near over far, or 1 where depth is not a perspective one.
};

/// The binned lights, in the cells of the viewpoint whose uniforms were bound last.
struct LightTable {
    const gl::Texture* texture = nullptr;
    vec4 slicePlane{0};
};

class ShaderInputs;

/// What the passes so far have made, for those that follow.
struct PassResults {
    ShadowMaps shadows;
    ShadowMask shadowMask;
    LightTable lightTable;
    IndirectLight indirect;
    SceneBehindGlass behindGlass;
    const gl::Texture* motion = nullptr;
    const gl::Texture* shownLight = nullptr; ///< Left by the pass whose buffer of light is to be shown.
    bool isSupersampled = false;             ///< Set once the maps, which are not, have been drawn.
};

/// A plan that is being drawn.
struct Frame : FramePlan, PassResults {
    /// Gives the plan's items their data on the GPU.
    Frame(FramePlan plan, GpuResources& sharedResources, gl::PassTimer& passTimer);

    static constexpr uint64_t kMostQueuedIndices = 3 << 18;

    /// Follows a draw. llvmpipe keeps each triangle until its pixels are filled, and lets gigabytes of them
    /// queue up, so this waits for it now and then.
    void pace(uint64_t indices);

    /// Runs the program in use, whose vertex stage is screen.vert, over the viewport.
    void drawScreen();

    /// Tells the user what is drawn in place of something that the driver cannot do.
    void noteShortfall(const std::string& what);

    GpuResources& resources;
    gl::PassTimer& timer;
    ShaderInputs* shaderInputs = nullptr; ///< Only for a shot that has a user's shader.
    RenderCounts counts;
    uint64_t queuedIndices = 0;
    bool waitsAtCheckpoints = false; ///< For all that has been drawn.
    /// Called between the calls of a long draw. It may throw, to give up the frame.
    std::function<void()> checkpoint = [] {};
};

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
