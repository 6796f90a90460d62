#include "viewer/viewer.h"

#include "base/error.h"
#include "base/text.h"
#include "base/unicode.h"
#include "document/last_drawn.h"
#include "document/shot_warnings.h"
#include "engines/engine_support.h"
#include "gl/state.h"
#include "viewer/document_changes.h"
#include "viewer/export_runner.h"
#include "viewer/menus/menus.h"
#include "viewer/overlays/help_overlay.h"
#include "viewer/panels/side_panel.h"
#include "viewer/platform/gui.h"
#include "viewer/view/picture_stack.h"
#include "viewer/view/viewport.h"
#include "viewer/window_sync.h"

namespace shadelab {

namespace {

using ui::em;

/// The event loop. Each pass lays out the interface, and draws only what that has changed.
class Viewer {
public:
    Viewer(const ViewerOptions& options, Workspace& workspace)
        : options_(options),
          window_({.title = "shadelab",
                   .size = workspace.work.settings.output.size,
                   .scale = options.uiScale,
                   .fitsScreen = std::none_of(options.flags.begin(), options.flags.end(),
                                              [](const SettingEdit& flag) { return flag.key == "size"; })}),
          gui_(window_), workspace_(workspace),
          comparison_(options.shaderFolder, Window::wake), viewer_{window_, workspace_, comparison_},
          pictures_(viewer_), sync_(viewer_) {
        viewer_.course = options.course ? *options.course : builtInCourse();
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
        keepCopy();
    }

private:
    void step() {
        if (takeDocumentChanges(viewer_, options_.flags.empty())) {
            warnedOf_.reset();
        }
        if (window_.isMinimized()) {
            window_.dropPresses();
            window_.waitEvents(std::nullopt);
            return;
        }
        sync_.syncSizeAndVsync();
        needsShowing_ = comparison_.takeResults() || needsShowing_;
        needsShowing_ = layOut() || needsShowing_;
        // Drawing waits until every queued event is handled, so that input does not pile up behind slow
        // frames.
        if (window_.events().empty() || viewer_.captures.wanted()) {
            draw();
        }
        if (window_.events().empty() && (!drewScene_ || viewer_.state.continuous)) {
            comparison_.timeSides();
            viewer_.choiceCard.work(viewer_);
        }
        if (viewer_.exportJob) {
            runExport(viewer_, [this] {
                if (layOut()) {
                    present(false);
                }
            });
        }
        sync_.savePreferences();
        window_.waitEvents(nextFrameIn());
    }

    void recover(const std::string& cause) {
        if (gui_.isInFrame() || lastDrawn_.isHopeless()) {
            throw GraphicsError("{}", cause); // Not even the panel can be drawn.
        }
        gl::clearErrors();
        comparison_.startAfresh();
        viewer_.exporting = nullptr;
        viewer_.choiceCard.setOpen(false);
        viewer_.probe.close();
        const bool wentBack = lastDrawn_.goBack(workspace_);
        viewer_.notices.setError(wentBack ? cause + ". The last settings that drew are back." : cause);
        needsShowing_ = true;
    }

    void keepCopy() {
        try {
            workspace_.keepCopy();
        } catch (const InputError& error) {
            viewer_.notices.toast(fmt::format("No recovery copy is kept: {}", error.what()));
        }
    }

    void resolveView() {
        const Document* document = workspace_.document();
        if (document == nullptr) {
            return;
        }
        try {
            // A camera of the file moves with its pose.
            const std::optional<Shot> posed = workspace_.work.settings.animation.time
                                                  ? workspace_.shotFor(pictures_.settings())
                                                  : std::nullopt;
            viewer_.camera = resolveCamera(posed ? *posed->scene : *document->scene, pictures_.settings());
        } catch (const InputError&) {
            // The canvas says what is wrong. The controls stay usable, so that it can be put right.
            viewer_.camera = viewer_.camera ? viewer_.camera : resolveCamera(*document->scene, {});
        }
    }

    MenuStatus status() {
        const Document* document = workspace_.document();
        if (document == nullptr) {
            return {};
        }
        const Shot* shown = comparison_.b().shot();
        const Scene& scene = shown != nullptr ? *shown->scene : *document->scene;
        const bool isFigure = workspace_.work.settings.overlays.diagram.hasFigure();
        return {printable(document->name), isFigure ? "" : counted(scene.triangleCount(), "triangle")};
    }

