#pragma once

#include "base/stopwatch.h"
#include "gl/context.h"
#include "viewer/platform/input.h"

#include <deque>
#include <exception>
#include <functional>
#include <optional>

struct GLFWcursor;
struct GLFWwindow;

namespace shadelab {

struct WindowDesc {
    std::string title;
    ivec2 size{1}; ///< Before scaling.
    bool visible = true;
    std::optional<float> scale; ///< The display's when absent.
    bool fitsScreen = false; ///< It is made smaller than `size`, or than a later size, where the screen is.
};

/// A window and its OpenGL context. There is one at a time.
class Window : public gl::Context {
public:
    /// Throws GraphicsError if there is no display, or its OpenGL is too old.
    explicit Window(const WindowDesc& desc);
    ~Window() override;

    /// For a thread that draws beside this window's. It must not outlive the window. Throws GraphicsError.
    static std::unique_ptr<gl::SpareContext> createSpareContext();

    /// Before scaling, as in WindowDesc.
    ivec2 size() const { return glm::round(vec2(framebufferSize()) / scale()); }
    /// It does nothing while the window fills a screen.
    void resize(ivec2 size);
    /// On the screen that holds the window's middle. It does nothing if the value has not changed.
    void setFullScreen(bool isOn);
    ivec2 framebufferSize() const;

    /// Framebuffer pixels for each unscaled pixel.
    float scale() const;

    void hide();
    bool isMinimized() const;
    /// True once for each time that the system has asked to close the window.
    bool takeCloseRequest();
    /// These two do nothing if the value has not changed.
    void setTitle(const std::string& title);
    void setVsync(bool on);
    /// `shape` is one of GLFW's standard ones.
    void setCursor(int shape);
    void swap();

    void pollEvents();
    /// Sleeps until an event comes, wake() is called, or the time is up.
    void waitEvents(std::optional<double> seconds);
    static void wake();
    /// Sets what draws the window while the system keeps waitEvents() from returning.
    void setRedraw(std::function<void()> redraw) { redraw_ = std::move(redraw); }

    /// What has happened and is not yet dealt with, oldest first.
    std::deque<input::Event>& events() { return events_; }
    /// Forgets the events, but for those without which a key would stay down or a dropped file be lost.
    void dropPresses();

private:
    struct Library {
        Library();
        Library(const Library&) = delete;
        Library& operator=(const Library&) = delete;
        ~Library();
    };

    GLFWwindow* handle() const { return handle_.get(); }
    void listen();
    void refresh();
    vec2 pointerPosition() const;
    vec2 pixelsPerScreenUnit() const;

    Library library_;
    std::optional<float> scale_;
    bool fitsScreen_;
    std::deque<input::Event> events_;
    std::unique_ptr<GLFWwindow, void (*)(GLFWwindow*)> handle_;
    std::unique_ptr<GLFWcursor, void (*)(GLFWcursor*)> cursor_{nullptr, nullptr};
    std::optional<glm::ivec4> windowedPlace_; ///< The corner and the size to go back to from a full screen.
    int cursorShape_ = 0;
    std::string title_;
    std::optional<bool> vsync_;
    std::function<void()> redraw_;
    std::exception_ptr redrawFailure_;
    std::optional<Stopwatch> sinceRefresh_; ///< Since the first of this wait.
    bool isWaiting_ = false;
};

} // namespace shadelab
