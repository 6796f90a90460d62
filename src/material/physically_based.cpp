#include "material/physically_based.h"

#include "material/shading_material.h"

namespace shadelab {
namespace {

/// What a non-metal with glTF's default index reflects head on.
constexpr float kUsualReflectance = 0.04F;

bool isClassicGlass(const Material& material) {
    return typeOf(material) == MaterialType::Glass && material.transmission.value_or(0) <= 0;
}

bool isMetalMirror(const Material& material) {
    return typeOf(material) == MaterialType::Mirror &&
           maxComponent(material.specular.value_or(vec3(0))) > maxComponent(material.color);
}

/// The inverse of the highlight that toShading() gives a non-metal. A stronger one than usual would reflect
/// the surroundings too, and wash out the colour.
vec3 reflectanceOf(const Material& material, const MaterialValues& classic) {
    if (material.isPhysicallyBased() || typeOf(material) == MaterialType::Mirror) {
        return glm::min(classic.specular, 1.0F);
    }
    const vec3 reflectance = classic.specular * 8.0F / (classic.shininess + 8);
    return reflectance / glm::max(maxComponent(reflectance) / kUsualReflectance, 1.0F);
}

void setReflectance(Material& material, const vec3& reflectance) {
    const float strength = glm::min(maxComponent(reflectance) / kUsualReflectance, 1.0F);
    const vec3 tint = strength > 0 ? reflectance / (kUsualReflectance * strength) : vec3(1);
    if (strength < 0.999F) {
        material.specularFactor = strength;
    }
    if (glm::distance(tint, vec3(1)) > 0.001F) {
        material.specularColor = tint;
    }
}

} // namespace

Material toPhysicallyBased(Material material, float glassThickness) {
    const Material own = material;
    const MaterialValues classic = toShading(own, Highlight::Classic).values;
    if (isClassicGlass(own)) {
        material.transmission = 1 - own.opacity;
        material.color = glm::mix(vec3(1), own.color, own.opacity);
        material.thickness = glassThickness;
        material.opacity = 1;
    }
    if (own.kind == MaterialKind::PhysicallyBased) {
        return material;
    }
    material.kind = MaterialKind::PhysicallyBased;
    material.specular.reset();
    material.illum.reset();
    material.ior = isClassicGlass(own) || own.transmission > 0 ? own.ior : std::nullopt;
    if (!own.glossiness &&
        !(own.roughness && (own.isPhysicallyBased() || typeOf(own) != MaterialType::Standard))) {
        material.roughness = classic.specular == vec3(0) && !own.shininess
                                 ? 1
                                 : std::sqrt(shared::exponentToAlpha(classic.shininess));
    }
    if (own.isPhysicallyBased() && own.metallic) {
        return material;
    }
    material.metallic = isMetalMirror(own) ? 1.0F : 0.0F;
    if (isMetalMirror(own)) {
        material.color = glm::min(own.color + classic.specular, 1.0F);
    } else if (!isClassicGlass(own)) {
        setReflectance(material, reflectanceOf(own, classic));
    }
    return material;
}

std::vector<std::string_view> lossesOfConversion(const Material& material) {
    std::vector<std::string_view> losses;
    const auto addIf = [&](bool isLost, std::string_view sentence) {
        if (isLost) {
            losses.push_back(sentence);
        }
    };
    addIf(!material.isPhysicallyBased() && !material.isUnlit,
          "classic materials were converted to glTF's; Ks and Ns became specular and roughness, so "
          "highlights differ a little");
    addIf(material.ambient.value_or(vec3(1)) != vec3(1), "glTF has no ambient colour, so Ka was lost");
    addIf(!!material.maps[MapRole::Shininess], "glTF has no map of shininess, so map_Ns was lost");
    addIf(isMetalMirror(material), "a mirror became a metal");
    addIf(isClassicGlass(material),
          "see-through glass became transmission, with a thickness guessed from the model's size");
    addIf(maxComponent(material.color) > 1, "a colour above 1 was clamped");
    return losses;
}

} // namespace shadelab