    /// Returns true if the interface looks different from what is on screen.
    bool layOut() {
        const Gui::Unhandled input = gui_.beginFrame();
        viewer_.captures.beginFrame();
        viewer_.settings = editedSettings(viewer_);
        const Settings before = viewer_.settings;
        resolveView();
        if (input.shortcut && !viewer_.browser.isOpen() && !viewer_.search.isOpen()) {
            runShortcut(listMenus(viewer_), *input.shortcut);
        }
        const std::vector<Menu> menus = listMenus(viewer_);
        const vec2 display = window_.framebufferSize();
        const bool showsPanel = viewer_.state.showPanel && display.x > em(26) && display.y > em(8);
        // No setting of the panel bears on a figure.
        const float panelWidth = viewer_.settings.overlays.diagram.hasFigure() ? 0 : std::round(em(20));
        const ui::Rect viewport =
            showsPanel ? ui::Rect{{0, drawMenuBar(menus, status(), viewer_.state.page, panelWidth)},
                                  {display.x - panelWidth, display.y}}
                       : ui::Rect{vec2(0), display};
        area_ = viewport_.pictureArea(viewer_, viewport);
        pictures_.setSize(area_.size());
        pictures_.syncComparison();
        resolveView();

        std::optional<std::string> dropped =
            input.dropped.size() == 1 ? std::optional(input.dropped.front()) : std::nullopt;
        std::optional<PanelContext> context;
        if (viewer_.camera) {
            context.emplace(PanelContext{viewer_.settings, *workspace_.document()->scene, *viewer_.camera,
                                         viewer_.state, viewer_.browser, viewer_.notices, thumbnails_,
                                         comparison_.b().shot(), dropped});
        }
        needsLayout_ =
            showsPanel && panelWidth > 0 &&
            panel_.draw({{area_.max.x, area_.min.y}, display}, viewer_, context ? &*context : nullptr, menus);
        if (dropped || input.dropped.size() > 1) {
            std::for_each(input.dropped.begin(), input.dropped.end(),
                          [&](const std::string& path) { takeDrop(viewer_, path); });
        }
        viewport_.layOut(viewer_, viewport, context ? &*context : nullptr, menus);
        needsLayout_ = needsLayout_ || viewport_.pictureArea(viewer_, viewport).max != area_.max;
        if (viewer_.state.showHelp) {
            viewer_.state.showHelp = drawHelpOverlay(menus);
        }
        viewer_.search.draw(viewer_, menus, viewport);
        viewer_.browser.draw(viewer_.state.preferences);

        fixLights();
        takeEdits(viewer_, before);
        noteWork();
        needsShowing_ = std::exchange(flipped_, Viewport::isFlipped()) != flipped_ || needsShowing_;
        return gui_.endFrame();
    }

    /// After the frame's changes.
    void noteWork() {
        pictures_.syncComparison();
        if (viewer_.captures.wanted()) {
            viewer_.timeline.setPlaying(false);
        }
        const bool isDragging = ImGui::IsAnyItemActive() && ImGui::IsAnyMouseDown();
        isInteracting_ =
            isInteracting_ || isDragging || viewer_.timeline.isPlaying() || ImGui::GetIO().MouseWheel != 0;
        // A whole drag, or all that is typed in a field, is one step.
        if (!ImGui::IsAnyItemActive() ||
            (ImGui::GetIO().WantTextInput && ImGui::IsMouseClicked(ImGuiMouseButton_Left))) {
            workspace_.history.record(workspace_.work);
        }
        if (!isDragging) {
            keepCopy();
        }
        sync_.showTitle();
    }

    void fixLights() {
        if (viewer_.camera && fixLightsIfNeeded(viewer_.settings, *viewer_.camera)) {
            viewer_.notices.toast(
                "The lights no longer follow the camera, so that one solution serves every view");
        }
    }

    void showWarnings(const Shot& shot) {
        const Document& document = *workspace_.document();
        const Settings& settings = workspace_.work.settings;
        const bool usesOpenGl = engineOf(shot.settings).usesOpenGl;
        if (const std::pair key(shot.maps, settings.engine.id);
            std::exchange(warnedOf_, key) == key && usesOpenGl) {
            return;
        }
        std::vector<std::string> warnings = warningsOf(document, settings);
        for (const std::vector<std::string>& more :
             {graphicsWarnings(shot), usesOpenGl ? unknownNames(*document.scene, settings)
                                                 : shotWarnings(document, shot, settings)}) {
            warnings.insert(warnings.end(), more.begin(), more.end());
        }
        viewer_.notices.setWarnings(std::move(warnings));
    }

