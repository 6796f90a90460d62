#include "gl/state.h"

namespace shadelab::gl {
namespace {

void setEnabled(GLenum capability, bool enabled) {
    (enabled ? glEnable : glDisable)(capability);
}

void applyStencil(Stencil stencil, int mark) {
    setEnabled(GL_STENCIL_TEST, stencil != Stencil::Off);
    glStencilMask(stencil == Stencil::AddMark ? mark : 0xFF);
    if (stencil == Stencil::Off) {
        return;
    }
    const bool counts = stencil == Stencil::CountHidden;
    const GLenum onPass = stencil == Stencil::Mark || stencil == Stencil::AddMark ? GL_REPLACE : GL_KEEP;
    glStencilFunc(stencil == Stencil::WhereCounted  ? GL_NOTEQUAL
                  : stencil == Stencil::WhereMarked ? GL_EQUAL
                                                    : GL_ALWAYS,
                  mark, 0xFF);
    glStencilOpSeparate(GL_BACK, GL_KEEP, counts ? GL_INCR_WRAP : GL_KEEP, onPass);
    glStencilOpSeparate(GL_FRONT, GL_KEEP, counts ? GL_DECR_WRAP : GL_KEEP, onPass);
}

} // namespace

void apply(const DrawState& state) {
    setEnabled(GL_DEPTH_TEST, state.depthTest != GL_ALWAYS || state.depthWrite);
    glDepthFunc(state.depthTest);
    glDepthMask(state.depthWrite ? GL_TRUE : GL_FALSE);
    const GLboolean color = state.colorWrite ? GL_TRUE : GL_FALSE;
    glColorMask(color, color, color, state.alphaWrite ? color : GL_FALSE);

    setEnabled(GL_CULL_FACE, state.cullFace != GL_NONE);
    glCullFace(state.cullFace == GL_NONE ? GL_BACK : state.cullFace);
    glFrontFace(state.clockwiseFronts ? GL_CW : GL_CCW);
    glPolygonMode(GL_FRONT_AND_BACK, state.wireframe ? GL_LINE : GL_FILL);
    setEnabled(GL_POLYGON_OFFSET_FILL, state.depthSlopeOffset != 0);
    glPolygonOffset(state.depthSlopeOffset, state.depthUnitsOffset);
    setEnabled(GL_DEPTH_CLAMP, state.clampsDepth);

    applyStencil(state.stencil, state.mark);

    setEnabled(GL_BLEND, state.blend != Blend::Off);
    if (state.blend == Blend::Mix) {
        glBlendColor(0, 0, 0, state.mixedShare);
        glBlendFunc(GL_CONSTANT_ALPHA, GL_ONE_MINUS_CONSTANT_ALPHA);
        return;
    }
    glBlendFunc(state.blend == Blend::Under ? GL_ONE_MINUS_DST_ALPHA : GL_ONE,
                state.blend == Blend::Over ? GL_ONE_MINUS_SRC_ALPHA : GL_ONE);
}

} // namespace shadelab::gl
