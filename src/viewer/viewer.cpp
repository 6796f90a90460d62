#include "viewer/viewer.h"

#include "analysis/comparison.h"
#include "base/error.h"
#include "base/text.h"
#include "base/unicode.h"
#include "document/recovery.h"
#include "engines/engine_support.h"
#include "gl/state.h"
#include "io/image/image_file.h"
#include "viewer/menus/menus.h"
#include "viewer/overlays/help_overlay.h"
#include "viewer/panels/file_controls.h"
#include "viewer/panels/side_panel.h"
#include "viewer/platform/gui.h"
#include "viewer/view/viewport.h"

namespace shadelab {

namespace {

using ui::em;

/// The event loop. Each pass lays out the interface, and draws only what that has changed.
class Viewer {
public:
    Viewer(const ViewerOptions& options, Workspace& workspace)
        : options_(options),
          window_({.title = "shadelab", .size = workspace.settings.output.size, .scale = options.uiScale}),
          gui_(window_), workspace_(workspace),
          comparison_(options.shaderFolder, Window::wake), viewer_{window_, workspace_, comparison_},
          windowSize_(workspace_.settings.output.size),
          savedPreferences_(readPreferences(preferencesPath())) {
        viewer_.state.preferences = savedPreferences_;
        window_.setRedraw([this] {
            layOut();
            present(false);
        });
    }

    void run() {
        while (!window_.shouldClose()) {
            try {
                step();
            } catch (const GraphicsError& error) {
                recover(error.what());
            } catch (const std::bad_alloc&) {
                recover("out of memory; try a smaller size");
            }
        }
    }

private:
    void step() {
        takeChanges();
        if (window_.isMinimized()) {
            window_.dropPresses();
            window_.waitEvents(std::nullopt);
            return;
        }
        syncWindow();
        needsShowing_ = comparison_.takeResults() || needsShowing_;
        needsShowing_ = layOut() || needsShowing_;
        // Drawing waits until every queued event is handled, so that input does not pile up behind slow
        // frames.
        if (window_.events().empty() || viewer_.captures.wanted()) {
            draw();
        }
        if (window_.events().empty() && (!drewScene_ || viewer_.state.continuous)) {
            comparison_.timeSides();
        }
        viewer_.exportDialog.saveIfAsked(viewer_, [this](const OfflineRenderer::Work& work, bool usesOpenGl) {
            Progress unwatched;
            usesOpenGl ? work(unwatched) : keepAliveDuring(work);
        });
        savePreferences();
        window_.waitEvents(nextFrameIn());
    }

    void recover(const std::string& cause) {
        if (gui_.isInFrame() || recovery_.isHopeless()) {
            throw GraphicsError("{}", cause); // Not even the panel can be drawn.
        }
        gl::clearErrors();
        comparison_.startAfresh();
        viewer_.exporting = nullptr;
        viewer_.probe.close();
        const bool wentBack = recovery_.goBack(workspace_);
        viewer_.notices.setError(wentBack ? cause + ". The last settings that drew are back." : cause);
        needsShowing_ = true;
    }

    /// Runs `work` on another thread, and meanwhile shows its progress over the last picture.
    void keepAliveDuring(const std::function<void(Progress&)>& work) {
        Task<void> task(work, Window::wake);
        viewer_.exporting = &task.progress();
        while (!task.isDone()) {
            if (layOut()) {
                present(false);
            }
            if (window_.shouldClose()) {
                task.cancel();
            }
            window_.waitEvents(window_.events().empty() ? 0.1 : 0);
        }
        viewer_.exporting = nullptr;
        Window::wake(); // For a frame without the progress.
        task.take();
    }

