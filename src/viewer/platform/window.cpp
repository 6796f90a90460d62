#include "viewer/platform/window.h"

#include "base/error.h"
#include "base/report.h"
#include "base/system.h"

#include <GLFW/glfw3.h>
#include <cctype>
#include <cfloat>
#include <mutex>
#include <span>
#include <utility>

namespace shadelab {
namespace {

/// Other threads may ask to wake the window before it exists, or after it has gone.
std::mutex wakeMutex;
bool canWake = false;

void allowWaking(bool allowed) {
    const std::lock_guard lock(wakeMutex);
    canWake = allowed;
}

Window& ownerOf(GLFWwindow* handle) {
    return *static_cast<Window*>(glfwGetWindowUserPointer(handle));
}

void post(GLFWwindow* handle, input::Event event) {
    ownerOf(handle).events().push_back(std::move(event));
}

/// GLFW names keys by where they lie on a US keyboard. That stays so for digits, which AZERTY prints above
/// its signs, and for scripts other than Latin.
int keyAsPrinted(int key, int scancode) {
    const bool isTextKey = key < GLFW_KEY_ESCAPE && (key < GLFW_KEY_0 || key > GLFW_KEY_9);
    const char* name =
        isTextKey && (key != GLFW_KEY_UNKNOWN || scancode > 0) ? glfwGetKeyName(key, scancode) : nullptr;
    if (name == nullptr) {
        return key;
    }
    const int first = static_cast<unsigned char>(name[0]);
    constexpr int kLastLatinLeadByte = 0xC9;
    return first < 0x80 ? std::toupper(first) : first <= kLastLatinLeadByte ? GLFW_KEY_UNKNOWN : key;
}

std::string lastGlfwError() {
    const char* reason = nullptr;
    glfwGetError(&reason);
    return reason != nullptr ? reason : "no reason was given";
}

/// In screen units, with room left for a title bar where the window does not fit as it is.
ivec2 fittedToScreen(ivec2 size) {
    constexpr int kTitleBar = 36;
    ivec2 room(0);
    if (GLFWmonitor* monitor = glfwGetPrimaryMonitor()) {
        glfwGetMonitorWorkarea(monitor, nullptr, nullptr, &room.x, &room.y);
    }
    const bool fits = room.y <= kTitleBar || glm::all(glm::lessThanEqual(size, room));
    return fits ? size : glm::min(size, room - ivec2(0, kTitleBar));
}

/// The primary one if none holds the point, which may be null.
GLFWmonitor* monitorAt(ivec2 point) {
    int count = 0;
    GLFWmonitor** monitors = glfwGetMonitors(&count);
    for (GLFWmonitor* monitor : std::span(monitors, count)) {
        ivec2 corner(0);
        glfwGetMonitorPos(monitor, &corner.x, &corner.y);
        const GLFWvidmode* mode = glfwGetVideoMode(monitor);
        if (mode != nullptr &&
            point == glm::clamp(point, corner, corner + ivec2(mode->width, mode->height))) {
            return monitor;
        }
    }
    return glfwGetPrimaryMonitor();
}

GLFWwindow* createHandle(const WindowDesc& desc) {
    glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 4);
    glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 1);
    glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
    glfwWindowHint(GLFW_OPENGL_FORWARD_COMPAT, GLFW_TRUE);
    glfwWindowHint(GLFW_CONTEXT_ROBUSTNESS, GLFW_LOSE_CONTEXT_ON_RESET);
    glfwWindowHint(GLFW_AUTO_ICONIFY, GLFW_FALSE); // A slide stays up while the lecturer uses another screen.
    glfwWindowHint(GLFW_DEPTH_BITS, 0);
    glfwWindowHint(GLFW_STENCIL_BITS, 0);
    glfwWindowHint(GLFW_VISIBLE, desc.visible ? GLFW_TRUE : GLFW_FALSE);
    glfwWindowHint(GLFW_SCALE_TO_MONITOR, desc.scale ? GLFW_FALSE : GLFW_TRUE);
    glfwWindowHintString(GLFW_X11_CLASS_NAME, "shadelab");
    glfwWindowHintString(GLFW_X11_INSTANCE_NAME, "shadelab");
#ifdef GLFW_WAYLAND_APP_ID
    glfwWindowHintString(GLFW_WAYLAND_APP_ID, "shadelab");
#endif

    ivec2 size = vec2(desc.size) * desc.scale.value_or(1);
    if (desc.fitsScreen) {
        size = fittedToScreen(size);
    } else if (desc.scale > 1 && fittedToScreen(size) != size) {
        reportWarning(fmt::format(
            "--ui-scale multiplies --size, so the window is {}x{}, which is larger than the screen", size.x,
            size.y));
    }
    GLFWwindow* handle = glfwCreateWindow(size.x, size.y, desc.title.c_str(), nullptr, nullptr);
    if (handle == nullptr) {
        throw GraphicsError("cannot open a window with OpenGL 4.1 ({}); {}", lastGlfwError(),
                            gl::kDriverAdvice);
    }
    return handle;
}

