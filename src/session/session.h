#pragma once

#include "session/brdf_files.h"
#include "session/check/asset_check.h"
#include "session/files/exports.h"
#include "session/files/recovery_offer.h"
#include "session/playback.h"
#include "session/selection.h"
#include "session/tour.h"
#include "session/user_shaders.h"

namespace shadelab {

/// What the user is doing, without a window. Each part has its own commands, and those that need several
/// parts are here. A command reports its outcome through `notices`, unless it says that it throws.
class Session {
public:
    /// With `playsDemos`, a demo's animation starts by itself.
    Session(Workspace& opened, const fs::path& preferencesFile, bool playsDemos)
        : workspace(opened), preferences(preferencesFile), playsDemos_(playsDemos) {}
    Session(const Session&) = delete;
    Session& operator=(const Session&) = delete;

    /// Takes in exports that have ended, and a document that has loaded or the error that its load ended in.
    Workspace::Changes update();
    /// Commands and controls run between these two.
    void beginFrame();
    void endFrame();

    /// Opens a document, or uses a shader or a .brdf file.
    void open(const std::string& name);
    /// Opens or uses a file or a folder, depending on its kind.
    void drop(const std::string& name);
    /// Cancels any export, closes the help and the tools that take clicks, and clears the selection. With
    /// none of those open, it ends a presentation.
    void dismiss();
    /// Shows the Model page. If it is shown already and nothing is selected, shows the Shading page.
    void switchPage();
    /// Fits the selection in the picture. `shown` is the shot on screen, or null.
    void frameSelection(const Shot* shown);
    void toggleArcball();
    void toggleWalking();
    /// Takes a built-in name, or an image or a folder of them. An HDR image then lights the scene alone.
    void useEnvironment(const std::string& source);

    /// Of the window. A star marks unsaved changes.
    std::string title() const;
    /// A shell command that opens this view.
    std::string shellCommand() const;

    Workspace& workspace;
    PreferenceStore preferences;
    Notices notices;
    Tools tools;
    Selection selection;
    FileChooser files{preferences};
    Editor editor{workspace, notices};
    Playback playback{editor.settings.animation};
    Tour tour{editor, notices};
    Lessons lessons{workspace, editor, tools, preferences};
    Comparison comparison{workspace, editor, lessons, notices};
    BrdfFiles brdfs{workspace, editor, comparison, lessons, tools, notices};
    UserShaders shaders{workspace, editor, comparison, lessons, tools, notices};
    AssetCheck check{workspace, editor, selection, tools, notices};
    RecoveryOffer offer{workspace, preferences, notices};
    Saving saving{workspace, editor, lessons, files, preferences, notices};
    Screenshots screenshots{workspace, comparison, preferences, notices};
    Exports exports{workspace, saving, screenshots, notices};

private:
    void noteOpened(const Document& document);
    /// Uses an image, or a folder of them, for what it seems to be made for.
    void useImage(const fs::path& path);

    bool playsDemos_;
};

} // namespace shadelab
