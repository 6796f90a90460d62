#pragma once

#include "base/stopwatch.h"
#include "base/task.h"
#include "document/document.h"
#include "document/file_watcher.h"
#include "document/history.h"
#include "document/recovery.h"
#include "document/shot_maker.h"
#include "engines/offline_renderer.h"

#include <deque>

namespace shadelab {

/// The user's work on one document, with all that is needed to return to it later.
struct WorkState {
    std::string source; ///< Absolute. It and the name are set when the document is closed.
    std::string name;
    Work work;
    Work saved;  ///< As it was opened or last saved.
    Work ofFile; ///< What the file held when it was last read or written.
    History history;
    fs::path copy;                ///< Its recovery copy; empty if it has none.
    bool mayOverrideFile = false; ///< The file may hold changes that saving would overwrite.
    bool isLessonClosed = false;
    std::string lessonSource; ///< Of a lesson that is shown on this model in place of its own; or else empty.

    /// Trying a lesson's buttons on a model is no edit of it.
    bool isModified() const;
};

/// The open document, the user's work on it, and the documents that were open before. It loads and reloads
/// in the background.
class Workspace {
public:
    /// What happened in one update().
    struct Changes {
        bool opened = false; ///< document() is new, or was reloaded.
        bool isReload = false;
        bool isOwnSave = false;           ///< It was reloaded only because save() wrote it.
        bool isResumed = false;           ///< It has come back with earlier work.
        std::string error;                ///< A load failed; what was open before still is.
        std::vector<std::string> clashes; ///< The settings that both the file and the user have changed.
    };

    /// The comparison to start with, given the first document's own.
    using FirstVersus = std::function<std::optional<Versus>(std::optional<Versus>)>;

    /// `flags` override the settings of the first document. No recovery copies are kept if their folder is
    /// empty.
    Workspace(SettingEdits flags, FirstVersus firstVersus, fs::path copyFolder, const Wake& wake);

    /// Starts loading. The settings that the user changed carry over, unless the file has its own.
    void open(const std::string& source);
    /// Starts loading a model, on which the open lesson is then shown. `lessonSource` is where that came
    /// from.
    void openUnderLesson(const std::string& source, const std::string& lessonSource);
    void reload();
    /// Starts loading one of earlier(), or a recovery copy's source, to go on with its work.
    void resume(const WorkState& state);
    /// Throws InputError.
    void resume(const RecoveryCopy& copy);
    void cancelLoad() { loader_.cancel(); }
    /// Stops reading and building what the settings name.
    void cancelPreparing() { preparer_.cancel(); }

    /// What was open before, the latest first.
    const std::deque<WorkState>& earlier() const { return earlier_; }
    /// The recovery copies that existed when the document was opened, except the one in use.
    const std::vector<RecoveryCopy>& copies() const { return copies_; }
    void discard(const RecoveryCopy& copy);

    Work& work() { return current_.work; }
    const Work& work() const { return current_.work; }
    History& history() { return current_.history; }
    const Work& saved() const { return current_.saved; }
    bool isModified() const { return document_ && current_.isModified(); }
    /// Brings the recovery copy up to date, or removes it if nothing is unsaved. Throws InputError, once for
    /// each change.
    void keepCopy();

    /// Hiding the lesson's text is no edit, but it is kept with the work.
    bool isLessonClosed() const { return current_.isLessonClosed; }
    void setLessonClosed(bool isClosed);
    /// The file of the lesson that is open or loading, even if it is shown on another model.
    const std::string& lessonSource() const;

    /// The open scene file, if it may be saved in place.
    std::optional<fs::path> sceneFile() const;
    /// Writes a scene file, which becomes the open document. A replaced file that had comments or conflicting
    /// changes is backed up, and the backup's path is returned. Throws InputError.
    std::optional<fs::path> save(const fs::path& path);

    /// If a screenshot has replaced the open file, the work that it shows counts as saved.
    void notePictureSaved(const fs::path& path, const Work& shown);

    /// Takes in finished work, and reloads files that have changed.
    Changes update();

    /// What to draw for these settings; nothing while that is still being prepared.
    std::optional<Shot> shotFor(const Settings& wanted);

    /// The document's scene, with the materials of that variant if it has one. A document must be open.
    std::shared_ptr<const Scene> sceneInVariant(const std::string& variant);

    /// Makes shots of the open document, and waits for them. Any thread may keep it and use it.
    ShotSource shotSource();

    /// Null until the first load has finished.
    const Document* document() const { return document_ ? &*document_ : nullptr; }

    /// Null unless something is being loaded or prepared.
    const Progress* progress() const;
    bool isLoading() const { return loader_.progress() != nullptr; }
    const std::string& loadingSource() const { return loadingSource_; }

    /// Reads the images that edits of materials name. Something must be open.
    TextureSource textureSource() { return maker_->textureSource(); }

    /// How long what the settings name has been in preparation.
    double preparingMilliseconds() const { return sincePreparing_.milliseconds(); }
    /// For other work in the background to call when it ends.
    const Wake& wake() const { return wake_; }

    BrdfLibrary& brdfs() { return *brdfs_; }
    ShaderLibrary& shaders() { return *shaders_; }

private:
    void load(const std::string& source, bool isReload);
    void adopt(Document document);
    void begin(const Document& document);
    void continueWith(WorkState state, const Work& ofFile);
    void closeDocument();
    void watchFiles();
    void watchCode();
    void takePrepared();

    SettingEdits flags_;
    FirstVersus firstVersus_;
    std::optional<Document> document_;
    WorkState current_;
    bool isStale_ = false; ///< The file has changed, and could not be read again.
    std::vector<std::string> clashes_;

    std::deque<WorkState> earlier_;
    std::optional<WorkState> resuming_;
    std::optional<WorkState> lending_; ///< The lesson for the model that is loading.
    fs::path copyFolder_;
    std::vector<RecoveryCopy> copies_;
    std::optional<Work> copied_; ///< What the recovery copy holds.

    std::string loadingSource_;
    bool isReload_ = false;
    bool isOwnSave_ = false;
    bool preparingSideA_ = false;
    Stopwatch sincePreparing_;
    Wake wake_;
    FileWatcher watcher_;
    FileWatcher
        codeWatcher_; ///< Separate, so that saving a shader or a .brdf file does not reload the model.
    std::vector<fs::path> watchedCode_;
    std::shared_ptr<ShaderLibrary> shaders_ = std::make_shared<ShaderLibrary>(true);
    std::shared_ptr<BrdfLibrary> brdfs_ = std::make_shared<BrdfLibrary>(true);
    LatestTask<Document> loader_;
    std::shared_ptr<ShotMaker> maker_;
    std::shared_ptr<ShotMaker> nextMaker_;
    LatestTask<void> preparer_;
    std::optional<Settings> lastDrawable_; ///< The last settings whose files could all be read.
};

} // namespace shadelab
