#pragma once

#include "session/session.h"
#include "tests/support/desktop.h"
#include "tests/support/picture.h"

#include <gmock/gmock.h>

namespace shadelab::test {

/// A session with no window, whose files all lie in `folder`. That has the models pot.obj and other.obj.
class SessionFixture : public testing::Test {
protected:
    SessionFixture() {
        folder.writeModel(kSquare, "Kd 1 1 1", "pot");
        folder.writeModel(kSquare, "Kd 0 0 1", "other");
    }

    /// Starts the program anew, on a file of the folder or a built-in source.
    void start(const std::string& name, const std::string& settings = "--preset plain") {
        session.reset();
        workspace.emplace(flags(settings + " --screenshot-dir " + folder / "."), std::identity(),
                          folder / "copies", [] {});
        session.emplace(*workspace, folder / "preferences.json", settings.empty());
        session->lessons.setCourse(builtInCourse());
        open(name);
    }

    void open(const std::string& name) {
        workspace->open(isBuiltInSource(name) ? name : folder / name);
        finishLoading();
    }

    void finishLoading() {
        waitUntil("a document", [&] { return session->update().opened; });
        frame([] {});
    }

    /// Runs commands in one frame, as the viewer does.
    void frame(const std::function<void()>& commands) {
        session->beginFrame();
        session->editor.updateCamera(work().settings);
        commands();
        session->endFrame();
        session->editor.endUndoStep();
        session->saving.saveRecoveryCopy();
        session->saving.savePreferences();
    }

    /// Changes settings as the panel's controls do.
    void set(std::string_view settings) {
        frame([&] { session->editor.settings = withEdits(session->editor.settings, flags(settings)); });
    }

    /// Answers the file dialog, and returns its message.
    std::string choose(const std::string& name) {
        std::string message;
        frame([&] { message = session->files.choose(folder / name); });
        return message;
    }

    const Work& work() const { return workspace->work(); }
    Shading shading() const { return work().settings.lighting.shading; }
    Work stored(const char* name) const { return workOf(load(folder / name)); }

    const Folder folder;
    std::optional<Workspace> workspace;
    std::optional<Session> session;
};

} // namespace shadelab::test
