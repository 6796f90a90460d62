#include "session/session.h"

#include "base/unicode.h"
#include "io/image/image_file.h"
#include "io/image/image_role.h"
#include "measure/comparison.h"

#include <fmt/ranges.h>

namespace shadelab {
namespace {

/// Uses an image, or a folder of them, for what it seems to be made for. Returns what was done.
std::string useDroppedImage(const fs::path& path, Settings& settings) {
    if (const std::optional<MapRole> role = guessMapRole(path)) {
        settings.materials.maps[*role] = toString(path);
        return fmt::format("Used as the {} map; drop it on a slot under Maps for another use",
                           infoOf(*role).name);
    }
    EnvironmentSettings& environment = settings.environment;
    environment.source = toString(path);
    environment.skybox = true;
    environment.mode = environment.mode == EnvMode::Off ? EnvMode::Ibl : environment.mode;
    return "Used as the environment";
}

} // namespace

Workspace::Changes Session::update() {
    const bool isFirst = workspace.document() == nullptr;
    Workspace::Changes changes = workspace.update();
    if (changes.opened || !changes.error.empty()) {
        notices.setError(changes.error);
    }
    if (!changes.opened) {
        return changes;
    }
    editor.camera.reset();
    tools.probe.reset();
    selection.setScene(workspace.document()->scene, changes.isReload);
    if (!changes.clashes.empty()) {
        notices.toast(
            fmt::format("The file has changed {} too. Yours stays, and saving keeps a copy of the file.",
                        fmt::join(changes.clashes, ", ")));
    }
    if (!changes.isReload) {
        noteOpened(*workspace.document());
        offer.noteOpened(isFirst, changes.isResumed);
    } else if (changes.isOwnSave) {
        offer.hide();
    }
    return changes;
}

void Session::noteOpened(const Document& document) {
    const bool isBuiltIn = isBuiltInSource(document.source);
    playback.setPlaying(playsDemos_ && isBuiltIn && !document.lesson &&
                        !document.scene->animations().empty());
    editor.side = Side::Auto;
    if (!isBuiltIn) {
        preferences.noteOpened(toPath(document.source));
    }
    lessons.noteOpened(document);
    brdfs.noteOpened();
}

void Session::beginFrame() {
    if (notices.toastSecondsLeft().value_or(1) <= 0) {
        notices.toast("");
    }
    screenshots.beginFrame();
    editor.begin();
}

void Session::endFrame() {
    brdfs.update();
    editor.commit();
    lessons.update();
    comparison.update();
    if (screenshots.requested()) {
        playback.setPlaying(false);
    }
}

void Session::open(const std::string& name) {
    lowerExtension(toPath(name)) == ".brdf" ? brdfs.use(name) : workspace.open(name);
}

void Session::drop(const std::string& name) {
    const fs::path path = toPath(name);
    std::error_code error;
    const bool isFolder = fs::is_directory(path, error);
    notices.attempt([&] {
        if (Course course = isFolder ? courseIn(path) : Course(); !course.lessons.empty()) {
            lessons.openCourse(std::move(course));
        } else if (isFolder || (hasImageExtension(path) && !readPngNote(path))) {
            notices.toast(useDroppedImage(path, editor.settings));
        } else if (lowerExtension(path) != ".mtl") {
            open(name);
        }
    });
}

void Session::dismiss() {
    exports.cancel();
    tools.showHelp = tools.isMeasuring = false;
    tools.probe.reset();
    editor.settings.overlays.diagram.rays.pixel.reset();
    selection.select(std::nullopt);
}

void Session::switchPage() {
    const bool goesBack = tools.page == Page::Model && tools.showPanel && selection.entry() == nullptr;
    tools.page = goesBack ? Page::Shading : Page::Model;
    tools.showPanel = true;
}

void Session::frameSelection(const Shot* shown) {
    const PartRange parts = selection.entry()->parts;
    // The scene on screen is posed, but lacks the hidden parts.
    Bounds bounds = shown != nullptr ? boundsOf(*shown->scene, parts) : Bounds();
    bounds = bounds.empty() ? boundsOf(*workspace.document()->scene, parts) : bounds;
    if (!bounds.empty()) {
        editor.frame(bounds);
    }
}

void Session::toggleArcball() {
    preferences.setArcball(!preferences->arcball);
    editor.settings.camera.up.reset();
    notices.toast(preferences->arcball ? "Dragging rolls the scene freely"
                                       : "Dragging keeps the scene upright");
}

std::string Session::title() const {
    const Document* document = workspace.document();
    const char* star = workspace.isModified() ? "*" : "";
    return document == nullptr ? "shadelab" : fmt::format("{}{} - shadelab", printable(document->name), star);
}

std::string Session::shellCommand() const {
    const Document& document = *workspace.document();
    const Work& work = workspace.work();
    return commandFor(document.source, differences(withEdits({}, document.settings), work.settings),
                      work.versus);
}

} // namespace shadelab
