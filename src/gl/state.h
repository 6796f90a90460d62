#pragma once

#include <glad/gl.h>

namespace shadelab::gl {

enum class Blend {
    Off,
    Add,
    Over,  ///< Premultiplied colour in front of what is there.
    Under, ///< Premultiplied colour behind what is there.
};

/// All the fixed-function state that draws here depend on, so that none inherits another's.
struct DrawState {
    GLenum depthTest = GL_ALWAYS;
    bool depthWrite = false;
    bool colorWrite = true;
    GLenum cullFace = GL_NONE;
    bool clockwiseFronts = false;
    Blend blend = Blend::Off;
    bool wireframe = false;
    float depthSlopeOffset = 0; ///< Pushes filled polygons back by this many pixels' worth of their slope.

    bool operator==(const DrawState&) const = default;
};

void apply(const DrawState& state);

} // namespace shadelab::gl
