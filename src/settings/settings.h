#pragma once

#include "geometry/mesh/normals.h"
#include "geometry/spline/tessellate.h"
#include "image/dither.h"
#include "image/tone.h"
#include "material/map_role.h"
#include "settings/brdf_params.h"
#include "settings/control_points.h"
#include "settings/diagram.h"
#include "settings/light.h"
#include "settings/material_edit.h"
#include "settings/named_view.h"
#include "settings/techniques.h"
#include "settings/user_shader.h"

#include <map>
#include <optional>
#include <string>

namespace shadelab {

// Each field has its default here, and a row in settings/table/ that describes it.

constexpr int kMostSamples = 1'000'000;

struct EngineSettings {
    EngineId id{};
    Truth truth = Truth::Global;
    int samples = 0; ///< 0 leaves it to the engine.
    int bounces = 16;
    int seed = 0;
    TreeKind tree = TreeKind::Embree;
    int frames = 1; ///< That OpenGL averages; 0 is as 1.
    int patches = 8000;
    bool showPatches = false;
    int photons = 200'000;
    bool finalGather = true;
    bool showPhotons = false;
    int replayTriangle = 0; ///< 0 for the whole frame.
    int replayScanline = 0; ///< 0 for the whole triangle.

    bool operator==(const EngineSettings&) const = default;
};

struct LightingSettings {
    Lighting model = Lighting::Auto; ///< For each material that has none of its own.
    Shading shading = Shading::Phong;
    std::vector<Light> lights = defaultLights();
    dvec3 ambient{0.03};
    bool normalizedSpecular = false;
    bool energyCompensation = false;
    std::string brdf; ///< A path or a built-in name. If it is empty, the template stands in.
    BrdfParams brdfParams;

    bool operator==(const LightingSettings&) const = default;
};

/// What replaces the file's materials, or parts of them.
struct MaterialSettings {
    static constexpr const char* kNoVariant = "none";

    std::string variant = kNoVariant; ///< One of the file's, by its name or number.
    MaterialPreset preset = MaterialPreset::File;
    TextureSet textureSet = TextureSet::None;
    ByRole<std::string> maps; ///< Paths; empty for none.
    Procedural procedural = Procedural::None;
    NormalY normalY = NormalY::Up;
    std::vector<MaterialEdit> edits; ///< Later ones win.
    /// Which lobes are drawn, in the order of kLobes.
    std::array<bool, kLobes.size()> lobes{true, true, true, true, true, true, true, true, true, true};

    bool operator==(const MaterialSettings&) const = default;
};

struct TextureSettings {
    TextureFilter filter = TextureFilter::Auto;
    Mapping mapping = Mapping::Auto;
    double scale = 1;
    Interpolation interpolation = Interpolation::Perspective;

    bool operator==(const TextureSettings&) const = default;
};

struct ReliefSettings {
    Relief mode = Relief::Auto;
    double depth = 0.02;
    bool selfShadow = true;

    bool operator==(const ReliefSettings&) const = default;
};

struct ShadowSettings {
    Shadows filter = Shadows::Pcss;
    ShadowFit fit = ShadowFit::Uniform;
    int size = 2048;
    int budget = kMostShadowMaps;
    double bias = 1;
    bool inset = false;

    bool operator==(const ShadowSettings&) const = default;
};

/// What surfaces hide of the light around them, and what they pass on.
struct IndirectSettings {
    AmbientOcclusion occlusion = AmbientOcclusion::Off;
    std::optional<double> occlusionRadius;
    Bounce bounce = Bounce::Off;
    int probeCount = 2048;
    bool testsProbeVisibility = true;
    Reflections reflections = Reflections::Off;

    bool operator==(const IndirectSettings&) const = default;
};

struct EnvironmentSettings {
    std::string source = "studio"; ///< A built-in name or a path; empty for none.
    EnvMode mode = EnvMode::Ibl;
    bool skybox = false;
    double skyBlur = 0;
    double rotation = 0;
    double intensity = 1;
    double reflectivity = 1;
    double ior = 1.5;
    EnvLookup lookup = EnvLookup::Cube;
    bool isDynamic = false;
    bool shadowsSun = true;
    dvec3 background{0.034, 0.036, 0.042};
    FogMode fog = FogMode::Off;
    std::optional<double> fogDensity;

    bool operator==(const EnvironmentSettings&) const = default;
};

/// What is absent is automatic.
struct CameraSettings {
    Projection projection = Projection::Perspective;
    double fov = 30;
    std::optional<dvec3> eye;
    std::optional<dvec3> target;
    std::optional<dvec3> up;
    std::optional<double> nearPlane;
    std::optional<double> farPlane;
    double aperture = 0;
    std::string name = "none";    ///< One of the file's cameras, by its name or number.
    std::vector<NamedView> views; ///< In the order of the camera path.

    bool operator==(const CameraSettings&) const = default;
};

struct AnimationSettings {
    std::string name = "0";               ///< Or its number.
    std::optional<double> time;           ///< In seconds; absent for the rest pose.
    double shutter = 0;                   ///< How long it stays open from then on.
    std::map<std::string, double> morphs; ///< The weights of morph targets, by their names.

    bool operator==(const AnimationSettings&) const = default;
};

struct GeometrySettings {
    std::string file; ///< A model to draw in place of the document's; empty for none.
    CheckView checkView = CheckView::Off;
    UpAxis upAxis = UpAxis::Y;
    NormalMode normals = NormalMode::Auto;
    double creaseAngle = 50;
    NormalWeights normalWeights = NormalWeights::Angle;
    int tessellation = kDefaultTessellation;
    bool controlNet = false;
    ControlEdits controlPoints;
    int subdivide = 0;
    bool ground = true;

