#pragma once

#include "document/last_drawn.h"
#include "session/brdf_files.h"
#include "session/files/exports.h"
#include "session/user_shaders.h"
#include "viewer/drawing/drawing_thread.h"

namespace shadelab {

/// The window's end of the drawing thread. It sends requests and jobs, and acts on what comes back.
class LiveView {
public:
    struct Parts {
        Workspace& workspace;
        Screenshots& screenshots;
        Exports& exports;
        BrdfFiles& brdfs;
        UserShaders& shaders;
        Notices& notices;
        LastDrawn& lastDrawn;
    };

    LiveView(const Parts& parts, const fs::path& shaderFolder);
    LiveView(const LiveView&) = delete;
    LiveView& operator=(const LiveView&) = delete;
    ~LiveView();

    /// Takes in the thread's latest pictures. Throws what a step of the thread threw.
    void takeNews();
    const DrawnView& drawn() const { return drawn_; }
    /// True while drawn() still shows what was open before.
    bool isOfOtherDocument() const { return drawn_.request <= lastOfOtherDocument_; }
    /// True once drawn() shows the latest request.
    bool isCurrent() const { return drawn_.request == number_; }

    /// The last picture stays until the new document has one, but its labels and its times do not.
    void noteOpened();
    /// Sends the content if it is new, with any screenshot that has been asked for.
    void request(ViewRequest::Content content, bool isInteracting);
    /// Call it after each frame of the window. `readWindow` gives what that shows.
    void sendJobs(const std::function<Image()>& readWindow);

    /// Null unless the user has waited noticeably for a picture.
    const Progress* slowProgress() const;
    /// Stops drawing, and goes back to the settings of the last finished picture.
    void cancel();
    /// After a failure. Returns false if there were no other settings to go back to.
    bool goBack();
    std::optional<double> nextFrameIn() const;

private:
    void showWarnings(const Shot& shot);
    bool isWaiting() const;
    void dropStaleFigures();

    Parts parts_;
    DrawnView drawn_;
    std::optional<ViewRequest::Content> sent_;
    std::optional<Work> sentWork_;
    uint64_t number_ = 0;
    uint64_t lastOfOtherDocument_ = 0;
    int opening_ = 0;
    Stopwatch sinceAnswer_; ///< Or since the first request that has had none.
    std::vector<DrawingThread::TakenScreenshot> taken_;
    std::optional<std::tuple<const Scene*, decltype(Shot::maps), EngineId>> warnedOf_;
    DrawingThread thread_;
};

} // namespace shadelab
