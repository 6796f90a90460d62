#include "io/obj/mtl/mtl_parser.h"
#include "io/obj/mtl/mtl_writer.h"
#include "scene/edits/materials.h"
#include "tests/support/gltf.h"
#include "tests/support/reading.h"

#include <gmock/gmock.h>

namespace shadelab::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

/// The name and the red of Kd of each material that the library holds.
std::vector<std::pair<std::string, float>> readBack(const Folder& folder) {
    Warnings warnings;
    std::vector<std::pair<std::string, float>> found;
    for (const MaterialDraft& draft : parseMtl(folder.read("out.mtl"), "out.mtl", warnings)) {
        found.emplace_back(draft.material.name, draft.material.color.r);
        EXPECT_THAT(draft.maps, testing::IsEmpty());
    }
    EXPECT_THAT(warnings.lines(), testing::IsEmpty());
    return found;
}

std::string exportMaterialsOf(const std::string& source, const Folder& folder) {
    const Document document = load(source);
    std::vector<Material> materials;
    for (const Material* material : allMaterials(*document.scene)) {
        materials.push_back(*material);
    }
    return writeMtl(folder / "out.mtl", materials);
}

TEST(Mtl, AnEmptyLibraryIsWarnedOf) {
    const Folder folder;
    const std::string model = folder.writeModel(kSquare, "");
    for (const char* text : {"", "# Material Count: 0\n"}) {
        folder.write("model.mtl", text);
        EXPECT_THAT(load(model).warnings,
                    ElementsAre(HasSubstr("model.mtl: the material library defines no material")));
    }
}

TEST(MtlExport, MaterialsThatShareANameAreAllKept) {
    const Folder folder;
    folder.writeModel(kSquare, "Kd 0.25 0 0", "a");
    folder.writeModel(kSquare, "Kd 0.5 0 0", "b");
    folder.writeModel(kSquare, "Kd 0.25 0 0", "twin");
    const std::string scene = folder.write("scene.json", R"({"version": 2, "nodes": [{"model": "a.obj"},
        {"model": "b.obj"}, {"model": "twin.obj"}, {"model": "a.obj", "material": {"name": "only-2", "Kd": 1}}]})");
    EXPECT_EQ(exportMaterialsOf(scene, folder), "1 material had to be renamed, to 'only-3'.");
    EXPECT_THAT(readBack(folder),
                ElementsAre(std::pair("only", 0.25F), std::pair("only-3", 0.5F), std::pair("only-2", 1.0F)));
}

TEST(MtlExport, ANameStaysAName) {
    const Folder folder;
    std::vector<Material> materials;
    for (const char* name :
         {"a\nmap_Kd x.png", "b\rKd 1 1 1", "c\\", "d # e", "\"f\" g", "", "Material #25"}) {
        materials.push_back({.name = name, .color = vec3(0.5F)});
    }
    writeMtl(folder / "out.mtl", materials);
    const auto named = [](const char* name) { return std::pair<std::string, float>(name, 0.5F); };
    EXPECT_THAT(readBack(folder),
                ElementsAre(named("a_map_Kd x.png"), named("b_Kd 1 1 1"), named("c_"), named("d _ e"),
                            named("_f_ g"), named("unnamed"), named("Material #25")));
}

TEST(MtlExport, WhatMtlCannotHoldIsSaidOnce) {
    const Folder folder;
    folder.write("flat.png", paint({2, 2}, [](vec2) { return vec4(0.5F, 0.5F, 1, 1); }));
    GltfSquare file;
    file.add("images", {{"uri", "flat.png"}});
    file.add("textures", {{"source", 0}});
    file.material()["doubleSided"] = true;
    EXPECT_EQ(exportMaterialsOf(file.writeTo(folder), folder), "");
    file.material().update(
        Json::parse(R"({"alphaMode": "MASK", "normalTexture": {"index": 0, "scale": 2}})"));
    file.add("materials",
             Json::parse(
                 R"({"doubleSided": true, "alphaMode": "MASK", "extensions": {"KHR_materials_unlit": {}}})"));
    Json second = file.primitive();
    second["material"] = 1;
    file.json["meshes"][0]["primitives"].push_back(second);
    EXPECT_EQ(exportMaterialsOf(file.writeTo(folder), folder),
              "MTL cannot hold alpha mode, normal scale, unlit.");
}

} // namespace
} // namespace shadelab::test
