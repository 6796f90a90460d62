#include "gl/context.h"

#ifdef SHADELAB_HAS_EGL

#include "base/error.h"
#include "base/report.h"
#include "base/system.h"

#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <array>
#include <cstdlib>
#include <cstring>
#include <vector>

namespace shadelab::gl {
namespace {

class EglContext final : public SpareContext {
public:
    EglContext(EGLDisplay display, EGLContext context) : display_(display), context_(context) {}

    // The display stays initialised: it is shared by every context in the process.
    ~EglContext() override {
        if (eglGetCurrentContext() == context_) {
            release();
        }
        eglDestroyContext(display_, context_);
    }

    void acquire() override {
        if (eglBindAPI(EGL_OPENGL_API) == EGL_FALSE ||
            eglMakeCurrent(display_, EGL_NO_SURFACE, EGL_NO_SURFACE, context_) == EGL_FALSE) {
            throw GraphicsError("EGL failed with error {:#x} to start a second context", eglGetError());
        }
    }

    void release() override { eglMakeCurrent(display_, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT); }

    /// False if that fails.
    bool makeCurrent() const {
        if (eglMakeCurrent(display_, EGL_NO_SURFACE, EGL_NO_SURFACE, context_) == EGL_FALSE) {
            return false;
        }
        try {
            loadFunctions(eglGetProcAddress);
        } catch (const GraphicsError&) {
            return false;
        }
        return true;
    }

private:
    EGLDisplay display_;
    EGLContext context_;
};

/// Null unless the display gives OpenGL 4.1.
std::unique_ptr<EglContext> idleContextOn(EGLDisplay display) {
    constexpr std::array<EGLint, 9> kAttributes = {EGL_CONTEXT_MAJOR_VERSION,
                                                   4,
                                                   EGL_CONTEXT_MINOR_VERSION,
                                                   1,
                                                   EGL_CONTEXT_OPENGL_PROFILE_MASK,
                                                   EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT,
                                                   EGL_CONTEXT_OPENGL_FORWARD_COMPATIBLE,
                                                   EGL_TRUE,
                                                   EGL_NONE};
    if (display == EGL_NO_DISPLAY || eglInitialize(display, nullptr, nullptr) == EGL_FALSE ||
        eglBindAPI(EGL_OPENGL_API) == EGL_FALSE) {
        return nullptr;
    }
    EGLContext handle = eglCreateContext(display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, kAttributes.data());
    return handle != EGL_NO_CONTEXT ? std::make_unique<EglContext>(display, handle) : nullptr;
}

/// The same, left current.
std::unique_ptr<EglContext> contextOn(EGLDisplay display) {
    std::unique_ptr<EglContext> context = idleContextOn(display);
    return context && context->makeCurrent() ? std::move(context) : nullptr;
}

/// The devices that do not say that they are software. NVIDIA's driver is reached only through these.
std::vector<EGLDeviceEXT> hardwareDevices() {
    const auto queryDevices =
        reinterpret_cast<PFNEGLQUERYDEVICESEXTPROC>(eglGetProcAddress("eglQueryDevicesEXT"));
    const auto queryString =
        reinterpret_cast<PFNEGLQUERYDEVICESTRINGEXTPROC>(eglGetProcAddress("eglQueryDeviceStringEXT"));
    std::vector<EGLDeviceEXT> devices(32);
    EGLint count = 0;
    if (queryDevices == nullptr || queryString == nullptr ||
        queryDevices(static_cast<EGLint>(devices.size()), devices.data(), &count) == EGL_FALSE) {
        return {};
    }
    devices.resize(count);
    std::erase_if(devices, [&](EGLDeviceEXT device) {
        const char* extensions = queryString(device, EGL_EXTENSIONS);
        return extensions != nullptr && std::strstr(extensions, "EGL_MESA_device_software") != nullptr;
    });
    return devices;
}

bool asksForSoftware() {
    const std::string value = environmentVariable("LIBGL_ALWAYS_SOFTWARE");
    return !value.empty() && value != "0" && value != "false";
}

EGLDisplay mesaDisplay() {
    setenv("EGL_LOG_LEVEL", "fatal", 0); // Mesa reports each device that it passes over.
    return eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, nullptr, nullptr);
}

} // namespace

std::unique_ptr<SpareContext> createSpareMesaContext() {
    return idleContextOn(mesaDisplay());
}

std::unique_ptr<Context> createHeadlessContext() {
    // Mesa's own choice follows the user's, such as DRI_PRIME, but is software wherever it has no driver.
    std::unique_ptr<EglContext> fallback = contextOn(mesaDisplay());
    if (fallback && (!isSoftwareRenderer() || asksForSoftware())) {
        return fallback;
    }
    const std::vector<EGLDeviceEXT> devices = hardwareDevices();
    for (EGLDeviceEXT device : devices) {
        std::unique_ptr<EglContext> context =
            contextOn(eglGetPlatformDisplay(EGL_PLATFORM_DEVICE_EXT, device, nullptr));
        if (context && !isSoftwareRenderer()) {
            reportNote("drawing with " + rendererName());
            return context;
        }
        fallback = fallback ? std::move(fallback) : std::move(context);
    }
    if (!devices.empty() && fallback && fallback->makeCurrent()) {
        reportWarning(fmt::format("no GPU gave OpenGL 4.1 without a display; drawing on the CPU with {}",
                                  rendererName()));
    }
    return fallback;
}

} // namespace shadelab::gl

#else

std::unique_ptr<shadelab::gl::Context> shadelab::gl::createHeadlessContext() {
    return nullptr;
}

std::unique_ptr<shadelab::gl::SpareContext> shadelab::gl::createSpareMesaContext() {
    return nullptr;
}

#endif
