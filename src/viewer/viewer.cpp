#include "viewer/viewer.h"

#include "base/error.h"
#include "base/text.h"
#include "base/unicode.h"
#include "io/image_file.h"
#include "viewer/camera_control.h"
#include "viewer/gui.h"
#include "viewer/help_overlay.h"
#include "viewer/light_gizmos.h"
#include "viewer/menus.h"
#include "viewer/side_panel.h"

namespace shadelab {
namespace {

using ui::em;

/// The event loop. Each turn lays out the interface, and draws only what that has changed.
class Viewer {
public:
    explicit Viewer(const ViewerOptions& options)
        : options_(options),
          window_({.title = "shadelab", .size = withEdits({}, options.flags).size, .scale = options.uiScale}),
          gui_(window_), workspace_(options.flags, Window::wake),
          canvas_(options.shaderFolder, Window::wake), desk_{window_, workspace_, canvas_},
          windowSize_(workspace_.settings.size) {
        workspace_.open(options.source);
    }

    void run() {
        while (!window_.shouldClose()) {
            takeNews();
            if (window_.isMinimized()) {
                window_.events().clear();
                window_.waitEvents(std::nullopt);
                continue;
            }
            syncWindow();
            const bool interfaceChanged = layOut();
            // Drawing waits until the input has been caught up with, so that a slow scene never lags behind
            // it.
            if (window_.events().empty() || desk_.screenshotWanted) {
                draw(interfaceChanged);
            }
            window_.waitEvents(nextFrameIn());
        }
    }

private:
    void takeNews() {
        const Workspace::News news = workspace_.update();
        if (news.opened || !news.error.empty()) {
            desk_.notices.setError(news.error);
        }
        if (news.opened) {
            const Document& document = *workspace_.document();
            std::vector<std::string> warnings = graphicsWarnings({document.scene});
            warnings.insert(warnings.begin(), document.warnings.begin(), document.warnings.end());
            desk_.notices.setWarnings(std::move(warnings));
            window_.setTitle(printable(document.name) + " - shadelab");
            desk_.camera.reset();
        }
    }

    /// The `size` setting and the window follow each other.
    void syncWindow() {
        if (workspace_.settings.size != windowSize_) {
            window_.resize(workspace_.settings.size);
        }
        windowSize_ = workspace_.settings.size = window_.size();
        if (vsync_ != desk_.state.vsync) {
            vsync_ = desk_.state.vsync;
            window_.setVsync(*vsync_);
        }
    }

    /// The settings as they are drawn: at the size of the space that the panel leaves.
    Settings pictureSettings() const {
        Settings settings = workspace_.settings;
        settings.size = glm::max(ivec2(area_.size()), 1);
        return settings;
    }

    void resolveView() {
        const Document* document = workspace_.document();
        if (document == nullptr) {
            return;
        }
        try {
            desk_.camera = resolveCamera(*document->scene, pictureSettings());
        } catch (const InputError&) {
            // The canvas says what is wrong. The controls stay usable, so that it can be put right.
            desk_.camera = desk_.camera ? desk_.camera : resolveCamera(*document->scene, {});
        }
    }

    std::string status() const {
        const Document* document = workspace_.document();
        return document == nullptr ? ""
                                   : fmt::format("{}  ·  {}", printable(document->name),
                                                 counted(document->scene->triangleCount(), "triangle"));
    }

    /// Returns true if the interface looks different from what is on screen.
    bool layOut() {
        const Gui::Unhandled input = gui_.beginFrame();
        resolveView();
        if (input.shortcut && !desk_.browser.isOpen()) {
            runShortcut(listMenus(desk_), *input.shortcut);
        }
        std::optional<std::string> dropped;
        const std::vector<Menu> menus = listMenus(desk_);
        const vec2 display = window_.framebufferSize();
        const bool showsPanel = desk_.state.showPanel && display.x > em(26) && display.y > em(8);
        area_ = showsPanel
                    ? ui::Rect{{0, drawMenuBar(menus, status())}, {display.x - std::round(em(20)), display.y}}
                    : ui::Rect{vec2(0), display};
        resolveView();

        std::optional<PanelContext> context;
        if (desk_.camera) {
            context.emplace(PanelContext{workspace_.settings, *workspace_.document()->scene, *desk_.camera,
                                         desk_.state, desk_.browser, thumbnails_, canvas_.shot(), dropped});
        }
        if (showsPanel) {
            panel_.draw({{area_.max.x, area_.min.y}, display}, context ? &*context : nullptr,
                        canvas_.timing());
        }
        layOutViewport(context ? &*context : nullptr);
        if (desk_.state.showHelp) {
            desk_.state.showHelp = drawHelpOverlay(menus, area_);
        }
        desk_.browser.draw();
        if (!ImGui::IsAnyItemActive()) {
            workspace_.history.record(workspace_.settings); // A whole drag is one step.
        }
        return gui_.endFrame();
    }

