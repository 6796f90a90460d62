#include "document/lobe_warnings.h"
#include "io/image/image_file.h"
#include "material/parameters.h"
#include "measure/probe_text.h"
#include "tests/support/cards.h"
#include "tests/support/picture.h"
#include "tests/support/skies.h"

#include <gmock/gmock.h>

namespace shadelab::test {

namespace {

/// With each, a white ball absorbs nothing.
struct FurnaceCase {
    const char* edit;
    double least = 0.97;
};

TEST(Furnace, NoLobeGainsLightAndNoneLosesMuch) {
    const Folder folder;
    const std::string ball = folder.writeModel(sphereObj(24), "Kd 1\nPm 0\nPr 0.3");
    const std::string furnace =
        kOnBall +
        "--size 16x16 --lighting ggx --energy-compensation on --light none --ambient 0 "
        "--env-mode ibl --bounces 32 --environment " +
        writeWhiteSky(folder);
    // The matte base loses what Schlick's term reflects on its way out.
    for (const auto& [edit, least] :
         std::initializer_list<FurnaceCase>{{"specular=0.5", 0.94},
                                            {"ior=2", 0.92},
                                            {"metallic=1 clearcoat=1 clearcoat-roughness=0.2"},
                                            {"metallic=1 sheen-color=1 sheen-roughness=0.5", 0.92},
                                            {"metallic=1 anisotropy=0.6", 0.85},
                                            {"metallic=1 iridescence=1"},
                                            {"iridescence=1", 0.9},
                                            {"diffuse-transmission=0.5", 0.85},
                                            {"transmission=1 roughness=0"},
                                            {"transmission=1", 0.95},
                                            {"transmission=1 thickness=2 roughness=0"},
                                            {"transmission=1 thickness=2", 0.93},
                                            {"transmission=1 thickness=2 roughness=0 dispersion=5"}}) {
        const Image light =
            render(ball, fmt::format("{} --engine path --samples 256 --edit-material '{}'", furnace, edit),
                   Encoding::Linear);
        dvec4 sum(0);
        forPixels(light, 1, [&](ivec2 pixel, dvec2 ndc) {
            sum += glm::length(ndc) < 0.85 ? dvec4(vec3(light.at(pixel.x, pixel.y)), 1) : dvec4(0);
        });
        EXPECT_LT(maxComponent(dvec3(sum)) / sum.w, 1.015) << edit;
        EXPECT_GT((sum.r + sum.g + sum.b) / 3 / sum.w, least) << edit;
    }
}

/// A card with every lobe, lit from both sides, before a wall whose right half glows.
struct EveryLobe : GltfCards {
    EveryLobe() {
        addCard(vec3(0), {1.3F, 0, -0.5F}, {0, 1.2F, 0}, Json::parse(R"({"name": "all", "doubleSided": true,
            "pbrMetallicRoughness": {"baseColorFactor": [0.6, 0.5, 0.4, 1], "metallicFactor": 0, "roughnessFactor": 0.3},
            "extensions": {
                "KHR_materials_specular": {"specularFactor": 0.8, "specularColorFactor": [1, 0.5, 0.5]},
                "KHR_materials_ior": {"ior": 1.9},
                "KHR_materials_transmission": {"transmissionFactor": 0.7},
                "KHR_materials_volume": {"thicknessFactor": 0.8, "attenuationDistance": 2, "attenuationColor": [0.5, 0.8, 1]},
                "KHR_materials_dispersion": {"dispersion": 20},
                "KHR_materials_diffuse_transmission": {"diffuseTransmissionFactor": 0.5},
                "KHR_materials_anisotropy": {"anisotropyStrength": 0.5},
                "KHR_materials_iridescence": {"iridescenceFactor": 0.6, "iridescenceThicknessMinimum": 0},
                "KHR_materials_sheen": {"sheenColorFactor": [0.2, 0.5, 0.9], "sheenRoughnessFactor": 0.9},
                "KHR_materials_clearcoat": {"clearcoatFactor": 1, "clearcoatRoughnessFactor": 0.4}}})"));
        addSquare({4, 0, -2}, 4, unlitMaterial(vec3(1)));
    }

