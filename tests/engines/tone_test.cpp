// What the default tone map does to a colour.

#include "tests/support/gltf.h"
#include "tests/support/picture.h"

namespace shadelab::test {

namespace {

TEST(Tone, TheSoftClipKeepsColoursUpToItsKneeAndTheHueAboveIt) {
    EXPECT_TRUE(areNear(toneMapped({0.8F, 0.3F, 0.01F}, ToneMap::SoftClip), {0.8, 0.3, 0.01}, 1e-6));
    // 1 - 0.2 * 0.2 / (light - 0.6), which meets the line at 0.8 with a slope of 1.
    EXPECT_TRUE(areNear(toneMapped(vec3(1), ToneMap::SoftClip), dvec3(0.9), 1e-6));
    EXPECT_TRUE(areNear(toneMapped(vec3(4.6F), ToneMap::SoftClip), dvec3(0.99), 1e-6));
    for (const ToneMap curve : {ToneMap::SoftClip, ToneMap::HueClip}) {
        const vec3 orange = toneMapped({6, 3, 0}, curve);
        EXPECT_NEAR((orange.g - orange.b) / (orange.r - orange.b), 0.5, 1e-5);
        EXPECT_GT(orange.b, 0.3);
        EXPECT_TRUE(areNear(toneMapped({1e5F, 0, 0}, curve), dvec3(1), 1e-3));
    }
    EXPECT_TRUE(areNear(toneMapped({1, 0.9F, 0}, ToneMap::HueClip), {1, 0.9, 0}, 1e-6));
}

class DefaultTone : public testing::TestWithParam<std::string> {
protected:
    static Image draw(GltfSquare file, const std::string& settings = "") {
        const Folder folder;
        return OfflineRenderer(graphics).render(shotOf(
            file.writeTo(folder), fmt::format("--size 32x32 --eye 0,0,3 --target 0,0,0 --fov 90 --ground off "
                                              "--samples 1 --engine {} {}",
                                              GetParam(), settings)));
    }
};

TEST_P(DefaultTone, AnUnlitColourIsExactBesideALitOne) {
    for (const dvec3& color : {dvec3(1), dvec3(1, 0.9, 0.02), dvec3(0.01, 0.2, 0.5)}) {
        GltfSquare file;
        const Json lit = file.primitive();
        file.add("nodes", {{"mesh", file.add("meshes", {{"primitives", Json::array({lit})}})},
                           {"translation", {2.1, 0, 0}}});
        file.primitive()["material"] =
            file.add("materials", Json::parse(R"({"extensions": {"KHR_materials_unlit": {}}})"));
        file.json["materials"][1]["pbrMetallicRoughness"]["baseColorFactor"] = {color.r, color.g, color.b, 1};
        EXPECT_TRUE(shows(draw(file), {0, 0}, color, 0.6));
    }
}

TEST_P(DefaultTone, ALitColourAndTheBackdropAreKeptAndWhiteRollsOff) {
    const std::string lit =
        "--lighting lambert --ambient 0 --env-mode off --light 'directional direction=0,0,-1' ";
    EXPECT_TRUE(shows(draw({}, lit), {0, 0}, dvec3(0.9), 1));
    GltfSquare file;
    file.material()["pbrMetallicRoughness"]["baseColorFactor"] = {0.7, 0.2, 0.03, 1};
    const Image picture = draw(file, lit + "--background 0.034,0.036,0.042");
    EXPECT_TRUE(shows(picture, {0, 0}, {0.7, 0.2, 0.03}, 1));
    EXPECT_TRUE(shows(picture, {-0.9, 0.9}, {0.034, 0.036, 0.042}, 1));
}

INSTANTIATE_TEST_SUITE_P(Engines, DefaultTone, testing::Values("gl", "scanline", "path", "truth"));

} // namespace

} // namespace shadelab::test
