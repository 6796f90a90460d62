#include "gl/context.h"

#include "base/error.h"
#include "base/text.h"

#include <algorithm>
#include <array>

namespace shadelab::gl {
namespace {

bool driverHasExtension(std::string_view name) {
    GLint count = 0;
    glGetIntegerv(GL_NUM_EXTENSIONS, &count);
    for (GLint i = 0; i < count; ++i) {
        if (name == reinterpret_cast<const char*>(glGetStringi(GL_EXTENSIONS, i))) {
            return true;
        }
    }
    return false;
}

} // namespace

void loadFunctions(GLADloadfunc loader) {
    if (gladLoadGL(loader) < GLAD_MAKE_VERSION(4, 1)) {
        throw GraphicsError("the graphics driver is too old: shadelab needs OpenGL 4.1; {}", kDriverAdvice);
    }
    setUpContext();
}

void setUpContext() {
    glPixelStorei(GL_PACK_ALIGNMENT, 1);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    glEnable(GL_TEXTURE_CUBE_MAP_SEAMLESS);
    glDisable(GL_DITHER);
}

std::string rendererName() {
    return reinterpret_cast<const char*>(glGetString(GL_RENDERER));
}

bool isSoftwareRenderer() {
    const std::string name = toLower(rendererName());
    const auto words = {"llvmpipe", "softpipe", "swiftshader", "software", "basic render"};
    return std::any_of(words.begin(), words.end(),
                       [&](const char* word) { return name.find(word) != std::string::npos; });
}

bool isLlvmpipe() {
    return rendererName().find("llvmpipe") != std::string::npos;
}

bool hasUsableAnisotropy() {
    return GLAD_GL_EXT_texture_filter_anisotropic != 0 && !isLlvmpipe();
}

int largestTextureSide() {
    GLint side = 0;
    glGetIntegerv(GL_MAX_TEXTURE_SIZE, &side);
    return side;
}

std::optional<int64_t> freeGraphicsMemory() {
    constexpr GLenum kCurrentAvailableVidmemNvx = 0x9049;
    constexpr GLenum kTextureFreeMemoryAti = 0x87FC;
    for (const auto& [extension, name] : {std::pair{"GL_NVX_gpu_memory_info", kCurrentAvailableVidmemNvx},
                                          {"GL_ATI_meminfo", kTextureFreeMemoryAti}}) {
        if (driverHasExtension(extension)) {
            std::array<GLint, 4> kibibytes{}; // ATI's answer has four, and the total is the first.
            glGetIntegerv(name, kibibytes.data());
            return int64_t{kibibytes[0]} * 1024;
        }
    }
    return std::nullopt;
}

void clearErrors() {
    // A driver may hold several, and one whose context is lost never runs out of them.
    for (int i = 0; i < 16 && glGetError() != GL_NO_ERROR; ++i) {
    }
}

void checkErrors(const char* doing) {
    constexpr GLenum kContextLost = 0x0507; // OpenGL 4.5's, which newer drivers give in any context.
    const GLenum error = glGetError();
    if (error != GL_NO_ERROR) {
        clearErrors();
    }
    if (error == kContextLost ||
        (GLAD_GL_ARB_robustness != 0 && glGetGraphicsResetStatusARB() != GL_NO_ERROR)) {
        throw ContextLost("the graphics driver was reset while {}", doing);
    }
    if (error == GL_OUT_OF_MEMORY) {
        throw OutOfGraphicsMemory("the graphics card ran out of memory while {}; try a smaller size", doing);
    }
    if (error != GL_NO_ERROR) {
        throw GraphicsError("OpenGL failed with error {:#x} while {}", error, doing);
    }
}

} // namespace shadelab::gl
