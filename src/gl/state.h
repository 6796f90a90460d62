#pragma once

#include "base/math.h"

#include <glad/gl.h>

namespace shadelab::gl {

enum class Blend {
    Off,
    Add,
    Over,  ///< Premultiplied colour in front of what is there.
    Under, ///< Premultiplied colour behind what is there.
    Mix,   ///< `mixedShare` of it, and the rest of what is there.
};

enum class Stencil {
    Off,
    CountHidden,  ///< Where the depth test fails, a back face adds one and a front face takes one away.
    WhereCounted, ///< Draws only where the count is not 0.
    Mark,         ///< What is drawn leaves `mark`.
    AddMark,      ///< It adds the bits of `mark` to those that are there.
    WhereMarked,  ///< Draws only where just that mark is.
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
    float depthUnitsOffset = 2 * depthSlopeOffset; ///< And by this many of the depth buffer's steps.
    bool clampsDepth = false;                      ///< Nothing is clipped by the near and far planes.
    Stencil stencil = Stencil::Off;
    int mark = 0;
    bool alphaWrite = true;
    float mixedShare = 1;

    bool operator==(const DrawState&) const = default;
};

void apply(const DrawState& state);

/// While it lives, draws and clears touch only this rectangle.
class Scissor {
public:
    Scissor(ivec2 corner, ivec2 size) {
        glEnable(GL_SCISSOR_TEST);
        glScissor(corner.x, corner.y, size.x, size.y);
    }
    Scissor(const Scissor&) = delete;
    Scissor& operator=(const Scissor&) = delete;
    ~Scissor() { glDisable(GL_SCISSOR_TEST); }
};

} // namespace shadelab::gl
