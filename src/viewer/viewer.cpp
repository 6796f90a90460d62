#include "viewer/viewer.h"

#include "base/error.h"
#include "base/text.h"
#include "base/unicode.h"
#include "document/last_drawn.h"
#include "document/shot_warnings.h"
#include "gl/state.h"
#include "viewer/overlays/help_overlay.h"
#include "viewer/panels/side_panel.h"
#include "viewer/platform/clipboard.h"
#include "viewer/platform/gui.h"
#include "viewer/view/viewport.h"
#include "viewer/widgets/file_browser.h"

namespace shadelab {
namespace {

using ui::em;

/// The event loop. Each pass lays out the interface, and draws only what that has changed.
class Viewer {
public:
    Viewer(const ViewerOptions& options, Session& session)
        : options_(options), session_(session), workspace_(session.workspace),
          windowSize_(workspace_.work().settings.output.size),
          window_({.title = "shadelab",
                   .size = windowSize_,
                   .scale = options.uiScale,
                   .fitsScreen = std::none_of(options.flags.begin(), options.flags.end(),
                                              [](const SettingEdit& flag) { return flag.key == "size"; })}) {
        window_.setRedraw([this] {
            layOut();
            present(false);
        });
    }

    void run() {
        while (!hasQuit()) {
            try {
                step();
            } catch (const GraphicsError& error) {
                recover(error.what());
            } catch (const std::bad_alloc&) {
                recover("out of memory; try a smaller size");
            }
        }
        session_.saving.saveRecoveryCopy();
    }

private:
    /// Passes a click on the window's close button to the session first.
    bool hasQuit() {
        if (window_.takeCloseRequest()) {
            session_.exports.quit();
        }
        return session_.exports.hasQuit();
    }

    void step() {
        if (const Workspace::Changes changes = session_.update(); changes.opened) {
            noteOpened(*workspace_.document(), changes);
        }
        if (window_.isMinimized()) {
            window_.dropPresses();
            window_.waitEvents(std::nullopt);
            return;
        }
        syncWindow();
        needsShowing_ = view_.takeResults() || needsShowing_;
        needsShowing_ = layOut() || needsShowing_;
        // Drawing waits until every queued event is handled, so that input does not pile up behind slow
        // frames.
        if (window_.events().empty() || session_.screenshots.requested()) {
            draw();
        }
        if (window_.events().empty() && (!drewScene_ || session_.tools.drawsContinuously)) {
            view_.timeSides();
            dialogs_.budget.step();
        }
        if (session_.exports.isQueued()) {
            runExport();
        }
        session_.saving.savePreferences();
        window_.waitEvents(nextFrameIn());
    }

    void noteOpened(const Document& document, const Workspace::Changes& changes) {
        warnedOf_.reset();
        if (!changes.isOwnSave) {
            dialogs_.budget.setOpen(false);
        }
        if (changes.isReload) {
            return;
        }
        view_.a().forgetTimes();
        view_.b().forgetTimes();
        dialogs_.sheet.close();
        const ivec2 size = withEdits({}, document.settings).output.size;
        if (document.sheet) {
            dialogs_.sheet.reopen(*document.sheet, size);
        } else if (document.isScreenshot()) {
            dialogs_.picture.setPictureSize(size);
        }
    }

    /// The `size` setting and the window follow each other.
    void syncWindow() {
        Settings& settings = workspace_.work().settings;
        if (settings.output.size != windowSize_) {
            window_.resize(settings.output.size);
        }
        windowSize_ = window_.size();
        resize(settings, windowSize_);
        window_.setVsync(session_.preferences->vsync);
    }

    void runExport() {
        // Tracing in the background would slow the frames that are timed. It goes on by itself afterwards.
        view_.a().background().pauseAndWait();
        view_.b().background().pauseAndWait();
        session_.exports.run(view_.gpu(), Window::wake, [this](double seconds) {
            window_.waitEvents(seconds);
            // A new card takes a few frames to appear, and a click a few to be handled.
            for (int frames = 0; frames < 3 || !window_.events().empty(); ++frames) {
                if (layOut()) {
                    present(false);
                }
            }
            hasQuit();
        });
        Window::wake(); // For a frame without the progress bar.
    }

