#include "session/session.h"

#include "base/unicode.h"
#include "io/image/image_file.h"
#include "io/image/image_role.h"
#include "measure/comparison.h"

#include <fmt/ranges.h>

namespace shadelab {

Workspace::Changes Session::update() {
    exports.update();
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
        if (tools.isPresenting) {
            notices.toast(""); // It is not for the audience.
        }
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
    tour.setPlaying(false);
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
    editor.begin();
}

void Session::endFrame() {
    brdfs.update();
    check.update();
    editor.commit();
    lessons.update();
    comparison.update();
    if (screenshots.requested()) {
        playback.setPlaying(false);
        tour.setPlaying(false);
    }
}

void Session::open(const std::string& name) {
    if (isShaderPath(name)) {
        shaders.use(name);
    } else if (lowerExtension(toPath(name)) == ".brdf") {
        brdfs.use(name);
    } else {
        workspace.open(name);
    }
}

void Session::drop(const std::string& name) {
    const fs::path path = toPath(name);
    std::error_code error;
    const bool isFolder = fs::is_directory(path, error);
    notices.attempt([&] {
        if (Course course = isFolder ? courseIn(path) : Course(); !course.lessons.empty()) {
            lessons.openCourse(std::move(course));
        } else if (isFolder || (hasImageExtension(path) && !readPngNote(path))) {
            useImage(path);
        } else if (lowerExtension(path) != ".mtl") {
            open(name);
        }
    });
}

void Session::useImage(const fs::path& path) {
    if (const std::optional<MapRole> role = guessMapRole(path)) {
        editor.settings.materials.maps[*role] = toString(path);
        notices.toast(fmt::format("Used as the {} map; drop it on a slot under Maps for another use",
                                  infoOf(*role).name));
    } else {
        useEnvironment(toString(path));
    }
}

void Session::useEnvironment(const std::string& source) {
    EnvironmentSettings& environment = editor.settings.environment;
    environment.source = source;
    environment.mode = environment.mode == EnvMode::Off ? EnvMode::Ibl : environment.mode;
    if (isBuiltInEnvironment(source)) {
        return;
    }
    environment.skybox = true;
    const std::string extension = lowerExtension(toPath(source));
    const bool holdsAllLight = extension == ".hdr" || extension == ".exr";
    if (holdsAllLight) {
        environment.mode = EnvMode::Ibl;
        editor.settings.lighting.lights.clear();
        editor.settings.lighting.ambient = dvec3(0);
    }
    notices.toast(holdsAllLight ? "Lit by this environment alone" : "Used as the environment");
}

void Session::toggleWalking() {
    tools.isWalking = !tools.isWalking;
    if (tools.isWalking) {
        editor.settings.camera.projection =
            Projection::Perspective; // In any other, a step ahead shows nothing.
        editor.settings.camera.up.reset();
    }
}

void Session::dismiss() {
    if (tools.isPresenting && !tools.usesProbe() && !tools.showHelp && !exports.isWaitingToQuit()) {
        lessons.setPresenting(false);
        return;
    }
    exports.isWaitingToQuit() ? exports.keepOpen() : exports.cancel();
    tools.showHelp = tools.isMeasuring = tools.isWalking = false;
    tools.endProbing();
    tour.setPlaying(false);
    editor.settings.overlays.diagram.rays.pixel.reset();
    editor.settings.geometry.checkView = CheckView::Off;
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
