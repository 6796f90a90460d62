// The ranges are those of McDermott 2018, "The PBR Guide", and of Filament's chart of materials.

#include "material/physical_range.h"

#include "image/color.h"
#include "material/shading_material.h"

namespace shadelab {

namespace {

// In linear light.
constexpr float kCharcoal = 0.012F;
constexpr float kFreshSnow = 0.9F;
constexpr float kDarkestMetal = 0.2F;

} // namespace

bool hasAlbedo(const Material& material) {
    const bool isSpecularMetal =
        material.glossiness && maxComponent(material.specular.value_or(vec3(0))) > kDarkestMetal;
    return !material.isUnlit && typeOf(material) == MaterialType::Standard && !isSpecularMetal &&
           (material.emission == vec3(0) || material.maps[MapRole::Emissive]);
}

std::array<bool, kRangeFaults.size()> rangeFaultsAt(const Material& material, const vec3& tint,
                                                    const std::function<vec3(MapRole)>& valueOf) {
    const vec3 color = material.color * tint * valueOf(MapRole::Diffuse);
    const float albedo = maxComponent(color);
    const float metal =
        material.isPhysicallyBased() ? material.metallic.value_or(0) * valueOf(MapRole::Metalness).r : 0;
    return {metal < 0.5F && albedo<kCharcoal, albedo> 1.001F ||
                (metal < 0.5F && luminance(color) > kFreshSnow),
            metal >= 0.5F && albedo < kDarkestMetal, (metal > 0.15F && metal < 0.85F) || metal > 1.001F};
}

} // namespace shadelab
