#include "render/view/camera_path.h"

#include "base/error.h"

namespace shadelab {

namespace {

/// From the target to the eye: the heading about the up axis, the elevation, and the distance.
dvec3 bearingOf(const NamedView& view, const dmat3& level) {
    const dvec3 back = (view.eye - view.target) * level;
    return {std::atan2(back.x, back.z), std::atan2(back.y, std::hypot(back.x, back.z)), glm::length(back)};
}

/// The camera turns evenly. Whichever of its eye and its target moves less goes in a straight line, so it
/// circles a model that both views look at, and walks straight through a room.
NamedView between(const NamedView& from, const NamedView& to, double share, const dmat3& level) {
    const dvec3 first = bearingOf(from, level);
    dvec3 last = bearingOf(to, level);
    last.x = first.x + std::remainder(last.x - first.x, 2 * kPi);
    const dvec3 now = glm::mix(first, last, share);
    const dvec3 back =
        level * dvec3(std::sin(now.x) * std::cos(now.y), std::sin(now.y), std::cos(now.x) * std::cos(now.y)) *
        now.z;
    const bool circles = 2 * glm::distance(from.target, to.target) < glm::distance(from.eye, to.eye);
    const dvec3 eye =
        circles ? glm::mix(from.target, to.target, share) + back : glm::mix(from.eye, to.eye, share);
    return {"", eye, eye - back};
}

} // namespace

void lookThrough(const NamedView& view, Settings& settings) {
    settings.camera.eye = view.eye;
    settings.camera.target = view.target;
    settings.camera.up.reset();
}

void requireCameraPath(const Settings& settings) {
    if (settings.camera.views.size() < 2) {
        throw InputError(
            "a camera path needs two named views or more; keep some in the viewer, or give named-view");
    }
}

double secondsOfCameraPath(const Settings& settings) {
    constexpr double kSecondsBetweenViews = 3;
    return kSecondsBetweenViews * (static_cast<double>(settings.camera.views.size()) - 1);
}

void moveAlongCameraPath(double share, Settings& settings) {
    requireCameraPath(settings);
    const std::vector<NamedView>& views = settings.camera.views;
    const double place = glm::clamp(share, 0.0, 1.0) * static_cast<double>(views.size() - 1);
    const auto leg = static_cast<size_t>(place);
    const double within = glm::smoothstep(0.0, 1.0, glm::fract(place));
    lookThrough(within == 0 ? views[leg]
                            : between(views[leg], views[leg + 1], within, upright(settings.geometry.upAxis)),
                settings);
}

} // namespace shadelab
