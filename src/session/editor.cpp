#include "session/editor.h"

#include "base/error.h"
#include "engines/engine_support.h"
#include "io/load_context.h"
#include "render/view/navigation.h"

namespace shadelab {

Settings Editor::settingsOfSide() const {
    const Work& work = workspace_.work();
    return side == Side::A && !isAgainstTruth(work) ? sideA(work).value_or(work.settings) : work.settings;
}

void Editor::commit() {
    if (camera && fixLightsIfNeeded(settings, *camera)) {
        notices_.toast("The lights no longer follow the camera, so that one solution serves every view");
    }
    if (settings == unedited_) {
        return;
    }
    try {
        applyChange(workspace_.work(), unedited_, settings, side);
        explainChangeOfBothSides();
    } catch (const InputError& error) {
        notices_.toast(error.what());
    }
}

/// Just after pinning, the user expects the sides to differ. A change of both would seem to have failed.
void Editor::explainChangeOfBothSides() {
    const Work& work = workspace_.work();
    if (!sideA(work) || !work.versus->edits.empty() || side != Side::Auto) {
        return;
    }
    for (const SettingEdit& edit : differences(unedited_, settings)) {
        const Setting& setting = findSetting(edit.key);
        const bool isChoice =
            std::holds_alternative<field::Enum>(setting.field) || setting.key == "material-variant";
        if (setting.kind == Kind::Subject && isChoice) {
            notices_.toast(
                fmt::format("{} changed on both sides. To compare it, send changes to B", setting.label));
        }
    }
}

void Editor::resetSettings() {
    workspace_.work() = withViewOf(workOf(*workspace_.document()), workspace_.work());
}

void Editor::cycle(std::string_view key, int steps) {
    cycleChoice(settings, key, steps);
    notices_.toast(fmt::format("{}: {}", findSetting(key).label, currentChoice(settings, key).label));
}

void Editor::standUp() {
    settings.geometry.upAxis = UpAxis::Z;
    settings.camera.eye = settings.camera.target = settings.camera.up = std::nullopt;
    notices_.removeWarning(kLiesOnItsBack);
}

void Editor::addRulerPoint(const dvec3& point) {
    std::vector<dvec3>& points = settings.overlays.ruler;
    points.resize(points.size() % 2);
    points.push_back(point);
}

void Editor::updateCamera(const Settings& drawn) {
    const Document* document = workspace_.document();
    if (document == nullptr) {
        return;
    }
    try {
        // An animation can move a camera of the file.
        const std::optional<Shot> posed = drawn.animation.time ? workspace_.shotFor(drawn) : std::nullopt;
        if (posed || !drawn.animation.time || !camera ||
            !viewed_) { // The last pose serves while the next is prepared.
            viewed_ = posed ? posed->scene : document->scene;
        }
        camera = resolveCamera(*viewed_, drawn);
    } catch (const InputError&) {
        // Drawing reports the error. The controls need a camera, so that the user can correct it.
        camera = camera ? camera : resolveCamera(*document->scene, {});
    }
}

void Editor::resetCamera() {
    Settings ofFile = withEdits({}, workspace_.document()->settings);
    resize(ofFile, settings.output.size);
    settings = withViewpoint(settings, ofFile);
}

void Editor::lookFrom(StandardView view) {
    constexpr std::array<dvec3, 4> kBack = {{{0, 0, 1}, {1, 0, 0}, {0, 1, 0}, {1, 1, 1}}};
    const dmat3 axes = upright(settings.geometry.upAxis);
    const dvec3 back = axes * glm::normalize(kBack[static_cast<size_t>(view)]);
    Camera level = *camera;
    level.up = axes * (view == StandardView::Top ? dvec3(0, 0, -1) : dvec3(0, 1, 0));
    navigation::store(navigation::viewFrom(level, back, workspace_.document()->scene->bounds()), settings);
    settings.camera.up.reset();
}

void Editor::lookAlong(const dvec3& back) {
    const bool isThere = glm::dot(back, camera->axes()[2]) > 1 - 1e-9;
    settings.camera.target = camera->target;
    settings.camera.eye = camera->target + back * (isThere ? -camera->distance() : camera->distance());
    settings.camera.up.reset();
}

void Editor::frame(const Bounds& bounds) {
    navigation::store(navigation::viewFrom(*camera, camera->axes()[2], bounds), settings);
}

void Editor::frameScene() {
    DiagramSettings& diagram = settings.overlays.diagram;
    diagram.observer.isOn ? diagram.reframeObserver() : frame(workspace_.document()->scene->bounds());
}

} // namespace shadelab
