#include "io/image/image_file.h"
#include "render/part.h"
#include "scene/normal_convention.h"
#include "tests/support/picture.h"

#include <gmock/gmock.h>

namespace shadelab::test {

namespace {

constexpr std::string_view kMirroredSquare =
    "v -1 -1 0\nv 0 -1 0\nv 0 1 0\nv -1 1 0\nv 1 -1 0\nv 1 1 0\n"
    "vt 0 0\nvt .5 0\nvt .5 1\nvt 0 1\nf 1/1 2/2 3/3 4/4\nf 2/2 5/1 6/4 3/3\n";

double degreesBetween(const dvec3& a, const dvec3& b) {
    return glm::degrees(std::acos(glm::min(glm::dot(glm::normalize(a), glm::normalize(b)), 1.0)));
}

TEST(Maps, AHeightRampGivesItsAnalyticNormalOnMirroredUvToo) {
    const Folder folder;
    // It rises by a fiftieth, which 8 bits would turn into five steps.
    folder.write("ramp.png",
                 paint(
                     {256, 256}, [](vec2 uv) { return vec4(vec3(0.5F + 0.02F * (uv.x + 0.5F * uv.y)), 1); },
                     SampleType::Short));
    const std::string model = folder.writeModel(kMirroredSquare, "bump -bm 20 ramp.png");
    for (const char* relief : {"bump", "normal"}) {
        const Image image = render(model, kHeadOn + "--view normals --relief-depth 1 --relief " + relief);
        EXPECT_LT(degreesBetween(normalAt(image, {-0.5, 0.2}), {-0.4, -0.2, 1}), 1.5) << relief;
        EXPECT_LT(degreesBetween(normalAt(image, {0.5, 0.2}), {0.4, -0.2, 1}), 1.5) << relief;
    }
}

TEST(Maps, AConstantNormalMapGivesItsNormalInEitherConvention) {
    const Folder folder;
    const dvec3 n = glm::normalize(dvec3(0.3, 0.5, 0.8));
    folder.write("normals.png", paint({4, 4}, [&](vec2) { return vec4(n * 0.5 + 0.5, 1); }));
    for (const std::string statement : {"norm", "map_Bump"}) {
        const std::string model = folder.writeModel(kMirroredSquare, statement + " normals.png");
        const Image up = render(model, kHeadOn + "--view normals");
        EXPECT_LT(degreesBetween(normalAt(up, {-0.05, 0}), n), 1.5);
        EXPECT_LT(degreesBetween(normalAt(up, {0.05, 0}), n * dvec3(-1, 1, 1)), 1.5);
        EXPECT_LT(
            degreesBetween(normalAt(render(model, kHeadOn + "--view normals --normal-y down"), {-0.5, 0}),
                           n * dvec3(1, -1, 1)),
            1.5);
        EXPECT_TRUE(
            areNear(normalAt(render(model, kHeadOn + "--view tangents"), {0.5, 0}), {-1, 0, 0}, 0.01));
    }
    const std::string collapsed =
        folder.writeModel("v -1 -1 0\nv 3 -1 0\nv -1 3 0\nvt 0 0\nf 1/1 2/1 3/1\n", "norm normals.png");
    EXPECT_NEAR(normalAt(render(collapsed, kHeadOn + "--view normals"), {0, 0}).z, n.z, 0.02);
}

/// A parallel view of kSquare from 45 degrees to the right, in which ndc x shows the plane's x / sqrt(2).
const std::string kSlanted =
    " --eye 2,0,2 --target 0,0,0 --projection orthographic --fov 38.9424 --view uv --relief-depth 0.1 ";

TEST(Maps, TheWayGreenPointsIsReadFromThePixels) {
    const auto mapOf = [](float green, float across) {
        return paint({128, 128}, [=](vec2 uv) {
            const vec2 t = 20.0F * uv; // The slopes of sin(20 u) cos(20 v), or of ridges along v.
            const vec2 slope(std::cos(t.x) * std::cos(across * t.y), -std::sin(t.x) * std::sin(across * t.y));
            return vec4(glm::normalize(vec3(-slope.x, -green * slope.y, 2)) * 0.5F + 0.5F, 1);
        });
    };
    EXPECT_EQ(guessNormalY(mapOf(1, 1)), NormalY::Up);
    EXPECT_EQ(guessNormalY(mapOf(-1, 1)), NormalY::Down);
    EXPECT_EQ(guessNormalY(mapOf(1, 0)), std::nullopt);
    EXPECT_EQ(guessNormalY(readImage(sourcePath("assets/textures/brick-normal.jpg"))), NormalY::Up);
}

TEST(Maps, ParallaxShiftsByTheFormula) {
    const Folder folder;
    folder.write("flat.png", paint({4, 4}, [](vec2) { return vec4(0.2F, 0.2F, 0.2F, 1); }));
    const std::string model = folder.writeModel(kSquare, "disp flat.png");
    const dvec3 shift = levelsAt(render(model, kSlanted + "--relief parallax"), {0, 0}) -
                        levelsAt(render(model, kSlanted + "--relief none"), {0, 0});
    EXPECT_TRUE(areNear(shift, {-0.8 * 0.1 * 255, 0, 0}, 1));
}

TEST(Maps, ParallaxOcclusionAndDisplacementMatchARayMarch) {
    const Folder folder;
    const auto height = [](dvec2 uv) {
        return 0.5 + 0.5 * std::sin(8 * kPi * uv.x) * std::cos(2 * kPi * uv.y);
    };
    folder.write("waves.png",
                 paint(
                     {256, 256}, [&](vec2 uv) { return vec4(vec3(static_cast<float>(height(uv))), 1); },
                     SampleType::Short));
    const std::string model = folder.writeModel(kSquare, "disp waves.png");
    for (const char* relief : {"parallax-occlusion", "displacement"}) {
        const Image image = render(model, kSlanted + "--size 256x256 --relief " + relief);
        int checked = 0;
        int right = 0;
        forPixels(image, 3, [&](ivec2, dvec2 ndc) {
            dvec2 uv = ndc * dvec2(std::sqrt(2.0), 1) / 2.0 + 0.5;
            if (uv.x > 0.15 && uv.x < 0.95) {
                for (int step = 0; 1 - step / 1000.0 > height(uv); ++step) {
                    uv.x -= 0.1 / 1000;
                }
                ++checked;
                right += areNear(levelsAt(image, ndc), dvec3(uv, 0) * 255.0, 1.5) ? 1 : 0;
            }
        });
        EXPECT_GT(right, 0.97 * checked) << relief;
    }
}

TEST(Maps, ADistantCheckerAveragesToLinearMidGrey) {
    const Folder folder;
    const std::string model = folder.writeModel(kSquare, "");
    const std::string settings =
        kHeadOn + "--lighting unlit --procedural checker --texture-scale 97 --texture-filter ";
    EXPECT_TRUE(shows(render(model, settings + "trilinear"), {0.3, 0.1}, dvec3(0.5)));
    EXPECT_TRUE(shows(render(model, settings + "anisotropic"), {0.3, 0.1}, dvec3(0.5)));
    EXPECT_THAT(levelsAt(render(model, settings + "nearest"), {0.3, 0.1}).r, testing::AnyOf(0, 255));
}

TEST(Maps, EachMapMultipliesItsValue) {
    const Folder folder;
    folder.write("grey.png", paint({2, 2}, [](vec2) { return vec4(vec3(188.0F / 255), 1); }));
    folder.write("half.png", paint({64, 2}, [](vec2 uv) { return vec4(vec3(uv.x < 0.5F ? 0 : 1), 1); }));
    const auto with = [&](const char* statements) {
        return render(folder.writeModel(kSquare, statements),
                      kHeadOn + "--projection orthographic --background 0,0,1");
    };
    EXPECT_TRUE(shows(with("Kd 0\nKs 0.8\nmap_Ks grey.png"), {0, 0}, dvec3(0.402)));
    EXPECT_TRUE(shows(with("Kd 0\nKe 0.5\nmap_Ke grey.png"), {0, 0}, dvec3(0.251)));
    EXPECT_TRUE(shows(with("Kd 1 0 0\nmap_d half.png"), {-0.5, 0}, {0, 0, 1}));
    EXPECT_TRUE(shows(with("Kd 1 0 0\nmap_d half.png"), {0.5, 0}, {1, 0, 0}));
    EXPECT_TRUE(shows(with("map_Kd -o 0.5 0 half.png"), {-0.5, 0}, dvec3(1)));
    EXPECT_TRUE(shows(with("map_Kd -s 4 1 -clamp on half.png"), {0.1, 0}, dvec3(1)));
}

TEST(Maps, WrappedMappingsLeaveNoSeam) {
    const Folder folder;
    // White round the seam at u = 0, and so grey in its smallest mipmap.
    const std::string map = folder.write("band.png", paint({64, 64}, [](vec2 uv) {
                                             return vec4(vec3(std::abs(uv.x - 0.5F) > 0.25F ? 1 : 0), 1);
                                         }));
    const std::string ball = folder.write("ball.obj", sphereObj(24));
    for (const char* mapping : {"cylindrical", "spherical"}) {
        const Image image = render(
            ball, fmt::format("--eye 0.01,0,-4 --size 127x127 --lighting unlit --diffuse-map {} --mapping {}",
                              map, mapping));
        for (int x = -4; x <= 4; ++x) {
            EXPECT_TRUE(shows(image, {x / 64.0, 0}, dvec3(1))) << mapping;
        }
    }
    EXPECT_EQ(partsOf(shotOf(ball, "--texture-set brick")).front().mapping, Mapping::Triplanar);
}

TEST(Maps, AffineInterpolationIsEvenOnTheScreen) {
    const Folder folder;
    const std::string model =
        folder.writeModel("v -1 -1 0\nv -1 1 0\nv 3 0 -2\nvt 0 0\nvt 1 0\nf 1/1 2/1 3/2\n", "");
    EXPECT_NEAR(levelsAt(render(model, kHeadOn + "--view uv --interpolation affine"), {0, 0}).r, 0.504 * 255,
                1);
    EXPECT_NEAR(levelsAt(render(model, kHeadOn + "--view uv"), {0, 0}).r, 0.253 * 255, 1);
}

} // namespace

} // namespace shadelab::test
