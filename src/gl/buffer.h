#pragma once

#include "gl/allocation.h"
#include "gl/object.h"

#include <cstddef>
#include <span>

namespace shadelab::gl {

class Buffer {
public:
    /// Replaces the contents. Leaves the bindings that vertex arrays and programs depend on alone.
    void upload(std::span<const std::byte> bytes, GLenum usage) {
        glBindBuffer(GL_COPY_WRITE_BUFFER, id());
        glBufferData(GL_COPY_WRITE_BUFFER, static_cast<GLsizeiptr>(bytes.size()), bytes.data(), usage);
        allocation_ = Allocation(bytes.size());
    }

    template <typename Container>
    void uploadAll(const Container& values, GLenum usage = GL_STATIC_DRAW) {
        upload(std::as_bytes(std::span(values)), usage);
    }

    GLuint id() const { return object_.id(); }

private:
    Object<Kind::Buffer> object_;
    Allocation allocation_;
};

/// OpenGL takes offsets into a bound buffer as pointers.
inline const void* bufferOffset(size_t bytes) {
    return reinterpret_cast<const void*>(bytes); // NOLINT(performance-no-int-to-ptr)
}

} // namespace shadelab::gl
