#pragma once

#include "render/view/camera.h"
#include "scene/environment.h"
#include "scene/scene.h"
#include "settings/setting.h"

#include <functional>
#include <map>

namespace shadelab {

class BspOrder;
class FileModel;
class UserShader;
struct LightProbes;

/// Gives a shot's scene at another time of its animation, on any thread. It follows from the rest of the
/// shot.
struct Motion {
    std::function<std::shared_ptr<const Scene>(double seconds)> sceneAt; ///< Empty if nothing moves.
    /// Where the camera was, at so many seconds from the shot's own moment. Only TAA's earlier frames ask.
    /// Empty for a camera at rest.
    std::function<CameraSettings(double seconds)> cameraAt;

    bool operator==(const Motion& /*other*/) const { return true; }
};

/// For an observer's picture, which dims what another camera leaves out.
struct Observed {
    dmat4 worldToClip{1}; ///< In place of the matrices of the shot's own camera.
    Camera camera;        ///< The other one.
    VisibilitySettings visibility;
    double reach = 0; ///< Nothing is drawn beyond this in the other camera's NDC; 0 for no limit.

    bool operator==(const Observed&) const = default;
};

/// Everything that decides a picture, with the files that the settings name already read. An engine given
/// equal shots draws equal pictures.
struct Shot {
    std::shared_ptr<const Scene> scene;
    Settings settings;
    ByRole<std::shared_ptr<const Texture>> maps; ///< Those that replace the materials' own.
    std::map<std::string, std::shared_ptr<const Texture>> lightImages; ///< What lights project, by its path.
    double mapSeconds = 0; ///< How long its shader, or its longest moving map, plays.
    std::shared_ptr<const Environment> environment; ///< Null where the settings have no use for one.
    std::shared_ptr<const FileModel> brdf;          ///< The same.
    std::shared_ptr<const UserShader> shader;       ///< The same.
    std::shared_ptr<const BspOrder> bspOrder;       ///< The same.
    /// For `bounce probes`. If it is null the engine bakes them, so frames that are to share some must name
    /// them.
    std::shared_ptr<const LightProbes> probes;
    std::optional<Observed> observed;
    std::vector<std::string> fileWarnings; ///< Those of the model that `file` names.

    float detail = 1; ///< The share of the triangles that is drawn. Only a draft has less than all.

    dvec2 sampleOffset{0}; ///< Moves every pixel's samples, in pixels and with y upwards.

    Motion motion;
    /// Under TAA, it is the next frame after the last one drawn. Otherwise the frames before it are drawn
    /// first.
    bool continuesHistory = false;

    bool operator==(const Shot&) const = default;
};

/// The shot some seconds later, or earlier.
Shot movedInTime(Shot shot, double seconds);

/// The key to whatever is kept from the step `last` of drawing: the shot, less all that only later steps
/// read.
Shot cacheKey(Shot shot, Affects last);

/// The share of its triangles that a scene is drawn with while the camera is dragged: 1 unless it has
/// millions.
inline float draftDetail(const Scene& scene) {
    const auto triangles = static_cast<float>(scene.triangleCount());
    return triangles > 1.5e6F ? 2e5F / triangles : 1;
}

enum class Encoding {
    Display, ///< 8 bits of sRGB for each channel.
    Linear,  ///< Floats of light after the exposure, with no tone map.
};

/// Takes a direction in the scene to the same direction in the environment's images.
mat3 toEnvironment(const Settings& settings);
/// What the environment's radiance is multiplied by.
float environmentIntensity(const Settings& settings);

/// How far occlusion on the screen looks, in the file's units.
inline double occlusionRadius(const Scene& scene, const Settings& settings) {
    return settings.indirect.occlusionRadius.value_or(0.6 * scene.frame().radius());
}

/// For each of the file's units.
inline double fogDensity(const Scene& scene, const Settings& settings) {
    return settings.environment.fogDensity.value_or(0.15 / scene.frame().radius());
}

inline float exposureGain(const Settings& settings) {
    return static_cast<float>(std::exp2(settings.post.exposure));
}

/// What lies behind the scene where no sky does: light, or for a view of data the colour as it is shown.
vec4 backdrop(const Settings& settings);
/// As it is shown: light lines on a dark background, and dark on a light one.
vec3 wireColor(const Settings& settings);

/// The side, in pixels, of the square that a point is drawn as.
inline float pointSize(ivec2 pictureSize) {
    return glm::max(3.0F, static_cast<float>(pictureSize.y) / 240);
}

/// The microfacet slope that the sky box is blurred for.
inline float skyAlpha(const Settings& settings) {
    return static_cast<float>(0.25 * settings.environment.skyBlur);
}

} // namespace shadelab
