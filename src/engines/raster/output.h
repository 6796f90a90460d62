#pragma once

#include "engines/raster/frame.h"
#include "gl/program.h"
#include "settings/settings.h"

namespace shadelab::raster {

/// Which of the last steps, in lib/output.glsl, a shader takes.
struct OutputSteps {
    bool tones = false;       ///< Exposure and the tone map.
    bool encodes = false;     ///< sRGB, and rounding to the colour's bits.
    bool staysLinear = false; ///< For a file of floats: of all those steps, only the exposure.
};

/// What those steps come to under some settings.
struct OutputKey {
    OutputKey(const Settings& settings, const OutputSteps& steps);

    bool appliesTone = false;
    std::optional<ToneMap> curve;
    bool encodes = false;
    bool encodesSrgb = false;
    int colorSteps = 0; ///< 0 leaves the rounding to the target.
    bool dithers = false;
    bool marksInvalid = false; ///< A user's shader may have left NaN or infinite light.

    void define(gl::Defines& defines) const;
    bool operator==(const OutputKey&) const = default;
};

void bindOutput(const gl::Program& program, const Frame& frame);

/// What a target is cleared to. If it takes the final colour, that has been through the last steps.
vec4 clearColor(const Settings& settings, bool writesFinalColor);

} // namespace shadelab::raster
