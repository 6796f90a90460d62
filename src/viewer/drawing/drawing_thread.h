#pragma once

#include "base/task.h"
#include "gl/context.h"
#include "session/files/exports.h"
#include "viewer/drawing/drawn_view.h"
#include "viewer/drawing/view_request.h"

#include <condition_variable>
#include <deque>
#include <mutex>

namespace shadelab {

class ViewDrawer;

/// Does all of the viewer's drawing but the interface's, with a context of its own. Requests go in and
/// pictures come out as values, and no call waits for drawing.
class DrawingThread {
public:
    using Job = Exports::Job;

    struct TakenScreenshot {
        ViewRequest::ScreenshotOrder order;
        Screenshot screenshot;
        std::string error; ///< Why there is none.
    };

    /// What has happened since the window last asked.
    struct News {
        std::optional<DrawnView> view;
        std::vector<TakenScreenshot> screenshots;
        /// What a step threw. All the requests that were waiting are dropped.
        std::exception_ptr failure;
    };

    /// `wakeWindow` is called whenever there is news. With `takesTurns`, each step first gives the window a
    /// moment to show the last, as both would otherwise share a processor and lengthen the times that are
    /// measured.
    DrawingThread(std::unique_ptr<gl::SpareContext> context, fs::path shaderFolder, bool takesTurns,
                  Wake wakeWindow);
    DrawingThread(const DrawingThread&) = delete;
    DrawingThread& operator=(const DrawingThread&) = delete;
    /// Waits for a job that is running, which should have been cancelled.
    ~DrawingThread();

    /// Takes the place of the last request. A slow frame of that one is given up.
    void submit(ViewRequest request);
    /// Drops all requests.
    void abandon();
    /// Runs it ahead of any request.
    void run(Job job);

    News takeNews();
    /// Call it when the window has shown all its news.
    void noteWindowIdle();
    /// Of the frame that is being drawn.
    const Progress& progress() const { return progress_; }

private:
    void work();
    void serve(ViewDrawer& drawer);
    /// Returns false when the thread is to end.
    bool waitForWork(std::optional<double> seconds);
    /// Returns the seconds until the next step is due.
    std::optional<double> step(ViewDrawer& drawer);
    bool isFrameOutdated();
    void wake();
    template <typename Change>
    void publish(const Change& change);

    std::unique_ptr<gl::SpareContext> context_;
    fs::path shaderFolder_;
    bool takesTurns_;
    Wake wakeWindow_;
    Progress progress_;

    // The thread's own.
    std::optional<ViewRequest> current_;
    Stopwatch sinceStepBegan_;

    std::mutex mutex_; ///< For the rest.
    std::condition_variable changed_;
    std::deque<ViewRequest> requests_;
    std::deque<Job> jobs_;
    News news_;
    bool isWoken_ = false;
    bool isAbandoned_ = false;
    bool isWindowIdle_ = true;
    bool isEnding_ = false;

    std::thread thread_; ///< Last, so that it starts with all else in place.
};

} // namespace shadelab
