#include "gl/limits.h"

#include "base/algorithm.h"
#include "gl/context.h"
#include "gl/texture.h"

namespace shadelab::gl {
namespace {

int limitOf(GLenum name) {
    GLint value = 0;
    glGetIntegerv(name, &value);
    return value;
}

/// A format may have fewer samples than the driver's limit says, and only OpenGL 4.2 can be asked. So it is
/// tried.
bool takesFourSamples(GLenum format) {
    const Texture trial(
        {.format = format, .size = ivec2(1), .target = GL_TEXTURE_2D_MULTISAMPLE, .samples = 4});
    GLint samples = 0;
    glGetTexLevelParameteriv(GL_TEXTURE_2D_MULTISAMPLE, 0, GL_TEXTURE_SAMPLES, &samples);
    clearErrors();
    return samples == 4;
}

} // namespace

Limits queryLimits() {
    constexpr GLenum kMultisampledFormats[] = {
        GL_R8, GL_R32F, GL_RGBA16, GL_RGBA16F, GL_DEPTH_COMPONENT24, GL_DEPTH24_STENCIL8};
    constexpr int kForPosition = 1;
    const bool multisamples = limitOf(GL_MAX_COLOR_TEXTURE_SAMPLES) >= 4 &&
                              limitOf(GL_MAX_DEPTH_TEXTURE_SAMPLES) >= 4 &&
                              allOf(kMultisampledFormats, takesFourSamples);
    const int components =
        std::min({limitOf(GL_MAX_VERTEX_OUTPUT_COMPONENTS), limitOf(GL_MAX_TESS_EVALUATION_OUTPUT_COMPONENTS),
                  limitOf(GL_MAX_FRAGMENT_INPUT_COMPONENTS)});
    return {.varyingVectors = components / 4 - kForPosition,
            .textureSide = largestTextureSide(),
            .multisamples = multisamples,
            .multisamplesFloats = multisamples && takesFourSamples(GL_RGBA32F)};
}

} // namespace shadelab::gl
