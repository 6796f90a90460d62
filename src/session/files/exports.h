#pragma once

#include "document/picture_export.h"
#include "measure/measurement.h"
#include "session/files/saving.h"
#include "session/files/screenshots.h"

namespace shadelab {

/// Pictures that are drawn for a file, and quitting, which waits for them. A command only queues the drawing,
/// and run() does it between frames. With `asksName`, a command asks for the file's name first.
class Exports {
public:
    Exports(Workspace& workspace, Saving& saving, Screenshots& screenshots, Notices& notices)
        : workspace_(workspace), saving_(saving), screenshots_(screenshots), notices_(notices) {}

    // These throw InputError.
    void savePicture(ivec2 size, bool asksName);
    void saveTurntable(ivec2 size, int frames, std::string_view extension);
    void saveSheet(const MeasurementPlan& plan, bool asksName,
                   const std::function<void(const Image&)>& onDrawn);
    /// True if the open document is a screenshot, or a sheet, whose name is then the one that is suggested.
    bool isOpenAlready(bool isSheet) const;

    bool isQueued() const { return job_ != nullptr; }
    /// Meanwhile it calls `serveWindow` regularly, with the seconds that it may wait for events.
    void run(const GpuProvider& gpu, const Wake& wake, const std::function<void(double)>& serveWindow);
    /// Null unless run() is at work.
    std::shared_ptr<const Progress> progress() const { return progress_.lock(); }
    void cancel();

    /// During an export, the first request waits for it, and a second cancels it.
    void quit();
    bool isWaitingToQuit() const { return quitsAfterJob_; }
    bool hasQuit() const { return hasQuit_; }

private:
    using Job = std::function<void(const PictureExport&, const fs::path&)>;

    /// Returns what queues the job, given its file.
    std::function<void(const fs::path&)> queuer(Job job);
    void queuePng(bool isSheet, bool asksName, Job job);

    Workspace& workspace_;
    Saving& saving_;
    Screenshots& screenshots_;
    Notices& notices_;
    std::function<void(const PictureExport&)> job_;
    std::weak_ptr<Progress> progress_;
    bool quitsAfterJob_ = false;
    bool hasQuit_ = false;
};

/// The settings at a size that the user has typed. Throws InputError.
Settings atSize(Settings settings, ivec2 size);

} // namespace shadelab