/// GLFW makes a context only with a window.
class HiddenWindow final : public gl::SpareContext {
public:
    void acquire() override { glfwMakeContextCurrent(handle_.get()); }
    void release() override { glfwMakeContextCurrent(nullptr); }

private:
    std::unique_ptr<GLFWwindow, void (*)(GLFWwindow*)> handle_{createHandle({.visible = false}),
                                                               glfwDestroyWindow};
};

} // namespace

Window::Library::Library() {
    glfwInitHint(GLFW_COCOA_CHDIR_RESOURCES, GLFW_FALSE);
#ifdef GLFW_PLATFORM_X11
    // Looking for a Wayland that is not there prints an error, and hides X11's own.
    if (environmentVariable("WAYLAND_DISPLAY").empty() &&
        glfwPlatformSupported(GLFW_PLATFORM_X11) == GLFW_TRUE) {
        glfwInitHint(GLFW_PLATFORM, GLFW_PLATFORM_X11);
    }
#endif

    if (glfwInit() == GLFW_FALSE) {
        throw GraphicsError(
            "cannot open a display ({}); run shadelab on a desktop, or draw to a file with 'shadelab render'",
            lastGlfwError());
    }
}

Window::Library::~Library() {
    glfwTerminate();
}

Window::Window(const WindowDesc& desc)
    : scale_(desc.scale), fitsScreen_(desc.fitsScreen), handle_(createHandle(desc), glfwDestroyWindow) {
    if (fitsScreen_) {
        resize(size()); // Only now is the display's scale known.
    }
    glfwMakeContextCurrent(handle());
    gl::loadFunctions(glfwGetProcAddress);
    listen();
    allowWaking(true);
}

Window::~Window() {
    allowWaking(false);
}

// llvmpipe draws all the contexts of one display in one queue, where the interface would wait for the scene.
std::unique_ptr<gl::SpareContext> Window::createSpareContext() {
    std::unique_ptr<gl::SpareContext> apart = gl::isLlvmpipe() ? gl::createSpareMesaContext() : nullptr;
    return apart ? std::move(apart) : std::make_unique<HiddenWindow>();
}

void Window::hide() {
    glfwHideWindow(handle());
}

void Window::listen() {
    glfwSetWindowUserPointer(handle(), this);
    glfwSetCursorPosCallback(handle(), [](GLFWwindow* w, double x, double y) {
        post(w, input::PointerMove{vec2(x, y) * ownerOf(w).pixelsPerScreenUnit()});
    });
    glfwSetCursorEnterCallback(handle(), [](GLFWwindow* w, int entered) {
        const bool dragging =
            glfwGetMouseButton(w, 0) + glfwGetMouseButton(w, 1) + glfwGetMouseButton(w, 2) != 0;
        if (!dragging) {
            post(w, input::PointerMove{entered != 0 ? ownerOf(w).pointerPosition() : vec2(-FLT_MAX)});
        }
    });
    glfwSetMouseButtonCallback(handle(), [](GLFWwindow* w, int button, int action, int) {
        post(w, input::Button{button, action == GLFW_PRESS});
    });
    glfwSetScrollCallback(
        handle(), [](GLFWwindow* w, double, double y) { post(w, input::Scroll{static_cast<float>(y)}); });
    glfwSetKeyCallback(handle(), [](GLFWwindow* w, int key, int scancode, int action, int modifiers) {
        post(w, input::Key{keyAsPrinted(key, scancode), action, modifiers});
    });
    glfwSetCharCallback(handle(), [](GLFWwindow* w, unsigned codePoint) { post(w, input::Text{codePoint}); });
    glfwSetDropCallback(handle(), [](GLFWwindow* w, int count, const char** paths) {
        // The pointer's place may not have been reported during the drag, and decides what takes the drop.
        post(w, input::PointerMove{ownerOf(w).pointerPosition()});
        post(w, input::Drop{{paths, paths + count}});
    });
    glfwSetWindowRefreshCallback(handle(), [](GLFWwindow* w) { ownerOf(w).refresh(); });
    glfwSetFramebufferSizeCallback(handle(), [](GLFWwindow* w, int, int) { post(w, input::Expose{}); });
}

