#include "viewer/viewer.h"

#include "base/error.h"
#include "base/text.h"
#include "base/unicode.h"
#include "gl/state.h"
#include "viewer/overlays/help_overlay.h"
#include "viewer/panels/side_panel.h"
#include "viewer/platform/gui.h"
#include "viewer/view/picture_display.h"
#include "viewer/view/request_maker.h"
#include "viewer/view/viewport.h"
#include "viewer/widgets/file_browser.h"
#include "viewer/windows/system_dialog.h"

namespace shadelab {
namespace {

using ui::em;

/// The event loop. Each pass lays out the interface, asks the drawing thread for what that has changed, and
/// shows what has come back.
class Viewer {
public:
    Viewer(const ViewerOptions& options, Session& session, LastDrawn& lastDrawn)
        : options_(options), session_(session), workspace_(session.workspace), lastDrawn_(lastDrawn),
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

    /// Throws ContextLost, or GraphicsError if not even the panel can be drawn.
    void run() {
        while (!hasQuit()) {
            try {
                step();
            } catch (const ContextLost&) {
                throw;
            } catch (const GraphicsError& error) {
                recover(error.what());
            } catch (const std::bad_alloc&) {
                recover("out of memory; try a smaller size");
            }
        }
        window_.hide(); // The drawing thread may be inside a long call of the driver.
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
        live_.takeNews();
        if (window_.isMinimized()) {
            window_.dropPresses();
            request();
            sendJobs();
            window_.waitEvents(waitIf(hasQuit(), 0));
            return;
        }
        syncWindow();
        const bool looksNew = layOut();
        needsShowing_ = needsShowing_ || looksNew;
        // Each queued event would only replace the request, and hide this frame.
        if (window_.events().empty() || session_.screenshots.requested()) {
            request();
            show();
        }
        session_.saving.savePreferences();
        window_.waitEvents(nextFrameIn());
    }

    void noteOpened(const Document& document, const Workspace::Changes& changes) {
        if (!changes.isOwnSave) {
            dialogs_.budget.setOpen(false);
        }
        if (changes.isReload) {
            return;
        }
        live_.noteOpened();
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
        window_.setFullScreen(session_.tools.isPresenting);
        windowSize_ = window_.size();
        resize(settings, windowSize_);
        window_.setVsync(session_.preferences->vsync);
    }

    void recover(const std::string& cause) {
        if (gui_.isInFrame() || lastDrawn_.keepsFailing()) {
            throw GraphicsError("{}", cause); // Not even the panel can be drawn.
        }
        gl::clearErrors();
        dialogs_.budget.setOpen(false);
        session_.tools.probe.reset();
        session_.notices.setError(live_.goBack() ? cause + ". The last settings that drew are back." : cause);
        needsShowing_ = true;
    }

    MenuStatus status() const {
        const Document* document = workspace_.document();
        if (document == nullptr) {
            return {};
        }
        // A check's marks are triangles too.
        const Shot* shot = drawn_.shown();
        const bool isModel = shot != nullptr && shot->settings.geometry.checkView == CheckView::Off;
        const Scene& scene = isModel ? *shot->scene : *document->scene;
        const bool isFigure = workspace_.work().settings.overlays.diagram.hasFigure();
        return {printable(document->name), isFigure ? "" : counted(scene.triangleCount(), "triangle")};
    }

    std::vector<Page> panelPages() const {
        std::vector<Page> pages;
        if (session_.lessons.shown() != nullptr) {
            pages.push_back(Page::Lesson);
        }
        if (!session_.editor.settings.overlays.diagram.hasFigure()) { // No setting affects a figure.
            pages.insert(pages.end(), {Page::Shading, Page::Model, Page::Check});
        }
        return pages;
    }

