#pragma once

#include <cstdint>
#include <glad/gl.h>
#include <memory>
#include <optional>
#include <string>

namespace shadelab::gl {

/// An OpenGL 4.1 core context. Unless it is a spare one, it is current on the thread that made it.
class Context {
public:
    Context() = default;
    Context(const Context&) = delete;
    Context& operator=(const Context&) = delete;
    virtual ~Context() = default;
};

/// A second context, for another thread. It shares nothing but the first one's loaded functions.
class SpareContext : public Context {
public:
    /// Makes it current on the calling thread. Throws GraphicsError.
    virtual void acquire() = 0;
    /// That thread must call this before it ends.
    virtual void release() = 0;
};

/// What to do when there is no OpenGL 4.1.
constexpr const char* kDriverAdvice =
    "update the graphics driver, or set LIBGL_ALWAYS_SOFTWARE=1 to draw with Mesa on the CPU, or render with "
    "--engine scanline, which needs no OpenGL";

/// A context that needs no display, on a GPU if one works; null where EGL has no OpenGL 4.1. Where there was
/// a choice, it says on stderr what it chose.
std::unique_ptr<Context> createHeadlessContext();

/// One that needs no display, and that Mesa gives threads of its own to draw with; null if there is none.
std::unique_ptr<SpareContext> createSpareMesaContext();

/// Loads the functions of the current context. Throws GraphicsError if it is too old.
void loadFunctions(GLADloadfunc loader);
/// Sets the state that all drawing takes for granted. loadFunctions() does so too.
void setUpContext();

/// "llvmpipe (LLVM 15.0.6, 256 bits)".
std::string rendererName();

bool isSoftwareRenderer();
/// True for Mesa's software driver, even under a layer such as Zink. Some of its faults need a way round.
bool isLlvmpipe();
/// False where the extension is missing, and on llvmpipe, whose filter can take minutes over a texture that
/// is far away.
bool hasUsableAnisotropy();

int largestTextureSide();

/// The bytes that are free on the graphics card; nothing where the driver does not tell.
std::optional<int64_t> freeGraphicsMemory();

/// Throws GraphicsError if OpenGL has recorded an error, or ContextLost. `doing` ends the sentence "OpenGL
/// failed while ...".
void checkErrors(const char* doing);
void clearErrors();

} // namespace shadelab::gl
