#include "session/files/screenshots.h"

#include "base/unicode.h"
#include "engines/engine_support.h"
#include "image/resample.h"

namespace shadelab {

void Screenshots::request(Kind kind) {
    requested_ = kind;
    isRequestNew_ = true;
}

std::optional<Screenshots::Kind> Screenshots::takeRequest() {
    return isRequestNew_ && requested_ == Kind::Window ? std::nullopt
                                                       : std::exchange(requested_, std::nullopt);
}

void Screenshots::save(const Screenshot& screenshot, fs::path path) {
    constexpr size_t kMostRecent = 6;
    const auto& [picture, settings, versus, sheet] = screenshot;
    const Document& document = *workspace_.document();
    const fs::path folder =
        path.empty() ? toPath(workspace_.work().settings.output.screenshotDir) : path.parent_path();
    ViewState state = stateOf(document, settings, rendererName(settings));
    state.versus = versus;
    state.sheet = sheet;
    const std::string bytes = encodeScreenshot(picture, state, folder);
    if (path.empty()) {
        path = writeNumberedFile(folder, fileStem(document) + (sheet ? "-sheet" : ""), ".png", bytes);
        // Only the latest of each kind stays among the recent files, or they would crowd out the models.
        std::string& latest = sheet ? latestSheet_ : latestPicture_;
        preferences_.forgetOpened(latest);
        preferences_.noteOpened(path);
        latest = preferences_->recentFiles.front();
    } else {
        writeFile(path, bytes, FileRole::Screenshot);
        workspace_.notePictureSaved(path);
        preferences_.noteOpened(path);
    }
    fmt::print("{}\n", printable(toString(path)));
    std::fflush(stdout);
    notices_.toast("Saved " + toString(tidied(fs::absolute(path))));
    std::erase_if(recent_, [&](const Saved& earlier) { return earlier.path == path; });
    const Image thumbnail = shrink(picture, fitWithin(picture.size(), 192), ColorSpace::Srgb);
    recent_.push_front({path, document.origin, workspace_.work(), thumbnail});
    recent_.resize(std::min(recent_.size(), kMostRecent));
    ++savedCount_;
}

bool Screenshots::showsOpenScene(const Saved& saved) const {
    return absoluteSource(saved.origin) == absoluteSource(workspace_.document()->origin);
}

void Screenshots::restore(const Saved& saved) {
    if (!showsOpenScene(saved)) {
        workspace_.open(toString(saved.path));
        return;
    }
    Work& work = workspace_.work();
    const ivec2 windowSize = work.settings.output.size;
    work = {saved.work.settings, saved.work.versus, work.lesson};
    resize(work.settings, windowSize);
}

void Screenshots::useAsSideA(const Saved& saved) {
    if (showsOpenScene(saved)) {
        comparison_.compareWith(differences(workspace_.work().settings, saved.work.settings));
    } else {
        notices_.attempt([&] { comparison_.compareWithImage(toString(saved.path)); });
    }
}

} // namespace shadelab
