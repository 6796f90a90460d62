#include "base/error.h"
#include "io/image/clip_file.h"
#include "io/ply/baked_colors.h"
#include "io/ply/ply_assembler.h"
#include "io/ply/ply_colors.h"
#include "io/ply/ply_parser.h"
#include "io/readers.h"

namespace shadelab {

namespace {

/// A Gaussian splat has some fifty such properties for each point.
bool isUsedProperty(std::string_view name) {
    return !name.starts_with("f_rest") && !name.starts_with("scale_") && !name.starts_with("rot_");
}

Material texturedMaterial(const std::string& textureFile, const PolygonMesh& mesh, const fs::path& path,
                          LoadContext& context) {
    Material material = fallbackMaterial(mesh);
    const fs::path folder = path.parent_path();
    const std::optional<fs::path> found = context.locateImage(textureFile, {&folder, 1}, {toString(path)});
    try {
        if (found) {
            material = {.name = toString(found->stem()), .color = vec3(1), .alphaMode = material.alphaMode};
            material.maps[MapRole::Diffuse].texture = std::make_shared<const Texture>(
                *found, std::make_shared<const Image>(context.readImage(*found)), MapRole::Diffuse,
                readClip(*found, context.finder.archive()));
        }
    } catch (const InputError& error) {
        context.warnings.addEach({toString(path)}, fmt::format("skipped the texture {}", error.what()));
    }
    return material;
}

} // namespace

Node readPly(const fs::path& path, LoadContext& context) {
    const std::string name = toString(path);
    ply::Content content = ply::parse(context.readModel(path), name, isUsedProperty, context.warnings);
    const ply::Table* vertices = content.find("vertex");
    if (vertices == nullptr) {
        throw InputError("{}: there are no vertices to draw; check that it is a whole PLY", name);
    }
    const bool isSplat = ply::isSplat(*vertices);
    RawMesh raw = ply::assemble(*vertices, content);
    content.tables.clear();
    context.progress.report("Checking geometry", 1);
    PolygonMesh mesh = repairGeometry(raw, name, context.warnings);
    if (mesh.positions.empty()) {
        throw InputError("{}: there is no geometry to draw; check that its vertices have an x, y and z, and "
                         "its faces sound indices",
                         name);
    }
    std::vector<Material> materials;
    for (const std::string& file : content.textureFiles) {
        mesh.subsets.resize(materials.size() + 1, {static_cast<uint32_t>(materials.size())});
        materials.push_back(texturedMaterial(file, mesh, path, context));
    }
    if (materials.empty()) {
        materials.push_back(fallbackMaterial(mesh));
    }
    if (isSplat &&
        !mesh.alphas.empty()) { // A point cannot blend as a splat does, so it shows or it does not.
        materials[0].alphaMode = AlphaMode::Mask;
        materials[0].alphaCutoff = kNearlyClear;
    }
    if (ply::colorsRepeatMaps(mesh, materials)) {
        context.warnings.note({name}, "its colours say the same as its texture, which was used alone");
        mesh.colors.assign(mesh.alphas.size(), vec3(1));
    }
    return {.model = std::make_shared<const Model>(std::move(mesh), std::move(materials))};
}

} // namespace shadelab
