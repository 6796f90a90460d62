#include "io/obj/mtl/material_maps.h"

#include "io/image/image_batch.h"

#include <algorithm>
#include <utility>

namespace shadelab {

namespace {

/// A map statement whose file was found.
struct Use {
    MaterialDraft* draft;
    const MapStatement* statement;
    fs::path path;
};

/// The channel that a role takes from an image, of which a statement asks for `wanted`.
Channel channelFor(MapRole role, Channel wanted, const ImageShape& shape) {
    const bool takesOneNumber = role != MapRole::Diffuse && role != MapRole::Emissive &&
                                role != MapRole::Specular && role != MapRole::Normal;
    return takesOneNumber && (wanted != Channel::Alpha || shape.hasAlpha()) ? wanted : Channel::Rgb;
}

/// Counts the memory of a texture that may be made, unless it has been counted.
void countTexture(const LoadedImage& source, MapRole role, Channel wanted, LoadContext& context) {
    const Channel channel = channelFor(role, wanted, source.shape);
    if (context.textures.try_emplace({source.name, role, channel}).second) {
        context.imageBudget.spend(bytesCopiedFor(source.shape, role, channel) + source.clip.bytes);
    }
}

void countTextures(const MapStatement& statement, const LoadedImage& source, LoadContext& context) {
    const bool isBump = statement.kind == MapStatement::Kind::Bump;
    countTexture(source, isBump ? MapRole::Height : statement.role, statement.options.channel, context);
    if (!isBump && statement.role == MapRole::Diffuse && source.shape.hasAlpha()) {
        countTexture(source, MapRole::Opacity, Channel::Rgb, context);
    }
}

void decodeImages(const std::vector<Use>& uses, LoadContext& context) {
    if (uses.empty()) {
        return;
    }
    ImageBatch batch(uses.front().draft->file, context);
    std::vector<const Use*> firstUses;
    for (const Use& use : uses) {
        if (!context.images.contains(use.path) || !use.statement->embedded.empty()) {
            firstUses.push_back(&use);
        }
        countTextures(*use.statement, *batch.add(use.path), context);
    }
    batch.decode();
    for (const Use* use : firstUses) {
        if (const std::string& error = context.images.at(use->path)->error; !error.empty()) {
            context.skipImage({toString(use->draft->file), use->statement->line}, error);
        }
    }
}

const Image& imageOf(const Use& use, const LoadContext& context) {
    return *context.images.at(use.path)->image;
}

std::shared_ptr<const Texture> textureFor(const fs::path& path, MapRole role, Channel wanted,
                                          LoadContext& context) {
    const LoadedImage& source = *context.images.at(path);
    const Channel channel = channelFor(role, wanted, source.shape);
    std::shared_ptr<const Texture>& texture = context.textures[{path, role, channel}];
    if (!texture) {
        texture = std::make_shared<const Texture>(path, source.image, role, source.clip, channel);
    }
    return texture;
}

void assign(const Use& use, MapRole role, LoadContext& context) {
    TextureMap& map = use.draft->material.maps[role] = use.statement->options;
    map.texture = textureFor(use.path, role, std::exchange(map.channel, Channel::Rgb), context);
    if (role == MapRole::Normal && hasTwoChannelNormals(imageOf(use, context))) {
        context.warnings.add({toString(use.draft->file), use.statement->line},
                             "the normal map '{}' has two channels; the third was worked out from them",
                             use.statement->fileName);
    }
}

/// Games keep gloss in a colour map's alpha as often as opacity.
void assignAlphaOfColorMap(const Use& use, LoadContext& context) {
    const std::string file = toString(use.draft->file);
    const Location where{file, use.statement->line};
    if (use.draft->stated.contains("d") && use.draft->material.opacity == 1 &&
        looksLikeMask(imageOf(use, context))) {
        context.warnings.add(
            where,
            "the alpha of '{}' is nowhere solid, and was not taken as opacity; name it in a map_d if it is",
            use.statement->fileName);
        return;
    }
    TextureMap& map = use.draft->material.maps[MapRole::Opacity] = use.statement->options;
    map.channel = Channel::Rgb;
    map.texture = textureFor(use.path, MapRole::Opacity, Channel::Rgb, context);
    if (!map.texture->isCutOut()) {
        context.warnings.add(where, "the alpha of '{}' was taken as opacity", use.statement->fileName);
    }
}

/// Fills the slots that no statement names outright.
void assignByPixels(const Use& use, LoadContext& context) {
    const Image& image = imageOf(use, context);
    const Material& material = use.draft->material;
    if (use.statement->kind == MapStatement::Kind::Bump) {
        const MapRole role = looksLikeNormals(image) ? MapRole::Normal : MapRole::Height;
        // Blender has no other statement for normals, and nor has a file that is no MTL.
        if (role == MapRole::Normal && use.draft->dialect != Dialect::BlenderPrincipled &&
            use.statement->line > 0) {
            context.warnings.add({toString(use.draft->file), use.statement->line},
                                 "the bump map '{}' holds normals, not heights, and was read so",
                                 use.statement->fileName);
        }
        if (!material.maps[role]) {
            assign(use, role, context);
        }
    } else if (use.statement->role == MapRole::Diffuse && !material.maps[MapRole::Opacity] &&
               usesAlpha(image)) {
        assignAlphaOfColorMap(use, context);
    }
}

/// Blender's values give way to its maps, so one whose map is missing would be left at 1.
void restoreUnmapped(MaterialDraft& draft) {
    Material& material = draft.material;
    const auto isMissing = [&](MapRole role) {
        return draft.mapFor(role) != nullptr && !material.maps[role];
    };
    material.emission = isMissing(MapRole::Emissive) ? vec3(0) : material.emission;
    material.color = isMissing(MapRole::Diffuse) ? Material().color : material.color;
    material.metallic = isMissing(MapRole::Metalness) ? 0.0F : material.metallic;
    material.roughness = isMissing(MapRole::Roughness) ? 0.5F : material.roughness;
}

void settleValues(MaterialDraft& draft, Warnings& warnings) {
    Material& material = draft.material;
    const std::string file = toString(draft.file);
    if (draft.mapFor(MapRole::Diffuse) != nullptr && material.color == vec3(0)) {
        warnings.add({file, draft.line}, "Kd 0 0 0 beside a map_Kd in '{}' was taken as white",
                     material.name);
        material.color = vec3(1);
    }
    if (material.maps[MapRole::Diffuse] && !draft.stated.contains("Kd")) {
        material.color = vec3(1);
    }
    if (material.maps[MapRole::Emissive] && draft.stated.contains("Ke") && material.emission == vec3(0)) {
        warnings.add({file, draft.line}, "Ke 0 0 0 beside a map_Ke in '{}' was taken as white",
                     material.name);
    }
    for (const MapRoleInfo& info : kMapRoles) {
        // A stated Ks of 0 is how exporters say that a material is matte.
        if (material.maps[info.role] && (info.role != MapRole::Specular || !draft.stated.contains("Ks"))) {
            letMapShow(material, info.role);
        }
    }
    material.hasPbrExtension |= draft.stated.contains("Pr") || draft.stated.contains("Pm") ||
                                material.maps[MapRole::Roughness] || material.maps[MapRole::Metalness];
}

} // namespace

std::vector<Material> finishMaterials(std::vector<MaterialDraft> drafts, const fs::path& modelFolder,
                                      LoadContext& context) {
    std::vector<Use> uses;
    for (MaterialDraft& draft : drafts) {
        const std::array folders = {draft.file.parent_path(), modelFolder};
        for (const MapStatement& map : draft.maps) {
            if (const auto path =
                    !map.embedded.empty()
                        ? map.embedded
                        : context.locateImage(map.fileName, folders, {toString(draft.file), map.line})) {
                uses.push_back({&draft, &map, *path});
            }
        }
    }
    decodeImages(uses, context);
    std::erase_if(uses, [&](const Use& use) { return !context.images.at(use.path)->image; });
    for (const Use& use : uses) {
        if (use.statement->kind == MapStatement::Kind::Plain) {
            assign(use, use.statement->role, context);
        }
    }
    for (const Use& use : uses) {
        assignByPixels(use, context);
    }

    std::vector<Material> materials;
    for (MaterialDraft& draft : drafts) {
        if (draft.dialect == Dialect::BlenderPrincipled) {
            restoreUnmapped(draft);
        }
        settleValues(draft, context.warnings);
        materials.push_back(std::move(draft.material));
    }
    return materials;
}

} // namespace shadelab
