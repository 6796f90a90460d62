#include "viewer/window_sync.h"

#include "base/error.h"
#include "base/unicode.h"

namespace shadelab {

WindowSync::WindowSync(ViewerState& viewer)
    : viewer_(viewer), size_(viewer.workspace.work.settings.output.size) {
    viewer_.state.preferences = PreferenceStore(preferencesPath());
}

void WindowSync::syncSizeAndVsync() {
    Settings& settings = viewer_.workspace.work.settings;
    if (settings.output.size != size_) {
        viewer_.window.resize(settings.output.size);
    }
    size_ = viewer_.window.size();
    resize(settings, size_);
    if (const bool vsync = viewer_.state.preferences->vsync; std::exchange(vsync_, vsync) != vsync) {
        viewer_.window.setVsync(vsync);
    }
}

void WindowSync::showTitle() {
    const Document* document = viewer_.workspace.document();
    const std::string title = document == nullptr ? "shadelab"
                                                  : fmt::format("{}{} - shadelab", printable(document->name),
                                                                viewer_.workspace.isModified() ? "*" : "");
    if (std::exchange(title_, title) != title) {
        viewer_.window.setTitle(title);
    }
}

void WindowSync::savePreferences() {
    try {
        viewer_.state.preferences.save();
    } catch (const InputError& error) {
        viewer_.notices.toast(error.what());
    }
}

} // namespace shadelab