    /// Shows the interface, with a sign of work, before a picture that takes long. Returns false if the sign
    /// has to be laid out or taken away first.
    bool announceIfSlow(const std::optional<ComparisonView::Request>& request) {
        const bool isSlow =
            request && !isInteracting_ && !viewer_.captures.wanted() && comparison_.isSlowToDraw(*request);
        if (std::exchange(viewer_.state.announcesDrawing, isSlow) != isSlow) {
            needsLayout_ = true;
            return false;
        }
        if (isSlow && std::exchange(needsShowing_, false)) {
            present(false);
        }
        return true;
    }

    void draw() {
        std::optional<ComparisonView::Request> request =
            lastDrawn_.isKnownToFail(workspace_) || needsLayout_ ? std::nullopt : pictures_.request();
        drewScene_ = false;
        if (!announceIfSlow(request)) {
            return;
        }
        if (request) {
            request->isInteracting = std::exchange(isInteracting_, false);
            request->always = viewer_.state.continuous;
            request->hasInput = [this] {
                window_.pollEvents();
                return !window_.events().empty() || window_.shouldClose();
            };
            showWarnings(request->b);
            drewScene_ = comparison_.draw(*request);
            needsShowing_ = pictures_.drawLayers(request->isInteracting) || needsShowing_;
            gl::checkErrors("drawing the picture");
            if (comparison_.isSharp() && request->b.settings.output == pictures_.settings().output) {
                lastDrawn_.noteDrawn(workspace_);
            }
        }
        const bool isReady = request && comparison_.isSharp();
        const std::optional<Captures::Kind> capture =
            isReady && areFiguresFinal() ? viewer_.captures.due() : std::nullopt;
        std::optional<Image> whole;
        if (std::exchange(needsShowing_, false) || drewScene_ || capture) {
            whole = present(capture == Captures::Kind::Window);
        }
        if (capture) {
            viewer_.captures.take(viewer_, area_.size(), whole);
        }
        comparison_.setHeld(viewer_.captures.wanted().has_value());
        if (isReady && !drewScene_ && !ImGui::IsAnyMouseDown()) {
            viewer_.brdfCheck.update(viewer_);
        }
        if (isReady && viewer_.probe.isOpen()) {
            updateProbe();
        }
    }

    bool areFiguresFinal() {
        return comparison_.isTimed() && comparison_.isNoiseCurrent() && viewer_.diagrams[0].isSettled() &&
               viewer_.diagrams[1].isSettled();
    }

    void updateProbe() {
        const bool isOnA = viewer_.probe.isOnSideA();
        const std::optional<Settings> side = isOnA ? pictures_.settingsOfA() : pictures_.settings();
        if (!side) {
            viewer_.probe.close();
            return;
        }
        RenderView& view = isOnA ? comparison_.a() : comparison_.b();
        Settings settings = probedSettings(*side);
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
        pictures_.show({area_.min.x, static_cast<float>(display.y) - area_.max.y}, flipped_);
        gui_.draw();
        std::optional<Image> shown =
            readsBack ? std::optional(gl::readFramebuffer(0, display, 3, SampleType::Byte)) : std::nullopt;
        window_.swap();
        lastDrawn_.notePresented();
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
              viewer_.choiceCard.nextFrameIn(), viewer_.diagrams[0].nextFrameIn(),
              viewer_.diagrams[1].nextFrameIn(), dueIn(drewScene_ || needsLayout_, 0),
              dueIn(viewer_.timeline.isPlaying(), 0.01), dueIn(workspace_.progress() != nullptr, 0.1)}) {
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
    PictureStack pictures_;
    WindowSync sync_;
    SidePanel panel_;
    Viewport viewport_;
    Thumbnails thumbnails_;
    LastDrawn lastDrawn_;
    ui::Rect area_{vec2(0), vec2(1)};
    std::optional<std::pair<decltype(Shot::maps), EngineId>> warnedOf_;
    bool isInteracting_ = false; ///< The user has dragged or scrolled since the last drawing.
    bool needsLayout_ = false;   ///< Again, before a picture is drawn: that can hold the window for seconds.
    bool flipped_ = false;
    bool needsShowing_ = false;
    bool drewScene_ = false;
};

} // namespace

void runViewer(const ViewerOptions& options) {
    Workspace workspace(options.flags, options.versus, recoveryFolder(), Window::wake);
    workspace.open(options.source); // It loads while the window opens.
    Viewer(options, workspace).run();
}

} // namespace shadelab
