#include "tests/support/cards.h"
#include "tests/support/picture.h"

namespace shadelab::test {

namespace {

constexpr vec3 kRedPane(1, 0, 0);
constexpr vec3 kBluePane(0, 0, 1);
const std::array kBlendingEngines = {"--engine gl", "--engine gl --aa msaa", "--engine whitted",
                                     "--engine scanline"};

TEST(Blending, CrossedCardsOfOneMeshAreInOrderOnBothSides) {
    const Folder folder;
    GltfCards file;
    file.addCard(vec3(0), {1, 0, 1}, {0, 1, 0}, unlitMaterial(kRedPane, 0.5F));
    file.addCard(vec3(0), {1, 0, -1}, {0, 1, 0}, unlitMaterial(kBluePane, 0.5F));
    file.json["meshes"][0]["primitives"].push_back(file.json["meshes"][1]["primitives"][0]);
    file.json["nodes"].erase(1);
    for (const char* engine : kBlendingEngines) {
        const Image picture = render(file.writeTo(folder), kAtCards + engine);
        EXPECT_TRUE(shows(picture, {0.5, 0}, {0.5, 0, 0.25})) << engine;
        EXPECT_TRUE(shows(picture, {-0.5, 0}, {0.25, 0, 0.5})) << engine;
    }
}

TEST(Blending, ALabelJustBeforeAPaneCoversItAndALaterDecalWins) {
    const Folder folder;
    const vec3 slant(1, 0, 0.4F);
    for (const float gap : {0.002F, 0.0F}) {
        GltfCards file;
        const auto addLabel = [&] {
            file.addCard(0.5F * slant + vec3(0, 0, gap), 0.3F * slant, {0, 0.3F, 0},
                         unlitMaterial(kRedPane, 0.75F));
        };
        if (gap > 0) {
            addLabel();
        }
        file.addCard(vec3(0), slant, {0, 1, 0}, unlitMaterial(kBluePane, 0.5F));
        if (gap == 0) {
            addLabel();
        }
        for (const char* engine : kBlendingEngines) {
            const Image picture = render(file.writeTo(folder), kAtCards + engine);
            for (const double x : {0.3, 0.4, 0.5, 0.6, 0.7}) {
                EXPECT_TRUE(shows(picture, {x, 0.1}, {0.75, 0, 0.125}))
                    << engine << ", " << gap << " before it, at " << x;
            }
        }
    }
}

TEST(Blending, ADecalShowsOnAnOpaqueWallInItsPlane) {
    const Folder folder;
    GltfCards file;
    file.addCard(vec3(0), {1, 0, 0.7F}, {0, 1, 0.2F}, unlitMaterial(kBluePane));
    file.addCard({0.1F, 0, 0.07F}, {0.7F, 0, 0.49F}, {0, 0.5F, 0.1F}, unlitMaterial(kRedPane, 0.5F));
    for (const char* engine : kBlendingEngines) {
        const Image picture = render(file.writeTo(folder), kAtCards + engine);
        for (const double x : {-0.5, -0.3, 0.0, 0.2, 0.5}) {
            EXPECT_TRUE(shows(picture, {x, 0.3 * x}, {0.5, 0, 0.5})) << engine << " at " << x;
        }
    }
}

TEST(Blending, LayersBeyondThoseThatArePeeledAreStillDrawn) {
    const Folder folder;
    GltfCards file;
    dvec3 expected(0);
    for (int i = 0; i < 14; ++i) {
        const vec3 color = i % 2 == 0 ? kRedPane : kBluePane;
        file.addSquare({0, 0, 0.1F * static_cast<float>(i)}, 1, unlitMaterial(color, 0.15F));
        expected = glm::mix(expected, dvec3(color), 0.15);
    }
    EXPECT_TRUE(shows(render(file.writeTo(folder), kAtCards), {0.3, 0.1}, expected));
}

TEST(Sidedness, NoRayFromTheEyeSeesTheBackOfASingleSidedFace) {
    const Folder folder;
    const Json glass = Json::parse(R"({"pbrMetallicRoughness": {"metallicFactor": 0, "roughnessFactor": 0},
        "extensions": {"KHR_materials_transmission": {"transmissionFactor": 1}}})");
    const Json mirror = Json::parse(R"({"pbrMetallicRoughness": {"roughnessFactor": 0}})");
    GltfCards through;
    through.addSquare(vec3(0), 1, glass);
    through.addCard({0, 0, -1}, {-1, 0, 0}, {0, 1, 0}, unlitMaterial(kRedPane));
    through.addSquare({0, 0, -2}, 1, unlitMaterial(kBluePane));
    for (const char* engine : {"--engine gl", "--engine whitted", "--engine path --samples 1024"}) {
        EXPECT_TRUE(shows(render(through.writeTo(folder), kAtCards + "--size 8x8 " + engine), {0.1, 0.1},
                          {0, 0, 0.96}, 3))
            << engine;
    }
    GltfCards mirrored;
    mirrored.addCard(vec3(0), {1, 0, -1}, {0, 1, 0}, mirror);
    mirrored.addCard({2, 0, 0}, {0, 0, -2}, {0, 2, 0}, unlitMaterial(kRedPane));
    mirrored.addCard({3, 0, 0}, {0, 0, 2}, {0, 2, 0}, unlitMaterial(kBluePane));
    EXPECT_TRUE(shows(render(mirrored.writeTo(folder), kAtCards + "--size 8x8 --engine path --samples 64"),
                      {0.1, 0.1}, kBluePane));
}

} // namespace

} // namespace shadelab::test
