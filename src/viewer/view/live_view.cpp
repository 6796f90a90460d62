#include "viewer/view/live_view.h"

#include "document/shot_warnings.h"
#include "viewer/platform/clipboard.h"
#include "viewer/platform/window.h"

namespace shadelab {

LiveView::LiveView(const Parts& parts, const fs::path& shaderFolder)
    : parts_(parts),
      thread_(Window::createSpareContext(), shaderFolder, gl::isSoftwareRenderer(), Window::wake) {}

LiveView::~LiveView() {
    parts_.exports.cancel();
    parts_.exports.keepOpen();
    parts_.screenshots.forgetPending();
}

void LiveView::takeNews() {
    DrawingThread::News news = thread_.takeNews();
    if (news.view) {
        sinceAnswer_ = news.view->request != drawn_.request ? Stopwatch() : sinceAnswer_;
        drawn_ = *std::move(news.view);
        dropStaleFigures();
        parts_.brdfs.warnings.set(drawn_.brdfWarnings);
        parts_.shaders.warnings.set(drawn_.shaderWarnings);
        for (const auto& [shader, report] : drawn_.shaderReports) {
            parts_.workspace.shaders().noteReport(shader, report);
        }
    }
    std::move(news.screenshots.begin(), news.screenshots.end(), std::back_inserter(taken_));
    if (news.failure) {
        std::rethrow_exception(news.failure);
    }
    if (isCurrent() && drawn_.isSharp && sentWork_ == parts_.workspace.work()) {
        parts_.lastDrawn.noteDrawn(parts_.workspace);
    }
}

void LiveView::noteOpened() {
    ++opening_;
    lastOfOtherDocument_ = number_;
    dropStaleFigures();
}

void LiveView::dropStaleFigures() {
    if (isOfOtherDocument()) {
        drawn_.labels = {};
        drawn_.status.clear();
        drawn_.difference.reset();
        drawn_.exerciseFlip.reset();
        drawn_.timing = {};
    }
}

void LiveView::request(ViewRequest::Content content, bool isInteracting) {
    content.opening = opening_;
    Workspace& workspace = parts_.workspace;
    sentWork_ = workspace.work();
    const std::optional<Screenshots::Kind> screenshot = parts_.screenshots.takeRequest();
    if (sent_ == content && !screenshot) {
        return;
    }
    showWarnings(content.b.shot);
    sinceAnswer_ = isCurrent() ? Stopwatch() : sinceAnswer_;
    sent_ = content;
    ViewRequest request{++number_, std::move(content), workspace.shotSource(), isInteracting};
    if (screenshot) {
        request.screenshot = {*screenshot, *workspace.document(), workspace.work()};
    }
    thread_.submit(std::move(request));
}

void LiveView::sendJobs(const std::function<Image()>& readWindow) {
    for (auto& [order, screenshot, error] : std::exchange(taken_, {})) {
        parts_.screenshots.noteTaken();
        if (!error.empty()) {
            parts_.notices.setError(error);
            parts_.exports.keepOpen();
        } else if (order.kind == Screenshots::Kind::Window && order.work != parts_.workspace.work()) {
            parts_.screenshots.request(order.kind); // The panel has moved on since.
        } else if (order.kind == Screenshots::Kind::Clipboard) {
            parts_.exports.copyPicture(std::move(screenshot.picture), copyToClipboard);
        } else {
            if (order.kind == Screenshots::Kind::Window) {
                screenshot.picture = readWindow();
            }
            parts_.exports.saveScreenshot(std::move(screenshot), std::move(order.document),
                                          std::move(order.work));
        }
    }
    while (Exports::Job job = parts_.exports.takeJob()) {
        thread_.run(std::move(job));
    }
    thread_.noteWindowIdle();
}

void LiveView::showWarnings(const Shot& shot) {
    const Document& document = *parts_.workspace.document();
    const Settings& settings = parts_.workspace.work().settings;
    const bool usesOpenGl = engineOf(shot.settings).usesOpenGl;
    if (const std::tuple key(document.scene.get(), shot.maps, settings.engine.id);
        std::exchange(warnedOf_, key) == key && usesOpenGl) {
        return;
    }
    std::vector<std::string> warnings = warningsOf(document, settings);
    for (const std::vector<std::string>& more :
         {graphicsWarnings(shot),
          usesOpenGl ? unknownNames(*document.scene, settings) : shotWarnings(document, shot, settings)}) {
        warnings.insert(warnings.end(), more.begin(), more.end());
    }
    parts_.notices.setWarnings(std::move(warnings));
}

bool LiveView::isWaiting() const {
    return sent_ && taken_.empty() && (!isCurrent() || drawn_.awaitsFrames || parts_.screenshots.isPending());
}

const Progress* LiveView::slowProgress() const {
    constexpr double kNoticeableMs = 700;
    return isWaiting() && sinceAnswer_.milliseconds() >= kNoticeableMs ? &thread_.progress() : nullptr;
}

void LiveView::cancel() {
    const bool wasCurrent = isCurrent() && !drawn_.awaitsFrames && sentWork_ == parts_.workspace.work();
    parts_.workspace.cancelPreparing();
    thread_.abandon();
    parts_.screenshots.forgetPending();
    sent_.reset();
    parts_.notices.toast(!wasCurrent && parts_.lastDrawn.goBack(parts_.workspace)
                             ? "Cancelled; the last settings that drew are back"
                             : "Cancelled");
}

bool LiveView::goBack() {
    parts_.exports.keepOpen();
    parts_.screenshots.forgetPending();
    sent_.reset();
    return parts_.lastDrawn.goBack(parts_.workspace);
}

std::optional<double> LiveView::nextFrameIn() const {
    return waitIf(isWaiting() || parts_.exports.activity(), 0.1);
}

} // namespace shadelab