    void recover(const std::string& cause) {
        if (gui_.isInFrame() || lastDrawn_.keepsFailing()) {
            throw GraphicsError("{}", cause); // Not even the panel can be drawn.
        }
        gl::clearErrors();
        view_.startAfresh();
        dialogs_.budget.setOpen(false);
        session_.tools.probe.reset();
        const bool wentBack = lastDrawn_.goBack(workspace_);
        session_.notices.setError(wentBack ? cause + ". The last settings that drew are back." : cause);
        needsShowing_ = true;
    }

    MenuStatus status() const {
        const Document* document = workspace_.document();
        if (document == nullptr) {
            return {};
        }
        const Scene& scene = view_.shown() != nullptr ? *view_.shown()->scene : *document->scene;
        const bool isFigure = workspace_.work().settings.overlays.diagram.hasFigure();
        return {printable(document->name), isFigure ? "" : counted(scene.triangleCount(), "triangle")};
    }

    /// Returns true if the interface looks different from what is on screen.
    bool layOut() {
        Editor& editor = session_.editor;
        Tools& tools = session_.tools;
        const Gui::Unhandled input = gui_.beginFrame();
        session_.beginFrame();
        editor.updateCamera(pictures_.settings());
        if (input.shortcut && !session_.files.request() && !dialogs_.search.isOpen()) {
            runShortcut(listMenus(session_, dialogs_, view_.shown()), *input.shortcut);
        }
        const std::vector<Menu> menus = listMenus(session_, dialogs_, view_.shown());
        const vec2 display = window_.framebufferSize();
        const bool showsPanel = tools.showPanel && display.x > em(26) && display.y > em(8);
        // No setting of the panel affects a figure.
        const float panelWidth =
            !showsPanel || editor.settings.overlays.diagram.hasFigure() ? 0 : std::round(em(20));
        const float top = showsPanel ? drawMenuBar(menus, status(), tools.page, panelWidth) : 0;
        const ui::Rect whole{{0, top}, display - vec2(panelWidth, 0)};
        area_ = viewport_.pictureArea(whole);
        pictures_.setSize(area_.size());
        session_.comparison.update();
        view_.follow(session_.comparison);
        editor.updateCamera(pictures_.settings());

        std::optional<std::string> dropped =
            input.dropped.size() == 1 ? std::optional(input.dropped.front()) : std::nullopt;
        std::shared_ptr<const Scene> scene;
        std::optional<PanelContext> context;
        if (editor.camera) {
            scene = workspace_.sceneInVariant(editor.settings.materials.variant);
            context.emplace(PanelContext{editor.settings, *scene, *editor.camera, tools, session_.files,
                                         thumbnails_, view_.shown(), dropped});
            session_.playback.advance(context->scene, context->summary, context->shown);
        }
        needsLayout_ =
            panelWidth > 0 && panel_.draw({{area_.max.x, area_.min.y}, display},
                                          context ? &*context : nullptr, menus, view_.b().timing());
        if (dropped || input.dropped.size() > 1) { // Unless a control has taken it.
            std::for_each(input.dropped.begin(), input.dropped.end(),
                          [&](const std::string& path) { session_.drop(path); });
        }
        viewport_.layOut(whole, context ? &*context : nullptr, menus);
        needsLayout_ = needsLayout_ || viewport_.pictureArea(whole).max != area_.max;
        tools.showHelp = tools.showHelp && drawHelpOverlay(menus);
        dialogs_.search.draw(editor, tools, session_.notices, menus, whole);
        browser_.draw();
        endFrame();
        needsShowing_ = std::exchange(flipped_, Viewport::isFlipped()) != flipped_ || needsShowing_;
        return gui_.endFrame();
    }

    void endFrame() {
        session_.endFrame();
        view_.follow(session_.comparison);
        const ImGuiIO& io = ImGui::GetIO();
        const bool isDragging = ImGui::IsAnyItemActive() && ImGui::IsAnyMouseDown();
        isInteracting_ = isInteracting_ || isDragging || session_.playback.isPlaying() || io.MouseWheel != 0;
        // A whole drag, or all that is typed in a field, is one step.
        if (!ImGui::IsAnyItemActive() || (io.WantTextInput && ImGui::IsMouseClicked(ImGuiMouseButton_Left))) {
            session_.editor.endUndoStep();
        }
        if (!isDragging) {
            session_.saving.saveRecoveryCopy();
        }
        window_.setTitle(session_.title());
    }

    void showWarnings(const Shot& shot) {
        const Document& document = *workspace_.document();
        const Settings& settings = workspace_.work().settings;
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
        session_.notices.setWarnings(std::move(warnings));
    }

