#include "io/state/json.h"
#include "material/parameters.h"
#include "settings/material_edit.h"
#include "tests/support/gltf.h"
#include "tests/support/reading.h"

#include <gmock/gmock.h>

namespace shadelab::test {

namespace {

using testing::HasSubstr;

std::string gltfWith(const Folder& folder, const char* material) {
    GltfSquare file;
    file.material() = Json::parse(material);
    return file.writeTo(folder);
}

Material edited(const Material& material, std::string_view edit) {
    return withMaterialEdits(material, std::array{parseMaterialEdit(edit)});
}

const Material kRedMetal{
    .kind = MaterialKind::PhysicallyBased, .color = {1, 0, 0}, .roughness = 0.5F, .metallic = 1.0F};

TEST(Conversion, AClassicHighlightFollowsFromRoughnessAndMetal) {
    // A slope of 0.25 is an exponent of 2 / 0.25^2 - 2.
    const MaterialValues metal = toShading(kRedMetal, Highlight::Classic).values;
    EXPECT_FLOAT_EQ(metal.shininess, 30);
    EXPECT_EQ(metal.specular, vec3(1, 0, 0));
    EXPECT_TRUE(areNear(toShading(edited(kRedMetal, "metallic=0"), Highlight::Classic).values.specular,
                        dvec3(0.04 * 38 / 8), 1e-6));
    EXPECT_FLOAT_EQ(toShading(edited(kRedMetal, "Ns=7"), Highlight::Classic).values.shininess, 7);
}

TEST(Conversion, ANonMetalReflectsWhatItsIndexSays) {
    EXPECT_TRUE(
        areNear(toShading(edited(kRedMetal, "metallic=0 ior=2"), Highlight::Microfacet).values.specular,
                dvec3(1.0 / 9), 1e-6));
    EXPECT_TRUE(areNear(toShading(edited({}, "Ks=0.3 Pr=0.5"), Highlight::Microfacet).values.specular,
                        dvec3(0.3), 1e-6));
    EXPECT_EQ(toShading(kRedMetal, Highlight::None).values.specular, vec3(0));
}

TEST(Edits, MtlsKeysKeepTheirMeaningOnAPhysicallyBasedMaterial) {
    const Material glass = edited(kRedMetal, "Pm=0 transmission=1 emissive=1 emissive-strength=5");
    const ShadingMaterial milky = toShading(edited(glass, "d=0.25 Ke=2"), Highlight::Microfacet);
    EXPECT_EQ(milky.type, MaterialType::Glass);
    EXPECT_FLOAT_EQ(milky.values.opacity, 0.25F);
    EXPECT_EQ(milky.values.emission, vec3(2));
    EXPECT_EQ(typeOf(edited(glass, "d=1")), MaterialType::Standard);
    EXPECT_EQ(typeOf(edited(kRedMetal, "d=0.5 Ni=1.5")), MaterialType::Glass);
    EXPECT_EQ(typeOf(edited(kRedMetal, "alpha=0.5 ior=1.5")), MaterialType::Standard);
}

TEST(Edits, EveryParameterReadsBackUnderEitherKey) {
    for (const Parameter& parameter : materialParameters()) {
        for (const std::string_view key : {parameter.mtlKey, parameter.gltfKey}) {
            if (!key.empty()) {
                const float value = std::max(parameter.min, 0.0F) + 0.25F;
                const MaterialEdit edit = parseMaterialEdit(fmt::format("{}={}", key, value));
                EXPECT_EQ(parseMaterialEdit(formatMaterialEdit(edit)), edit);
                EXPECT_EQ(parameter.statedIn(withMaterialEdits({}, std::array{edit})), vec3(value)) << key;
            }
        }
    }
    EXPECT_EQ(edited({}, "base-color=0.5 Kd=0.25").color, vec3(0.25F));
    EXPECT_EQ(edited({}, "Kd=0.25 base-color=0.5").color, vec3(0.5F));
}

TEST(Edits, AnEditDrawsAsTheFileThatSaysTheSame) {
    const Folder first;
    const Folder second;
    const auto expectSame = [&](const char* before, const std::string& edit, const char* after,
                                const std::string& settings) {
        EXPECT_EQ(render(gltfWith(first, before), kHeadOn + settings + " --edit-material '" + edit + "'"),
                  render(gltfWith(second, after), kHeadOn + settings))
            << edit;
    };
    constexpr const char* kRed =
        R"({"pbrMetallicRoughness": {"baseColorFactor": [1, 0, 0, 1], "roughnessFactor": 0.5}})";
    constexpr const char* kBlue =
        R"({"pbrMetallicRoughness": {"baseColorFactor": [0, 0, 1, 1], "roughnessFactor": 0.25}})";
    expectSame(kRed, "base-color=0,0,1 roughness=0.25", kBlue, "--lighting blinn");
    expectSame(kRed, "Kd=0,0,1 Pr=0.25", kBlue, "--lighting blinn");
    expectSame(
        kRed, "base-color=0,1,0 metallic=0 transmission=1",
        R"({"pbrMetallicRoughness": {"baseColorFactor": [0, 1, 0, 1], "roughnessFactor": 0.5, "metallicFactor": 0},
                   "extensions": {"KHR_materials_transmission": {"transmissionFactor": 1}}})",
        "--engine whitted --background 1,1,1");
}

TEST(Edits, RecolouredGlassTintsWhatLiesBehindIt) {
    const Folder folder;
    const std::string glass = gltfWith(folder, R"({"pbrMetallicRoughness": {"metallicFactor": 0},
        "extensions": {"KHR_materials_transmission": {"transmissionFactor": 1}}})");
    // Head on it reflects 4%, and lets the rest through.
    EXPECT_TRUE(shows(
        render(glass,
               kHeadOn +
                   "--engine whitted --light none --background 1,1,1 --edit-material base-color=0,0.5,1"),
        {0, 0}, {0.04, 0.52, 1}));
}

TEST(AuthoredTerms, InfoAndTheProbeUseTheFilesOwn) {
    const Folder folder;
    gltfWith(folder,
             R"({"pbrMetallicRoughness": {"baseColorFactor": [1, 0.5, 0, 1], "roughnessFactor": 0.3}})");
    const Json gltf = Json::parse(folder.run("shadelab info model.glb --json").out)["materials"][0];
    EXPECT_EQ(gltf["base-color"], Json({1, 0.5, 0}));
    EXPECT_EQ(gltf["roughness"], 0.3);
    EXPECT_FALSE(gltf.contains("Kd") || gltf.contains("Ks") || gltf.contains("Ns"));
    EXPECT_THAT(folder.run("shadelab probe model.glb --size 9x9 --pixel 4,4" + kHeadOn).out,
                testing::AllOf(HasSubstr("base-color=1,0.5,0 roughness=0.3 metallic=1"),
                               testing::Not(HasSubstr("Ks"))));

    folder.writeModel(kSquare, "Kd 0.5 0 0\nNs 20\nPr 0.3");
    const Json mtl = Json::parse(folder.run("shadelab info model.obj --json").out)["materials"][0];
    EXPECT_EQ(mtl["Ns"], 20);
    EXPECT_EQ(mtl["Pr"], 0.3);
    EXPECT_FALSE(mtl.contains("base-color") || mtl.contains("Pm"));
}

} // namespace

} // namespace shadelab::test
