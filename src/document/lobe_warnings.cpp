#include "document/lobe_warnings.h"

#include "engines/engine_list.h"
#include "render/part.h"
#include "scene/edits/materials.h"

#include <fmt/ranges.h>

namespace shadelab {
namespace {

/// What the lit materials would be drawn with, under GGX in the truth.
struct WantedLobes {
    Lobes all;
    bool isFrosted = false;
};

WantedLobes wantedLobes(const Shot& shot) {
    WantedLobes wanted;
    for (const Material* own : materialsByName(*shot.scene)) {
        if (const Material material = withLobeSwitches(*own, shot.settings);
            !material.isUnlit && material.isPhysicallyBased()) {
            const Part part{.material = toShading(material, Highlight::Layered)};
            wanted.all.add(part.material.lobes);
            wanted.isFrosted |= part.isFrosted();
        }
    }
    return wanted;
}

std::string describeLack(const Lobes& lobes, const Settings& asked) {
    std::vector<std::string_view> names;
    for (const LobeInfo& info : kLobes) {
        if (lobes.has(info.lobe)) {
            names.push_back(info.name);
        }
    }
    // An engine may have put another model in the place of one that has them.
    const std::string_view key =
        lightingModel(asked.lighting.model, true).traits.takesLobes ? "engine" : "lighting";
    return fmt::format("{} {} lacks these lobes: {}. It draws the base alone{}.", key,
                       currentChoice(asked, key).name, fmt::join(names, ", "),
                       lobes.has(Lobe::Transmission) ? ", and glass as smooth and clear" : "");
}

} // namespace

std::vector<std::string> lobeWarnings(const Shot& shot, const Settings& asked) {
    const Settings& settings = shot.settings;
    const LightingTraits& lighting = lightingModel(settings.lighting.model, true).traits;
    if (settings.materials.preset != MaterialPreset::File || !showsLight(settings.output.view) ||
        !lighting.isLit) {
        return {};
    }
    const WantedLobes wanted = wantedLobes(shot);
    if (!lighting.takesLobes) {
        return wanted.all.any() ? std::vector{describeLack(wanted.all, asked)} : std::vector<std::string>();
    }
    if (!wanted.all.has(Lobe::Transmission) || settings.visibility.transparency == Transparency::Off) {
        return {};
    }
    const GlassModel glass = engineOf(settings).glass(settings);
    if (glass == GlassModel::Blended) {
        return {"glass is drawn as a smooth surface that covers less. For its blur and its absorption, "
                "choose engine path, or gl with transparency peeling."};
    }
    if (glass == GlassModel::Smooth && (wanted.isFrosted || wanted.all.has(Lobe::Dispersion))) {
        return {"glass is drawn smooth and with no dispersion, as one ray for a pixel shows neither; raise "
                "samples."};
    }
    return {};
}

} // namespace shadelab