// Windows and macOS do not return from a wait while the user drags the window's edge.
void Window::refresh() {
    constexpr double kStuckAfterMs = 30;
    events_.emplace_back(input::Expose{});
    if (!isWaiting_ || !redraw_ || redrawFailure_) {
        return;
    }
    if (!sinceRefresh_) {
        sinceRefresh_.emplace();
    }
    if (sinceRefresh_->milliseconds() >= kStuckAfterMs) {
        try {
            redraw_();
        } catch (...) {
            redrawFailure_ = std::current_exception(); // It must not unwind through the system's code.
        }
    }
}

void Window::dropPresses() {
    std::erase_if(events_, [](const input::Event& event) {
        const auto* key = std::get_if<input::Key>(&event);
        const auto* button = std::get_if<input::Button>(&event);
        return !(key != nullptr && key->action == GLFW_RELEASE) && !(button != nullptr && !button->down) &&
               !std::holds_alternative<input::Drop>(event);
    });
}

void Window::setCursor(int shape) {
    if (std::exchange(cursorShape_, shape) != shape) {
        cursor_ = {shape == GLFW_ARROW_CURSOR ? nullptr : glfwCreateStandardCursor(shape), glfwDestroyCursor};
        glfwSetCursor(handle(), cursor_.get());
    }
}

vec2 Window::pointerPosition() const {
    dvec2 at(0);
    glfwGetCursorPos(handle(), &at.x, &at.y);
    return vec2(at) * pixelsPerScreenUnit();
}

vec2 Window::pixelsPerScreenUnit() const {
    ivec2 units(0);
    glfwGetWindowSize(handle(), &units.x, &units.y);
    return vec2(glm::max(framebufferSize(), 1)) / vec2(glm::max(units, 1));
}

void Window::setFullScreen(bool isOn) {
    if (isOn == windowedPlace_.has_value()) {
        return;
    }
    if (const std::optional<glm::ivec4> place = std::exchange(windowedPlace_, std::nullopt)) {
        glfwSetWindowMonitor(handle(), nullptr, place->x, place->y, place->z, place->w, GLFW_DONT_CARE);
        return;
    }
    glm::ivec4& place = windowedPlace_.emplace(0);
    glfwGetWindowPos(handle(), &place.x, &place.y);
    glfwGetWindowSize(handle(), &place.z, &place.w);
    GLFWmonitor* monitor = monitorAt({place.x + place.z / 2, place.y + place.w / 2});
    if (const GLFWvidmode* mode = monitor != nullptr ? glfwGetVideoMode(monitor) : nullptr) {
        glfwSetWindowMonitor(handle(), monitor, 0, 0, mode->width, mode->height, mode->refreshRate);
    }
}

void Window::resize(ivec2 size) {
    if (windowedPlace_) {
        return; // It would change the screen's resolution.
    }
    ivec2 units = glm::round(vec2(size) * scale() / pixelsPerScreenUnit());
    units = fitsScreen_ ? fittedToScreen(units) : units;
    glfwSetWindowSize(handle(), units.x, units.y);
}

ivec2 Window::framebufferSize() const {
    ivec2 size(0);
    glfwGetFramebufferSize(handle(), &size.x, &size.y);
    return size;
}

float Window::scale() const {
    float displayScale = 1;
    glfwGetWindowContentScale(handle(), &displayScale, nullptr);
    return scale_.value_or(glm::clamp(displayScale, 1.0F, 4.0F));
}

bool Window::isMinimized() const {
    return glfwGetWindowAttrib(handle(), GLFW_ICONIFIED) != 0 ||
           glm::any(glm::lessThan(framebufferSize(), ivec2(1)));
}

bool Window::takeCloseRequest() {
    const bool isRequested = glfwWindowShouldClose(handle()) != 0;
    glfwSetWindowShouldClose(handle(), GLFW_FALSE);
    return isRequested;
}

void Window::setTitle(const std::string& title) {
    if (std::exchange(title_, title) != title) {
        glfwSetWindowTitle(handle(), title.c_str());
    }
}

void Window::setVsync(bool on) {
    if (std::exchange(vsync_, on) != on) {
        glfwSwapInterval(on ? 1 : 0);
    }
}

void Window::swap() {
    glfwSwapBuffers(handle());
}

void Window::pollEvents() {
    glfwPollEvents();
}

void Window::waitEvents(std::optional<double> seconds) {
    isWaiting_ = true;
    sinceRefresh_.reset();
    if (!seconds) {
        glfwWaitEvents();
    } else if (*seconds > 0) {
        glfwWaitEventsTimeout(*seconds);
    } else {
        glfwPollEvents();
    }
    isWaiting_ = false;
    if (redrawFailure_) {
        std::rethrow_exception(std::exchange(redrawFailure_, nullptr));
    }
}

void Window::wake() {
    const std::lock_guard lock(wakeMutex);
    if (canWake) {
        glfwPostEmptyEvent();
    }
}

} // namespace shadelab
