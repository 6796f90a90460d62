#include "render/view/file_camera.h"

#include "base/error.h"
#include "base/text.h"

#include <algorithm>

namespace shadelab {

namespace {

const PlacedLens& findCamera(const Scene& scene, const std::string& name) {
    const std::vector<std::string> names = cameraNames(scene);
    if (const std::optional<size_t> index = findByNameOrNumber(names, name)) {
        return scene.cameras()[*index];
    }
    for (const PlacedLens& camera : scene.cameras()) {
        if (camera.lens->nodeName == name) {
            return camera;
        }
    }
    throw InputError("there is no camera '{}'; {}", name,
                     names.empty() ? "the file has none" : adviseChoice(name, {names.begin(), names.end()}));
}

} // namespace

std::vector<std::string> cameraNames(const Scene& scene) {
    std::vector<std::string> names;
    for (const PlacedLens& camera : scene.cameras()) {
        names.push_back(camera.lens->name.empty() ? std::to_string(names.size()) : camera.lens->name);
    }
    return names;
}

CameraSettings withFileCamera(CameraSettings settings, const Scene& scene) {
    const CameraSettings defaults;
    if (settings.name == defaults.name) {
        return settings;
    }
    const auto& [lens, toWorld] = findCamera(scene, settings.name);
    const dvec3 eye = toWorld[3];
    const dvec3 ahead = normalizeOr(-dvec3(toWorld[2]), dvec3(0, 0, -1));
    const double distance =
        glm::max(glm::dot(scene.frame().center() - eye, ahead), 0.1 * scene.frame().radius());
    if (!settings.eye) {
        settings.eye = eye;
        settings.target = settings.target.value_or(eye + distance * ahead);
        settings.up = settings.up.value_or(normalizeOr(dvec3(toWorld[1]), dvec3(0, 1, 0)));
    }
    if (settings.fov == defaults.fov) {
        settings.fov =
            lens->halfHeight
                ? glm::clamp(glm::degrees(2 * std::atan(*lens->halfHeight / distance)), 0.01, 179.0)
                : lens->fov;
    }
    if (settings.projection == defaults.projection && lens->halfHeight) {
        settings.projection = Projection::Orthographic;
    }
    return settings;
}

} // namespace shadelab
