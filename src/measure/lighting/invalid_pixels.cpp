#include "measure/lighting/invalid_pixels.h"

#include "base/algorithm.h"
#include "base/text.h"
#include "base/unicode.h"
#include "engines/engine_support.h"
#include "engines/offline_renderer.h"
#include "render/gpu/gpu_resources.h"
#include "settings/setting_text.h"
#include "shading/file_model.h"

#include <fmt/format.h>

namespace shadelab {

namespace {

uint64_t countPixels(const Image& picture, bool (*isMarked)(const vec3&)) {
    uint64_t count = 0;
    for (int y = 0; y < picture.height(); ++y) {
        for (int x = 0; x < picture.width(); ++x) {
            count += isMarked(picture.at(x, y)) ? 1 : 0;
        }
    }
    return count;
}

std::string describeCount(std::string_view file, uint64_t count, std::string_view shown) {
    return count == 0 ? ""
                      : fmt::format("{}: NaN or infinite at {}, {}; look for a division by 0, or pow, sqrt "
                                    "or log of a negative number",
                                    file, counted(count, "pixel"), shown);
}

/// Shadows and the environment are inputs, so they stay. So does MSAA, which shades points outside triangles.
std::string describeInvalidOfShader(Shot shot, const GpuProvider& gpu) {
    const bool isMultisampled = multisamples(shot.settings.post.antiAliasing);
    shot.settings.post = {.antiAliasing = isMultisampled ? AntiAliasing::Msaa : AntiAliasing::Off};
    shot.settings.engine.frames = 1;
    const Image picture = OfflineRenderer(gpu).render(shot, Encoding::Linear);
    return describeCount(shot.shader->name(),
                         countPixels(picture, [](const vec3& light) { return light.g < 0; }),
                         "marked in magenta");
}

} // namespace

std::string describeInvalidPixels(Shot shot, const GpuProvider& gpu) {
    if (shot.shader) {
        return describeInvalidOfShader(std::move(shot), gpu);
    }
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
    return describeCount(
        toString(toPath(shot.brdf->file().name).filename()),
        countPixels(picture, [](const vec3& light) { return glm::distance(light, kInvalidMark) < 1; }),
        isMarked ? "marked in magenta" : "where it counts as 0");
}

std::vector<std::string> shaderWarnings(const Shot& shot, const GpuProvider& gpu) {
    const ShaderReport& report = gpu().programs(shot.shader).report();
    const Settings& settings = shot.settings;
    std::vector<std::string> warnings = report.warnings;
    const auto warnIf = [&](bool isAmiss, std::string_view input, std::string_view words) {
        if (isAmiss && report.inputs.contains(input)) {
            warnings.push_back(fmt::format("{}: {}", shot.shader->name(), words));
        }
    };
    const auto lacksUvs = [](const InstanceGroup& group) { return group.model->polygons().uvs.empty(); };
    warnIf(allOf(shot.scene->groups(), lacksUvs) && shot.shader->fragment() &&
               (shot.shader->fragment()->outline.words.contains("vUv") || shot.shader->mentions("aUv")),
           "aUv", "the model has no uv coordinates, so they are 0 all over");
    const std::vector<Light>& lights = settings.lighting.lights;
    warnIf(shot.shader->mentions("uShadowMap") &&
               (settings.shadows.filter == Shadows::Off || lights.empty() || !lights.front().castsShadow),
           "uShadowMap", "uShadowMap is empty; turn shadows on, and let the first light cast them");
    warnings.push_back(describeInvalidPixels(shot, gpu));
    std::erase(warnings, "");
    return warnings;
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