    void layOutViewport(const PanelContext* context) {
        const ui::Scope pane = ui::pane("viewport", area_,
                                        ImGuiWindowFlags_NoBackground | ImGuiWindowFlags_NoScrollbar |
                                            ImGuiWindowFlags_NoScrollWithMouse);
        if (context != nullptr) {
            if (desk_.state.showLights) {
                drawLightGizmos(*context,
                                area_); // First, so that a handle takes the pointer before the picture does.
            }
            ImGui::SetCursorScreenPos(area_.min);
            ImGui::InvisibleButton("picture", area_.size(),
                                   ImGuiButtonFlags_MouseButtonLeft | ImGuiButtonFlags_MouseButtonRight |
                                       ImGuiButtonFlags_MouseButtonMiddle);
            const auto surfaceAt = [&](const dvec2& ndc) { return canvas_.renderer().surfaceAt(ndc); };
            cameraControl_.update(
                {context->camera, context->scene.bounds(), area_, surfaceAt, desk_.state.arcball},
                workspace_.settings);
        } else if (workspace_.progress() == nullptr) {
            ui::badge("Drop an OBJ file here, or press Ctrl+O to choose one", area_.center(), vec2(0.5F));
        }
        std::vector<std::string> faults = canvas_.faults();
        if (!prepareError_.empty()) {
            faults.push_back(prepareError_);
        }
        desk_.notices.draw(area_, faults);
        const Progress* progress = workspace_.progress();
        if (progress != nullptr &&
            !drawProgress(area_, toString(toPath(workspace_.loadingSource()).filename()), *progress)) {
            workspace_.cancelLoad();
        }
    }

    std::optional<Shot> currentShot() {
        try {
            prepareError_.clear();
            return workspace_.shotFor(pictureSettings());
        } catch (const InputError& error) {
            prepareError_ = error.what();
            return std::nullopt;
        }
    }

    void draw(bool interfaceChanged) {
        const std::optional<Shot> shot = currentShot();
        drewScene_ = shot && (canvas_.needsDrawing(*shot) || desk_.state.continuous);
        if (drewScene_) {
            canvas_.draw(*shot);
        }
        if (drewScene_ || interfaceChanged) {
            present();
        }
        timesPending_ = canvas_.collectTimes();
        if (shot && std::exchange(desk_.screenshotWanted, false)) {
            saveScreenshot();
        }
    }

    void present() {
        const ivec2 display = window_.framebufferSize();
        {
            const gl::PassTimer::Scope scope = canvas_.timePass("interface");
            glBindFramebuffer(GL_FRAMEBUFFER, 0);
            gl::apply({});
            const ImVec4 backdrop = ImGui::ColorConvertU32ToFloat4(theme::kCard);
            glClearColor(backdrop.x, backdrop.y, backdrop.z, 1);
            glClear(GL_COLOR_BUFFER_BIT);
            canvas_.blit({area_.min.x, static_cast<float>(display.y) - area_.max.y}, area_.size());
            gui_.draw();
        }
        {
            const gl::PassTimer::Scope scope = canvas_.timePass("present");
            window_.swap();
        }
        canvas_.endFrame();
        if (options_.logFrames) {
            fmt::print(stderr, "shadelab: frame: {}\n", drewScene_ ? "scene" : "interface");
        }
    }

    void saveScreenshot() {
        if (canvas_.shot() == nullptr) {
            return;
        }
        try {
            const std::string stem = fileStem(*workspace_.document());
            const fs::path path = writeNumberedFile(toPath(workspace_.settings.screenshotDir), stem, ".png",
                                                    encodePng(canvas_.renderer().readPicture()));
            fmt::print("{}\n", printable(toString(path)));
            std::fflush(stdout);
            desk_.notices.toast("Saved " + toString(path));
        } catch (const InputError& error) {
            desk_.notices.setError(error.what());
        }
    }

    std::optional<double> nextFrameIn() const {
        const auto dueIn = [](bool due, double seconds) {
            return due ? std::optional(seconds) : std::nullopt;
        };
        std::optional<double> soonest;
        for (const std::optional<double>& due :
             {gui_.nextFrameIn(), desk_.notices.nextFrameIn(), dueIn(drewScene_, 0),
              dueIn(timesPending_, 0.004), dueIn(workspace_.progress() != nullptr, 0.1)}) {
            soonest = due && (!soonest || *due < *soonest) ? due : soonest;
        }
        return soonest;
    }

    const ViewerOptions& options_;
    Window window_;
    Gui gui_;
    Workspace workspace_;
    Canvas canvas_;
    Desk desk_;
    SidePanel panel_;
    Thumbnails thumbnails_;
    CameraControl cameraControl_;
    ui::Rect area_{vec2(0), vec2(1)};
    ivec2 windowSize_;
    std::optional<bool> vsync_;
    std::string prepareError_;
    bool drewScene_ = false;
    bool timesPending_ = false;
};

} // namespace

void runViewer(const ViewerOptions& options) {
    Viewer(options).run();
}

} // namespace shadelab
