#include "measure/comparison.h"
#include "measure/fallbacks.h"
#include "tests/support/cards.h"
#include "tests/support/picture.h"

#include <gmock/gmock.h>

namespace shadelab::test {
namespace {

TEST(Labels, AgainstAnotherEngineASideNamesItsOwnTechniques) {
    const auto describe = [](const char* side, const char* other) {
        return describeDifferences(withEdits({}, flags(side)), withEdits({}, flags(other)));
    };
    EXPECT_EQ(describe("", "--engine truth"), "engine gl, shadows pcss, shading phong");
    EXPECT_EQ(describe("--ao gtao", "--engine truth"), "engine gl, ao gtao, shadows pcss");
    EXPECT_EQ(describe("--engine truth", "--ao gtao"), "engine truth");
    EXPECT_EQ(describe("--ao gtao", ""), "ao gtao");
}

TEST(Labels, ACellSaysWhatWasDrawnInPlaceOfItsChoice) {
    const auto describe = [](const std::string& source, const std::string& base, const std::string& edit) {
        return describeAsDrawn(flags(edit), shotOf(source, base + " " + edit));
    };
    EXPECT_EQ(describe("demo:bricks", "", "--relief parallax"), "relief parallax");
    EXPECT_EQ(describe("demo:cornell", "", "--relief parallax"), "relief parallax (drawn as none)");
    EXPECT_EQ(describe("demo:bricks", "--relief displacement", "--shadows volume"),
              "shadows volume (drawn as hard)");
    EXPECT_EQ(describe("demo:cornell", "--engine path", "--shading gouraud"),
              "shading gouraud (drawn as phong)");
    EXPECT_EQ(describe("demo:cornell", "--engine path", "--shadow-size 512"), "shadow-size 512 (ignored)");
}

TEST(Labels, LightingSaysWhyItDoesNothingToAnUnlitFile) {
    const Folder folder;
    GltfCards file;
    file.addSquare(vec3(0), 1, unlitMaterial(vec3(1)));
    const std::string path = file.writeTo(folder);
    const std::string command = "shadelab render cards.glb --engine scanline --size 8x8 -o a.png ";
    EXPECT_THAT(folder.run(command + "--lighting toon").err,
                testing::HasSubstr("marks every material as unlit"));
    EXPECT_THAT(folder.run(command + "--lighting toon --material clay").err,
                testing::Not(testing::HasSubstr("unlit")));
    EXPECT_EQ(describeAsDrawn(flags("--lighting toon"), shotOf(path, "--lighting toon")),
              "lighting toon (drawn as unlit)");
}

} // namespace
} // namespace shadelab::test
