#include "viewer/desk.h"

#include "base/error.h"

namespace shadelab {

void pinAsA(Desk& desk, const Settings& settings) {
    desk.easel.setImage("");
    desk.workspace.pinned = settings;
}

void useImageAsA(Desk& desk, const std::string& path) {
    try {
        desk.easel.setImage(path);
        desk.workspace.pinned.reset();
    } catch (const InputError& error) {
        desk.notices.setError(error.what());
    }
}

void startComparison(Desk& desk, const std::optional<Versus>& versus) {
    endComparison(desk);
    if (versus) {
        versus->image.empty() ? pinAsA(desk, withEdits(desk.workspace.settings, versus->edits))
                              : useImageAsA(desk, versus->image);
        desk.easel.layout = versus->layout;
        desk.easel.wipe = versus->wipe;
    }
}

void endComparison(Desk& desk) {
    desk.easel.setImage("");
    desk.workspace.pinned.reset();
    desk.lesson.reset();
}

std::optional<Versus> currentVersus(Desk& desk) {
    if (!desk.easel.isComparing()) {
        return std::nullopt;
    }
    const Settings& b = desk.workspace.settings;
    return Versus{differences(b, withViewpoint(desk.workspace.pinned.value_or(b), b)), desk.easel.imagePath(),
                  desk.easel.layout, desk.easel.wipe};
}

} // namespace shadelab
