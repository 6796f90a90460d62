#pragma once

#include "engines/raster/deferred/g_buffer_layout.h"
#include "engines/raster/material_samplers.h"
#include "engines/raster/output.h"

namespace shadelab::raster {

/// What a draw needs of the surface shaders, besides what the frame, the viewpoint and the item say.
struct SurfaceVariant {
    bool instanced = false;
    bool twoSided = true; ///< False spares Gouraud shading from lighting the backs of faces.
    bool peels = false;
    bool isInvariant = false;                   ///< Another variant must give the same depths.
    std::string_view fragment = "surface.frag"; ///< For a shadow, always the caster's.
    std::optional<GBufferLayout> gBuffer;       ///< For the shaders that store a surface there, or light it.
    int gBufferSamples = 0;                     ///< Only for those that light it, in a pass over the screen.
    bool isPerSample = false;

    bool operator==(const SurfaceVariant&) const = default;
};

/// Each bit stands for the light of that number.
using LightSet = int;

/// All that tells one variant of the surface shaders from another, stage by stage. Each is compiled apart,
/// because a branch that is not taken still costs on some drivers.
struct SurfaceKey {
    struct MaterialStage {
        ByRole<std::optional<MapKey>> maps;
        PackKey pack;
        Lobes lobes;
        Coverage coverage = Coverage::Opaque;
        Relief relief = Relief::None;
        Mapping mapping = Mapping::Uv;
        Procedural solid = Procedural::None;
        bool hasVertexColors = false;
        bool cutsSamples = false; ///< A cut-out is tested at each of a pixel's four samples.
        bool isAffine = false;
        bool filtersAnisotropy = false; ///< In the shader, where the driver cannot.
        std::optional<int> ripMapBias;  ///< Absent unless the maps are rip maps.

        bool operator==(const MaterialStage&) const = default;
    };

    struct LightStage {
        Lighting model = Lighting::Unlit;
        Shading shading = Shading::Phong;
        bool compensatesEnergy = false;
        bool isNormalized = false;
        int count = 0; ///< Of the main lights.
        bool hasBinned = false;
        bool hasBinnedSpots = false;
        bool hasWideBinned = false;
        LightSet positioned = 0;
        LightSet spots = 0;
        LightSet projectors = 0;
        LightSet wide = 0;   ///< Their size shows in the highlight.
        size_t brdfHash = 0; ///< Of a .brdf file's function.
        bool brdfTakesMap = false;

        bool operator==(const LightStage&) const = default;
    };

    struct ShadowStage {
        Shadows filter = Shadows::Off; ///< Of the maps.
        std::array<int, kMostMainLights> firstView{};
        std::array<int, kMostMainLights> viewCount{};
        int maskSamples = 0; ///< 0 unless shadow volumes left a mask.
        LightSet casting = ~0;
        LightSet withEmptyRim = 0;
        bool hasSelfShadows = false;

        bool operator==(const ShadowStage&) const = default;
    };

    struct EnvironmentStage {
        EnvMode mode = EnvMode::Off;
        EnvLookup lookup = EnvLookup::Cube;
        bool isDynamic = false;
        bool isGlass = false;
        bool isGlossy = false;
        bool addsMirror = false;
        bool mayBeSharp = false;
        bool seesThrough = false; ///< It reads a copy of the scene behind it,
        bool isFrosted = false;   ///< and blurs that.
        size_t suns = 0;
        bool shadowsSun = false;
        size_t skyViews = 0;
        size_t emitterViews = 0;
        bool hasScreenOcclusion = false;
        bool hasBundles = false;
        bool hasProbes = false;
        bool findsProbesOnScreen = false; ///< They have been blended for its pixels already.
        bool hasSamplesOffCenter = false; ///< Its pixels may then show another surface than theirs.
        bool testsProbeVisibility = false;
        bool readsReflectionProbes = false;

        bool operator==(const EnvironmentStage&) const = default;
    };

    struct OutputStage {
        OutputKey steps;
        Viewpoint::Purpose purpose = Viewpoint::Purpose::Picture;
        View view = View::Shaded;
        FogMode fog = FogMode::Off;
        std::optional<DepthEncoding> simulatedDepth;
        bool isObserved = false;
        bool stipples = false;

        bool operator==(const OutputStage&) const = default;
    };

    SurfaceVariant variant;
    MaterialStage material;
    LightStage lights;
    ShadowStage shadows;
    EnvironmentStage environment;
    OutputStage output;

    bool operator==(const SurfaceKey&) const = default;
};

/// One item, as one viewpoint draws it.
struct SurfaceDraw {
    const FramePlan& plan;
    const PassResults& results;
    const Viewpoint& viewpoint;
    const DrawItem& item;
    bool driverHasAnisotropy = true;
};

/// A pure function, which needs no OpenGL.
SurfaceKey surfaceKeyOf(const SurfaceDraw& draw, SurfaceVariant variant, const MaterialSamplers& samplers);

/// Only what lighting the item from a G-buffer needs: no variant, and of the material only its lobes.
SurfaceKey lightingKeyOf(const SurfaceDraw& draw);

/// How many vectors of four numbers lib/varyings.glsl hands from a vertex to its pixels.
int varyingVectorsOf(const SurfaceKey& key);

/// The shaders and the macros that a key stands for. `model` is the item's.
gl::ProgramDesc describeSurfaceProgram(const SurfaceKey& key, const LightingModel& model);

} // namespace shadelab::raster