    Json& extension(Lobe lobe) {
        return json["materials"][0]["extensions"][std::string(infoOf(lobe).extension)];
    }

    /// A map of one colour.
    Json plainMap(const vec4& texel) {
        const size_t view = addView(encodePng(paint({2, 2}, [&](vec2) { return texel; })));
        return {
            {"index", add("textures",
                          {{"source", add("images", {{"bufferView", view}, {"mimeType", "image/png"}})}})}};
    }
};

const std::string kLitFromBothSides =
    kAtCards +
    "--size 64x64 --shadows off --light 'directional direction=-0.8,-0.15,-0.6' --light 'directional "
    "direction=0,0.7,0.7' ";

double largestDifference(const Image& a, const Image& b) {
    double largest = 0;
    forPixels(a, 1, [&](ivec2, dvec2 ndc) {
        largest = glm::max(largest, maxComponent(glm::abs(levelsAt(a, ndc) - levelsAt(b, ndc))));
    });
    return largest;
}

TEST(LobeSwitches, EachDrawsAsTheFileWithoutItsExtension) {
    const Folder folder;
    const Image whole = render(EveryLobe().writeTo(folder), kLitFromBothSides);
    for (const LobeInfo& info : kLobes) {
        const Image switchedOff = render(EveryLobe().writeTo(folder),
                                         fmt::format("{} --lobe-{} off", kLitFromBothSides, info.name));
        EveryLobe without;
        without.json["materials"][0]["extensions"].erase(std::string(info.extension));
        EXPECT_EQ(switchedOff, render(without.writeTo(folder), kLitFromBothSides)) << info.name;
        EXPECT_GT(largestDifference(switchedOff, whole), 2) << info.name;
    }
}

TEST(LobeMaps, EachMultipliesItsFactorByTheChannelThatItsExtensionNames) {
    struct Case {
        Lobe lobe;
        const char* map;
        const char* factor;
        int channel; ///< -1 for a colour.
    };
    const Folder folder;
    for (const auto& [lobe, map, factor, channel] : std::initializer_list<Case>{
             {Lobe::Specular, "specularTexture", "specularFactor", 3},
             {Lobe::Specular, "specularColorTexture", "specularColorFactor", -1},
             {Lobe::Transmission, "transmissionTexture", "transmissionFactor", 0},
             {Lobe::Volume, "thicknessTexture", "thicknessFactor", 1},
             {Lobe::DiffuseTransmission, "diffuseTransmissionTexture", "diffuseTransmissionFactor", 3},
             {Lobe::DiffuseTransmission, "diffuseTransmissionColorTexture", "diffuseTransmissionColorFactor",
              -1},
             {Lobe::Anisotropy, "anisotropyTexture", "anisotropyStrength", 2},
             {Lobe::Iridescence, "iridescenceTexture", "iridescenceFactor", 0},
             {Lobe::Iridescence, "iridescenceThicknessTexture", "iridescenceThicknessMaximum", 1},
             {Lobe::Sheen, "sheenColorTexture", "sheenColorFactor", -1},
             {Lobe::Sheen, "sheenRoughnessTexture", "sheenRoughnessFactor", 3},
             {Lobe::Clearcoat, "clearcoatTexture", "clearcoatFactor", 0},
             {Lobe::Clearcoat, "clearcoatRoughnessTexture", "clearcoatRoughnessFactor", 1}}) {
        const float whole = lobe == Lobe::Iridescence && channel == 1 ? 400 : 1;
        vec4 texel =
            channel < 0 ? vec4(0.4F, 0.4F, 0.4F, 1) : vec4(1, lobe == Lobe::Anisotropy ? 0.5F : 1, 1, 1);
        texel[glm::max(channel, 0)] = 0.4F;
        const float linear = 0.13287F; // Of 0.4 in sRGB.
        EveryLobe mapped;
        const Json texture = mapped.plainMap(texel);
        mapped.extension(lobe).update(
            {{map, texture}, {factor, channel < 0 ? Json::array({1, 1, 1}) : Json(whole)}});
        EveryLobe plain;
        plain.extension(lobe)[factor] =
            channel < 0 ? Json::array({linear, linear, linear}) : Json(0.4F * whole);
        for (const char* engine : {"--engine gl", "--engine whitted"}) {
            const Image expected = render(plain.writeTo(folder), kLitFromBothSides + engine);
            EXPECT_LE(largestDifference(render(mapped.writeTo(folder), kLitFromBothSides + engine), expected),
                      2)
                << map << " " << engine;
        }
    }
}

TEST(LobeMaps, TheCoatHasANormalOfItsOwn) {
    const Folder folder;
    EveryLobe source;
    source.json["nodes"] = Json::array();
    Json paint =
        Json::parse(R"({"pbrMetallicRoughness": {"baseColorFactor": [0, 0, 0, 1], "metallicFactor": 0},
        "extensions": {"KHR_materials_specular": {"specularFactor": 0},
                       "KHR_materials_clearcoat": {"clearcoatFactor": 1, "clearcoatRoughnessFactor": 0.5}}})");
    paint["extensions"]["KHR_materials_clearcoat"]["clearcoatNormalTexture"] =
        source.plainMap({0.8F, 0.5F, 0.9F, 1});
    source.addSquare(vec3(0), 1, paint);
    // The coat's normal is (0.6, 0, 0.8), which mirrors the eye's ray into this light.
    const std::string lit = kAtCards + "--light 'directional direction=-0.96,0,-0.28' ";
    const double masking = 0.5 / (2 * 0.8 * std::sqrt(0.64 + 0.36 / 16));
    const double expected = (0.04 + 0.96 * std::pow(0.2, 5)) * 16 * masking * 0.8;
    for (const char* engine : {"--engine gl", "--engine path --samples 4"}) {
        EXPECT_TRUE(shows(render(source.writeTo(folder), lit + engine), {0.2, 0.1}, dvec3(expected)))
            << engine;
    }
}

TEST(LobeProbe, HasATermForEachLobeAndAddsUpToThePixel) {
    const Folder folder;
    const std::string model = EveryLobe().writeTo(folder);
    const Shot shot = shotOf(model, "--preset plain " + kLitFromBothSides);
    OfflineRenderer renderer(graphics);
    const Probe probe = probePixel(renderer.engineFor(shot.settings), shot, {48, 32});
    ASSERT_TRUE(probe.hit);
    EXPECT_TRUE(areNear(
        probe.displayed,
        levelsAt(render(model, kLitFromBothSides), ndcOf({48, 32}, Image({64, 64}, 4, SampleType::Byte))),
        1.5));
    ASSERT_EQ(probe.hit->lobes.size(), kLobes.size());
    for (const ProbedLobe& term : probe.hit->lobes) {
        EXPECT_GT(maxComponent(term.value), 0) << infoOf(term.lobe).name;
    }
    EXPECT_TRUE(areNear(probe.hit->lobes[6].value, glm::pow(dvec3(0.5, 0.8, 1), dvec3(0.4)), 1e-3));
    EXPECT_EQ(explainProbe(probe, shot.settings)[2].rows.size(), kLobes.size());
}

TEST(LobeWarnings, WhatAnEngineOrAModelLacksIsSaidOnce) {
    using testing::ElementsAre;
    using testing::HasSubstr;
    const Folder folder;
    const auto warningsOf = [model = EveryLobe().writeTo(folder)](const char* settings) {
        return lobeWarnings(shotOf(model, settings), withEdits({}, flags(settings)));
    };
    for (const char* whole :
         {"", "--engine path", "--engine truth", "--engine whitted", "--lighting blinn --view normals"}) {
        EXPECT_THAT(warningsOf(whole), testing::IsEmpty()) << whole;
    }
    for (const char* blended : {"--engine scanline", "--transparency sorted"}) {
        EXPECT_THAT(warningsOf(blended), ElementsAre(HasSubstr("covers less"))) << blended;
    }
    EXPECT_THAT(warningsOf("--engine radiosity"), ElementsAre(HasSubstr("engine radiosity lacks")));
    EXPECT_THAT(warningsOf("--engine whitted --samples 1"), ElementsAre(HasSubstr("smooth")));
    EXPECT_THAT(warningsOf("--lighting blinn --lobe-iridescence off"),
                ElementsAre(HasSubstr("anisotropy, sheen, clearcoat")));
}

} // namespace

} // namespace shadelab::test
