#include "session/files/exports.h"

#include "base/error.h"
#include "base/report.h"
#include "base/text.h"
#include "document/export/model_export.h"
#include "document/export/scene_pack.h"
#include "measure/bench.h"
#include "measure/sheet.h"
#include "teach/diagram.h"

#include <fmt/ranges.h>

namespace shadelab {

Settings atSize(Settings settings, ivec2 size) {
    resize(settings, withEdits({}, {{"size", {fmt::format("{}x{}", size.x, size.y)}}}).output.size);
    return settings;
}

Exports::Ending Exports::write(const Screenshot& screenshot, const Document& document, const Work& work,
                               const fs::path& path) {
    return [this, origin = document.origin, work,
            written = writeScreenshot(screenshot, document, toPath(work.settings.output.screenshotDir),
                                      path)] { screenshots_.noteSaved(written, origin, work); };
}

void Exports::saveScreenshot(Screenshot screenshot, Document document, Work work) {
    queue("Saving the screenshot", std::move(document),
          [this, screenshot = std::move(screenshot), work = std::move(work)](const PictureExport& pictures) {
              return write(screenshot, pictures.document, work, {});
          });
}

void Exports::copyPicture(Image picture, void (*copy)(const Image&)) {
    queue("Copying the picture", *workspace_.document(),
          [this, picture = std::move(picture), copy](const PictureExport&) -> Ending {
              copy(picture);
              return [this] { notices_.toast("Copied the picture"); };
          });
}

void Exports::savePicture(ivec2 size, bool asksName) {
    const Work work = workspace_.work();
    const Settings settings = atSize(work.settings, size);
    queuePng(false, asksName, [=, this](const PictureExport& pictures, const fs::path& path) {
        Screenshot screenshot{.settings = settings, .versus = work.versus};
        screenshot.picture = pictures.draw(settings, screenshot.versus);
        screenshot.shaders = pictures.shaders;
        return write(screenshot, pictures.document, work, path);
    });
}

void Exports::saveMovie(ivec2 size, const Movie& movie, std::string_view extension) {
    Work work = workspace_.work();
    work.settings = atSize(work.settings, size);
    const auto files = [movie](const fs::path& path) { return movieFiles(path, movie.frames); };
    const auto drawing = [=, this](const PictureExport& pictures, const fs::path& path) -> Ending {
        pictures.writeMovie(path, movie, work.settings, work.versus);
        return [=, this] { notices_.toast("Saved " + toString(files(path).front())); };
    };
    requireSuitableFormat(toPath(fmt::format("{}{}", movie.name(), extension)), work.settings);
    saving_.askForName({.title = "Save the " + withCharReplaced(movie.name(), '-', ' '),
                        .extensions = {extension},
                        .accept = queuer(drawing),
                        .files = files},
                       fmt::format("{}-{}{}", fileStem(*workspace_.document()), movie.name(), extension));
}

void Exports::saveModel() {
    const auto write = [this, settings = workspace_.work().settings](const PictureExport& pictures,
                                                                     const fs::path& path) -> Ending {
        ExportedFile file;
        const auto work = [&](Progress& progress) {
            Originals originals; // The open document has kept none.
            file = exportGlb(openDocument(pictures.document.origin, progress, &originals), originals,
                             settings, progress);
        };
        pictures.renderer.supervise(work, false);
        writeFile(path, file.bytes);
        return [this, path, losses = file.losses] {
            std::for_each(losses.begin(), losses.end(), reportWarning);
            notices_.toast(fmt::format("Saved {}{}{}", toString(path), losses.empty() ? "" : ", but ",
                                       fmt::join(losses, "; ")));
        };
    };
    saving_.askForName(
        {.title = "Export the model", .extensions = {".glb"}, .accept = queuer(write, "Exporting the model")},
        fileStem(*workspace_.document()) + "-edited.glb");
}

void Exports::savePack() {
    const auto write = [this, work = workspace_.work()](const PictureExport& pictures,
                                                        const fs::path& path) -> Ending {
        writeFile(path, packScene(pictures.document, work));
        return [this, path] { notices_.toast("Saved " + toString(path)); };
    };
    saving_.askForName(
        {.title = "Pack the scene", .extensions = {".zip"}, .accept = queuer(write, "Packing the scene")},
        fileStem(*workspace_.document()) + "-packed.zip");
}

void Exports::saveSheet(const MeasurementPlan& plan, bool asksName,
                        const std::function<void(const Image&)>& onDrawn) {
    const Work work = workspace_.work();
    queuePng(true, asksName, [=, this](const PictureExport& pictures, const fs::path& path) -> Ending {
        const OverlayPainter overlays = overlayPainter(pictures.renderer, pictures.makeShot);
        const Image sheet =
            composeSheet(subjectName(pictures.document), plan,
                         measureVariants(pictures.renderer, pictures.makeShot, overlays, plan));
        Ending saved;
        try {
            saved =
                write({sheet, firstCellOf(plan), {}, SheetPlan{plan.axes, plan.reference}, pictures.shaders},
                      pictures.document, work, path);
        } catch (const InputError& error) {
            saved = [this, error] { notices_.setError(error.what()); }; // The sheet is shown all the same.
        }
        return [=] {
            saved();
            onDrawn(sheet);
        };
    });
}

void Exports::timeCameraPath(ivec2 size) {
    Settings settings = atSize(workspace_.work().settings, size);
    AntiAliasing& antiAliasing = settings.post.antiAliasing;
    antiAliasing = antiAliasing == AntiAliasing::Auto ? kMovingAntiAliasing : antiAliasing;
    queue("Timing the camera path", *workspace_.document(),
          [=, this](const PictureExport& pictures) -> Ending {
              constexpr int kFrames = 60;
              BenchResult result;
              const auto time = [&](Progress& progress) {
                  const auto report = [&](int frame) {
                      progress.report("Timing frames", (frame + 1.0) / kFrames);
                  };
                  result = runBench(
                      pictures.renderer, pictures.makeShot(settings),
                      {.frames = kFrames, .keepsMaps = true, .followsPath = true, .afterFrame = report});
              };
              pictures.renderer.supervise(time, true);
              return [=, this] {
                  notices_.toast(fmt::format(
                      "Along the path at {}x{}, the median frame takes {}, and the p95 {}", size.x, size.y,
                      formatDuration(result.frameMs.median), formatDuration(result.frameMs.p95)));
              };
          });
}

bool Exports::isOpenAlready(bool isSheet) const {
    return workspace_.document()->isScreenshot() && workspace_.document()->sheet.has_value() == isSheet;
}

void Exports::queue(const char* title, Document document, Drawing drawing) {
    const auto progress = std::make_shared<Progress>();
    auto task =
        std::make_shared<std::packaged_task<Ending(const GpuProvider&, const std::function<void()>&)>>(
            [progress, document = std::move(document), makeShot = workspace_.shotSource(),
             drawing = std::move(drawing)](const GpuProvider& gpu, const std::function<void()>& pauseOthers) {
                DrawnShaders shaders;
                // Only a job that draws asks for a shot. One that just writes is neither held up nor
                // cancelled.
                const auto beginDrawing = [&](const Settings& settings) {
                    progress->report("Drawing", 0);
                    pauseOthers();
                    return shaders.noted(makeShot(settings));
                };
                OfflineRenderer renderer(gpu,
                                         [&](const OfflineRenderer::Work& work, bool) { work(*progress); });
                return drawing({document, renderer, beginDrawing, shaders});
            });
    const auto job = [task](const GpuProvider& gpu, const std::function<void()>& pauseOthers) {
        (*task)(gpu, pauseOthers);
    };
    queue_.push_back({title, job, progress, task->get_future()});
}

std::function<void(const fs::path&)> Exports::queuer(FileDrawing drawing, const char* title) {
    return [this, title, drawing = std::move(drawing)](const fs::path& path) {
        notices_.setError("");
        queue(title, *workspace_.document(),
              [=](const PictureExport& pictures) { return drawing(pictures, path); });
    };
}

void Exports::queuePng(bool isSheet, bool asksName, FileDrawing drawing) {
    const auto queueFor = queuer(std::move(drawing));
    if (!asksName) {
        queueFor({});
        return;
    }
    const Document& document = *workspace_.document();
    saving_.askForName({.title = isSheet ? "Save the sheet" : "Save the picture",
                        .extensions = {".png"},
                        .accept = queueFor},
                       isOpenAlready(isSheet) ? document.name
                                              : fileStem(document) + (isSheet ? "-sheet.png" : ".png"));
}

Exports::Job Exports::takeJob() {
    for (Queued& queued : queue_) {
        if (queued.job) {
            return std::exchange(queued.job, nullptr);
        }
    }
    return nullptr;
}

void Exports::update() {
    while (!queue_.empty() &&
           queue_.front().ending.wait_for(std::chrono::seconds(0)) == std::future_status::ready) {
        std::future<Ending> ending = std::move(queue_.front().ending);
        queue_.pop_front();
        const std::string errorBefore = notices_.error();
        try {
            ending.get()();
        } catch (const Cancelled&) {
            notices_.toast("Cancelled");
            reportWarning("the drawing was cancelled before it was saved");
        } catch (const std::future_error&) {
            notices_.setError("the graphics driver was reset before a picture was saved; save it again");
        } catch (const std::bad_alloc&) {
            notices_.setError("out of memory; try a smaller size");
        } catch (const std::runtime_error& error) {
            notices_.setError(error.what());
        }
        // An error keeps the window open, so that the user sees it.
        quitsWhenDone_ = quitsWhenDone_ && notices_.error() == errorBefore;
    }
    hasQuit_ = hasQuit_ || (quitsWhenDone_ && !isBusy());
}

std::optional<Exports::Activity> Exports::activity() const {
    if (queue_.empty()) {
        return std::nullopt;
    }
    const Queued& oldest = queue_.front();
    return Activity{oldest.title, *oldest.progress, oldest.age.milliseconds()};
}

void Exports::cancel() {
    for (const Queued& queued : queue_) {
        queued.progress->cancel();
    }
}

void Exports::quit() {
    if (!isBusy() || std::exchange(quitsWhenDone_, true)) {
        cancel();
        hasQuit_ = true;
    }
}

} // namespace shadelab