    void takeChanges() {
        const bool isFirst = workspace_.document() == nullptr;
        const Workspace::Changes changes = workspace_.update();
        if (changes.opened || !changes.error.empty()) {
            viewer_.notices.setError(changes.error);
        }
        if (!changes.opened) {
            return;
        }
        const Document& document = *workspace_.document();
        window_.setTitle(printable(document.name) + " - shadelab");
        viewer_.camera.reset();
        viewer_.probe.close();
        warnedOf_.reset();
        if (!changes.isReload) {
            startComparison(viewer_, isFirst ? options_.versus(document.versus) : document.versus);
            viewer_.lesson = document.lesson;
            viewer_.timeline.setPlaying(isBuiltInSource(document.source) && options_.flags.empty() &&
                                        !document.scene->animations().empty());
            if (!isBuiltInSource(document.source)) {
                viewer_.state.preferences.noteOpened(toPath(document.source));
            }
        }
    }

    /// The `size` setting and the window follow each other.
    void syncWindow() {
        if (workspace_.settings.output.size != windowSize_) {
            window_.resize(workspace_.settings.output.size);
        }
        windowSize_ = workspace_.settings.output.size = window_.size();
        if (vsync_ != viewer_.state.preferences.vsync) {
            vsync_ = viewer_.state.preferences.vsync;
            window_.setVsync(*vsync_);
        }
    }

    void savePreferences() {
        if (savedPreferences_ == viewer_.state.preferences || preferencesPath().empty()) {
            return;
        }
        savedPreferences_ = viewer_.state.preferences;
        try {
            writePreferences(preferencesPath(), savedPreferences_);
        } catch (const InputError& error) {
            viewer_.notices.toast(error.what());
        }
    }

    /// The settings as they are drawn: at the size of the space that the panel leaves.
    Settings pictureSettings() const {
        Settings settings = workspace_.settings;
        const bool hasSideA = workspace_.pinned || !comparison_.imagePath().empty();
        settings.output.size =
            sideSize(hasSideA ? comparison_.layout : Layout::Wipe, glm::max(ivec2(area_.size()), 1));
        return settings;
    }

    Settings settingsOfSideA() const {
        const Settings settings = withViewpoint(*workspace_.pinned, pictureSettings());
        return engineOf(settings).isTruth ? truthOf(settings) : settings;
    }

    void resolveView() {
        const Document* document = workspace_.document();
        if (document == nullptr) {
            return;
        }
        try {
            // A camera of the file moves with its pose.
            const std::optional<Shot> posed =
                workspace_.settings.animation.time ? workspace_.shotFor(pictureSettings()) : std::nullopt;
            viewer_.camera = resolveCamera(posed ? *posed->scene : *document->scene, pictureSettings());
        } catch (const InputError&) {
            // The canvas says what is wrong. The controls stay usable, so that it can be put right.
            viewer_.camera = viewer_.camera ? viewer_.camera : resolveCamera(*document->scene, {});
        }
    }

    std::string status() {
        const Document* document = workspace_.document();
        const Shot* shown = comparison_.b().shot();
        return document == nullptr
                   ? ""
                   : fmt::format("{}  ·  {}", printable(document->name),
                                 counted((shown != nullptr ? shown->scene : document->scene)->triangleCount(),
                                         "triangle"));
    }

