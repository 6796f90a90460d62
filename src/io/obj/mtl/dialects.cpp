#include "io/obj/mtl/dialects.h"

#include "base/text.h"
#include "material/shading_material.h"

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
    const float ka = draft.material.ambient.value_or(vec3(1)).r;
    const float illum = draft.material.illum.value_or(2);
    if (illum == 3 || illum == 6) {
        return ka > 0 ? glm::min(ka, 1.0F) : 1;
    }
    return illum == 1 && ka < 1 ? ka : 0;
}

/// In Blender a map takes its value's place, though the older exporter writes the value too.
void letMapsReplaceValues(MaterialDraft& draft) {
    Material& material = draft.material;
    const auto replace = [&](MapRole role, auto& value, const auto& one) {
        if (draft.mapFor(role) != nullptr) {
            value = one;
        }
    };
    replace(MapRole::Diffuse, material.color, vec3(1));
    replace(MapRole::Specular, material.specular, vec3(1));
    replace(MapRole::Emissive, material.emission, vec3(1));
    replace(MapRole::Opacity, material.opacity, 1.0F);
    replace(MapRole::Roughness, material.roughness, 1.0F);
    replace(MapRole::Metalness, material.metallic, 1.0F);
}

/// Blender's specular slider at 0.5 reflects 4% head on, whatever the index of refraction.
void translateSpecular(MaterialDraft& draft) {
    Material& material = draft.material;
    const float slider = glm::min(maxComponent(material.specular.value_or(vec3(0.5F))), 12.5F);
    const float ratio = material.ior ? (*material.ior - 1) / (*material.ior + 1) : 0.2F;
    if (const float tint = 0.08F * slider / (ratio * ratio); std::abs(tint - 1) > 1e-4F) {
        material.specularColor = vec3(tint);
    }
    // The classic models keep the file's own Ks and Ns, but Ns 0 would cover a surface in highlight.
    if (material.shininess) {
        material.shininess = glm::clamp(*material.shininess, 10.0F, 1000.0F);
    }
    if (!material.shininess || material.metallic > 0) {
        material.specular.reset();
    }
}

void translatePrincipled(MaterialDraft& draft) {
    Material& material = draft.material;
    promote(draft, MapKind::Reflection);
    for (MapStatement& map : draft.maps) {
        map.role = map.role == MapRole::Shininess ? MapRole::Roughness : map.role;
    }
    material.kind = MaterialKind::PhysicallyBased;
    material.roughness =
        material.roughness.value_or(1 - std::sqrt(glm::min(material.shininess.value_or(250) / 1000, 1.0F)));
    material.metallic = material.metallic.value_or(blenderMetalness(draft));
    letMapsReplaceValues(draft);
    if (draft.stated.contains("Tf") && draft.transmissionFilter.r > 0) {
        material.transmission = glm::min(draft.transmissionFilter.r, 1.0F);
        material.thickness = 1; // Its glass is solid.
    }
    // Ka, illum and Ni do not mean what MTL says.
    material.ambient.reset();
    material.illum.reset();
    material.ior = material.transmission && material.ior > 1 ? material.ior : std::nullopt;
    material.hasStatedColor = true;
    translateSpecular(draft);
}

/// Only Kd tells that colours are bytes: a light's Ka may well be 20.
void mendByteColors(MaterialDraft& draft, Warnings& warnings) {
    Material& material = draft.material;
    const float largest = maxComponent(material.color);
    if (largest < 16 || largest > 255 || material.color != glm::floor(material.color)) {
        return;
    }
    announce(draft, warnings, "the colours of '{}' were read as 0 to 255", material.name);
    material.color /= 255;
    for (std::optional<vec3>* color : {&material.ambient, &material.specular}) {
        if (*color && maxComponent(**color) > 1) {
            **color /= 255;
        }
    }
}

void mendUnmeantValues(MaterialDraft& draft, Warnings& warnings) {
    Material& material = draft.material;
    const bool hasOtherGloss = material.roughness || draft.mapFor(MapRole::Roughness) != nullptr;
    if (material.shininess.value_or(1) < 1 && maxComponent(material.specular.value_or(vec3(0))) >= 0.3F &&
        !hasOtherGloss && typeOf(material) == MaterialType::Standard) {
        announce(draft, warnings, "Ks with Ns {:g} in '{}' would wash out its colour, and was taken as matte",
                 *material.shininess, material.name);
        material.specular = vec3(0);
        draft.stated.emplace("Ks");
    }
    if (material.opacity == 0 && draft.mapFor(MapRole::Opacity) != nullptr) {
        announce(draft, warnings, "d 0 beside a map_d in '{}' was taken as 1", material.name);
        material.opacity = 1;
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
        material.color != vec3(material.color.r) || draft.mapFor(MapRole::Diffuse) != nullptr;
    return typeOf(material) == MaterialType::Glass && draft.stated.contains("d") &&
           (draft.stated.contains("illum") || material.isPhysicallyBased() || !hasColor);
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
        draft.material.color != vec3(1)) {
        announce(draft, warnings, "Kd beside a map_Kd in '{}' was taken as white, as Blender means it",
                 draft.material.name);
        draft.material.color = vec3(1);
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
    }
}

} // namespace shadelab
