#pragma once

#include "engines/offline_renderer.h"

namespace shadelab {

/// The frames by which a variant is judged. At rest that is the view itself. In motion it is a pair of
/// successive frames, a sixtieth of a second apart, at each of three places on the camera path, or on a short
/// orbit.
class JudgedFrames {
public:
    /// Throws InputError.
    JudgedFrames(const ShotSource& makeShot, const Settings& settings, bool isMoving);

    const std::vector<Settings>& settings() const { return settings_; }
    /// With the camera's motion, for TAA. They must be drawn in their order. Throws InputError.
    std::vector<Shot> shots(const ShotSource& makeShot) const;

private:
    std::vector<Settings> settings_;
    std::vector<std::function<CameraSettings(double)>> cameras_; ///< Empty at rest.
};

inline bool hasCameraPath(const Settings& settings) {
    return settings.camera.views.size() >= 2;
}

/// "along the camera path", or "along a short orbit".
std::string_view describeWay(const Settings& settings);

} // namespace shadelab
