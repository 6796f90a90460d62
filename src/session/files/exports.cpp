#include "session/files/exports.h"

#include "base/error.h"
#include "base/report.h"
#include "measure/sheet.h"
#include "teach/diagram.h"

namespace shadelab {

Settings atSize(Settings settings, ivec2 size) {
    resize(settings, withEdits({}, {{"size", {fmt::format("{}x{}", size.x, size.y)}}}).output.size);
    return settings;
}

void Exports::savePicture(ivec2 size, bool asksName) {
    const Settings settings = atSize(workspace_.work().settings, size);
    const auto job = [this, settings, versus = workspace_.work().versus](const PictureExport& pictures,
                                                                         const fs::path& path) {
        Screenshot screenshot{.settings = settings, .versus = versus};
        screenshot.picture = pictures.draw(settings, screenshot.versus);
        screenshots_.save(screenshot, path);
    };
    queuePng(false, asksName, job);
}

void Exports::saveTurntable(ivec2 size, int frames, std::string_view extension) {
    Work work = workspace_.work();
    work.settings = atSize(work.settings, size);
    const auto files = [frames](const fs::path& path) { return turntableFiles(path, frames); };
    const auto job = [=, this](const PictureExport& pictures, const fs::path& path) {
        pictures.writeTurntable(path, frames, work.settings, work.versus);
        notices_.toast("Saved " + toString(files(path).front()));
    };
    saving_.askForName(
        {.title = "Save the turntable", .extensions = {extension}, .accept = queuer(job), .files = files},
        fmt::format("{}-turntable{}", fileStem(*workspace_.document()), extension));
}

void Exports::saveSheet(const MeasurementPlan& plan, bool asksName,
                        const std::function<void(const Image&)>& onDrawn) {
    queuePng(true, asksName, [=, this](const PictureExport& pictures, const fs::path& path) {
        const OverlayPainter overlays = overlayPainter(pictures.renderer, pictures.makeShot);
        const Image sheet =
            composeSheet(subjectName(pictures.document), plan,
                         measureVariants(pictures.renderer, pictures.makeShot, overlays, plan));
        const Screenshot screenshot{sheet, firstCellOf(plan), {}, SheetPlan{plan.axes, plan.reference}};
        notices_.attempt(
            [&] { screenshots_.save(screenshot, path); }); // The sheet is shown even if this fails.
        onDrawn(sheet);
    });
}

bool Exports::isOpenAlready(bool isSheet) const {
    return workspace_.document()->isScreenshot() && workspace_.document()->sheet.has_value() == isSheet;
}

std::function<void(const fs::path&)> Exports::queuer(Job job) {
    return [this, job = std::move(job)](const fs::path& path) {
        job_ = [=](const PictureExport& pictures) { job(pictures, path); };
    };
}

void Exports::queuePng(bool isSheet, bool asksName, Job job) {
    const auto queue = queuer(std::move(job));
    if (!asksName) {
        queue({});
        return;
    }
    const Document& document = *workspace_.document();
    saving_.askForName(
        {.title = isSheet ? "Save the sheet" : "Save the picture", .extensions = {".png"}, .accept = queue},
        isOpenAlready(isSheet) ? document.name : fileStem(document) + (isSheet ? "-sheet.png" : ".png"));
}

void Exports::run(const GpuProvider& gpu, const Wake& wake, const std::function<void(double)>& serveWindow) {
    const auto progress = std::make_shared<Progress>();
    progress_ = progress;
    Stopwatch sinceServed;
    // OpenGL's work must stay on this thread, so it serves the window whenever it reports its progress.
    progress->onReport = [&, windowThread = std::this_thread::get_id()] {
        constexpr double kFrameMs = 100;
        if (std::this_thread::get_id() == windowThread && sinceServed.milliseconds() > kFrameMs) {
            serveWindow(0);
            sinceServed = {};
        }
    };
    OfflineRenderer renderer(gpu, [&](const OfflineRenderer::Work& work, bool usesOpenGl) {
        if (usesOpenGl) {
            work(*progress);
            return;
        }
        Task<void> task([&](Progress&) { work(*progress); }, wake);
        while (!task.isDone()) {
            serveWindow(0.1);
        }
        task.take();
    });
    notices_.setError("");
    try {
        notices_.attempt([&] {
            std::exchange(job_, nullptr)({*workspace_.document(), renderer, workspace_.shotSource()});
        });
    } catch (const GraphicsError& error) {
        notices_.setError(error.what());
    } catch (const Cancelled&) {
        notices_.toast("Cancelled");
        reportWarning("the drawing was cancelled before it was saved");
    }
    // An error keeps the window open, so that the user sees it.
    if (std::exchange(quitsAfterJob_, false) && notices_.error().empty()) {
        hasQuit_ = true;
    }
}

void Exports::cancel() {
    if (const std::shared_ptr<Progress> running = progress_.lock()) {
        running->cancel();
    }
}

void Exports::quit() {
    if ((!job_ && progress_.expired()) || std::exchange(quitsAfterJob_, true)) {
        cancel();
        hasQuit_ = true;
    }
}

} // namespace shadelab