    /// Returns true if the interface looks different from what is on screen.
    bool layOut() {
        const Gui::Unhandled input = gui_.beginFrame();
        const Settings before = workspace_.settings;
        resolveView();
        if (input.shortcut && !viewer_.browser.isOpen()) {
            runShortcut(listMenus(viewer_), *input.shortcut);
        }
        const std::vector<Menu> menus = listMenus(viewer_);
        const vec2 display = window_.framebufferSize();
        const bool showsPanel = viewer_.state.showPanel && display.x > em(26) && display.y > em(8);
        area_ = showsPanel
                    ? ui::Rect{{0, drawMenuBar(menus, status())}, {display.x - std::round(em(20)), display.y}}
                    : ui::Rect{vec2(0), display};
        resolveView();

        std::optional<std::string> dropped =
            input.dropped.size() == 1 ? std::optional(input.dropped.front()) : std::nullopt;
        std::optional<PanelContext> context;
        if (viewer_.camera) {
            context.emplace(PanelContext{workspace_.settings, *workspace_.document()->scene, *viewer_.camera,
                                         viewer_.state, viewer_.browser, viewer_.notices, thumbnails_,
                                         comparison_.b().shot(), dropped});
        }
        if (showsPanel) {
            panel_.draw({{area_.max.x, area_.min.y}, display}, context ? &*context : nullptr,
                        comparison_.b().timing(), menus);
        }
        if (dropped || input.dropped.size() > 1) {
            std::for_each(input.dropped.begin(), input.dropped.end(),
                          [&](const std::string& path) { takeDrop(path); });
        }
        viewport_.layOut(viewer_, area_, context ? &*context : nullptr);
        if (viewer_.state.showHelp) {
            viewer_.state.showHelp = drawHelpOverlay(menus, area_);
        }
        viewer_.browser.draw();

        fixLights();
        followSideB(viewer_, before);
        if (viewer_.captures.wanted()) {
            viewer_.timeline.setPlaying(false);
        }
        const bool isChanging = ImGui::IsAnyItemActive() || viewer_.timeline.isPlaying();
        isInteracting_ = isInteracting_ || isChanging || ImGui::GetIO().MouseWheel != 0;
        if (!isChanging) {
            workspace_.history.record(workspace_.settings); // A whole drag is one step.
        }
        needsShowing_ = std::exchange(flipped_, Viewport::isFlipped()) != flipped_ || needsShowing_;
        return gui_.endFrame();
    }

    void takeDrop(const std::string& name) {
        const fs::path path = toPath(name);
        try {
            std::error_code error;
            if (fs::is_directory(path, error) || (hasImageExtension(path) && !readPngNote(path))) {
                viewer_.notices.toast(useDroppedImage(path, workspace_.settings));
            } else if (lowerExtension(path) != ".mtl") {
                workspace_.open(name);
            }
        } catch (const InputError& error) {
            viewer_.notices.setError(error.what());
        }
    }

    void fixLights() {
        if (viewer_.camera && fixLightsIfNeeded(workspace_.settings, *viewer_.camera)) {
            viewer_.notices.toast(
                "The lights no longer follow the camera, so that one solution serves every view");
        }
    }

    std::optional<ComparisonView::Request> currentRequest() {
        const Settings settings = pictureSettings();
        const std::optional<Shot> b = workspace_.shotFor(settings);
        if (!b || !workspace_.pinned) {
            return b ? std::optional(ComparisonView::Request{*b}) : std::nullopt;
        }
        const std::optional<Shot> a = workspace_.shotFor(settingsOfSideA());
        return a ? std::optional(ComparisonView::Request{*b, a}) : std::nullopt;
    }

    void showWarnings(const Shot& shot) {
        if (warnedOf_ != std::pair(shot.maps, workspace_.settings.engine.id) ||
            !engineOf(shot.settings).usesOpenGl) {
            warnedOf_ = {shot.maps, workspace_.settings.engine.id};
            std::vector<std::string> warnings = warningsOf(*workspace_.document(), workspace_.settings);
            for (const std::vector<std::string>& more :
                 {graphicsWarnings(shot),
                  engineOf(shot.settings).usesOpenGl
                      ? std::vector<std::string>()
                      : shotWarnings(*workspace_.document(), shot, workspace_.settings)}) {
                warnings.insert(warnings.end(), more.begin(), more.end());
            }
            viewer_.notices.setWarnings(std::move(warnings));
        }
    }

