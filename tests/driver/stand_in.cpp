// Loaded through LD_PRELOAD, this gives the driver and the window system faults that llvmpipe under Xvfb does
// not have. STAND_IN names the fault. Those of the window last for as long as a file of that name is in the
// working folder.

#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <GLFW/glfw3.h>
#include <chrono>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <dlfcn.h>
#include <glad/gl.h>
#include <map>
#include <string_view>
#include <unistd.h>
#include <utility>
#include <vector>

namespace {

using Function = void (*)();

Function (*driverFunction)(const char*) = nullptr;
thread_local GLenum pendingError = GL_NO_ERROR;
GLFWwindow* refreshed = nullptr;
GLFWwindowrefreshfun refreshCallback = nullptr;
char fakeDevices[2]; // Only their addresses count. The first cannot be opened.
bool isOnFakeGpu = false;

#define DRIVER(name) reinterpret_cast<decltype(glad_##name)>(driverFunction(#name))
#define NEXT(name) reinterpret_cast<decltype(&(name))>(dlsym(RTLD_NEXT, #name))

bool has(std::string_view fault) {
    const char* chosen = std::getenv("STAND_IN");
    return chosen != nullptr && fault == chosen;
}

/// These pass for a GPU that times its passes and tells its free memory. Only the first does both rightly.
bool playsGpu() {
    return has("gpu") || has("gpu-slow-timer") || has("gpu-fast-timer") || has("gpu-leak");
}

bool isNow(const char* fault) {
    return access(fault, F_OK) == 0;
}

GLenum getError() {
    constexpr GLenum kContextLost = 0x0507;
    if (has("reset") && isNow("reset")) {
        return kContextLost;
    }
    return pendingError != GL_NO_ERROR ? std::exchange(pendingError, GL_NO_ERROR) : DRIVER(glGetError)();
}

GLint redBitsOf(GLenum framebuffer) {
    GLint bits = 0;
    DRIVER(glGetFramebufferAttachmentParameteriv)
    (framebuffer, GL_COLOR_ATTACHMENT0, GL_FRAMEBUFFER_ATTACHMENT_RED_SIZE, &bits);
    return bits;
}

/// Refuses a resolve that changes the format or the place, as OpenGL 4.1 allows.
void strictBlit(GLint x0, GLint y0, GLint x1, GLint y1, GLint u0, GLint v0, GLint u1, GLint v1,
                GLbitfield mask, GLenum filter) {
    if (mask == GL_DEPTH_BUFFER_BIT &&
        (x0 != u0 || y0 != v0 || redBitsOf(GL_READ_FRAMEBUFFER) != redBitsOf(GL_DRAW_FRAMEBUFFER))) {
        pendingError = GL_INVALID_OPERATION;
        return;
    }
    DRIVER(glBlitFramebuffer)(x0, y0, x1, y1, u0, v0, u1, v1, mask, filter);
}

// The next three fail for shadow maps alone.

void noRoomForArrays(GLenum /*target*/, GLint /*level*/, GLint /*format*/, GLsizei /*width*/,
                     GLsizei /*height*/, GLsizei /*depth*/, GLint /*border*/, GLenum /*layout*/,
                     GLenum /*type*/, const void* /*pixels*/) {
    pendingError = GL_OUT_OF_MEMORY;
}

GLenum refuseDepthOnlyFramebuffers(GLenum target) {
    GLint buffer = 0;
    DRIVER(glGetIntegerv)(GL_DRAW_BUFFER, &buffer);
    return buffer == GL_NONE ? GL_FRAMEBUFFER_UNSUPPORTED : DRIVER(glCheckFramebufferStatus)(target);
}

void spoilShadowShaders(GLuint shader, GLsizei count, const GLchar* const* texts, const GLint* lengths) {
    const GLchar* const nonsense = "#version 410 core\nnonsense";
    const std::string_view text = lengths != nullptr ? std::string_view(texts[0], lengths[0]) : texts[0];
    const bool hasShadows = text.find("#define SHADOWS_HARD") != std::string_view::npos;
    while (hasShadows && isNow("stalled")) {
        usleep(10'000);
    }
    if (hasShadows && has("shader")) {
        DRIVER(glShaderSource)(shader, 1, &nonsense, nullptr);
    } else {
        DRIVER(glShaderSource)(shader, count, texts, lengths);
    }
}

void failOnMarkedShaders(GLuint shader, GLsizei count, const GLchar* const* texts, const GLint* lengths) {
    const std::string_view text = texts[0];
    if (text.find("CRASHES") != std::string_view::npos) {
        std::raise(SIGKILL);
    }
    while (text.find("HANGS") != std::string_view::npos) {
        pause();
    }
    DRIVER(glShaderSource)(shader, count, texts, lengths);
}

const GLubyte* getString(GLenum name) {
    return name == GL_RENDERER && (isOnFakeGpu || playsGpu())
               ? reinterpret_cast<const GLubyte*>("Stand-in GPU")
               : DRIVER(glGetString)(name);
}

// "other-vendor" is no fault. It differs from llvmpipe where OpenGL lets drivers differ.

/// Edges take other pixels and samples, as with another grid for vertices.
void shiftedViewport(GLint x, GLint y, GLsizei width, GLsizei height) {
    constexpr float kShift = 1.0F / 64;
    DRIVER(glViewportIndexedf)
    (0, static_cast<float>(x) + kShift, static_cast<float>(y) - kShift, static_cast<float>(width),
     static_cast<float>(height));
}

/// Mipmap levels may be estimated.
void biasedSamplerParameter(GLuint sampler, GLenum name, GLfloat value) {
    DRIVER(glSamplerParameterf)(sampler, name, name == GL_TEXTURE_LOD_BIAS ? value - 0.4F : value);
}

/// A new texture holds whatever was there before.
void dirtyTexImage(GLenum target, GLint level, GLint format, GLsizei width, GLsizei height, GLint border,
                   GLenum layout, GLenum type, const void* pixels) {
    const std::vector<GLuint> notNumbers(size_t{4} * width * height, 0x7FC00000);
    DRIVER(glTexImage2D)
    (target, level, format, width, height, border, layout, type,
     pixels != nullptr ? pixels : notNumbers.data());
}

// A GPU's timer queries, made from the clock.

std::map<GLuint, double> queryNanoseconds;
GLuint openQuery = 0;

double nanosecondsNow() {
    return std::chrono::duration<double, std::nano>(std::chrono::steady_clock::now().time_since_epoch())
        .count();
}

void beginTimedQuery(GLenum target, GLuint query) {
    if (target == GL_TIME_ELAPSED) {
        DRIVER(glFinish)();
        openQuery = query;
        queryNanoseconds[query] = nanosecondsNow();
    }
    DRIVER(glBeginQuery)(target, query);
}

void endTimedQuery(GLenum target) {
    DRIVER(glEndQuery)(target);
    if (target == GL_TIME_ELAPSED) {
        DRIVER(glFinish)();
        queryNanoseconds[openQuery] = nanosecondsNow() - queryNanoseconds[openQuery];
    }
}

/// The fast timer is right for the program's own test load, which is drawn at 512 by 512.
void getTimedQuery(GLuint query, GLenum /*name*/, GLuint64* nanoseconds) {
    GLint viewport[4] = {};
    DRIVER(glGetIntegerv)(GL_VIEWPORT, viewport);
    const double scale = has("gpu-slow-timer") ? 0.01 : has("gpu-fast-timer") && viewport[3] != 512 ? 3 : 1;
    *nanoseconds = static_cast<GLuint64>(queryNanoseconds[query] * scale);
}

// Memory, which "leak" and "gpu-leak" lose at each glFinish.

constexpr GLint kLeakedKibibytes = 64;
GLint freeKibibytes = 1 << 20;

void leakyFinish() {
    static std::vector<std::vector<char>> leaked;
    if (has("leak")) {
        leaked.emplace_back(1024 * kLeakedKibibytes, 1);
    }
    freeKibibytes -= kLeakedKibibytes;
    DRIVER(glFinish)();
}

void getIntegerWithMemory(GLenum name, GLint* values) {
    constexpr GLenum kCurrentAvailableVidmemNvx = 0x9049;
    name == kCurrentAvailableVidmemNvx ? static_cast<void>(*values = freeKibibytes)
                                       : DRIVER(glGetIntegerv)(name, values);
}

/// In place of the first, which OpenGL 4.1 does not need.
const GLubyte* getExtensionWithMemory(GLenum name, GLuint index) {
    return index == 0 ? reinterpret_cast<const GLubyte*>("GL_NVX_gpu_memory_info")
                      : DRIVER(glGetStringi)(name, index);
}

// "small-gpu" has the fewest varyings and samples that OpenGL 4.1 allows, and memory for no texture over 512
// a side.

constexpr GLsizei kSmallGpuSide = 512;

void getLeastInteger(GLenum name, GLint* values) {
    DRIVER(glGetIntegerv)(name, values);
    *values = name == GL_MAX_VERTEX_OUTPUT_COMPONENTS ? 64 : *values;
}

void noMultisampling(GLenum /*target*/, GLsizei /*samples*/, GLenum /*format*/, GLsizei /*width*/,
                     GLsizei /*height*/, GLboolean /*isFixed*/) {
    pendingError = GL_INVALID_OPERATION;
}

void smallTexImage2D(GLenum target, GLint level, GLint format, GLsizei width, GLsizei height, GLint border,
                     GLenum layout, GLenum type, const void* pixels) {
    width > kSmallGpuSide
        ? static_cast<void>(pendingError = GL_OUT_OF_MEMORY)
        : DRIVER(glTexImage2D)(target, level, format, width, height, border, layout, type, pixels);
}

void smallTexImage3D(GLenum target, GLint level, GLint format, GLsizei width, GLsizei height, GLsizei depth,
                     GLint border, GLenum layout, GLenum type, const void* pixels) {
    width > kSmallGpuSide
        ? static_cast<void>(pendingError = GL_OUT_OF_MEMORY)
        : DRIVER(glTexImage3D)(target, level, format, width, height, depth, border, layout, type, pixels);
}

EGLBoolean listFakeDevices(EGLint /*room*/, EGLDeviceEXT* devices, EGLint* count) {
    devices[0] = &fakeDevices[0];
    devices[1] = &fakeDevices[1];
    *count = has("second-gpu") ? 2 : 1;
    return EGL_TRUE;
}

const char* noExtensions(EGLDeviceEXT /*device*/, EGLint /*name*/) {
    return "";
}

Function findFunction(std::string_view name) {
    const bool fakesDevices = has("second-gpu") || has("dead-gpu");
    const struct {
        std::string_view name;
        bool applies;
        Function function;
    } replacements[] = {
        {"glGetError", true, reinterpret_cast<Function>(getError)},
        {"glGetString", true, reinterpret_cast<Function>(getString)},
        {"glBlitFramebuffer", has("strict-blit"), reinterpret_cast<Function>(strictBlit)},
        {"glTexImage3D", has("memory"), reinterpret_cast<Function>(noRoomForArrays)},
        {"glCheckFramebufferStatus", has("framebuffer"),
         reinterpret_cast<Function>(refuseDepthOnlyFramebuffers)},
        {"glShaderSource", has("shader") || has("stalled"), reinterpret_cast<Function>(spoilShadowShaders)},
        {"glShaderSource", has("marked-shaders"), reinterpret_cast<Function>(failOnMarkedShaders)},
        {"glViewport", has("other-vendor"), reinterpret_cast<Function>(shiftedViewport)},
        {"glSamplerParameterf", has("other-vendor"), reinterpret_cast<Function>(biasedSamplerParameter)},
        {"glTexImage2D", has("other-vendor"), reinterpret_cast<Function>(dirtyTexImage)},
        {"glBeginQuery", playsGpu(), reinterpret_cast<Function>(beginTimedQuery)},
        {"glEndQuery", playsGpu(), reinterpret_cast<Function>(endTimedQuery)},
        {"glGetQueryObjectui64v", playsGpu(), reinterpret_cast<Function>(getTimedQuery)},
        {"glFinish", has("leak") || has("gpu-leak"), reinterpret_cast<Function>(leakyFinish)},
        {"glGetIntegerv", playsGpu(), reinterpret_cast<Function>(getIntegerWithMemory)},
        {"glGetStringi", playsGpu(), reinterpret_cast<Function>(getExtensionWithMemory)},
        {"glGetIntegerv", has("small-gpu"), reinterpret_cast<Function>(getLeastInteger)},
        {"glTexImage2DMultisample", has("small-gpu"), reinterpret_cast<Function>(noMultisampling)},
        {"glTexImage2D", has("small-gpu"), reinterpret_cast<Function>(smallTexImage2D)},
        {"glTexImage3D", has("small-gpu"), reinterpret_cast<Function>(smallTexImage3D)},
        {"eglQueryDevicesEXT", fakesDevices, reinterpret_cast<Function>(listFakeDevices)},
        {"eglQueryDeviceStringEXT", fakesDevices, reinterpret_cast<Function>(noExtensions)}};
    for (const auto& replacement : replacements) {
        if (replacement.applies && replacement.name == name) {
            return replacement.function;
        }
    }
    return driverFunction(name.data());
}

} // namespace

extern "C" {

GLFWglproc glfwGetProcAddress(const char* procname) {
    driverFunction =
        NEXT(eglGetProcAddress); // GLFW's own answers only in a thread that has one of its contexts.
    return findFunction(procname);
}

Function eglGetProcAddress(const char* procname) {
    driverFunction = NEXT(eglGetProcAddress);
    return findFunction(procname);
}

EGLDisplay eglGetPlatformDisplay(EGLenum platform, void* native_display,
                                 const EGLAttrib* attrib_list) { // NOLINT(readability-identifier-naming)
    if (native_display == &fakeDevices[0]) {
        return EGL_NO_DISPLAY;
    }
    isOnFakeGpu = native_display == &fakeDevices[1];
    return isOnFakeGpu ? NEXT(eglGetPlatformDisplay)(EGL_PLATFORM_SURFACELESS_MESA, nullptr, nullptr)
                       : NEXT(eglGetPlatformDisplay)(platform, native_display, attrib_list);
}

/// A reset lasts until the contexts are made anew.
void glfwTerminate() {
    if (has("reset")) {
        unlink("reset");
    }
    NEXT(glfwTerminate)();
}

int glfwGetWindowAttrib(GLFWwindow* window, int attrib) {
    return attrib == GLFW_ICONIFIED ? static_cast<int>(isNow("minimised"))
                                    : NEXT(glfwGetWindowAttrib)(window, attrib);
}

GLFWwindowrefreshfun glfwSetWindowRefreshCallback(GLFWwindow* window, GLFWwindowrefreshfun callback) {
    refreshed = window;
    refreshCallback = callback;
    return NEXT(glfwSetWindowRefreshCallback)(window, callback);
}

/// Holds the thread as Windows and macOS do while a window's edge is dragged.
void glfwWaitEvents() {
    NEXT(glfwWaitEvents)();
    while (isNow("resizing")) {
        std::fputs("held\n", stderr);
        refreshCallback(refreshed);
        usleep(50'000);
    }
}
}
