#include "io/obj/material_maps.h"

#include "base/error.h"
#include "base/parallel.h"
#include "io/image/image_file.h"

#include <algorithm>

namespace shadelab {

namespace {

/// A map statement whose file was found.
struct Use {
    MaterialDraft* draft;
    const MapStatement* statement;
    fs::path path;
};

void decodeImages(const std::vector<Use>& uses, LoadContext& context) {
    std::vector<const Use*> firstUses;
    for (const Use& use : uses) {
        if (context.images.try_emplace(use.path).second) {
            firstUses.push_back(&use);
        }
    }
    std::vector<std::string> errors(firstUses.size());
    std::atomic<size_t> done = 0;
    parallelFor(firstUses.size(), 1, [&](size_t i) {
        context.progress.report("Decoding textures",
                                static_cast<double>(done++) / static_cast<double>(firstUses.size()));
        try {
            context.images.at(firstUses[i]->path) =
                std::make_shared<const Image>(readImage(firstUses[i]->path));
        } catch (const InputError& error) {
            errors[i] = error.what();
        }
    });
    for (size_t i = 0; i < errors.size(); ++i) {
        if (!errors[i].empty()) {
            context.warnings.addEach({toString(firstUses[i]->draft->file), firstUses[i]->statement->line},
                                     "skipped the texture " + errors[i]);
        }
    }
}

void assign(const Use& use, MapRole role, LoadContext& context) {
    std::shared_ptr<const Texture>& texture = context.textures[{use.path, role}];
    texture =
        texture ? texture : std::make_shared<const Texture>(use.path, context.images.at(use.path), role);
    (use.draft->material.maps[role] = use.statement->options).texture = texture;
}

/// Fills the slots that no statement names outright.
void assignByPixels(const Use& use, LoadContext& context) {
    const Image& image = *context.images.at(use.path);
    const Material& material = use.draft->material;
    if (use.statement->isBump) {
        const MapRole role = looksLikeNormals(image) ? MapRole::Normal : MapRole::Height;
        if (role == MapRole::Normal) {
            context.warnings.add({toString(use.draft->file), use.statement->line},
                                 "the bump map '{}' holds normals, not heights, and was read so",
                                 use.statement->fileName);
        }
        if (!material.maps[role]) {
            assign(use, role, context);
        }
    } else if (use.statement->role == MapRole::Diffuse && !material.maps[MapRole::Opacity] &&
               usesAlpha(image)) {
        assign(use, MapRole::Opacity, context);
    }
}

void settleValues(MaterialDraft& draft, Warnings& warnings) {
    Material& material = draft.material;
    const std::string file = toString(draft.file);
    const bool namesDiffuseMap =
        std::any_of(draft.maps.begin(), draft.maps.end(),
                    [](const MapStatement& map) { return map.role == MapRole::Diffuse; });
    if (namesDiffuseMap && material.diffuse == vec3(0)) {
        warnings.add({file, draft.line}, "Kd 0 0 0 beside a map_Kd in '{}' was taken as white",
                     material.name);
        material.diffuse = vec3(1);
    }
    if (material.maps[MapRole::Diffuse] && !draft.stated.contains("Kd")) {
        material.diffuse = vec3(1);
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
}

} // namespace

std::vector<Material> finishMaterials(std::vector<MaterialDraft> drafts, const fs::path& modelFolder,
                                      LoadContext& context) {
    std::vector<Use> uses;
    for (MaterialDraft& draft : drafts) {
        const std::array folders = {draft.file.parent_path(), modelFolder};
        for (const MapStatement& map : draft.maps) {
            if (const auto path =
                    context.locate(map.fileName, "texture", folders, {toString(draft.file), map.line})) {
                uses.push_back({&draft, &map, *path});
            }
        }
    }
    decodeImages(uses, context);
    std::erase_if(uses, [&](const Use& use) { return !context.images.at(use.path); });
    for (const Use& use : uses) {
        if (!use.statement->isBump) {
            assign(use, use.statement->role, context);
        }
    }
    for (const Use& use : uses) {
        assignByPixels(use, context);
    }

    std::vector<Material> materials;
    for (MaterialDraft& draft : drafts) {
        settleValues(draft, context.warnings);
        draft.material.alphaMode = inferAlphaMode(draft.material);
        materials.push_back(std::move(draft.material));
    }
    return materials;
}

} // namespace shadelab