    /// Before a slow picture, shows the interface with a "Drawing…" badge. Returns false if the badge has to
    /// be laid out or removed first.
    bool announceIfSlow(const std::optional<ComparisonView::Request>& request) {
        const bool isSlow =
            request && !isInteracting_ && !session_.screenshots.requested() && view_.isSlowToDraw(*request);
        if (std::exchange(viewport_.announcesDrawing, isSlow) != isSlow) {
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
            request->always = session_.tools.drawsContinuously;
            request->hasInput = [this] {
                window_.pollEvents();
                return !window_.events().empty() || hasQuit();
            };
            showWarnings(request->b);
            drewScene_ = view_.draw(*request);
            needsShowing_ = pictures_.drawLayers(request->isInteracting) || needsShowing_;
            gl::checkErrors("drawing the picture");
            if (view_.isSharp() && request->b.settings.output == pictures_.settings().output) {
                lastDrawn_.noteDrawn(workspace_);
            }
        }
        const bool isReady = request && view_.isSharp();
        const std::optional<Screenshots::Kind> screenshot =
            isReady && pictures_.isFinal() ? session_.screenshots.takeRequest() : std::nullopt;
        std::optional<Image> whole;
        if (std::exchange(needsShowing_, false) || drewScene_ || screenshot) {
            whole = present(screenshot == Screenshots::Kind::Window);
        }
        if (screenshot) {
            session_.notices.attempt([&] { takeScreenshot(*screenshot, whole); });
        }
        view_.setHeld(session_.screenshots.requested());
        if (isReady && !drewScene_ && !ImGui::IsAnyMouseDown()) {
            session_.brdfs.check(view_.shots(), view_.gpu());
        }
        if (isReady) {
            viewport_.updateProbe();
        }
    }

    void takeScreenshot(Screenshots::Kind kind, const std::optional<Image>& wholeWindow) {
        Screenshot screenshot = pictures_.screenshot();
        if (kind == Screenshots::Kind::Clipboard) {
            copyToClipboard(screenshot.picture);
            session_.notices.toast("Copied the picture");
        } else {
            screenshot.picture = wholeWindow.value_or(screenshot.picture);
            session_.screenshots.save(screenshot);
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
        pictures_.show({area_.min.x, static_cast<float>(display.y) - area_.max.y}, flipped_, window_.scale());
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
             {gui_.nextFrameIn(), session_.notices.toastSecondsLeft(), view_.nextFrameIn(),
              dialogs_.budget.nextFrameIn(), pictures_.diagrams[0].nextFrameIn(),
              pictures_.diagrams[1].nextFrameIn(), dueIn(drewScene_ || needsLayout_ || hasQuit(), 0),
              dueIn(session_.playback.isPlaying(), 0.01), dueIn(workspace_.progress() != nullptr, 0.1)}) {
            soonest = due && (!soonest || *due < *soonest) ? due : soonest;
        }
        return soonest;
    }

    const ViewerOptions& options_;
    Session& session_;
    Workspace& workspace_;
    ivec2 windowSize_;
    Window window_;
    Gui gui_{window_};
    ComparisonView view_{options_.shaderFolder, Window::wake};
    PictureStack pictures_{view_, workspace_, session_.selection};
    Dialogs dialogs_{.sheet = {session_.exports, session_.brdfs, session_.notices},
                     .budget = {workspace_, session_.editor, session_.notices, view_}};
    Viewport viewport_{session_, dialogs_, pictures_};
    SidePanel panel_{session_.selection, session_.saving, session_.brdfs, session_.preferences};
    FileBrowser browser_{session_.files};
    Thumbnails thumbnails_;
    LastDrawn lastDrawn_;
    ui::Rect area_{vec2(0), vec2(1)};
    std::optional<std::pair<decltype(Shot::maps), EngineId>> warnedOf_;
    bool isInteracting_ = false; ///< The user has dragged or scrolled since the last drawing.
    bool needsLayout_ = false;   ///< Lay out again before drawing a picture, which can block for seconds.
    bool flipped_ = false;
    bool needsShowing_ = false;
    bool drewScene_ = false;
};

} // namespace

void runViewer(const ViewerOptions& options) {
    Workspace workspace(options.flags, options.versus, recoveryFolder(), Window::wake);
    workspace.open(options.source); // It loads while the window opens.
    Session session(workspace, preferencesPath(), options.flags.empty());
    session.lessons.setCourse(options.course ? *options.course : builtInCourse());
    Viewer(options, session).run();
}

} // namespace shadelab
