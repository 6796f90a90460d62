#include "engines/raster/output.h"

#include "render/shot.h"
#include "settings/setting.h"

namespace shadelab::raster {

void defineOutput(gl::Defines& defines, const Settings& settings, const OutputSteps& steps) {
    const bool tones = steps.tones && showsLight(settings.output.view);
    const bool encodes = steps.encodes && !steps.staysLinear;
    defines.flag("APPLIES_TONE", tones)
        .flag("ENCODES", encodes)
        .flag("ENCODES_SRGB", encodes && showsColor(settings.output.view));
    if (tones && !steps.staysLinear) {
        defines.choose("TONEMAP", currentChoice(settings, "tonemap").name);
    }
    // Floyd and Steinberg's dither goes from pixel to pixel, so it is left to the CPU.
    if (encodes && settings.post.dither != Dither::FloydSteinberg &&
        (settings.post.colorBits < 8 || settings.post.dither == Dither::Ordered)) {
        defines.set("COLOR_STEPS", (1 << settings.post.colorBits) - 1)
            .flag("ORDERED_DITHER", settings.post.dither == Dither::Ordered);
    }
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
