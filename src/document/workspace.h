#pragma once

#include "base/task.h"
#include "document/document.h"
#include "document/file_watcher.h"
#include "document/history.h"
#include "document/recovery.h"
#include "document/shot_maker.h"
#include "render/shot.h"

#include <deque>

namespace shadelab {

/// What the viewer has open: a document, the user's work on it, the loading that keeps both current, and what
/// was open before. Nothing here waits, and nothing needs a window.
class Workspace {
public:
    /// What update() has to tell.
    struct Changes {
        bool opened = false; ///< document() is new, or was reloaded.
        bool isReload = false;
        bool isOwnSave = false;           ///< It was reloaded only because save() wrote it.
        bool isResumed = false;           ///< It has come back with earlier work.
        std::string error;                ///< A load failed; what was open before still is.
        std::vector<std::string> clashes; ///< What the file has changed too, where the work keeps its own.
    };

    /// A document that was closed, with all that it takes to go on where it was left.
    struct Session {
        std::string source; ///< Absolute.
        std::string name;
        Work work;
        Work saved;
        Work ofFile;
        History history;
        fs::path copy;
        bool mayOverrideFile = false;
        bool isLessonClosed = false;

        bool isModified() const { return differInEdits(saved, work); }
    };

    /// The comparison to start with, given the first document's own.
    using FirstVersus = std::function<std::optional<Versus>(std::optional<Versus>)>;

    /// `flags` override the settings of the first document. No recovery copies are kept if their folder is
    /// empty.
    Workspace(SettingEdits flags, FirstVersus firstVersus, fs::path copyFolder, const Wake& wake);

    /// Starts loading. The settings that the user changed carry over, unless the file has its own.
    void open(const std::string& source);
    void reload();
    /// Starts loading one of earlier(), or a recovery copy's source, to go on with its work.
    void resume(const Session& session);
    /// Throws InputError.
    void resume(const RecoveryCopy& copy);
    void cancelLoad() { loader_.cancel(); }

    /// What was open before, the latest first.
    const std::deque<Session>& earlier() const { return earlier_; }
    /// Those in the folder, but for the open document's own, as they were when it was opened.
    const std::vector<RecoveryCopy>& copies() const { return copies_; }
    void discard(const RecoveryCopy& copy);

    /// The work as it was opened or last saved.
    const Work& saved() const { return saved_; }
    bool isModified() const { return document_ && differInEdits(saved_, work); }
    /// Brings the recovery copy up to date, or removes it if nothing is unsaved. Throws InputError, once for
    /// each change.
    void keepCopy();

    /// Hiding the lesson's text is no edit, but it is kept with the work.
    bool isLessonClosed() const { return isLessonClosed_; }
    void setLessonClosed(bool isClosed);

    /// The open scene file, if it may be saved in place.
    std::optional<fs::path> sceneFile() const;
    /// Writes a scene file, which is the document from then on. Returns where the file that it replaced was
    /// put, if that had comments, or changes that the work overrides. Throws InputError.
    std::optional<fs::path> save(const fs::path& path);

    /// For a picture of the work. If it has replaced the open file, the work counts as saved.
    void notePictureSaved(const fs::path& path);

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
    bool isLoading() const { return loader_.progress() != nullptr; }
    const std::string& loadingSource() const { return loadingSource_; }

    /// Reads the images that edits of materials name. Something must be open.
    TextureSource textureSource() { return maker_->textureSource(); }

    BrdfLibrary& brdfs() { return *brdfs_; }

    Work work;
    History history;

private:
    void load(const std::string& source, bool isReload);
    void adopt(Document document);
    void begin(const Document& document);
    void goOnWith(Session session, const Work& ofFile);
    void setAside();
    void watchFiles();
    void watchBrdfs();
    void takePrepared();

    SettingEdits flags_;
    FirstVersus firstVersus_;
    std::optional<Document> document_;
    Work ofFile_; ///< What the document's file held when it was last read or written.
    Work saved_;
    bool isStale_ = false;         ///< The file has changed, and could not be read again.
    bool mayOverrideFile_ = false; ///< It may hold changes that the work has never shown.
    bool isLessonClosed_ = false;
    std::vector<std::string> clashes_;

    std::deque<Session> earlier_;
    std::optional<Session> resuming_;
    fs::path copyFolder_;
    std::vector<RecoveryCopy> copies_;
    fs::path copy_;
    std::optional<Work> copied_;

    std::string loadingSource_;
    bool isReload_ = false;
    bool isOwnSave_ = false;
    bool preparingSideA_ = false;
    FileWatcher watcher_;
    FileWatcher brdfWatcher_; ///< Saving one of those need not read the model again.
    std::vector<fs::path> watchedBrdfs_;
    std::shared_ptr<BrdfLibrary> brdfs_ = std::make_shared<BrdfLibrary>(true);
    LatestTask<Document> loader_;
    std::shared_ptr<ShotMaker> maker_;
    std::shared_ptr<ShotMaker> nextMaker_;
    LatestTask<void> preparer_;
    std::optional<Settings> lastDrawable_; ///< Whose files could all be read.
};

} // namespace shadelab
