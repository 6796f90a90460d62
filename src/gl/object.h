#pragma once

#include <glad/gl.h>
#include <utility>

namespace shadelab::gl {

enum class Kind { Buffer, VertexArray, Texture, Sampler, Framebuffer, Query, Shader, Program };

GLuint createObject(Kind kind);
void deleteObject(Kind kind, GLuint id);

/// Owns one OpenGL object. It must die while its context is current.
template <Kind ObjectKind>
class Object {
public:
    Object() : id_(createObject(ObjectKind)) {}
    explicit Object(GLuint adopted) : id_(adopted) {}
    Object(Object&& other) noexcept : id_(std::exchange(other.id_, 0)) {}
    Object& operator=(Object&& other) noexcept {
        std::swap(id_, other.id_);
        return *this;
    }
    ~Object() { deleteObject(ObjectKind, id_); }

    GLuint id() const { return id_; }

private:
    GLuint id_;
};

using VertexArray = Object<Kind::VertexArray>;

} // namespace shadelab::gl
