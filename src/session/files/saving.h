#pragma once

#include "session/files/file_chooser.h"
#include "session/lessons.h"

namespace shadelab {

/// Saves the work as a scene file, and parts of it as OBJ or MTL. The commands need an open document.
class Saving {
public:
    Saving(Workspace& workspace, Editor& editor, Lessons& lessons, FileChooser& files,
           PreferenceStore& preferences, Notices& notices)
        : workspace_(workspace), editor_(editor), lessons_(lessons), files_(files), preferences_(preferences),
          notices_(notices) {}

    /// Saves in place if a scene file is open, and otherwise asks for a name.
    void saveScene();
    void saveSceneAs(std::string title = "Save the scene");
    /// Saves a free-form model, counted from 1, with its moved control points.
    void saveMovedObj(size_t number);
    void exportMaterials();

    /// Asks for a new file beside the document, and suggests `name`. It refuses any model, and any map in
    /// use.
    void askForName(FileRequest request, const std::string& name);

    /// These run by themselves, so a failure is only a toast.
    void saveRecoveryCopy();
    void savePreferences();

private:
    void writeScene(const fs::path& path);
    void writeMaterials(const fs::path& path);

    Workspace& workspace_;
    Editor& editor_;
    Lessons& lessons_;
    FileChooser& files_;
    PreferenceStore& preferences_;
    Notices& notices_;
};

} // namespace shadelab
