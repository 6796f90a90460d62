#include "settings/table/groups.h"

namespace shadelab::table {
namespace {

template <Lobe Which>
const char* unlessAnyHas(const Settings& settings, const SceneSummary& scene) {
    const char* noLight = unless::showingLight(settings, scene);
    return noLight != nullptr || scene.lobes.has(Which)
               ? noLight
               : "No material has this lobe, or its lighting model is not GGX.";
}

/// A technique, so that the truth keeps the lobe and the error says what leaving it out costs.
template <Lobe Which>
Setting lobeSwitch(std::string_view key, std::string_view help) {
    return {key,
            infoOf(Which).label,
            help,
            field::Switch{FIELD(materials.lobes[static_cast<size_t>(Which)])},
            Kind::Technique,
            Affects::Shapes,
            Feature::Any,
            unlessAnyHas<Which>};
}

} // namespace

// clang-format off
SettingGroup lobes() {
    return {"Lobes", {
        lobeSwitch<Lobe::Clearcoat>("lobe-clearcoat", "Draws a material's clear varnish."),
        lobeSwitch<Lobe::Sheen>("lobe-sheen", "Draws the glow of a cloth's fibres."),
        lobeSwitch<Lobe::Iridescence>("lobe-iridescence", "Draws the colours of a thin film."),
        lobeSwitch<Lobe::Anisotropy>("lobe-anisotropy", "Stretches the highlight of a brushed surface."),
        lobeSwitch<Lobe::DiffuseTransmission>("lobe-diffuse-transmission", "Lets matte light through a leaf or a sheet."),
        lobeSwitch<Lobe::Transmission>("lobe-transmission", "Lets the scene show through glass."),
        lobeSwitch<Lobe::Volume>("lobe-volume", "Bends and absorbs light inside glass. Off, all glass is a thin sheet."),
        lobeSwitch<Lobe::Dispersion>("lobe-dispersion", "Bends red and blue light by different angles."),
        lobeSwitch<Lobe::Specular>("lobe-specular", "Uses a material's own strength and tint of reflection."),
        lobeSwitch<Lobe::Ior>("lobe-ior", "Uses a material's own index of refraction. Off, it is 1.5."),
    }};
}
// clang-format on

} // namespace shadelab::table
