#pragma once

#include "document/workspace.h"
#include "session/notices.h"

namespace shadelab {

enum class StandardView { Front, Side, Top, Isometric };

/// Edits the settings and the camera, with undo. Controls and commands change `settings`, a copy that begin()
/// makes. commit() then applies the changes to the work, each on the side of a comparison where it belongs.
class Editor {
public:
    Editor(Workspace& workspace, Notices& notices) : workspace_(workspace), notices_(notices) {}

    void begin() { settings = unedited_ = settingsOfSide(); }
    void commit();
    /// The work's settings for side A if that is chosen, and otherwise for side B.
    Settings settingsOfSide() const;
    /// `settings` as they were at begin().
    const Settings& unedited() const { return unedited_; }

    /// Makes all changes since the last call one step of undo.
    void endUndoStep() { workspace_.history().record(workspace_.work()); }
    void undo() { workspace_.history().undo(workspace_.work()); }
    void redo() { workspace_.history().redo(workspace_.work()); }
    /// Restores the file's own settings, and keeps the camera.
    void resetSettings();
    /// Chooses a later or an earlier value of a setting, and names it in a toast.
    void cycle(std::string_view key, int steps);
    /// Makes Z the up axis, as the warning about a model that lies on its back suggests.
    void standUp();
    /// A third point starts a new measurement.
    void addRulerPoint(const dvec3& point);

    /// `drawn` are the settings at the size of the picture.
    void updateCamera(const Settings& drawn);
    /// Restores the file's own camera.
    void resetCamera();
    void lookFrom(StandardView view);
    /// Looks at the target from `back`, or from the opposite side if the camera is there already.
    void lookAlong(const dvec3& back);
    /// Fits the box in the picture, and keeps the direction of view.
    void frame(const Bounds& bounds);
    /// The same for the whole scene. With the observer on, it moves the observer instead.
    void frameScene();

    Settings settings;
    Side side = Side::Auto;       ///< Where changes go in a comparison.
    std::optional<Camera> camera; ///< With its automatic values filled in; absent while nothing is open.

private:
    void explainChangeOfBothSides();

    Workspace& workspace_;
    Notices& notices_;
    Settings unedited_;
    std::shared_ptr<const Scene> viewed_; ///< The pose in which the camera was placed.
};

} // namespace shadelab
