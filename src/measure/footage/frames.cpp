#include "measure/footage/frames.h"

#include "render/view/camera_path.h"
#include "render/view/navigation.h"

namespace shadelab {
namespace {

constexpr int kPlaces = 3;
constexpr double kFrameSeconds = 1.0 / 60;

/// The camera rests at each view, and rushes between them, where no one looks at detail. So a place is a
/// little after a view.
std::function<CameraSettings(double)> alongPath(const Settings& settings, int place) {
    constexpr double kAfterView = 0.15;
    const int legs = static_cast<int>(settings.camera.views.size()) - 1;
    const int leg = place * legs / kPlaces;
    const bool isSecond = place > 0 && (place - 1) * legs / kPlaces == leg;
    const double within = !isSecond ? kAfterView : place == 1 && legs == 1 ? 0.5 : 1 - kAfterView;
    return [settings, share = (leg + within) / legs](double seconds) {
        Settings moved = settings;
        moveAlongCameraPath(share + seconds / secondsOfCameraPath(settings), moved);
        return moved.camera;
    };
}

std::function<CameraSettings(double)> alongOrbit(const Settings& settings, const Camera& camera, int place) {
    constexpr double kRadiansPerSecond = glm::radians(10.0);
    return [settings, camera, start = place - (kPlaces - 1) / 2.0](double seconds) {
        Settings moved = settings;
        navigation::store(navigation::orbit(camera, camera.up, kRadiansPerSecond * (start + seconds), 0),
                          moved);
        return moved.camera;
    };
}

} // namespace

JudgedFrames::JudgedFrames(const ShotSource& makeShot, const Settings& settings, bool isMoving) {
    if (!isMoving) {
        settings_ = {settings};
        return;
    }
    const Shot shot = makeShot(settings);
    const Camera camera = resolveCamera(*shot.scene, shot.settings);
    for (int place = 0; place < kPlaces; ++place) {
        const auto cameraAt =
            hasCameraPath(settings) ? alongPath(settings, place) : alongOrbit(settings, camera, place);
        cameras_.push_back(cameraAt);
        for (const double seconds : {0.0, kFrameSeconds}) {
            Settings& frame = settings_.emplace_back(settings);
            frame.camera = cameraAt(seconds);
            if (frame.animation.time) {
                *frame.animation.time += seconds;
            }
        }
    }
}

std::vector<Shot> JudgedFrames::shots(const ShotSource& makeShot) const {
    std::vector<Shot> shots;
    for (size_t i = 0; i < settings_.size(); ++i) {
        Shot& shot = shots.emplace_back(makeShot(settings_[i]));
        shot.continuesHistory = i % 2 == 1;
        shot.motion.cameraAt = i % 2 == 0 && !cameras_.empty() ? cameras_[i / 2] : nullptr;
    }
    return shots;
}

std::string_view describeWay(const Settings& settings) {
    return hasCameraPath(settings) ? "along the camera path" : "along a short orbit";
}

} // namespace shadelab
