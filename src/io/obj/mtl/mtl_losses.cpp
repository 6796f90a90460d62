#include "io/obj/mtl/mtl_losses.h"

#include "material/shading_material.h"

#include <algorithm>

namespace shadelab {
namespace {

template <typename Predicate>
bool anyMap(const Material& material, const Predicate& holds) {
    return std::any_of(material.maps.begin(), material.maps.end(),
                       [&](const TextureMap& map) { return map && holds(map); });
}

/// A reader infers the mode from the opacity and its map.
bool losesAlphaMode(const Material& material) {
    const TextureMap& color = material.maps[MapRole::Diffuse];
    const bool hasOwnMap = static_cast<bool>(material.maps[MapRole::Opacity]);
    switch (alphaModeOf(material)) {
        case AlphaMode::Opaque:
            return hasOwnMap || (material.origin && color && usesAlpha(color.texture->image()));
        case AlphaMode::Mask: return material.origin != nullptr;
        default: return material.origin && (hasOwnMap || material.opacity == 1);
    }
}

struct Loss {
    std::string_view name;
    bool (*affects)(const Material&);
};

constexpr Loss kLosses[] = {
    {"alpha mode", losesAlphaMode},
    {"normal scale",
     [](const Material& m) { return anyMap(m, [](const TextureMap& map) { return map.slopeScale != 1; }); }},
    {"unlit", [](const Material& m) { return m.isUnlit; }},
    {"single sides", [](const Material& m) { return !m.isDoubleSided; }},
    {"occlusion maps", [](const Material& m) { return static_cast<bool>(m.maps[MapRole::Occlusion]); }},
    {"the tint or thinness of glass",
     [](const Material& m) {
         const ShadingMaterial shading = toShading(m, Highlight::None);
         return shading.glassTint != vec3(1) || shading.isThin;
     }},
    {"the reflectance of a non-metal",
     [](const Material& m) {
         const MaterialValues values = toShading(m, Highlight::Microfacet).values;
         return m.metallic && glm::distance(values.specular * values.specularStrength, vec3(0.04F)) > 1e-4F;
     }},
    {"glTF's further lobes",
     [](const Material& m) {
         Lobes lobes = toShading(m, Highlight::Layered).lobes;
         lobes.set(Lobe::Transmission, false);
         return lobes.any();
     }},
    {"second uv sets",
     [](const Material& m) { return anyMap(m, [](const TextureMap& map) { return map.uvSet != 0; }); }},
    {"unsmoothed texels",
     [](const Material& m) {
         return anyMap(m, [](const TextureMap& map) { return map.filtering.magnifiesNearest; });
     }},
    {"rotated maps",
     [](const Material& m) {
         return anyMap(m, [](const TextureMap& map) { return map.transform.rotation != 0; });
     }},
    {"mirrored or mixed wrapping",
     [](const Material& m) {
         return anyMap(m, [](const TextureMap& map) {
             return map.wrap[0] != map.wrap[1] || map.wrap[0] == Wrap::Mirror;
         });
     }},
};

} // namespace

std::vector<std::string_view> lostInMtl(std::span<const Material> materials) {
    std::vector<std::string_view> names;
    for (const Loss& loss : kLosses) {
        if (std::any_of(materials.begin(), materials.end(), loss.affects)) {
            names.push_back(loss.name);
        }
    }
    return names;
}

} // namespace shadelab
