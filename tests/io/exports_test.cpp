#include "base/text.h"
#include "io/image/image_file.h"
#include "io/state/json.h"
#include "measure/scene_report.h"
#include "tests/support/picture.h"

#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

namespace shadelab::test {

namespace {

using testing::Contains;
using testing::HasSubstr;

double meanStepsBetween(const Image& a, const Image& b) {
    double sum = 0;
    forPixels(a, 1, [&](ivec2 at, dvec2) {
        sum += glm::dot(glm::abs(vec3(a.at(at.x, at.y) - b.at(at.x, at.y))), vec3(255.0F / 3));
    });
    return sum / (a.width() * a.height());
}

/// The model with a material of these statements, beside grey.png and red.png.
Document modelWith(const Folder& folder, std::string_view statements) {
    folder.write("grey.png", paint({2, 2}, [](vec2) { return vec4(0.2F, 0.4F, 0.6F, 1); }));
    folder.write("red.png", paint({2, 2}, [](vec2) { return vec4(1, 0, 0, 1); }));
    return load(folder.writeModel(kSquare, statements));
}

Material materialOf(const Document& document) {
    return *reportOn(*document.scene).materials.front();
}

Material fromBlender(const Folder& folder, std::string_view statements,
                     std::string_view header = "# Blender 3.4.1 MTL File: 'None'") {
    modelWith(folder, "");
    folder.write("model.mtl", fmt::format("{}\n\nnewmtl only\n{}\n", header, statements));
    return materialOf(load(folder / "model.obj"));
}

TEST(Exports, EachDrawsAsItsPlainTwinOrSaysWhyNot) {
    const Json cases = Json::parse(readFile(sourcePath("tests/data/exports/expected.json"), 1 << 20));
    const Folder folder;
    ASSERT_GE(cases.size(), 21);
    for (const auto& item : cases.items()) {
        SCOPED_TRACE(item.key());
        const Json& expected = item.value();
        const auto draw = [&](const std::string& side) {
            const Outcome outcome =
                folder.run(fmt::format("cd '{}' && shadelab render {} --size 320x240 -o '{}.png'",
                                       sourcePath(fmt::format("tests/data/exports/{}/{}", item.key(), side)),
                                       expected[side].get<std::string>(), folder / side));
            EXPECT_EQ(outcome.status, 0) << outcome.err;
            return outcome.err;
        };
        const std::string warnings = draw("input");
        if (expected.contains("warning")) {
            EXPECT_THAT(warnings, HasSubstr(expected["warning"].get<std::string>()));
            continue;
        }
        draw("reference");
        EXPECT_LE(meanStepsBetween(readImage(folder / "input.png"), readImage(folder / "reference.png")),
                  expected["mean_steps"].get<double>());
    }
}

TEST(Exports, BlendersClassicStatementsBecomeRoughnessAndMetalness) {
    const Folder folder;
    const Material gold =
        fromBlender(folder, "Ns 160\nKa 1 1 1\nKd 1 0.7 0.3\nKs 0.5 0.5 0.5\nNi 1.45\nd 1\nillum 3");
    EXPECT_NEAR(gold.roughness.value_or(0), 0.6, 1e-5);
    EXPECT_EQ(gold.metallic, 1);
    EXPECT_EQ(typeOf(gold), MaterialType::Standard);

    const Material veil = fromBlender(folder, "Ns 250\nKd 0 0 1\nKs 0.5 0.5 0.5\nNi 1.45\nd 0.3\nillum 9");
    EXPECT_EQ(typeOf(veil), MaterialType::Standard);
    EXPECT_FLOAT_EQ(veil.opacity, 0.3F);
    EXPECT_FLOAT_EQ(toShading(veil, Highlight::Microfacet).values.specular.r, 0.04F);
    EXPECT_EQ(veil.metallic, 0);

    EXPECT_EQ(typeOf(fromBlender(folder, "Pr 0\nNi 1.45\nd 1\nillum 2\nTf 1 1 1")), MaterialType::Glass);

    const Material mapped =
        fromBlender(folder, "Kd 0.8 0.8 0.8\nmap_Kd red.png\nmap_Ns grey.png\nrefl grey.png",
                    "# Blender MTL File: 'a.blend'");
    EXPECT_EQ(mapped.color, vec3(1));
    EXPECT_TRUE(mapped.maps[MapRole::Roughness] && mapped.maps[MapRole::Metalness]);
    EXPECT_FALSE(mapped.maps[MapRole::Shininess]);
}

TEST(Exports, AutoLightingIsChosenForEachMaterial) {
    const Folder folder;
    for (const auto& [statements, lighting] : {std::pair{"Ks 1 1 1\nNs 20", "blinn"},
                                               {"Pr 0.4", "ggx"},
                                               {"Pm 1", "ggx"},
                                               {"map_Pr grey.png", "ggx"}}) {
        const std::string model = modelWith(folder, statements).source;
        EXPECT_EQ(render(model, "--lighting auto"), render(model, fmt::format("--lighting {}", lighting)))
            << statements;
    }
    const std::string bare = folder.write("bare.obj", kSquare);
    EXPECT_EQ(shotOf(bare, "").settings.lighting.model, Lighting::Auto);
    EXPECT_EQ(render(bare, "--lighting auto"), render(bare, "--lighting blinn"));
}

TEST(Exports, OnlyAVersion2SceneLeavesItsLightingToTheMaterials) {
    EXPECT_EQ(shotOf(sourcePath("tests/data/formats/scene-1.json"), "").settings.lighting.model,
              Lighting::Blinn);
    const std::string scene = sourcePath("tests/data/formats/scene-2.json");
    EXPECT_THAT(load(scene).warnings, testing::IsEmpty());
    EXPECT_EQ(shotOf(scene, "").settings.lighting.model, Lighting::Auto);
    EXPECT_TRUE(shows(render(scene, "--lighting unlit"), {0, 0}, {0.2, 0.4, 0.6}));
}

TEST(Exports, OfTwoFacesBackToBackTheOneThatFacesTheViewerShows) {
    const Folder folder;
    folder.write("sheet.mtl", "newmtl red\nKd 1 0 0\nnewmtl blue\nKd 0 0 1\n");
    // The back is cut along another diagonal than the front.
    const std::string sheet =
        folder.write("sheet.obj", "mtllib sheet.mtl\nv -1 -1 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0\n"
                                  "usemtl red\nf 1 2 3\nf 1 3 4\nusemtl blue\nf 4 2 1\nf 4 3 2\n");
    for (const Choice& engine : choicesOf("engine")) {
        for (const auto& [z, color] : {std::pair{1, dvec3(1, 0, 0)}, {-1, dvec3(0, 0, 1)}}) {
            const Image image = render(
                sheet,
                fmt::format("--engine {} --samples 1 --size 32x32 --eye 0,0,{} --target 0,0,0 --fov 60",
                            engine.name, z));
            forPixels(image, 8, [&, color = color](ivec2, dvec2 ndc) {
                EXPECT_TRUE(shows(image, ndc, color, 6)) << engine.name;
            });
        }
    }
}

TEST(Exports, AStraySpeckIsInTheReportedBoundsButASecondObjectIsNoSpeck) {
    const Folder folder;
    const Document speck =
        load(folder.write("speck.obj", sphereObj(8) + "v 900 0 0\nv 900 0.01 0\nv 900 0 0.01\nf -1 -2 -3\n"));
    EXPECT_NEAR(speck.scene->bounds().max.x, 1, 1e-9);
    EXPECT_EQ(reportOn(*speck.scene).bounds.max.x, 900);
    const Document pair =
        load(folder.write("pair.obj", sphereObj(8) + "v 900 0 0\nv 900 2 0\nv 900 0 2\nf -1 -2 -3\n"));
    EXPECT_EQ(pair.scene->bounds().max.x, 900);
    EXPECT_THAT(pair.warnings, testing::IsEmpty());
}

TEST(Exports, MapsAreFoundWhereAndAsTheyReallyAre) {
    for (const auto& [stated, actual] : {std::pair{"C:\\art\\skin.png", "Textures/SKIN.png"},
                                         {"old%20oak.png", "source/old oak.png"},
                                         {"skin.tga", "source/skin.png"},
                                         {"skin.<UDIM>.png", "source/skin.1001.png"},
                                         {"skin_<UVTILE>.png", "source/skin_u1_v1.png"}}) {
        const Folder folder;
        folder.write(actual, paint({2, 2}, [](vec2) { return vec4(1, 0, 0, 1); }));
        const std::string model =
            folder.writeModel(kSquare, fmt::format("map_Kd {}", stated), "source/model");
        EXPECT_TRUE(shows(render(model, kHeadOn), {0, 0}, {1, 0, 0})) << stated;
    }
}

TEST(Exports, MapStatementsAreReadInEverySpelling) {
    const Folder folder;
    for (const char* statement :
         {"map_Kd -texres 512 red.png", "map_Kd -s -1 -1 1 red.png", "map_Kd red.png -s 2 2 1",
          "MAP_KD red.png", "aniso 0.5\nanisor 0.1\nmap_Kd red.png"}) {
        const Document document = modelWith(folder, statement);
        EXPECT_THAT(document.warnings, testing::IsEmpty()) << statement;
        EXPECT_TRUE(shows(render(document.source, kHeadOn), {0, 0}, {1, 0, 0})) << statement;
    }
    EXPECT_TRUE(materialOf(modelWith(folder, "disp grey.png")).maps[MapRole::Height]);
    fs::copy_file(sourcePath("tests/data/images/exact/lzw.tif"), folder / "mask.tif");
    EXPECT_TRUE(materialOf(modelWith(folder, "map_D mask.tif")).maps[MapRole::Opacity]);
    const Material blue = materialOf(modelWith(folder, "map_Pr -imfchan b grey.png"));
    EXPECT_NEAR(blue.maps[MapRole::Roughness].texture->image().at(0, 0).r, 0.6, 0.003);
}

TEST(Exports, ValuesOnAnotherScaleAreReadOnIt) {
    const Folder folder;
    const Document bytes = modelWith(folder, "Kd 255 51 0\nTr 25");
    EXPECT_TRUE(areNear(materialOf(bytes).color, {1, 0.2, 0}, 1e-6));
    EXPECT_FLOAT_EQ(materialOf(bytes).opacity, 0.75F);
    EXPECT_THAT(bytes.warnings,
                testing::AllOf(Contains(HasSubstr("255")), Contains(HasSubstr("percentage"))));
    EXPECT_EQ(materialOf(modelWith(folder, "Kd 1 1 1\nKa 20 20 20")).ambient, vec3(20));
    EXPECT_FLOAT_EQ(materialOf(modelWith(folder, "D 0.3\nTr 0.3")).opacity, 0.3F);
}

TEST(Exports, ALibraryMayBeNamedLateAndItsMaterialsAfterTiles) {
    const Folder folder;
    folder.write("texture_1001.png", paint({2, 2}, [](vec2) { return vec4(0, 1, 0, 1); }));
    folder.write("late.mtl", "newmtl TextureAtlas_1001\nmap_Kd texture_1001.png\n");
    const std::string model = folder.write(
        "scan.obj", fmt::format("g first\nusemtl TextureAtlas_1001\n{}mtllib late.mtl\n", kSquare));
    EXPECT_THAT(load(model).warnings, testing::IsEmpty());
    EXPECT_TRUE(shows(render(model, kHeadOn), {0, 0}, {0, 1, 0}));
}

} // namespace

} // namespace shadelab::test
