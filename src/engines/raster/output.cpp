#include "engines/raster/output.h"

#include "render/shot.h"

#include <fmt/format.h>

namespace shadelab::raster {

namespace {

std::string_view functionOf(ToneMap curve) {
    switch (curve) {
        case ToneMap::Auto:
        case ToneMap::SoftClip: return "softClip";
        case ToneMap::HueClip: return "hueClip";
        case ToneMap::Reinhard: return "reinhard";
        case ToneMap::Aces: return "aces";
        case ToneMap::Neutral: return "pbrNeutral";
        case ToneMap::Agx: return "agx";
        case ToneMap::None: break;
    }
    return "saturate";
}

} // namespace

OutputKey::OutputKey(const Settings& settings, const OutputSteps& steps)
    : appliesTone(steps.tones && showsLight(settings.output.view)),
      encodes(steps.encodes && !steps.staysLinear), encodesSrgb(encodes && showsColor(settings.output.view)) {
    marksInvalid = appliesTone && asksForShader(settings);
    if (appliesTone && !steps.staysLinear) {
        curve = settings.post.toneMap;
    }
    // Floyd and Steinberg's dither goes from pixel to pixel, so it is left to the CPU.
    if (encodes && settings.post.dither != Dither::FloydSteinberg &&
        (settings.post.colorBits < 8 || settings.post.dither == Dither::Ordered)) {
        colorSteps = (1 << settings.post.colorBits) - 1;
        dithers = settings.post.dither == Dither::Ordered;
    }
}

void OutputKey::define(gl::Defines& defines) const {
    defines.constant("APPLIES_TONE", appliesTone)
        .set("TONE_CURVE(c)", curve ? fmt::format("{}(min(c, BRIGHTEST_TONED))", functionOf(*curve)) : "c")
        .constant("SHOWS_INVALID", marksInvalid)
        .constant("STAYS_LINEAR", !curve)
        .constant("ENCODES", encodes)
        .constant("ENCODES_SRGB", encodesSrgb)
        .set("COLOR_STEPS", colorSteps)
        .constant("ORDERED_DITHER", dithers);
}

void bindOutput(const gl::Program& program, const Frame& frame) {
    program.set("uExposure", exposureGain(frame.settings));
    program.set("uBrightest", frame.lightFormat == GL_RGBA16F ? gl::kBrightestHalf : 1e30F);
}

vec4 clearColor(const Settings& settings, bool writesFinalColor) {
    const vec4 behind = backdrop(settings);
    const View view = settings.output.view;
    const vec3 toned = showsLight(view)
                           ? toneMapped(vec3(behind) * exposureGain(settings), settings.post.toneMap)
                           : glm::min(vec3(behind), 1.0F);
    return writesFinalColor && showsColor(view) ? vec4(linearToSrgb(toned), behind.a) : behind;
}

} // namespace shadelab::raster
