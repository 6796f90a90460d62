#include "engines/engine_support.h"

#include "base/text.h"
#include "gl/context.h"
#include "settings/setting_text.h"

#include <fmt/format.h>

namespace shadelab {
namespace {

std::string_view whyLacking(Feature feature, const EngineTraits& engine) {
    switch (feature) {
        case Feature::Rasterization: return "A ray finds the nearest surface, and the true point on it.";
        case Feature::Rays: return "This engine traces no rays.";
        case Feature::Lens: return "This engine has no lens.";
        case Feature::Shutter: return "This engine draws a single moment.";
        case Feature::RenderScale: return "This engine always draws at the picture's own size.";
        case Feature::Pipelines: return "This engine shades each point as it finds it.";
        case Feature::Accumulation: return "This engine keeps nothing from one frame to the next.";
        case Feature::IndirectLight:
            return engine.bouncesLight ? "This engine follows the light itself."
                                       : "This engine has no passes for it.";
        case Feature::ShadowMaps: return "This engine uses no shadow maps.";
        case Feature::ReflectionMaps: return "This engine draws no maps of reflections.";
        case Feature::ShadowChoice:
            return engine.bouncesLight ? "This engine always traces shadows."
                                       : "This engine casts no shadows.";
        case Feature::AntiAliasingChoice: return "This engine always samples the whole of each pixel.";
        case Feature::AmbientTerm: return "This engine replaces the ambient term with bounced light.";
        case Feature::PixelLighting:
            return "This engine keeps only matte light, at the corners of its patches.";
        case Feature::Patches: return "This engine has no patches.";
        case Feature::PhotonMaps: return "This engine has no maps of photons.";
        case Feature::Replay: return "This engine cannot be replayed.";
        case Feature::UserShaders: return "This engine cannot run GLSL, and draws the built-in lighting.";
        case Feature::Any: break;
    }
    return "";
}

bool canHonour(const EngineTraits& engine, const Setting& setting) {
    return engine.has(setting.needs) &&
           !(engine.isTruth && setting.kind == Kind::Technique && !changesTruth(setting));
}

bool lacksFrames(const Setting& setting, const Settings& settings) {
    return (setting.needs == Feature::Lens || setting.needs == Feature::Shutter) &&
           engineOf(settings).has(Feature::Accumulation) && !accumulates(settings);
}

} // namespace

bool isHonoured(const Setting& setting, const Settings& settings) {
    const EngineTraits& engine = engineOf(settings);
    if (setting.needs == Feature::Rays && !engine.has(Feature::Rays)) {
        return settings.overlays.diagram.explainsRays(); // Those are then a ray tracer's.
    }
    return canHonour(engine, setting) && !lacksFrames(setting, settings) &&
           !(engine.isTruth && setting.needs == Feature::AmbientTerm && truthBouncesLight(settings));
}

std::vector<std::string_view> enginesHonouring(const Setting& setting) {
    std::vector<std::string_view> names;
    for (const EngineTraits& engine : allEngines()) {
        if (canHonour(engine, setting)) {
            names.push_back(engine.choice().name);
        }
    }
    return names;
}

std::string whyEngineIgnores(const Setting& setting, const Settings& settings) {
    if (isHonoured(setting, settings)) {
        return "";
    }
    if (engineOf(settings).isTruth && setting.kind == Kind::Technique) {
        return "The truth is the same whatever the techniques.";
    }
    if (lacksFrames(setting, settings)) {
        return "It takes several frames; set accumulate to 16 or more.";
    }
    if (canHonour(engineOf(settings), setting)) {
        return "Bounced light replaces the ambient term, unless truth is direct.";
    }
    return fmt::format("{} It applies to: {}.", whyLacking(setting.needs, engineOf(settings)),
                       join(enginesHonouring(setting), ", "));
}

std::vector<std::string> engineWarnings(const Settings& settings, const Settings& unasked) {
    const EngineTraits& engine = engineOf(settings);
    std::vector<std::string> warnings;
    const SettingEdits ofPlain = differences({}, withEdits({}, {{"preset", {"plain"}}}));
    for (const SettingEdit& edit : differences(unasked, settings)) {
        const std::string reason = whyEngineIgnores(findSetting(edit.key), settings);
        const bool isDefault = edit.values == formatSetting({}, findSetting(edit.key));
        if (!reason.empty() && !isDefault &&
            std::find(ofPlain.begin(), ofPlain.end(), edit) == ofPlain.end()) {
            warnings.push_back(
                fmt::format("{} is ignored by the {} engine. {}", edit.key, engine.choice().name, reason));
        }
    }
    for (const SettingEdit& edit : differences(settings, asDrawn(settings))) {
        const Setting& setting = findSetting(edit.key);
        const SettingEdit asked{edit.key, formatSetting(settings, setting)};
        if (isHonoured(setting, settings) && asked.values != formatSetting(unasked, setting) &&
            std::find(ofPlain.begin(), ofPlain.end(), asked) == ofPlain.end()) {
            warnings.push_back(
                fmt::format("{0} {1} is ignored. The {2} engine draws {0} {3} in its place{4}.", edit.key,
                            asked.values.front(), engine.choice().name, edit.values.front(),
                            runsShader(settings) ? ", with your own shader" : ""));
        }
    }
    if (const char* caveat = engine.caveat(settings)) {
        warnings.emplace_back(caveat);
    }
    return warnings;
}

Settings asDrawn(Settings settings) {
    engineOf(settings).substitute(settings);
    return settings;
}

Settings truthOf(Settings settings) {
    const Settings defaults;
    settings.engine.id = idOfTruth();
    for (const Setting* setting : allSettings()) {
        if (!changesTruth(*setting) || !isHonoured(*setting, settings)) {
            copySetting(*setting, defaults, settings);
        }
    }
    return settings;
}

bool fixLightsIfNeeded(Settings& settings, const Camera& camera) {
    bool changed = false;
    for (Light& light : settings.lighting.lights) {
        if (engineOf(settings).needsFixedLights && light.followsCamera) {
            light = inWorld(light, camera);
            changed = true;
        }
    }
    return changed;
}

std::string rendererName(const Settings& settings) {
    const EngineTraits& engine = engineOf(settings);
    return engine.usesOpenGl ? gl::rendererName() : std::string(engine.device);
}

} // namespace shadelab
