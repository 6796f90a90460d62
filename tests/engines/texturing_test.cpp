#include "tests/support/picture.h"

namespace shadelab::test {

namespace {

/// 188 is 0.737 as data, and 0.503 as an sRGB colour.
constexpr double kGreyAsData = 188.0 / 255;
constexpr double kGreyAsColor = 0.5029;

std::string writeGrey(const Folder& folder) {
    return folder.write("grey.png", paint({2, 2}, [](vec2) { return vec4(vec3(188.0F / 255), 1); }));
}

/// Its linear red is u, and its green v.
std::string writeUvRamp(const Folder& folder) {
    const auto ramp = [](vec2 uv) { return vec4(toLevels(dvec3(uv, 0)) / 255.0, 1); };
    return folder.write("ramp.png", paint({128, 128}, ramp));
}

class Texturing : public testing::TestWithParam<std::string> {
protected:
    static Image draw(const std::string& model, const std::string& settings) {
        return render(model, kHeadOn + "--projection orthographic --engine " + GetParam() + " " + settings);
    }

    Folder folder;
};

TEST_P(Texturing, PlanarMappingSpreadsTheImageOverTheModelsLongestSide) {
    const std::string model =
        folder.writeModel("v -1 -.5 0\nv 1 -.5 0\nv 1 .5 0\nv -1 .5 0\nf 1 2 3 4\n", "");
    const Image image = draw(model, "--lighting unlit --mapping planar --diffuse-map " + writeUvRamp(folder));
    for (const ivec2 pixel : {ivec2(20, 40), ivec2(100, 90)}) {
        const dvec2 ndc = ndcOf(pixel, image);
        EXPECT_TRUE(shows(image, ndc, dvec3(ndc / 2.0 + 0.5, 0)));
    }
}

TEST_P(Texturing, TriplanarMappingBlendsTheAxesThatASurfaceFaces) {
    // The plane z = -0.75 x, whose normal is (0.6, 0, 0.8). Each weight is (|n| - 0.5) squared: 1 to 9.
    const std::string model =
        folder.writeModel("v -1 -1 .75\nv 1 -1 -.75\nv 1 1 -.75\nv -1 1 .75\nf 1 2 3 4\n", "");
    const Image image =
        draw(model, "--lighting unlit --mapping triplanar --diffuse-map " + writeUvRamp(folder));
    for (const ivec2 pixel : {ivec2(6, 40), ivec2(110, 90)}) {
        const dvec2 ndc = ndcOf(pixel, image);
        const double u = 0.1 * (0.75 * ndc.x / 2 + 0.5) + 0.9 * (ndc.x / 2 + 0.5);
        EXPECT_TRUE(shows(image, ndc, {u, ndc.y / 2 + 0.5, 0}, 1.5));
    }
}

TEST_P(Texturing, TheBilinearFilterBlendsNeighboursInLinearLightAndUsesNoMipmap) {
    folder.write("two.png", paint({2, 1}, [](vec2 uv) { return vec4(vec3(uv.x < 0.5F ? 0 : 1), 1); }));
    const std::string model = folder.writeModel(kSquare, "map_Kd two.png");
    const std::string settings = "--lighting unlit --texture-filter bilinear";
    const Image magnified = draw(model, settings);
    for (const int x : {40, 64, 90}) { // The texels' centres lie at -0.5 and 0.5.
        const dvec2 ndc = ndcOf({x, 64}, magnified);
        EXPECT_TRUE(shows(magnified, ndc, dvec3(ndc.x + 0.5)));
    }
    // Every pixel's centre now falls on a white texel's, three texels from the last.
    const Image minified = draw(model, settings + " --texture-scale 192");
    EXPECT_TRUE(shows(minified, ndcOf({0, 64}, minified), dvec3(1)));
    EXPECT_TRUE(shows(minified, ndcOf({1, 64}, minified), dvec3(0)));
}

TEST_P(Texturing, TheSpecularEmissiveAndOpacityFlagsMultiplyTheirValues) {
    const std::string grey = writeGrey(folder);
    EXPECT_TRUE(shows(draw(folder.writeModel(kSquare, "Kd 0\nKs 0.8"), "--specular-map " + grey), {0, 0},
                      dvec3(0.8 * kGreyAsColor)));
    EXPECT_TRUE(shows(draw(folder.writeModel(kSquare, "Kd 0"), "--emissive-map " + grey), {0, 0},
                      dvec3(kGreyAsColor)));
    EXPECT_TRUE(
        shows(draw(folder.writeModel(kSquare, "Kd 1 0 0"), "--background 0,0,1 --opacity-map " + grey),
              {0.3, 0}, {kGreyAsData, 0, 1 - kGreyAsData}));
}

TEST_P(Texturing, AShininessMapMultipliesTheExponent) {
    const std::string grey = writeGrey(folder);
    const std::string light = "--light 'directional direction=1,0,-1' "; // N.H is cos 22.5 degrees.
    const dvec3 expected(std::pow(std::cos(kPi / 8), 20 * kGreyAsData));
    EXPECT_TRUE(
        shows(draw(folder.writeModel(kSquare, "Kd 0\nKs 1\nNs 20"), light + "--shininess-map " + grey),
              {0, 0}, expected));
    EXPECT_TRUE(shows(draw(folder.writeModel(kSquare, "Kd 0\nKs 1\nNs 20\nmap_Ns grey.png"), light), {0, 0},
                      expected));
}

TEST_P(Texturing, RoughnessAndMetalnessMapsMultiplyTheirValues) {
    writeGrey(folder);
    // Head on, GGX's highlight is F0 / (4 alpha^2), and alpha is the roughness squared.
    const auto highlight = [](double f0, double roughness) { return f0 / (4 * std::pow(roughness, 4)); };
    const auto with = [&](const char* statements) {
        return draw(folder.writeModel(kSquare, statements), "--lighting ggx");
    };
    EXPECT_TRUE(shows(with("Kd 0.2\nPm 1\nPr 0.8\nmap_Pr grey.png"), {0, 0},
                      dvec3(highlight(0.2, 0.8 * kGreyAsData))));
    const double metal = 0.9 * kGreyAsData;
    EXPECT_TRUE(shows(with("Kd 0.5\nPr 1\nPm 0.9\nmap_Pm grey.png"), {0, 0},
                      dvec3(0.5 * 0.96 * (1 - metal) + highlight(glm::mix(0.04, 0.5, metal), 1))));
}

TEST_P(Texturing, TheNormalAndHeightFlagsTurnTheNormal) {
    const std::string model = folder.writeModel(kSquare, "");
    const dvec3 n = glm::normalize(dvec3(0.3, 0.5, 0.8));
    const std::string normals =
        folder.write("normals.png", paint({4, 4}, [&](vec2) { return vec4(n * 0.5 + 0.5, 1); }));
    EXPECT_TRUE(areNear(normalAt(draw(model, "--view normals --normal-map " + normals), {0, 0}), n, 0.015));

    // It rises by its whole depth, 0.5 in uv, over one unit of u.
    const auto ramp = [](vec2 uv) { return vec4(vec3(uv.x), 1); };
    const std::string heights = folder.write("heights.png", paint({128, 128}, ramp, SampleType::Short));
    EXPECT_TRUE(
        areNear(normalAt(draw(model, "--view normals --relief-depth 0.5 --height-map " + heights), {0, 0}),
                glm::normalize(dvec3(-0.5, 0, 1)), 0.015));
}

INSTANTIATE_TEST_SUITE_P(Engines, Texturing, testing::Values("gl", "whitted", "scanline"));

TEST(MipLevelView, ColoursEachLevelByTheTexelsInAPixel) {
    const Folder folder;
    folder.write("map.png", paint({128, 128}, [](vec2) { return vec4(1); }));
    const std::string model = folder.writeModel(kSquare, "map_Kd map.png");
    const auto shown = [&](const std::string& settings) {
        return levelsAt(render(model, kHeadOn + "--view mip-level " + settings), {0.1, 0.1}) / 255.0;
    };
    constexpr dvec3 kLevel0(0.13, 0.16, 0.55);
    EXPECT_TRUE(areNear(shown("--texture-scale 1"), kLevel0, 0.01));
    EXPECT_TRUE(areNear(shown("--texture-scale 8"), {0.93, 0.35, 0.27}, 0.01));
    EXPECT_TRUE(areNear(shown("--texture-scale 128"), dvec3(1), 0.01));
    EXPECT_TRUE(areNear(shown("--texture-scale 8 --texture-filter bilinear"), kLevel0, 0.01));
}

TEST(SelfShadow, AStepShadesAsFarAsItIsHigh) {
    const Folder folder;
    folder.write("step.png", paint({256, 4}, [](vec2 uv) { return vec4(vec3(uv.x < 0.5F ? 1 : 0), 1); }));
    const std::string model = folder.writeModel(kSquare, "Kd 1 1 1\ndisp step.png");
    // The step is 0.4 high, and the light falls over it at 45 degrees.
    const std::string settings = kHeadOn + "--projection orthographic --relief parallax-occlusion "
                                           "--relief-depth 0.2 --light 'directional direction=1,0,-1' ";
    const dvec3 lit(std::sqrt(0.5));
    const Image shadowed = render(model, settings + "--self-shadow on");
    EXPECT_TRUE(shows(shadowed, {-0.3, 0}, lit));
    EXPECT_TRUE(shows(shadowed, {0.34, 0}, dvec3(0)));
    EXPECT_TRUE(shows(shadowed, {0.44, 0}, lit));
    EXPECT_TRUE(shows(render(model, settings + "--self-shadow off"), {0.34, 0}, lit));
}

} // namespace

} // namespace shadelab::test
