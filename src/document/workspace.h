#pragma once

#include "base/task.h"
#include "document/document.h"
#include "document/file_watcher.h"
#include "document/history.h"
#include "document/shot_maker.h"
#include "render/shot.h"

namespace shadelab {

/// What the viewer has open: a document, the settings as the user has edited them, and the loading that
/// keeps both current. Nothing here waits, and nothing needs a window.
class Workspace {
public:
    /// What update() has to tell.
    struct Changes {
        bool opened = false; ///< document() is new, or was reloaded.
        bool isReload = false;
        std::string error; ///< A load failed; what was open before still is.
    };

    /// `flags` override the settings of the first document.
    Workspace(SettingEdits flags, const Wake& wake);

    /// Starts loading. The settings that the user changed carry over, unless the file has its own.
    void open(const std::string& source);
    void reload();
    void cancelLoad() { loader_.cancel(); }

    /// Takes in finished work, and reloads files that have changed.
    Changes update();

    /// What to draw for these settings; nothing while that is still being prepared.
    std::optional<Shot> shotFor(const Settings& wanted);

    /// The same, waiting for it. Something must be open. Throws InputError.
    Shot shotNow(const Settings& wanted);

    /// Null until the first load has finished.
    const Document* document() const { return document_ ? &*document_ : nullptr; }

    /// Null unless something is being loaded or prepared.
    const Progress* progress() const;
    const std::string& loadingSource() const { return loadingSource_; }

    Settings settings;
    History history;
    std::optional<Settings> pinned; ///< Side A of a comparison, apart from its viewpoint.

private:
    void load(const std::string& source, bool isReload);
    void adopt(Document document);
    void watchFiles();
    void takePrepared();

    SettingEdits flags_;
    std::optional<Document> document_;
    std::string loadingSource_;
    bool isReload_ = false;
    bool preparingForPin_ = false;
    FileWatcher watcher_;
    LatestTask<Document> loader_;
    std::shared_ptr<ShotMaker> maker_;
    std::shared_ptr<ShotMaker> nextMaker_;
    LatestTask<void> preparer_;
    std::optional<Settings> lastDrawable_; ///< Whose files could all be read.
};

/// The settings for `next`, given that the user had changed those of `previous` into `current`.
Settings carryOver(const Settings& current, const Document& previous, const Document& next, bool isReload);

} // namespace shadelab