    /// Returns true if the interface looks different from what is on screen.
    bool layOut() {
        Editor& editor = session_.editor;
        Tools& tools = session_.tools;
        const Gui::Unhandled input = gui_.beginFrame();
        session_.beginFrame();
        editor.updateCamera(requests_.settings());
        if (input.shortcut && !session_.files.request() && !dialogs_.search.isOpen() &&
            !(tools.isWalking && WalkControl::takes(*input.shortcut))) {
            runShortcut(listMenus(session_, dialogs_, drawn_.shown()), *input.shortcut);
        }
        const std::vector<Menu> menus = listMenus(session_, dialogs_, drawn_.shown());
        const vec2 display = window_.framebufferSize();
        const bool showsPanel = tools.hasPanel() && display.x > em(26) && display.y > em(8);
        const std::vector<Page> pages = panelPages();
        const float panelWidth = showsPanel && !pages.empty() ? std::round(em(20)) : 0;
        const float top = showsPanel ? drawMenuBar(menus, status(), pages, tools.page, panelWidth) : 0;
        const ui::Rect whole{{0, top}, display - vec2(panelWidth, 0)};
        needsShowing_ = viewport_.updateSlide(display) || needsShowing_;
        area_ = viewport_.pictureArea(whole);
        requests_.setSize(area_.size());
        session_.comparison.update();
        editor.updateCamera(requests_.settings());

        std::optional<std::string> dropped =
            input.dropped.size() == 1 ? std::optional(input.dropped.front()) : std::nullopt;
        std::shared_ptr<const Scene> scene;
        std::optional<PanelContext> context;
        if (editor.camera) {
            scene = workspace_.sceneInVariant(editor.settings.materials.variant);
            context.emplace(PanelContext{editor.settings, *scene, *editor.camera, tools, session_.files,
                                         thumbnails_, drawn_.shown(), dropped});
            session_.tour.advance();
            session_.playback.advance(context->scene, context->summary, context->shown);
        }
        needsLayout_ = panelWidth > 0 && panel_.draw({{whole.max.x, whole.min.y}, display},
                                                     context ? &*context : nullptr, menus, drawn_.timing);
        if (dropped || input.dropped.size() > 1) { // Unless a control has taken it.
            std::for_each(input.dropped.begin(), input.dropped.end(),
                          [&](const std::string& path) { session_.drop(path); });
        }
        viewport_.layOut(whole, context ? &*context : nullptr, menus);
        panelWidth > 0 && tools.page == Page::Check ? check_.drawOverPicture(editor.settings, whole)
                                                    : check_.closeCard();
        needsLayout_ = needsLayout_ || viewport_.pictureArea(whole).max != area_.max;
        tools.showHelp = tools.showHelp && drawHelpOverlay(menus);
        dialogs_.search.draw(editor, tools, session_.notices, menus, whole);
        askForFile();
        endFrame();
        return gui_.endFrame();
    }

    void askForFile() {
#ifdef _WIN32
        if (session_.files.takeIsNew()) {
            answerWithSystemDialog(session_.files);
        }
#else
        browser_.draw();
#endif
    }

    void endFrame() {
        session_.endFrame();
        const ImGuiIO& io = ImGui::GetIO();
        const bool isTravelling = session_.tour.isPlaying() || viewport_.isWalking();
        const bool isDragging = isTravelling || (ImGui::IsAnyItemActive() && ImGui::IsAnyMouseDown());
        isInteracting_ = isInteracting_ || isDragging || isMoving() || io.MouseWheel != 0;
        // A whole drag, or all that is typed in a field, is one step.
        if ((!ImGui::IsAnyItemActive() && !isTravelling) ||
            (io.WantTextInput && ImGui::IsMouseClicked(ImGuiMouseButton_Left))) {
            session_.editor.endUndoStep();
        }
        if (!isDragging) {
            session_.saving.saveRecoveryCopy();
        }
        window_.setTitle(session_.title());
    }

    void request() {
        const bool isSettled =
            !needsLayout_ && (session_.screenshots.requested() || !lastDrawn_.isKnownToFail(workspace_));
        if (std::optional<ViewRequest::Content> content = isSettled ? requests_.content() : std::nullopt) {
            content->drawsContinuously = session_.tools.drawsContinuously && !window_.isMinimized();
            content->uiScale = window_.scale();
            content->budget = dialogs_.budget.request();
            live_.request(*std::move(content), std::exchange(isInteracting_, false));
        }
    }

    void show() {
        const bool hasNewPicture =
            display_.update(drawn_, session_.comparison.latest(), Viewport::isFlipped(), false);
        if (std::exchange(needsShowing_, false) || hasNewPicture) {
            present(false);
        }
        sendJobs();
    }

    void sendJobs() {
        live_.sendJobs([&] {
            display_.update(drawn_, session_.comparison.latest(), false, session_.tools.isPresenting);
            return present(true).value();
        });
    }

