#pragma once

namespace shadelab::gl {

/// What a driver allows, where OpenGL 4.1 promises less than a frame can ask for. The defaults allow all.
struct Limits {
    int varyingVectors = 1 << 10;
    int textureSide = 1 << 30;
    bool multisamples = true;       ///< Four samples, in each format that a frame uses, but for the next.
    bool multisamplesFloats = true; ///< Four 32-bit floats to a sample.
};

/// The least that the specification allows, from its tables of implementation-dependent values.
constexpr Limits kLeastLimits{
    .varyingVectors = 15, .textureSide = 16384, .multisamples = false, .multisamplesFloats = false};

/// Of the current context.
Limits queryLimits();

} // namespace shadelab::gl
