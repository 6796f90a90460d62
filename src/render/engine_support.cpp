#include "render/engine_support.h"

#include "base/text.h"
#include "settings/setting_text.h"

#include <algorithm>
#include <fmt/format.h>

namespace shadelab {

namespace {

struct Rule {
    std::string_view engines;
    std::string_view keys;
    const char* reason;
};

/// What only these engines use.
constexpr Rule kOwned[] = {
    {"whitted path radiosity photon", "samples bounces seed", "It applies to the engines that trace rays."},
    {"path photon", "aperture", "Only the path tracer and photon mapping have a lens."},
    {"radiosity", "patches show-patches", "It applies to the radiosity engine."},
    {"photon", "photons final-gather show-photons", "It applies to the photon engine."},
    {"scanline", "replay-triangle replay-scanline", "It applies to the scanline engine."},
    {"gl", "shadow-fit shadow-size shadow-bias shadow-inset self-shadow", "Only OpenGL uses shadow maps."},
    {"gl", "env-lookup env-dynamic", "Only OpenGL draws maps of reflections."},
    {"gl scanline", "visibility cull interpolation",
     "A ray always finds the nearest surface, and the true point on it."},
    {"gl scanline", "aa-filter", "A tracer averages the samples inside each pixel."},
};

/// What these engines do not use.
constexpr Rule kIgnored[] = {
    {"path radiosity photon", "ambient", "This engine replaces the ambient term with bounced light."},
    {"path radiosity photon", "shadows", "This engine always traces shadows."},
    {"path photon", "aa", "This engine always samples the whole of each pixel."},
    {"radiosity", "relief relief-depth normal-y normalized-specular",
     "Radiosity keeps only matte light, at the corners of its patches."},
    {"scanline", "shadows", "The scanline engine casts no shadows."},
};

bool lists(std::string_view words, std::string_view word) {
    const std::vector<std::string_view> list = splitWords(words);
    return std::find(list.begin(), list.end(), word) != list.end();
}

} // namespace

const char* whyEngineIgnores(std::string_view key, const Settings& settings) {
    for (const Rule& rule : kOwned) {
        if (!lists(rule.engines, currentChoice(settings, "engine").name) && lists(rule.keys, key)) {
            return rule.reason;
        }
    }
    for (const Rule& rule : kIgnored) {
        if (lists(rule.engines, currentChoice(settings, "engine").name) && lists(rule.keys, key)) {
            return rule.reason;
        }
    }
    return nullptr;
}

std::vector<std::string> engineWarnings(const Settings& settings, const Settings& unasked) {
    std::vector<std::string> warnings;
    const SettingEdits ofPlain = differences({}, withEdits({}, {{"preset", {"plain"}}}));
    for (const SettingEdit& edit : differences(unasked, settings)) {
        const char* reason = whyEngineIgnores(edit.key, settings);
        if (reason != nullptr && std::find(ofPlain.begin(), ofPlain.end(), edit) == ofPlain.end()) {
            warnings.push_back(fmt::format("{} is ignored by the {} engine. {}", edit.key,
                                           currentChoice(settings, "engine").name, reason));
        }
    }
    const Settings drawn = asDrawn(settings);
    for (const SettingEdit& edit : differences(settings, drawn)) {
        const Setting& setting = findSetting(edit.key);
        if (whyEngineIgnores(edit.key, settings) == nullptr &&
            formatSetting(settings, setting) != formatSetting(unasked, setting)) {
            warnings.push_back(fmt::format("{0} {1} is ignored. The {2} engine draws {0} {3} in its place.",
                                           edit.key, formatSetting(settings, setting).front(),
                                           currentChoice(settings, "engine").name, edit.values.front()));
        }
    }
    if ((settings.engine.id == Engine::Path || settings.engine.id == Engine::Photon) &&
        showsOneTerm(settings.output.view)) {
        warnings.emplace_back("view shows the ray tracer's terms. A path does not keep its terms apart.");
    }
    return warnings;
}

Settings asDrawn(Settings settings) {
    const Engine engine = settings.engine.id;
    const View view = settings.output.view;
    if (engine != Engine::Gl && (view == View::MipLevel || view == View::Overdraw ||
                                 (view == View::Wireframe && engine != Engine::Scanline))) {
        settings.output.view = View::Shaded;
    }
    if (bouncesLight(engine) && settings.lighting.shading == Shading::Gouraud) {
        settings.lighting.shading = Shading::Phong;
    }
    if (engine == Engine::Radiosity) {
        settings.lighting.model = std::min(settings.lighting.model, Lighting::Lambert);
        settings.relief.mode = Relief::None;
    }
    if (engine == Engine::Scanline) {
        settings.relief.mode = std::min(settings.relief.mode, Relief::Normal);
        settings.post.antiAliasing =
            settings.post.antiAliasing == AntiAliasing::Fxaa ? AntiAliasing::Off : settings.post.antiAliasing;
        settings.visibility.transparency = std::min(settings.visibility.transparency, Transparency::Sorted);
    }
    return settings;
}

} // namespace shadelab
