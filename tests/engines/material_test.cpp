// What a material and a shot can say beyond OBJ and the settings, in each engine that reads surfaces its own
// way.

#include "tests/support/picture.h"

namespace shadelab::test {

namespace {

std::shared_ptr<const Texture> dataTexture(const std::function<vec4(vec2)>& value) {
    return std::make_shared<const Texture>(
        "data", std::make_shared<const Image>(paint({128, 128}, value, SampleType::Short)),
        ColorSpace::Linear);
}

/// Red is u, green v, blue a quarter and alpha 1 - u.
std::shared_ptr<const Texture> rampTexture() {
    return dataTexture([](vec2 uv) { return vec4(uv, 0.25F, 1 - uv.x); });
}

class Materials : public testing::TestWithParam<std::string> {
protected:
    static Shot shotWith(const Material& material, const std::string& settings = "") {
        return shotOf(
            squareOf(material),
            fmt::format("--preset plain --size 128x128 {} --lighting unlit --samples 1 --engine {} {}",
                        kHeadOn, GetParam(), settings));
    }

    static Image draw(const Material& material, const std::string& settings = "") {
        return OfflineRenderer(graphics).render(shotWith(material, settings));
    }

    static Material colouredBy(const TextureMap& map) {
        Material material{.color = vec3(1)};
        material.maps[MapRole::Diffuse] = map;
        return material;
    }

    /// The centre of a pixel near uv (0.75, 0.6).
    static constexpr dvec2 kUv{96.5 / 128, 77.5 / 128};
    static constexpr dvec2 kNdc{2 * 96.5 / 128 - 1, 2 * 77.5 / 128 - 1};
};

TEST_P(Materials, AMapReadsItsChannel) {
    EXPECT_TRUE(shows(draw(colouredBy({rampTexture(), Channel::Rgb})), kNdc, dvec3(kUv, 0.25)));
    EXPECT_TRUE(shows(draw(colouredBy({rampTexture(), Channel::Red})), kNdc, dvec3(kUv.x)));
    EXPECT_TRUE(shows(draw(colouredBy({rampTexture(), Channel::Green})), kNdc, dvec3(kUv.y)));
    EXPECT_TRUE(shows(draw(colouredBy({rampTexture(), Channel::Blue})), kNdc, dvec3(0.25)));
    EXPECT_TRUE(shows(draw(colouredBy({rampTexture(), Channel::Alpha})), kNdc, dvec3(1 - kUv.x)));
}

TEST_P(Materials, AMapReadsItsUvSetEvenAfterSubdivision) {
    for (const char* settings : {"", "--subdivide 1"}) {
        EXPECT_TRUE(shows(draw(colouredBy({.texture = rampTexture(), .uvSet = 1}), settings), kNdc,
                          {1 - kUv.x, kUv.y, 0.25}));
    }
}

TEST_P(Materials, AMapIsScaledThenRotatedThenOffset) {
    const UvTransform transform{.scale = {0.5F, 1}, .rotation = kPiF / 2, .offset = {1, 0.1F}};
    EXPECT_TRUE(shows(draw(colouredBy({.texture = rampTexture(), .transform = transform})), kNdc,
                      {1 - kUv.y, 0.1 + 0.5 * kUv.x, 0.25}));

    // The map's +u lies along the surface's -v, so its normals lean that way.
    Material bumpy;
    bumpy.maps[MapRole::Normal] = {.texture = dataTexture([](vec2) { return vec4(0.8F, 0.5F, 0.9F, 1); }),
                                   .transform = transform};
    EXPECT_TRUE(areNear(normalAt(draw(bumpy, "--view normals"), kNdc), {0, -0.6, 0.8}, 0.015));
}

TEST_P(Materials, AMapWrapsEachAxisItsOwnWay) {
    const auto wrapped = [](Wrap u, Wrap v) {
        return draw(colouredBy({.texture = rampTexture(), .transform = {.offset = vec2(1)}, .wrap = {u, v}}));
    };
    EXPECT_TRUE(shows(wrapped(Wrap::Mirror, Wrap::Repeat), kNdc, {1 - kUv.x, kUv.y, 0.25}));
    EXPECT_TRUE(shows(wrapped(Wrap::Clamp, Wrap::Mirror), kNdc, {1, 1 - kUv.y, 0.25}));
}

TEST_P(Materials, TheAlphaModeIgnoresCutsOrBlends) {
    const auto with = [](AlphaMode mode) {
        Material material{.color = {1, 0, 0}, .opacity = 0.5F, .alphaMode = mode, .alphaCutoff = 0.2F};
        material.maps[MapRole::Opacity] = {rampTexture(), Channel::Red};
        return draw(material, "--background 0,0,1");
    };
    EXPECT_TRUE(shows(with(AlphaMode::Opaque), {-0.9, 0}, {1, 0, 0}));
    // Half of u reaches the cutoff at u = 0.4.
    EXPECT_TRUE(shows(with(AlphaMode::Mask), {-0.23, 0}, {0, 0, 1}));
    EXPECT_TRUE(shows(with(AlphaMode::Mask), {-0.17, 0}, {1, 0, 0}));
    EXPECT_TRUE(shows(with(AlphaMode::Blend), kNdc, {kUv.x / 2, 0, 1 - kUv.x / 2}));
}

TEST_P(Materials, ASingleSideIsHiddenFromBehind) {
    const std::string fromBehind = "--eye 0,0,-1";
    EXPECT_TRUE(shows(draw({.color = vec3(1), .isDoubleSided = false}), kNdc, dvec3(1)));
    EXPECT_TRUE(shows(draw({.color = vec3(1), .isDoubleSided = false}, fromBehind), kNdc, dvec3(0)));
    EXPECT_TRUE(shows(draw({.color = vec3(1)}, fromBehind), kNdc, dvec3(1)));
}

TEST_P(Materials, AnUnlitMaterialOutranksTheSetting) {
    const std::string light = "--light 'directional direction=0,-3,-4' --lighting lambert";
    EXPECT_TRUE(shows(draw({.color = vec3(0.5F)}, light), kNdc, dvec3(0.4)));
    EXPECT_TRUE(shows(draw({.color = vec3(0.5F), .isUnlit = true}, light), kNdc, dvec3(0.5)));
}

TEST_P(Materials, AShotsOffsetMovesEverySample) {
    Shot shot = shotWith(colouredBy({rampTexture()}));
    shot.sampleOffset = {10, -20};
    EXPECT_TRUE(
        shows(OfflineRenderer(graphics).render(shot), kNdc, dvec3(kUv + dvec2(10, -20) / 128.0, 0.25)));
}

INSTANTIATE_TEST_SUITE_P(Engines, Materials, testing::Values("gl", "whitted", "scanline"));

} // namespace

} // namespace shadelab::test
