#include "gl/context.h"

#ifdef SHADELAB_HAS_EGL

#include <EGL/egl.h>
#include <EGL/eglext.h>

#include <array>
#include <cstdlib>

namespace shadelab::gl {
namespace {

class EglContext final : public Context {
public:
    EglContext(EGLDisplay display, EGLContext context) : display_(display), context_(context) {}

    // The display stays initialised: it is shared by every context in the process.
    ~EglContext() override {
        eglMakeCurrent(display_, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
        eglDestroyContext(display_, context_);
    }

private:
    EGLDisplay display_;
    EGLContext context_;
};

EGLDisplay surfacelessDisplay() {
    return eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, nullptr, nullptr);
}

/// How NVIDIA's driver is reached without a display.
EGLDisplay firstDeviceDisplay() {
    const auto queryDevices =
        reinterpret_cast<PFNEGLQUERYDEVICESEXTPROC>(eglGetProcAddress("eglQueryDevicesEXT"));
    EGLDeviceEXT device = nullptr;
    EGLint count = 0;
    if (queryDevices == nullptr || queryDevices(1, &device, &count) == EGL_FALSE || count == 0) {
        return EGL_NO_DISPLAY;
    }
    return eglGetPlatformDisplay(EGL_PLATFORM_DEVICE_EXT, device, nullptr);
}

} // namespace

std::unique_ptr<Context> createHeadlessContext() {
    setenv("EGL_LOG_LEVEL", "fatal", 0); // Mesa reports each device that it passes over.
    constexpr std::array<EGLint, 9> kAttributes = {EGL_CONTEXT_MAJOR_VERSION,
                                                   4,
                                                   EGL_CONTEXT_MINOR_VERSION,
                                                   1,
                                                   EGL_CONTEXT_OPENGL_PROFILE_MASK,
                                                   EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT,
                                                   EGL_CONTEXT_OPENGL_FORWARD_COMPATIBLE,
                                                   EGL_TRUE,
                                                   EGL_NONE};
    bool tooOld = false;
    for (const auto& open : {surfacelessDisplay, firstDeviceDisplay}) {
        EGLDisplay display = open();
        if (display == EGL_NO_DISPLAY || eglInitialize(display, nullptr, nullptr) == EGL_FALSE ||
            eglBindAPI(EGL_OPENGL_API) == EGL_FALSE) {
            continue;
        }
        EGLContext handle = eglCreateContext(display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, kAttributes.data());
        if (handle == EGL_NO_CONTEXT) {
            tooOld = true;
            continue;
        }
        auto context = std::make_unique<EglContext>(display, handle);
        if (eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, handle) == EGL_TRUE) {
            loadFunctions(eglGetProcAddress);
            return context;
        }
    }
    if (tooOld) {
        failAsTooOld();
    }
    return nullptr;
}

} // namespace shadelab::gl

#else

std::unique_ptr<shadelab::gl::Context> shadelab::gl::createHeadlessContext() {
    return nullptr;
}

#endif
