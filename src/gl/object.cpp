#include "gl/object.h"

namespace shadelab::gl {

GLuint createObject(Kind kind) {
    GLuint id = 0;
    switch (kind) {
        case Kind::Buffer: glGenBuffers(1, &id); break;
        case Kind::VertexArray: glGenVertexArrays(1, &id); break;
        case Kind::Texture: glGenTextures(1, &id); break;
        case Kind::Sampler: glGenSamplers(1, &id); break;
        case Kind::Framebuffer: glGenFramebuffers(1, &id); break;
        case Kind::Query: glGenQueries(1, &id); break;
        case Kind::Program: id = glCreateProgram(); break;
        case Kind::Shader: break; // It needs a stage, so it is created by its user and adopted.
    }
    return id;
}

void deleteObject(Kind kind, GLuint id) {
    if (id == 0) {
        return;
    }
    switch (kind) {
        case Kind::Buffer: glDeleteBuffers(1, &id); break;
        case Kind::VertexArray: glDeleteVertexArrays(1, &id); break;
        case Kind::Texture: glDeleteTextures(1, &id); break;
        case Kind::Sampler: glDeleteSamplers(1, &id); break;
        case Kind::Framebuffer: glDeleteFramebuffers(1, &id); break;
        case Kind::Query: glDeleteQueries(1, &id); break;
        case Kind::Shader: glDeleteShader(id); break;
        case Kind::Program:
            glUseProgram(0); // A program in use outlives its deletion, and ImGui would try to restore it.
            glDeleteProgram(id);
            break;
    }
}

} // namespace shadelab::gl
