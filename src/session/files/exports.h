#pragma once

#include "document/picture_export.h"
#include "measure/measurement.h"
#include "session/files/saving.h"
#include "session/files/screenshots.h"

#include <future>

namespace shadelab {

/// Work that is drawn apart from the window's picture, such as pictures for files; and quitting, which waits
/// for it. A command only queues a job, which another thread takes and runs. With `asksName`, a command asks
/// for the file's name first.
class Exports {
public:
    /// It touches nothing of the session. Before it draws, it calls `pauseOthers`, as they would slow its
    /// timing.
    using Job = std::function<void(const GpuProvider&, const std::function<void()>& pauseOthers)>;

    Exports(Workspace& workspace, Saving& saving, Screenshots& screenshots, Notices& notices)
        : workspace_(workspace), saving_(saving), screenshots_(screenshots), notices_(notices) {}

    // These throw InputError.
    void savePicture(ivec2 size, bool asksName);
    void saveMovie(ivec2 size, const Movie& movie, std::string_view extension);
    /// Asks for a name, and writes a GLB with the work's edits.
    void saveModel();
    /// The same for a ZIP of the scene and all that it needs.
    void savePack();
    void saveSheet(const MeasurementPlan& plan, bool asksName,
                   const std::function<void(const Image&)>& onDrawn);
    /// Times the frames of the camera path, and says what they cost.
    void timeCameraPath(ivec2 size);

    /// Saves a picture that was taken of `work`, under a new name.
    void saveScreenshot(Screenshot screenshot, Document document, Work work);
    /// Calls `copy` with the picture, on the thread that runs jobs.
    void copyPicture(Image picture, void (*copy)(const Image&));

    /// True if the open document is a screenshot, or a sheet, whose name is then the one that is suggested.
    bool isOpenAlready(bool isSheet) const;

    /// Null if none is queued. Jobs must be run in their order.
    Job takeJob();
    /// Reports on the jobs that have ended, or were dropped.
    void update();

    /// The oldest job that has not ended.
    struct Activity {
        const char* title;
        const Progress& progress;
        double milliseconds;
    };
    std::optional<Activity> activity() const;
    /// Cancels all.
    void cancel();

    /// With work under way, this only asks to quit once it is done. A second call gives the work up.
    void quit();
    void keepOpen() { quitsWhenDone_ = false; }
    bool isWaitingToQuit() const { return quitsWhenDone_; }
    bool hasQuit() const { return hasQuit_; }

private:
    /// What is left of a job, to be done in the session's thread.
    using Ending = std::function<void()>;
    using Drawing = std::function<Ending(const PictureExport&)>;
    using FileDrawing = std::function<Ending(const PictureExport&, const fs::path&)>;

    struct Queued {
        const char* title;
        Job job; ///< Null once it has been taken.
        std::shared_ptr<Progress> progress;
        std::future<Ending> ending;
        Stopwatch age;
    };

    void queue(const char* title, Document document, Drawing drawing);
    /// Returns what queues the drawing, given its file.
    std::function<void(const fs::path&)> queuer(FileDrawing drawing,
                                                const char* title = "Drawing the picture to save");
    void queuePng(bool isSheet, bool asksName, FileDrawing drawing);
    /// Writes the file, in the job's thread.
    Ending write(const Screenshot& screenshot, const Document& document, const Work& work,
                 const fs::path& path);
    bool isBusy() const { return !queue_.empty() || screenshots_.isPending(); }

    Workspace& workspace_;
    Saving& saving_;
    Screenshots& screenshots_;
    Notices& notices_;
    std::deque<Queued> queue_;
    bool quitsWhenDone_ = false;
    bool hasQuit_ = false;
};

/// The settings at a size that the user has typed. Throws InputError.
Settings atSize(Settings settings, ivec2 size);

} // namespace shadelab
