#pragma once

#include <glad/gl.h>

#include <memory>
#include <string>

namespace shadelab::gl {

/// An OpenGL 4.1 core context, current on the thread that made it for as long as it lives.
class Context {
public:
    Context() = default;
    Context(const Context&) = delete;
    Context& operator=(const Context&) = delete;
    virtual ~Context() = default;
};

/// A context that needs no display; null where there is no working EGL. Throws GraphicsError if there is,
/// but its OpenGL is too old.
std::unique_ptr<Context> createHeadlessContext();

/// Loads the functions of the current context. Throws GraphicsError if it is too old.
void loadFunctions(GLADloadfunc loader);

[[noreturn]] void failAsTooOld();

/// "llvmpipe (LLVM 15.0.6, 256 bits)".
std::string rendererName();

/// True for Mesa's software driver, some of whose faults need a way round.
bool isLlvmpipe();
/// False where the extension is missing, and on llvmpipe, whose filter can take minutes over a texture that
/// is far away.
bool hasUsableAnisotropy();

int largestTextureSide();

/// Throws GraphicsError if OpenGL has recorded an error. `doing` ends the sentence "OpenGL failed while ...".
void checkErrors(const char* doing);

} // namespace shadelab::gl
