#include "io/obj/mtl/dialects.h"

#include "base/text.h"

#include <algorithm>

namespace shadelab {

namespace {

using MapKind = MapStatement::Kind;

template <typename... Args>
void announce(const MaterialDraft& draft, Warnings& warnings, fmt::format_string<const Args&...> format,
              const Args&... args) {
    warnings.add({toString(draft.file), draft.line}, format, args...);
}

/// The words after "# Blender" in the comments that open a file, such as "3D MTL File" or " v2.79 (sub 0)".
std::optional<std::string_view> afterBlender(std::string_view text) {
    for (const std::string_view line : split(text.substr(0, 512), '\n')) {
        if (!line.empty() && !line.starts_with('#')) {
            break;
        }
        if (const std::string_view comment = trim(line.substr(std::min<size_t>(line.size(), 1)));
            comment.starts_with("Blender")) {
            return comment.substr(7);
        }
    }
    return std::nullopt;
}

/// Makes the statement of that kind the map for its role, unless the role has one. True if it did.
bool promote(MaterialDraft& draft, MapKind kind) {
    const auto found = std::find_if(draft.maps.begin(), draft.maps.end(),
                                    [&](const MapStatement& map) { return map.kind == kind; });
    if (found == draft.maps.end() || draft.mapFor(found->role) != nullptr) {
        return false;
    }
    found->kind = MapKind::Plain;
    return true;
}

/// Blender's exporters write metalness as Ka, and mark a metal by illum; illum 1 hides that mark.
float blenderMetalness(const MaterialDraft& draft) {
    const float ka = draft.material.ambient.r;
    if (draft.illum == 3 || draft.illum == 6) {
        return ka > 0 ? glm::min(ka, 1.0F) : 1;
    }
    return draft.illum == 1 && ka < 1 ? ka : 0;
}

/// In Blender a map takes its value's place, though the older exporter writes the value too.
void letMapsReplaceValues(MaterialDraft& draft) {
    Material& material = draft.material;
    const auto replace = [&](MapRole role, auto& value, const auto& one) {
        if (draft.mapFor(role) != nullptr) {
            value = one;
        }
    };
    replace(MapRole::Diffuse, material.diffuse, vec3(1));
    replace(MapRole::Specular, material.specular, vec3(1));
    replace(MapRole::Emissive, material.emission, vec3(1));
    replace(MapRole::Opacity, material.opacity, 1.0F);
    replace(MapRole::Roughness, material.roughness, 1.0F);
    replace(MapRole::Metalness, material.metalness, 1.0F);
}

void translatePrincipled(MaterialDraft& draft) {
    Material& material = draft.material;
    promote(draft, MapKind::Reflection);
    for (MapStatement& map : draft.maps) {
        map.role = map.role == MapRole::Shininess ? MapRole::Roughness : map.role;
    }
    if (!material.roughness) {
        material.roughness =
            draft.stated.contains("Ns") ? 1 - std::sqrt(glm::min(material.shininess / 1000, 1.0F)) : 0.5F;
    }
    // For the classic lighting models, at which Ns 0 would cover a surface in highlight.
    material.shininess = glm::max(1000 * (1 - *material.roughness) * (1 - *material.roughness), 10.0F);
    material.metalness = material.metalness.value_or(blenderMetalness(draft));
    const vec3 baseColor = material.diffuse;
    letMapsReplaceValues(draft);

    // A metal keeps its sheen at a grazing angle even with the specular slider at 0.
    const float slider = draft.stated.contains("Ks") || draft.mapFor(MapRole::Specular) != nullptr
                             ? maxComponent(material.specular)
                             : 0.5F;
    material.dielectricReflectance =
        vec3(glm::max(0.08F * glm::min(slider, 12.5F), *material.metalness > 0 ? 0.02F : 0));
    if (draft.mapFor(MapRole::Metalness) == nullptr) {
        material.specular = glm::mix(material.specular, baseColor, *material.metalness);
    }
    material.ambient = vec3(1);
    material.type = MaterialType::Standard;
    material.isPhysicallyBased = true;
    material.stated = {.diffuse = true}; // Its illum and Ni do not mean what MTL says.
    if (const float transmission = draft.stated.contains("Tf") ? draft.transmissionFilter.r : 0;
        transmission > 0 && *material.metalness < 1) {
        material.type = MaterialType::Glass;
        material.opacity *= 1 - transmission * (1 - *material.metalness);
        material.glassTint = glm::min(baseColor, 1.0F);
    }
}

/// Only Kd tells that colours are bytes: a light's Ka may well be 20.
void mendByteColors(MaterialDraft& draft, Warnings& warnings) {
    Material& material = draft.material;
    const float largest = maxComponent(material.diffuse);
    if (largest < 16 || largest > 255 || material.diffuse != glm::floor(material.diffuse)) {
        return;
    }
    announce(draft, warnings, "the colours of '{}' were read as 0 to 255", material.name);
    for (vec3* color : {&material.ambient, &material.diffuse, &material.specular}) {
        *color /= maxComponent(*color) > 1 ? 255 : 1;
    }
}

void mendUnmeantValues(MaterialDraft& draft, Warnings& warnings) {
    Material& material = draft.material;
    const bool hasOtherGloss = material.roughness || draft.mapFor(MapRole::Roughness) != nullptr;
    if (material.shininess < 1 && maxComponent(material.specular) >= 0.3F && !hasOtherGloss &&
        material.type == MaterialType::Standard) {
        announce(draft, warnings, "Ks with Ns {:g} in '{}' would wash out its colour, and was taken as matte",
                 material.shininess, material.name);
        material.specular = vec3(0);
        draft.stated.emplace("Ks");
    }
    if (material.opacity == 0 && draft.mapFor(MapRole::Opacity) != nullptr) {
        announce(draft, warnings, "d 0 beside a map_d in '{}' was taken as 1", material.name);
        material.opacity = 1;
        material.type = inferType(draft.material);
    }
    if (draft.transmissionFilter != vec3(1) && draft.transmissionFilter != vec3(0) && material.opacity == 1) {
        announce(
            draft, warnings,
            "ignored Tf in '{}', as exporters disagree on it; if it is meant to be see-through, give it a d",
            material.name);
    }
}

/// Clear glass shows even with d 0. Without an illum that says so, only what has no colour is taken for it.
bool isMeantAsGlass(const MaterialDraft& draft) {
    const Material& material = draft.material;
    const bool hasColor =
        material.diffuse != vec3(material.diffuse.r) || draft.mapFor(MapRole::Diffuse) != nullptr;
    return material.type == MaterialType::Glass && draft.stated.contains("d") &&
           (draft.stated.contains("illum") || material.isPhysicallyBased || !hasColor);
}

} // namespace

Dialect dialectOf(std::string_view libraryText, std::string_view objHeader) {
    const std::optional<std::string_view> library = afterBlender(libraryText);
    if (!library) {
        return Dialect::Plain;
    }
    const std::string_view version = trim(afterBlender(objHeader).value_or(""));
    const bool isOld =
        library->starts_with("3D") || (version.size() > 3 && version.starts_with("v2.") && version[3] < '8');
    return isOld ? Dialect::BlenderInternal : Dialect::BlenderPrincipled;
}

void translateDialect(MaterialDraft& draft, Warnings& warnings) {
    if (promote(draft, MapKind::Ambient)) {
        announce(draft, warnings, "the map_Ka of '{}' was taken as its colour, as it has no map_Kd",
                 draft.material.name);
    }
    if (draft.dialect == Dialect::BlenderPrincipled) {
        warnings.note({toString(draft.file)}, "read as Blender means it, with roughness and metalness");
        translatePrincipled(draft);
    } else {
        mendByteColors(draft, warnings);
        mendUnmeantValues(draft, warnings);
    }
    if (draft.dialect == Dialect::BlenderInternal && draft.mapFor(MapRole::Diffuse) != nullptr &&
        draft.material.diffuse != vec3(1)) {
        announce(draft, warnings, "Kd beside a map_Kd in '{}' was taken as white, as Blender means it",
                 draft.material.name);
        draft.material.diffuse = vec3(1);
    }
    std::erase_if(draft.maps, [&](const MapStatement& map) {
        if (map.kind == MapKind::Reflection) {
            warnings.add({toString(draft.file), map.line},
                         "skipped the reflection map '{}'; set environment instead", map.fileName);
        }
        return map.kind == MapKind::Ambient || map.kind == MapKind::Reflection;
    });
}

void revealIfAllInvisible(std::span<MaterialDraft> drafts, Warnings& warnings) {
    const auto isInvisible = [](const MaterialDraft& draft) {
        return draft.material.opacity == 0 && !isMeantAsGlass(draft);
    };
    if (drafts.empty() || !std::all_of(drafts.begin(), drafts.end(), isInvisible)) {
        return;
    }
    announce(drafts[0], warnings, "{} on every material was taken to mean opaque",
             std::string_view(drafts[0].stated.contains("d") ? "d 0" : "Tr 1"));
    for (MaterialDraft& draft : drafts) {
        draft.material.opacity = 1;
        draft.material.type =
            draft.material.isPhysicallyBased ? MaterialType::Standard : inferType(draft.material);
    }
}

} // namespace shadelab