    void draw() {
        std::optional<ComparisonView::Request> request =
            recovery_.isKnownToFail(workspace_) ? std::nullopt : currentRequest();
        drewScene_ = false;
        if (request) {
            request->isInteracting = std::exchange(isInteracting_, false);
            request->always = viewer_.state.continuous;
            request->hasInput = [this] {
                window_.pollEvents();
                return !window_.events().empty() || window_.shouldClose();
            };
            showWarnings(request->b);
            drewScene_ = comparison_.draw(*request);
            gl::checkErrors("drawing the picture");
            if (comparison_.isSharp() && request->b.settings == pictureSettings()) {
                recovery_.noteDrawn(workspace_);
            }
        }
        const bool isReady = request && comparison_.isSharp();
        const std::optional<Captures::Kind> capture =
            isReady && comparison_.isTimed() ? viewer_.captures.wanted() : std::nullopt;
        std::optional<Image> whole;
        if (std::exchange(needsShowing_, false) || drewScene_ || capture) {
            whole = present(capture == Captures::Kind::Window);
        }
        if (capture) {
            viewer_.captures.take(viewer_, area_.size(), whole);
        }
        if (isReady && viewer_.probe.isOpen()) {
            updateProbe();
        }
    }

    void updateProbe() {
        const bool isOnA = viewer_.probe.isOnSideA();
        if (isOnA && !workspace_.pinned) {
            viewer_.probe.close();
            return;
        }
        RenderView& view = isOnA ? comparison_.a() : comparison_.b();
        Settings settings = probedSettings(isOnA ? settingsOfSideA() : pictureSettings());
        settings.engine.samples = view.samples();
        if (const std::optional<Shot> probed = workspace_.shotFor(settings)) {
            viewer_.probe.update(view.engines(), *probed);
        }
    }

    /// Returns what the window shows, if asked to.
    std::optional<Image> present(bool readsBack) {
        const ivec2 display = window_.framebufferSize();
        glBindFramebuffer(GL_FRAMEBUFFER, 0);
        gl::apply({});
        const ImVec4 backdrop = ImGui::ColorConvertU32ToFloat4(theme::kCard);
        glClearColor(backdrop.x, backdrop.y, backdrop.z, 1);
        glClear(GL_COLOR_BUFFER_BIT);
        comparison_.show({area_.min.x, static_cast<float>(display.y) - area_.max.y}, area_.size(), flipped_);
        gui_.draw();
        std::optional<Image> shown =
            readsBack ? std::optional(gl::readFramebuffer(0, display, 3, SampleType::Byte)) : std::nullopt;
        window_.swap();
        recovery_.notePresented();
        if (options_.logFrames) {
            fmt::print(stderr, "shadelab: frame: {}\n", drewScene_ ? "scene" : "interface");
        }
        return shown;
    }

    std::optional<double> nextFrameIn() {
        const auto dueIn = [](bool due, double seconds) {
            return due ? std::optional(seconds) : std::nullopt;
        };
        std::optional<double> soonest;
        for (const std::optional<double>& due :
             {gui_.nextFrameIn(), viewer_.notices.nextFrameIn(), comparison_.nextFrameIn(),
              dueIn(drewScene_, 0), dueIn(viewer_.timeline.isPlaying(), 0.01),
              dueIn(workspace_.progress() != nullptr, 0.1)}) {
            soonest = due && (!soonest || *due < *soonest) ? due : soonest;
        }
        return soonest;
    }

    const ViewerOptions& options_;
    Window window_;
    Gui gui_;
    Workspace& workspace_;
    ComparisonView comparison_;
    ViewerState viewer_;
    SidePanel panel_;
    Viewport viewport_;
    Thumbnails thumbnails_;
    Recovery recovery_;
    ui::Rect area_{vec2(0), vec2(1)};
    ivec2 windowSize_;
    Preferences savedPreferences_;
    std::optional<bool> vsync_;
    std::optional<std::pair<decltype(Shot::maps), EngineId>> warnedOf_;
    bool isInteracting_ = false; ///< The user has dragged or scrolled since the last drawing.
    bool flipped_ = false;
    bool needsShowing_ = false;
    bool drewScene_ = false;
};

} // namespace

void runViewer(const ViewerOptions& options) {
    Workspace workspace(options.flags, Window::wake);
    workspace.open(options.source); // It loads while the window opens.
    Viewer(options, workspace).run();
}

} // namespace shadelab