    /// Returns what the window shows, if asked to.
    std::optional<Image> present(bool readsBack) {
        const ivec2 display = window_.framebufferSize();
        glBindFramebuffer(GL_FRAMEBUFFER, 0);
        gl::apply({});
        const ImVec4 backdrop = ImGui::ColorConvertU32ToFloat4(theme::kCard);
        glClearColor(backdrop.x, backdrop.y, backdrop.z, 1);
        glClear(GL_COLOR_BUFFER_BIT);
        viewport_.showSlide();
        if (!session_.tools.isPresenting ||
            !live_.isOfOtherDocument()) { // It would belie the new slide's text.
            display_.show({area_.min.x, static_cast<float>(display.y) - area_.max.y}, area_.size());
        }
        gui_.draw();
        std::optional<Image> shown =
            readsBack ? std::optional(gl::readFramebuffer(0, display, 3, SampleType::Byte)) : std::nullopt;
        window_.swap();
        gl::checkErrors("drawing the window");
        lastDrawn_.notePresented();
        const bool isNewScene = std::exchange(shownFrames_, drawn_.sceneFrames) != drawn_.sceneFrames;
        if (options_.logFrames) {
            fmt::print(stderr, "shadelab: frame: {}\n", isNewScene ? "scene" : "interface");
        }
        return shown;
    }

    std::optional<double> nextFrameIn() {
        return soonestOf(
            {gui_.nextFrameIn(), session_.notices.toastSecondsLeft(), live_.nextFrameIn(),
             waitIf(needsLayout_ || hasQuit(), 0), waitIf(isMoving(), 0.01),
             waitIf(workspace_.progress() != nullptr || session_.check.progress() != nullptr, 0.1)});
    }

    bool isMoving() const {
        return session_.playback.isPlaying() || session_.tour.isPlaying() || viewport_.isWalking();
    }

    const ViewerOptions& options_;
    Session& session_;
    Workspace& workspace_;
    LastDrawn& lastDrawn_;
    ivec2 windowSize_;
    Window window_;
    Gui gui_{window_};
    LiveView live_{{workspace_, session_.screenshots, session_.exports, session_.brdfs, session_.shaders,
                    session_.notices, lastDrawn_},
                   options_.shaderFolder};
    const DrawnView& drawn_ = live_.drawn();
    RequestMaker requests_{workspace_, session_.comparison, session_.selection, session_.tools};
    PictureDisplay display_;
    Dialogs dialogs_{.sheet = {session_.exports, session_.brdfs, session_.notices},
                     .budget = {workspace_, session_.editor, session_.notices, drawn_}};
    Viewport viewport_{session_, dialogs_, live_};
    CheckPanel check_{session_.check, session_.comparison, workspace_.wake()};
    SidePanel panel_{session_.selection,   session_.saving, session_.brdfs,   session_.shaders,
                     session_.preferences, check_,          session_.lessons, session_.comparison};
    FileBrowser browser_{session_.files};
    Thumbnails thumbnails_;
    ui::Rect area_{vec2(0), vec2(1)};
    uint64_t shownFrames_ = 0;
    bool isInteracting_ = false; ///< The user has dragged or scrolled since the last request.
    bool needsLayout_ = false;   ///< The picture's size is about to change.
    bool needsShowing_ = false;
};

/// A lost context takes the window with it, but none of the session.
void runUntilQuit(const ViewerOptions& options, Session& session) {
    constexpr int kMostLosses = 3;
    constexpr double kMsToForgive = 60'000;
    LastDrawn lastDrawn;
    for (int losses = 0;;) {
        const Stopwatch clock;
        try {
            Viewer(options, session, lastDrawn).run();
            return;
        } catch (const ContextLost& error) {
            session.saving.saveRecoveryCopy();
            losses = clock.milliseconds() > kMsToForgive ? 1 : losses + 1;
            if (losses > kMostLosses) {
                throw;
            }
            // One reset may be another program's doing, but a second is likely to come from these settings.
            const bool wentBack = losses > 1 && lastDrawn.goBack(session.workspace);
            session.notices.setError(fmt::format("{}. {}", error.what(),
                                                 wentBack ? "The last settings that drew are back."
                                                          : "Your work is as you left it."));
        }
    }
}

} // namespace

void runViewer(const ViewerOptions& options) {
    Workspace workspace(options.flags, options.versus, recoveryFolder(), Window::wake);
    workspace.open(options.source); // It loads while the window opens.
    Session session(workspace, preferencesPath(), options.flags.empty());
    session.lessons.setCourse(options.course ? *options.course : builtInCourse());
    session.tools.isPresenting = options.presents;
    runUntilQuit(options, session);
    session.saving.saveRecoveryCopy();
}

} // namespace shadelab
