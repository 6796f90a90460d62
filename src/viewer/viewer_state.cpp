#include "viewer/viewer_state.h"

#include "base/error.h"

namespace shadelab {

void pinAsA(ViewerState& viewer, const Settings& settings) {
    viewer.comparison.setImage("");
    viewer.workspace.pinned = settings;
}

void useImageAsA(ViewerState& viewer, const std::string& path) {
    try {
        viewer.comparison.setImage(path);
        viewer.workspace.pinned.reset();
    } catch (const InputError& error) {
        viewer.notices.setError(error.what());
    }
}

void startComparison(ViewerState& viewer, const std::optional<Versus>& versus) {
    endComparison(viewer);
    if (versus) {
        versus->image.empty() ? pinAsA(viewer, withEdits(viewer.workspace.settings, versus->edits))
                              : useImageAsA(viewer, versus->image);
        viewer.comparison.layout = versus->layout;
        viewer.comparison.wipe = versus->wipe;
    }
}

void endComparison(ViewerState& viewer) {
    viewer.comparison.setImage("");
    viewer.workspace.pinned.reset();
    viewer.lesson.reset();
}

void followSideB(ViewerState& viewer, const Settings& before) {
    std::optional<Settings>& a = viewer.workspace.pinned;
    const Settings& b = viewer.workspace.settings;
    if (!a || b == before) {
        return;
    }
    if (a->camera.fov == before.camera.fov && a->camera.projection == before.camera.projection) {
        a->camera.fov = b.camera.fov;
        a->camera.projection = b.camera.projection;
    }
    if (a->animation == before.animation) {
        a->animation = b.animation;
    }
    if (!engineOf(*a).isTruth) {
        return;
    }
    for (const Setting* setting : allSettings()) {
        if (setting->kind == Kind::Subject &&
            formatSetting(*a, *setting) == formatSetting(before, *setting)) {
            copySetting(*setting, b, *a);
        }
    }
}

std::optional<Versus> currentVersus(ViewerState& viewer) {
    if (!viewer.comparison.isComparing()) {
        return std::nullopt;
    }
    const Settings& b = viewer.workspace.settings;
    return Versus{differences(b, withViewpoint(viewer.workspace.pinned.value_or(b), b)),
                  viewer.comparison.imagePath(), viewer.comparison.layout, viewer.comparison.wipe};
}

} // namespace shadelab
