#include "session/files/screenshots.h"

#include "base/unicode.h"
#include "engines/engine_support.h"
#include "image/resample.h"

namespace shadelab {

WrittenScreenshot writeScreenshot(const Screenshot& screenshot, const Document& document,
                                  const fs::path& folder, const fs::path& path) {
    const auto& [picture, settings, versus, sheet, shaders] = screenshot;
    ViewState state = stateOf(document, settings, rendererName(settings));
    state.versus = versus;
    state.sheet = sheet;
    const std::string bytes =
        encodeScreenshot(picture, shaders.keptIn(state), path.empty() ? folder : path.parent_path());
    WrittenScreenshot written{path, path.empty(), sheet.has_value()};
    if (written.isNumbered) {
        written.path = writeNumberedFile(folder, fileStem(document) + (sheet ? "-sheet" : ""), ".png", bytes);
    } else {
        writeFile(path, bytes, FileRole::Screenshot);
    }
    written.thumbnail = shrink(picture, fitWithin(picture.size(), 192), ColorSpace::Srgb);
    return written;
}

std::optional<Screenshots::Kind> Screenshots::takeRequest() {
    pending_ += requested_ ? 1 : 0;
    return std::exchange(requested_, std::nullopt);
}

void Screenshots::forgetPending() {
    requested_.reset();
    pending_ = 0;
}

void Screenshots::noteSaved(WrittenScreenshot written, const std::string& origin, const Work& work) {
    constexpr size_t kMostRecent = 6;
    const fs::path& path = written.path;
    if (written.isNumbered) {
        // Only the latest of each kind stays among the recent files, or they would crowd out the models.
        std::string& latest = written.isSheet ? latestSheet_ : latestPicture_;
        preferences_.forgetOpened(latest);
        preferences_.noteOpened(path);
        latest = preferences_->recentFiles.front();
    } else {
        workspace_.notePictureSaved(path, work);
        preferences_.noteOpened(path);
    }
    fmt::print("{}\n", printable(toString(path)));
    std::fflush(stdout);
    notices_.toast("Saved " + toString(tidied(fs::absolute(path))));
    std::erase_if(recent_, [&](const Saved& earlier) { return earlier.path == path; });
    recent_.push_front({path, origin, work, std::move(written.thumbnail)});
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
        comparison_.compareWithImage(toString(saved.path));
    }
}

} // namespace shadelab
