#include "viewer/viewer_state.h"

#include "base/error.h"
#include "base/text.h"
#include "io/image/image_file.h"
#include "viewer/lighting/brdf_controls.h"
#include "viewer/panels/file_controls.h"

namespace shadelab {
namespace {

void startComparison(ViewerState& viewer, Versus versus) {
    Work& work = viewer.workspace.work;
    versus.layout = viewer.comparison.layout;
    versus.wipe = viewer.comparison.wipe;
    work = makeWork(work.settings, versus, work.lesson);
    viewer.state.side = Side::Auto;
}

/// A change that goes to both sides of a comparison with no differences could seem to have failed.
void explainChangeOfBoth(ViewerState& viewer, const SettingEdits& edits) {
    const Work& work = viewer.workspace.work;
    if (!sideA(work) || !work.versus->edits.empty() || viewer.state.side != Side::Auto) {
        return;
    }
    for (const SettingEdit& edit : edits) {
        const Setting& setting = findSetting(edit.key);
        if (setting.kind == Kind::Subject && std::holds_alternative<field::Enum>(setting.field)) {
            viewer.notices.toast(
                fmt::format("{} changed on both sides. To compare it, send changes to B", setting.label));
        }
    }
}

} // namespace

void pinAsA(ViewerState& viewer, const SettingEdits& edits) {
    startComparison(viewer, {.edits = edits});
}

void useImageAsA(ViewerState& viewer, const std::string& path) {
    viewer.comparison.setImage(path);
    startComparison(viewer, {.image = path});
}

void endComparison(ViewerState& viewer) {
    viewer.lessonCard.close(viewer.workspace, std::exchange(viewer.workspace.work.versus, std::nullopt));
}

Settings editedSettings(const ViewerState& viewer) {
    const Work& work = viewer.workspace.work;
    const std::optional<Settings> a =
        viewer.state.side == Side::A && !isAgainstTruth(work) ? sideA(work) : std::nullopt;
    return a ? *a : work.settings;
}

void takeEdits(ViewerState& viewer, const Settings& before) {
    if (viewer.settings == before) {
        return;
    }
    recallOwnBrdf(viewer.state, before.lighting, viewer.settings.lighting);
    try {
        applyChange(viewer.workspace.work, before, viewer.settings, viewer.state.side);
        explainChangeOfBoth(viewer, differences(before, viewer.settings));
    } catch (const InputError& error) {
        viewer.notices.toast(error.what());
    }
}

void openCourse(ViewerState& viewer, Course course) {
    if (course.lessons.empty()) {
        throw InputError("{}: this folder holds no lesson; the Lessons menu saves one",
                         toString(course.folder));
    }
    const auto unseen =
        std::find_if(course.lessons.begin(), course.lessons.end(), [&](const Course::Entry& lesson) {
            return !viewer.state.preferences->seenLessons.contains(lesson.source);
        });
    viewer.workspace.open((unseen == course.lessons.end() ? course.lessons.front() : *unseen).source);
    viewer.course = std::move(course);
}

void takeDrop(ViewerState& viewer, const std::string& name) {
    const fs::path path = toPath(name);
    std::error_code error;
    const bool isFolder = fs::is_directory(path, error);
    reportingErrors(viewer, [&] {
        if (Course course = isFolder ? courseIn(path) : Course(); !course.lessons.empty()) {
            openCourse(viewer, std::move(course));
        } else if (isFolder || (hasImageExtension(path) && !readPngNote(path))) {
            viewer.notices.toast(useDroppedImage(path, viewer.settings));
        } else if (lowerExtension(path) == ".brdf") {
            useBrdf(viewer, name);
        } else if (lowerExtension(path) != ".mtl") {
            viewer.workspace.open(name);
        }
    });
}

void reportingErrors(ViewerState& viewer, const std::function<void()>& act) {
    try {
        act();
    } catch (const InputError& error) {
        viewer.notices.setError(error.what());
    }
}

} // namespace shadelab
