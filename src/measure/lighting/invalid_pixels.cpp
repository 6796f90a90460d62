#include "measure/lighting/invalid_pixels.h"

#include "base/text.h"
#include "base/unicode.h"
#include "engines/engine_support.h"
#include "engines/offline_renderer.h"
#include "settings/setting_text.h"
#include "shading/file_model.h"

#include <fmt/format.h>

namespace shadelab {

std::string describeInvalidPixels(Shot shot, const GpuProvider& gpu) {
    Settings& settings = shot.settings;
    // The environment is sampled in so many directions that it marks only what every light would.
    const bool needsEnvironment =
        settings.lighting.lights.empty() && settings.environment.mode == EnvMode::Ibl;
    if (!shot.brdf || !showsLight(settings.output.view)) {
        return "";
    }
    const bool isMarked = engineOf(settings).has(Feature::PixelLighting);
    settings.engine.id = engineOf(settings).usesOpenGl ? settings.engine.id : rasterizerOnCpu();
    settings.environment.mode = needsEnvironment ? EnvMode::Ibl : EnvMode::Off;
    settings.shadows.filter = Shadows::Off;
    settings.post = withEdits({}, {{"preset", {"plain"}}}).post;
    settings = asDrawn(settings);
    const Image picture = OfflineRenderer(gpu).render(shot, Encoding::Linear);
    uint64_t count = 0;
    for (int y = 0; y < picture.height(); ++y) {
        for (int x = 0; x < picture.width(); ++x) {
            count += glm::distance(vec3(picture.at(x, y)), kInvalidMark) < 1 ? 1 : 0;
        }
    }
    if (count == 0) {
        return "";
    }
    return fmt::format(
        "{}: NaN or infinite at {}, {}; look for a division by 0, or pow, sqrt or log of a negative number",
        toString(toPath(shot.brdf->file().name).filename()), counted(count, "pixel"),
        isMarked ? "marked in magenta" : "where it counts as 0");
}

std::vector<std::string> brdfWarnings(std::span<const Shot> sides, const GpuProvider& gpu) {
    std::vector<std::string> warnings;
    for (const Shot& shot : sides) {
        warnings.push_back(describeInvalidPixels(shot, gpu));
        // Two sides share their parameters, so each file may be given some that only the other has.
        const BrdfParams params = sides.size() == 1 ? shot.settings.lighting.brdfParams : BrdfParams();
        for (const auto& entry : misfitParams(shot.brdf->file(), params)) {
            warnings.push_back(printable(entry.second));
        }
    }
    std::erase(warnings, "");
    warnings.erase(std::unique(warnings.begin(), warnings.end()), warnings.end());
    return warnings;
}

} // namespace shadelab
