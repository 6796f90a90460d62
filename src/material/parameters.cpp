#include "material/parameters.h"

#include <algorithm>
#include <fmt/ranges.h>

namespace shadelab {
namespace {

using Use = Parameter::Use;
using UsualIn = Parameter::UsualIn;

// clang-format off
const Parameter kParameters[] = {
    {"Kd", "base-color", "Colour", "The colour of a matte surface, of a metal's reflection, or of glass.",
     &Material::color, UsualIn::Both},
    {"Ka", "", "Ambient", "Multiplies the ambient light.",
     &Material::ambient, UsualIn::Classic, 1},
    {"Ks", "", "Specular", "The colour of the highlight.",
     &Material::specular, UsualIn::Classic, 0, 1, Use::ClassicHighlight},
    {"Ns", "", "Shininess", "The highlight's exponent; a higher one makes it smaller.",
     &Material::shininess, UsualIn::Classic, 32, 1e6F, Use::ClassicExponent},
    {"Pr", "roughness", "Roughness", "0 is polished, and 1 is matte.",
     &Material::roughness, UsualIn::None, 0, 1, Use::Roughness},
    {"", "glossiness", "Glossiness", "1 less the roughness.",
     &Material::glossiness},
    {"Pm", "metallic", "Metallic", "1 for bare metal, and 0 for all else.",
     &Material::metallic, UsualIn::None, 0, 1, Use::Microfacets},
    {"d", "alpha", "Opacity", "The share of a pixel that the surface covers.",
     &Material::opacity, UsualIn::Both},
    {"Ke", "emissive", "Emission", "The light that the surface gives off.",
     &Material::emission, UsualIn::Both},
    {"", "emissive-strength", "Strength", "Multiplies the emission.",
     &Material::emissiveStrength, UsualIn::None, 1, 1e6F},
    {"illum", "", "", "3 makes a mirror, and 7 glass.",
     &Material::illum, UsualIn::None, 2, 10},

    {"", "specular", "Specular", "The strength of a non-metal's reflection.",
     &Material::specularFactor, UsualIn::None, 1, 1, Use::NonMetals, Lobe::Specular, "specularFactor"},
    {"", "specular-color", "Specular tint", "The colour of a non-metal's reflection, seen head on.",
     &Material::specularColor, UsualIn::None, 1, 1e6F, Use::NonMetals, Lobe::Specular, "specularColorFactor"},
    {"Ni", "ior", "Refraction", "The index of refraction.",
     &Material::ior, UsualIn::PhysicallyBased, 1.5F, 10, Use::NonMetals, Lobe::Ior, "ior"},
    {"", "transmission", "Transmission", "The share of the light that passes through, as through glass.",
     &Material::transmission, UsualIn::PhysicallyBased, 0, 1, Use::NonMetals, Lobe::Transmission, "transmissionFactor"},
    {"", "thickness", "Thickness", "In the mesh's units. At 0, glass is a thin sheet and does not bend light.",
     &Material::thickness, UsualIn::None, 0, 1e6F, Use::NonMetals, Lobe::Volume, "thicknessFactor"},
    {"", "attenuation-color", "Inner colour", "What is left of white light after the distance below, inside the solid.",
     &Material::attenuationColor, UsualIn::None, 1, 1, Use::NonMetals, Lobe::Volume, "attenuationColor"},
    {"", "attenuation-distance", "At distance", "How far white light goes inside the solid to take that colour.",
     &Material::attenuationDistance, UsualIn::None, 1e6F, 1e6F, Use::NonMetals, Lobe::Volume, "attenuationDistance"},
    {"", "dispersion", "Dispersion", "How far solid glass parts the colours: 20 over its Abbe number.",
     &Material::dispersion, UsualIn::None, 0, 100, Use::NonMetals, Lobe::Dispersion, "dispersion"},
    {"", "diffuse-transmission", "Translucency", "The share of the matte light that leaves by the far side, as in a leaf.",
     &Material::diffuseTransmission, UsualIn::None, 0, 1, Use::NonMetals, Lobe::DiffuseTransmission,
     "diffuseTransmissionFactor"},
    {"", "diffuse-transmission-color", "Backlit colour", "The colour of the light that leaves by the far side.",
     &Material::diffuseTransmissionColor, UsualIn::None, 1, 1, Use::NonMetals, Lobe::DiffuseTransmission,
     "diffuseTransmissionColorFactor"},
    {"", "anisotropy", "Anisotropy", "Stretches the highlight along the tangent, as on brushed metal.",
     &Material::anisotropy, UsualIn::None, 0, 1, Use::All, Lobe::Anisotropy, "anisotropyStrength"},
    {"", "anisotropy-rotation", "Rotation", "Turns the stretch from the tangent towards the bitangent, in radians.",
     &Material::anisotropyRotation, UsualIn::None, 0, 1e3F, Use::All, Lobe::Anisotropy, "anisotropyRotation", -1e3F},
    {"", "iridescence", "Iridescence", "The strength of a thin film's colours, as on a soap bubble.",
     &Material::iridescence, UsualIn::None, 0, 1, Use::All, Lobe::Iridescence, "iridescenceFactor"},
    {"", "iridescence-ior", "Film index", "The film's index of refraction.",
     &Material::iridescenceIor, UsualIn::None, 1.3F, 10, Use::All, Lobe::Iridescence, "iridescenceIor", 1},
    {"", "iridescence-thickness-min", "Thinnest", "The film's thickness where its map is black, in nanometres.",
     &Material::iridescenceThicknessMin, UsualIn::None, 100, 1e5F, Use::All, Lobe::Iridescence,
     "iridescenceThicknessMinimum"},
    {"", "iridescence-thickness", "Film thickness", "In nanometres; with a map, where that is white.",
     &Material::iridescenceThicknessMax, UsualIn::None, 400, 1e5F, Use::All, Lobe::Iridescence,
     "iridescenceThicknessMaximum"},
    {"", "sheen-color", "Sheen", "The colour of the glow that fibres give at a slant, as on velvet.",
     &Material::sheenColor, UsualIn::None, 0, 1, Use::All, Lobe::Sheen, "sheenColorFactor"},
    {"", "sheen-roughness", "Sheen roughness", "At 0 the glow keeps to the outline, and at 1 it covers the surface.",
     &Material::sheenRoughness, UsualIn::None, 0, 1, Use::All, Lobe::Sheen, "sheenRoughnessFactor"},
    {"", "clearcoat", "Clearcoat", "The strength of a clear varnish over all the rest, as on car paint.",
     &Material::clearcoat, UsualIn::None, 0, 1, Use::All, Lobe::Clearcoat, "clearcoatFactor"},
    {"", "clearcoat-roughness", "Coat roughness", "The varnish's own roughness.",
     &Material::clearcoatRoughness, UsualIn::None, 0, 1, Use::All, Lobe::Clearcoat, "clearcoatRoughnessFactor"},
};
// clang-format on

std::string_view chooseKey(std::string_view mtlKey, std::string_view gltfKey, MaterialKind kind) {
    return mtlKey.empty() || (kind == MaterialKind::PhysicallyBased && !gltfKey.empty()) ? gltfKey : mtlKey;
}

// MTL's Ni and map_Ks share their fields with lobes, and are none.
bool isOfLobe(const Parameter& parameter, const Material& material) {
    return parameter.lobe && (parameter.mtlKey.empty() || material.kind == MaterialKind::PhysicallyBased);
}

bool isOfLobe(const MapRoleInfo& role, const Material& material) {
    const bool multipliesKs = material.kind == MaterialKind::Classic || material.specular;
    return role.lobe && (role.role != MapRole::Specular || !multipliesKs);
}

} // namespace

std::string_view Parameter::keyFor(MaterialKind kind) const {
    return chooseKey(mtlKey, gltfKey, kind);
}

std::string_view Parameter::labelFor(MaterialKind kind) const {
    return keyFor(kind) == "base-color" ? "Base colour" : label;
}

bool Parameter::isUsualIn(MaterialKind kind) const {
    return usualIn == UsualIn::Both ||
           usualIn == (kind == MaterialKind::Classic ? UsualIn::Classic : UsualIn::PhysicallyBased);
}

std::optional<vec3> Parameter::statedIn(const Material& material) const {
    return std::visit([&](auto member) { return std::optional<vec3>(material.*member); }, field);
}

void Parameter::set(Material& material, const vec3& value) const {
    std::visit(
        [&](auto member) {
            if constexpr (std::is_convertible_v<vec3, std::remove_reference_t<decltype(material.*member)>>) {
                material.*member = value;
            } else {
                material.*member = value.x;
            }
        },
        field);
}

void Parameter::reset(Material& material) const {
    std::visit([&](auto member) { material.*member = {}; }, field);
}

std::span<const Parameter> materialParameters() {
    return kParameters;
}

const Parameter* findParameter(std::string_view key) {
    const auto* found = std::find_if(std::begin(kParameters), std::end(kParameters),
                                     [&](const Parameter& parameter) { return parameter.hasKey(key); });
    return found == std::end(kParameters) ? nullptr : found;
}

std::string_view keyFor(const MapRoleInfo& role, MaterialKind kind) {
    return chooseKey(role.mtlKeyword, role.gltfKey, kind);
}

bool suits(MapRole role, const Material& material) {
    switch (role) {
        case MapRole::Shininess: return material.kind == MaterialKind::Classic;
        case MapRole::Specular: return true;
        case MapRole::Transmission: return material.kind == MaterialKind::PhysicallyBased;
        case MapRole::Glossiness: return material.glossiness.has_value();
        default: return !infoOf(role).lobe || lobesOf(material).has(*infoOf(role).lobe);
    }
}

Lobes lobesOf(const Material& material) {
    Lobes lobes;
    for (const Parameter& parameter : kParameters) {
        if (isOfLobe(parameter, material) && parameter.statedIn(material)) {
            lobes.set(*parameter.lobe);
        }
    }
    for (const MapRoleInfo& info : kMapRoles) {
        if (isOfLobe(info, material) && material.maps[info.role]) {
            lobes.set(*info.lobe);
        }
    }
    return lobes;
}

void removeLobe(Material& material, Lobe lobe) {
    for (const Parameter& parameter : kParameters) {
        if (parameter.lobe == lobe && isOfLobe(parameter, material)) {
            parameter.reset(material);
        }
    }
    for (const MapRoleInfo& info : kMapRoles) {
        if (info.lobe == lobe && isOfLobe(info, material)) {
            material.maps[info.role] = {};
        }
    }
}

std::vector<AuthoredValue> authoredValues(const Material& material) {
    std::vector<AuthoredValue> values;
    for (const Parameter& parameter : kParameters) {
        if (const auto stated = parameter.statedIn(material); stated || parameter.isUsualIn(material.kind)) {
            values.push_back({parameter.keyFor(material.kind), stated.value_or(vec3(parameter.whenAbsent)),
                              parameter.isColor()});
        }
    }
    return values;
}

std::string describeValues(const Material& material) {
    std::vector<std::string> words;
    for (const auto& [key, value, isColor] : authoredValues(material)) {
        words.push_back(isColor ? fmt::format("{}={:.4g},{:.4g},{:.4g}", key, value.r, value.g, value.b)
                                : fmt::format("{}={:.4g}", key, value.x));
    }
    return fmt::format("{}", fmt::join(words, " "));
}

} // namespace shadelab
