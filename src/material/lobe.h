#pragma once

#include <array>
#include <bitset>
#include <string_view>

namespace shadelab {

/// What glTF's extensions add to a physically based material, from the bottom layer to the top.
enum class Lobe {
    Specular,
    Ior,
    Transmission,
    Volume,
    Dispersion,
    DiffuseTransmission,
    Anisotropy,
    Iridescence,
    Sheen,
    Clearcoat
};

struct LobeInfo {
    Lobe lobe;
    std::string_view name;
    std::string_view label;
    std::string_view extension;
    std::string_view example; ///< An edit that makes the lobe show.
};

// clang-format off
constexpr std::array<LobeInfo, 10> kLobes = {{
    {Lobe::Specular, "specular", "Specular", "KHR_materials_specular", "specular=0.5"},
    {Lobe::Ior, "ior", "Index of refraction", "KHR_materials_ior", "ior=2"},
    {Lobe::Transmission, "transmission", "Transmission", "KHR_materials_transmission", "transmission=1"},
    {Lobe::Volume, "volume", "Volume", "KHR_materials_volume", "thickness=0.1"},
    {Lobe::Dispersion, "dispersion", "Dispersion", "KHR_materials_dispersion", "dispersion=2"},
    {Lobe::DiffuseTransmission, "diffuse-transmission", "Diffuse transmission", "KHR_materials_diffuse_transmission",
     "diffuse-transmission=0.5"},
    {Lobe::Anisotropy, "anisotropy", "Anisotropy", "KHR_materials_anisotropy", "anisotropy=0.7"},
    {Lobe::Iridescence, "iridescence", "Iridescence", "KHR_materials_iridescence", "iridescence=1"},
    {Lobe::Sheen, "sheen", "Sheen", "KHR_materials_sheen", "sheen-color=0.6,0.6,0.6 sheen-roughness=0.5"},
    {Lobe::Clearcoat, "clearcoat", "Clearcoat", "KHR_materials_clearcoat", "clearcoat=1"},
}};
// clang-format on

constexpr const LobeInfo& infoOf(Lobe lobe) {
    return kLobes[static_cast<size_t>(lobe)];
}

/// A set of lobes.
class Lobes {
public:
    bool has(Lobe lobe) const { return bits_[static_cast<size_t>(lobe)]; }
    bool any() const { return bits_.any(); }
    void set(Lobe lobe, bool isIn = true) { bits_[static_cast<size_t>(lobe)] = isIn; }
    void add(const Lobes& others) { bits_ |= others.bits_; }
    bool operator==(const Lobes&) const = default;

private:
    std::bitset<kLobes.size()> bits_;
};

} // namespace shadelab