    bool operator==(const GeometrySettings&) const = default;
};

/// Which share of the scene is drawn. Parts are named as PartTree::find() takes them.
struct PartSettings {
    std::vector<std::string> hidden;
    std::vector<std::string> only;
    std::optional<dvec4> section; ///< All is cut away whose product with this plane is positive.

    bool operator==(const PartSettings&) const = default;
};

/// What is drawn over the finished picture.
struct OverlaySettings {
    bool edges = false;
    bool normals = false;
    bool grid = false;
    std::optional<double> gridSpacing;
    bool axes = false;
    bool dimensions = false;
    bool skeleton = false;
    std::vector<dvec3> ruler;
    DiagramSettings diagram;
    /// No setting. The picture is only the lines of these overlays, and surfaces do nothing but hide them.
    bool isLayer = false;
    /// No setting. In an observer's picture, the camera that billboards face in place of its own.
    std::optional<CameraSettings> observedCamera;

    bool operator==(const OverlaySettings&) const = default;
};

struct VisibilitySettings {
    Visibility method = Visibility::ZBuffer;
    PipelineMode pipeline = PipelineMode::Auto;
    Cull cull = Cull::Auto;
    Transparency transparency = Transparency::Peeling;
    int depthBits = 24;
    DepthEncoding depthEncoding = DepthEncoding::Z;

    bool operator==(const VisibilitySettings&) const = default;
};

struct PostSettings {
    AntiAliasing antiAliasing = AntiAliasing::Auto;
    AaFilter aaFilter = AaFilter::Box;
    TaaHistory taaHistory = TaaHistory::Clamp;
    bool hasMotionVectors = true;
    double renderScale = 1;
    double exposure = 0;
    double bloom = 0;
    ToneMap toneMap = ToneMap::Auto;
    PostFilter filter = PostFilter::None;
    int colorBits = 8;
    Dither dither = Dither::Off;

    bool operator==(const PostSettings&) const = default;
};

struct OutputSettings {
    View view = View::Shaded;
    ShownBuffer buffer = ShownBuffer::Off;
    ivec2 size{1280, 720};
    bool transparentBackground = false;
    bool shadowCatcher = false;
    std::string screenshotDir = ".";

    bool operator==(const OutputSettings&) const = default;
};

/// Everything but the scene that decides a picture.
struct Settings {
    // Defined out of line: inlined into every file that copies settings, they slow the build.
    Settings();
    Settings(const Settings& other);
    Settings(Settings&& other) noexcept;
    Settings& operator=(const Settings& other);
    Settings& operator=(Settings&& other) noexcept;
    ~Settings();
    bool operator==(const Settings& other) const;

    EngineSettings engine;
    LightingSettings lighting;
    ShaderSettings shader;
    MaterialSettings materials;
    TextureSettings textures;
    ReliefSettings relief;
    ShadowSettings shadows;
    IndirectSettings indirect;
    EnvironmentSettings environment;
    CameraSettings camera;
    GeometrySettings geometry;
    AnimationSettings animation;
    PartSettings parts;
    OverlaySettings overlays;
    VisibilitySettings visibility;
    PostSettings post;
    OutputSettings output;
};

/// True if the environment, and not the background colour, shows behind the scene.
bool showsSky(const Settings& settings);

bool showsGround(const Settings& settings);

/// True if the ground shows only as the alpha of its shadow.
inline bool catchesShadows(const Settings& settings) {
    return settings.output.shadowCatcher && settings.output.transparentBackground && showsGround(settings) &&
           showsLight(settings.output.view);
}

/// True if colours that stand for something take the place of the model's materials.
inline bool repaintsModel(const Settings& settings) {
    return settings.output.view == View::Parts || settings.geometry.checkView != CheckView::Off;
}

/// True if there is light from the environment or from probes, or an ambient term that nothing replaces.
inline bool hasLightToOcclude(const Settings& settings) {
    return settings.environment.mode == EnvMode::Ibl || settings.indirect.bounce == Bounce::Probes ||
           (settings.lighting.ambient != dvec3(0) && settings.indirect.bounce == Bounce::Off);
}

/// True if the picture is shown as a diagram: with one, or as its spectrum.
inline bool showsDiagram(const Settings& settings) {
    return settings.overlays.diagram.isOn() || settings.output.view == View::Spectrum;
}

/// True if the depth buffer is not the 24-bit one that OpenGL has.
inline bool simulatesDepth(const Settings& settings) {
    return settings.visibility.depthBits != 24 || settings.visibility.depthEncoding != DepthEncoding::Z;
}

/// True if a user's shader is to draw the surfaces, where the engine can run one.
inline bool asksForShader(const Settings& settings) {
    return !settings.shader.source.empty() && isShaded(settings.output.view);
}

inline bool accumulates(const Settings& settings) {
    return settings.engine.frames > 1;
}

/// True if the truth follows every bounce, in place of the ambient term.
inline bool truthBouncesLight(const Settings& settings) {
    return settings.engine.truth == Truth::Global && isShaded(settings.output.view);
}

/// Changes the size, and moves the chosen ray's pixel so that it looks the same way.
void resize(Settings& settings, ivec2 size);

/// Chooses the ray through a pixel of a picture that shows the same view at another size.
void choosePixel(Settings& settings, ivec2 pixel, ivec2 pictureSize);

/// `settings`, seen from where `viewpoint` stands and at its size.
Settings withViewpoint(Settings settings, const Settings& viewpoint);

/// Rotates from Y-up into the scene's up axis.
inline dmat3 upright(UpAxis up) {
    return up == UpAxis::Y ? dmat3(1) : dmat3(1, 0, 0, 0, 0, 1, 0, -1, 0);
}

inline int indexOf(UpAxis up) {
    return up == UpAxis::Y ? 1 : 2;
}

} // namespace shadelab
