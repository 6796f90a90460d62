#include "render/billboards.h"

#include "base/error.h"

namespace shadelab {

namespace {

dmat3 axesFacing(const PlacedBillboard& billboard, const Camera& camera) {
    const dvec4 eye = camera.center();
    const dmat3 view = camera.axes();
    const dvec3 toEye = normalizeOr(dvec3(eye) - billboard.center * eye.w, view[2]);
    if (billboard.kind == Billboard::Free) {
        const dvec3 x = normalizeOr(glm::cross(view[1], toEye), view[0]);
        return {x, glm::cross(toEye, x), toEye};
    }
    const dvec3 y = billboard.axes[1];
    const dvec3 x = normalizeOr(glm::cross(y, toEye), billboard.axes[0]);
    return {x, y, glm::cross(x, y)};
}

} // namespace

std::optional<Camera> billboardCamera(const Shot& shot, const std::optional<CameraSettings>& observed) {
    if (shot.scene->billboards().empty()) {
        return std::nullopt;
    }
    Settings settings = shot.settings;
    settings.camera = observed.value_or(settings.camera);
    try {
        return resolveCamera(*shot.scene, settings);
    } catch (const InputError&) {
        return std::nullopt;
    }
}

Scene withBillboardsFacing(const Scene& scene, const Camera& camera) {
    std::vector<dmat3> axes;
    for (const PlacedBillboard& billboard : scene.billboards()) {
        axes.push_back(axesFacing(billboard, camera));
    }
    return scene.withBillboardAxes(axes);
}

Shot withBillboardsTurned(Shot shot) {
    if (const std::optional<Camera> camera = billboardCamera(shot)) {
        shot.scene = std::make_shared<const Scene>(withBillboardsFacing(*shot.scene, *camera));
    }
    return shot;
}

} // namespace shadelab
