#pragma once

#include "gl/context.h"
#include "viewer/platform/input.h"

#include <deque>
#include <optional>

struct GLFWwindow;

namespace shadelab {

struct WindowDesc {
    std::string title;
    ivec2 size{1}; ///< Before scaling.
    bool visible = true;
    std::optional<float> scale; ///< The display's when absent.
};

/// A window and its OpenGL context. There is one at a time.
class Window : public gl::Context {
public:
    /// Throws GraphicsError if there is no display, or its OpenGL is too old.
    explicit Window(const WindowDesc& desc);
    ~Window() override;

    /// Before scaling, as in WindowDesc.
    ivec2 size() const { return glm::round(vec2(framebufferSize()) / scale()); }
    void resize(ivec2 size);
    ivec2 framebufferSize() const;

    /// Framebuffer pixels for each unscaled pixel.
    float scale() const;

    bool isMinimized() const;
    bool shouldClose() const;
    void close();
    void setTitle(const std::string& title);
    void setVsync(bool on);
    void swap();

    void pollEvents();
    /// Sleeps until an event comes, wake() is called, or the time is up.
    void waitEvents(std::optional<double> seconds);
    static void wake();

    /// What has happened and is not yet dealt with, oldest first.
    std::deque<input::Event>& events() { return events_; }
    GLFWwindow* handle() const { return handle_.get(); }

private:
    struct Library {
        Library();
        Library(const Library&) = delete;
        Library& operator=(const Library&) = delete;
        ~Library();
    };

    void listen();
    vec2 pointerPosition() const;
    vec2 pixelsPerScreenUnit() const;

    Library library_;
    std::optional<float> scale_;
    std::deque<input::Event> events_;
    std::unique_ptr<GLFWwindow, void (*)(GLFWwindow*)> handle_;
};

} // namespace shadelab
