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
    {"", "specular", "Specular", "The strength of a non-metal's reflection.",
     &Material::specularFactor, UsualIn::None, 1, 1, Use::NonMetals},
    {"", "specular-color", "Specular tint", "The colour of a non-metal's reflection, seen head on.",
     &Material::specularColor, UsualIn::None, 1, 1, Use::NonMetals},
    {"d", "alpha", "Opacity", "The share of a pixel that the surface covers.",
     &Material::opacity, UsualIn::Both},
    {"", "transmission", "Transmission", "The share of the light that passes through, as through glass.",
     &Material::transmission, UsualIn::PhysicallyBased, 0, 1, Use::NonMetals},
    {"", "thickness", "Thickness", "At 0, glass is a thin sheet and does not bend light.",
     &Material::thickness, UsualIn::None, 0, 1e6F, Use::NonMetals},
    {"Ni", "ior", "Refraction", "The index of refraction.",
     &Material::ior, UsualIn::PhysicallyBased, 1.5F, 10, Use::NonMetals},
    {"Ke", "emissive", "Emission", "The light that the surface gives off.",
     &Material::emission, UsualIn::Both},
    {"", "emissive-strength", "Strength", "Multiplies the emission.",
     &Material::emissiveStrength, UsualIn::None, 1, 1e6F},
    {"illum", "", "", "3 makes a mirror, and 7 glass.",
     &Material::illum, UsualIn::None, 2, 10},
};
// clang-format on

std::string_view chooseKey(std::string_view mtlKey, std::string_view gltfKey, MaterialKind kind) {
    return mtlKey.empty() || (kind == MaterialKind::PhysicallyBased && !gltfKey.empty()) ? gltfKey : mtlKey;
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
        case MapRole::Transmission: return material.kind == MaterialKind::PhysicallyBased;
        case MapRole::Glossiness: return material.glossiness.has_value();
        default: return true;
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
