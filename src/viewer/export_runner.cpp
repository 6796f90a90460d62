#include "viewer/export_runner.h"

#include "base/error.h"
#include "base/report.h"

#include <thread>

namespace shadelab {
namespace {

class ExportRunner {
public:
    ExportRunner(ViewerState& viewer, const std::function<void()>& showFrame)
        : viewer_(viewer), showFrame_(showFrame) {
        viewer.exporting = &progress_;
        progress_.onReport = [this, window = std::this_thread::get_id()] {
            constexpr double kFrameMs = 100;
            if (std::this_thread::get_id() == window && sinceFrame_.milliseconds() > kFrameMs) {
                serveWindow(0);
            }
        };
    }
    ExportRunner(const ExportRunner&) = delete;
    ExportRunner& operator=(const ExportRunner&) = delete;
    ~ExportRunner() {
        viewer_.exporting = nullptr;
        Window::wake(); // For a frame without the progress.
    }

    /// OpenGL's work stays on this thread, and serves the window as it reports.
    void run(const OfflineRenderer::Work& work, bool usesOpenGl) {
        if (usesOpenGl) {
            work(progress_);
            return;
        }
        Task<void> task([&](Progress&) { work(progress_); }, Window::wake);
        while (!task.isDone()) {
            serveWindow(0.1);
        }
        task.take();
    }

private:
    void serveWindow(double seconds) {
        viewer_.window.waitEvents(seconds);
        // A new card takes a few frames to appear, and a click a few to be taken.
        for (int frames = 0; frames < 3 || !viewer_.window.events().empty(); ++frames) {
            showFrame_();
        }
        if (viewer_.window.shouldClose()) {
            takeQuit();
        }
        sinceFrame_ = {};
    }

    /// The first request to quit waits for the picture, and the second does not.
    void takeQuit() {
        if (std::exchange(viewer_.quitsAfterExport, true)) {
            progress_.cancel();
        } else {
            viewer_.window.setShouldClose(false);
        }
    }

    ViewerState& viewer_;
    const std::function<void()>& showFrame_;
    Progress progress_;
    Stopwatch sinceFrame_;
};

} // namespace

void runExport(ViewerState& viewer, const std::function<void()>& showFrame) {
    const std::function<void(const PictureExport&)> job = std::exchange(viewer.exportJob, nullptr);
    // Tracing in the background would slow the frames that are timed. It goes on by itself afterwards.
    viewer.comparison.a().background().pauseAndWait();
    viewer.comparison.b().background().pauseAndWait();
    viewer.notices.setError("");
    ExportRunner runner(viewer, showFrame);
    OfflineRenderer renderer(
        [&]() -> GpuResources& { return viewer.comparison.resources(); },
        [&](const OfflineRenderer::Work& work, bool usesOpenGl) { runner.run(work, usesOpenGl); });
    try {
        job({*viewer.workspace.document(), renderer,
             [&](const Settings& wanted) { return viewer.workspace.shotNow(wanted); }});
    } catch (const InputError& error) {
        viewer.notices.setError(error.what());
    } catch (const GraphicsError& error) {
        viewer.notices.setError(error.what());
    } catch (const Cancelled&) {
        viewer.notices.toast("Cancelled");
        reportWarning("the drawing was cancelled before it was saved");
    }
    // An error keeps the window open, so that it is seen.
    if (std::exchange(viewer.quitsAfterExport, false) && !viewer.notices.hasError()) {
        viewer.window.setShouldClose(true);
    }
}

} // namespace shadelab
