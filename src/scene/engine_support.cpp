#include "scene/engine_support.h"

#include "base/text.h"
#include "scene/setting_text.h"

#include <algorithm>
#include <fmt/format.h>

namespace shadelab {

namespace {

struct Rule {
    std::string_view engines;
    std::string_view keys;
    const char* reason;
};

constexpr Rule kIgnored[] = {
    {"gl", "samples bounces seed", "It applies to the ray and path tracers."},
    {"gl whitted", "aperture", "Only the path tracer has a lens."},
    {"whitted path", "shadow-fit shadow-size shadow-bias shadow-inset self-shadow",
     "A tracer's shadows are exact, and need no map."},
    {"whitted path", "env-lookup env-dynamic", "A tracer's reflections are exact, and need no map."},
    {"whitted path", "visibility cull interpolation",
     "A ray always finds the nearest surface, and the true point on it."},
    {"whitted path", "aa-filter", "A tracer averages the samples inside each pixel."},
    {"path", "ambient", "The path tracer replaces the ambient term with bounced light."},
    {"path", "shadows aa", "The path tracer always traces shadows, and samples the whole of each pixel."},
};

bool lists(std::string_view words, std::string_view word) {
    const std::vector<std::string_view> list = splitWords(words);
    return std::find(list.begin(), list.end(), word) != list.end();
}

} // namespace

const char* whyEngineIgnores(std::string_view key, const Settings& settings) {
    for (const Rule& rule : kIgnored) {
        if (lists(rule.engines, currentChoice(settings, "engine").name) && lists(rule.keys, key)) {
            return rule.reason;
        }
    }
    return nullptr;
}

std::vector<std::string> engineWarnings(const Settings& settings) {
    std::vector<std::string> warnings;
    const SettingEdits ofPlain = differences({}, withEdits({}, {{"preset", {"plain"}}}));
    for (const SettingEdit& edit : differences({}, settings)) {
        const char* reason = whyEngineIgnores(edit.key, settings);
        if (reason != nullptr && std::find(ofPlain.begin(), ofPlain.end(), edit) == ofPlain.end()) {
            warnings.push_back(fmt::format("{} is ignored. {}", edit.key, reason));
        }
    }
    const View view = settings.view;
    if (settings.engine != Engine::Gl &&
        (view == View::Wireframe || view == View::MipLevel || view == View::Overdraw)) {
        warnings.emplace_back(
            "view is ignored. A tracer rasterises nothing, so it shows the shaded picture.");
    }
    if (settings.engine == Engine::Path && settings.shading == Shading::Gouraud) {
        warnings.emplace_back("shading is ignored. The path tracer lights the very point that a ray meets.");
    }
    if (settings.engine == Engine::Path && view >= View::Ambient) {
        warnings.emplace_back("view shows the ray tracer's terms. A path does not keep its terms apart.");
    }
    return warnings;
}

} // namespace shadelab
