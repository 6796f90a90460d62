#include "gl/state.h"

namespace shadelab::gl {
namespace {

void setEnabled(GLenum capability, bool enabled) {
    (enabled ? glEnable : glDisable)(capability);
}

} // namespace

void apply(const DrawState& state) {
    setEnabled(GL_DEPTH_TEST, state.depthTest != GL_ALWAYS || state.depthWrite);
    glDepthFunc(state.depthTest);
    glDepthMask(state.depthWrite ? GL_TRUE : GL_FALSE);
    const GLboolean color = state.colorWrite ? GL_TRUE : GL_FALSE;
    glColorMask(color, color, color, color);

    setEnabled(GL_CULL_FACE, state.cullFace != GL_NONE);
    glCullFace(state.cullFace == GL_NONE ? GL_BACK : state.cullFace);
    glFrontFace(state.clockwiseFronts ? GL_CW : GL_CCW);
    glPolygonMode(GL_FRONT_AND_BACK, state.wireframe ? GL_LINE : GL_FILL);
    setEnabled(GL_POLYGON_OFFSET_FILL, state.depthSlopeOffset != 0);
    glPolygonOffset(state.depthSlopeOffset, state.depthUnitsOffset);
    setEnabled(GL_DEPTH_CLAMP, state.clampsDepth);

    setEnabled(GL_STENCIL_TEST, state.stencil != Stencil::Off);
    if (state.stencil != Stencil::Off) {
        const bool counts = state.stencil == Stencil::CountHidden;
        glStencilFunc(counts ? GL_ALWAYS : GL_NOTEQUAL, 0, 0xFF);
        glStencilOpSeparate(GL_BACK, GL_KEEP, counts ? GL_INCR_WRAP : GL_KEEP, GL_KEEP);
        glStencilOpSeparate(GL_FRONT, GL_KEEP, counts ? GL_DECR_WRAP : GL_KEEP, GL_KEEP);
    }

    setEnabled(GL_BLEND, state.blend != Blend::Off);
    glBlendFunc(state.blend == Blend::Under ? GL_ONE_MINUS_DST_ALPHA : GL_ONE,
                state.blend == Blend::Over ? GL_ONE_MINUS_SRC_ALPHA : GL_ONE);
}

} // namespace shadelab::gl
