#include "io/image/image_file.h"
#include "tests/support/picture.h"

#include <gmock/gmock.h>

namespace shadelab::test {
namespace {

using testing::HasSubstr;

std::string brdfText(std::string_view parameters, std::string_view body) {
    return fmt::format("analytic\n::begin parameters\n{}\n::end parameters\n::begin shader\n"
                       "const float PI = 3.14159265;\n"
                       "vec3 BRDF(vec3 L, vec3 V, vec3 N, vec3 X, vec3 Y) {{\n{}\n}}\n::end shader\n",
                       parameters, body);
}

/// Every parameter's name is one that the built-in shaders use too.
const std::string kOvalBrdf =
    brdfText("color baseColor 1 1 1\nfloat uKd 0 1 0.9\ncolor saturate 0.2 0.1 0.3\nbool main 0",
             "vec3 H = L + V; vec2 s = vec2(dot(H, X) / uKd, dot(H, Y) / 0.1) / dot(H, N);\n"
             "return baseColor / PI + saturate * exp(-dot(s, s)) * (main ? 1 : 9) - vec3(0, 0, 0.1);");
const std::string kOvalFlags = " --ambient 0 --light 'point position=0.5,0.3,1.5 color=1,0.9,0.8' "
                               "--brdf-param uKd=0.4 --brdf-param main=on";

dvec3 ovalAt(const dvec2& point, const dvec3& albedo) {
    const dvec3 l = glm::normalize(dvec3(0.5, 0.3, 1.5) - dvec3(point, 0));
    const dvec3 h = l + glm::normalize(dvec3(0, 0, 1) - dvec3(point, 0));
    const dvec2 s = dvec2(h) / h.z / dvec2(0.4, 0.1);
    const dvec3 brdf = albedo / kPi + dvec3(0.2, 0.1, 0.3) * std::exp(-glm::dot(s, s)) - dvec3(0, 0, 0.1);
    return dvec3(1, 0.9, 0.8) * kPi * glm::max(brdf, 0.0) * l.z;
}

double meanStepsFrom(const Image& picture, const std::function<dvec3(dvec2)>& expected) {
    double sum = 0;
    int count = 0;
    forPixels(picture, 3, [&](ivec2 /*pixel*/, dvec2 ndc) {
        sum += maxComponent(glm::abs(levelsAt(picture, ndc) - toLevels(glm::min(expected(ndc), 1.0))));
        ++count;
    });
    return sum / count;
}

class OwnLighting : public testing::TestWithParam<const char*> {
protected:
    Image draw(const std::string& brdf, const std::string& settings, Encoding encoding = Encoding::Display) {
        const std::string file = folder.write(fmt::format("{}.brdf", std::hash<std::string>()(brdf)), brdf);
        return render(model, fmt::format("{} --engine {} --brdf {} {}", kHeadOn, GetParam(), file, settings),
                      encoding);
    }

    const Folder folder;
    std::string model = folder.writeModel(kSquare, "Kd 0.5 0.3 0.2\nKs 1 1 1\nillum 3");
};

TEST_P(OwnLighting, FollowsTheEquationWithItsParametersAndTheAlbedo) {
    const std::string settings = kOvalFlags + " --samples 4";
    EXPECT_LT(meanStepsFrom(draw(kOvalBrdf, settings),
                            [](dvec2 at) {
                                return ovalAt(at, {0.5, 0.3, 0.2});
                            }),
              1);
    EXPECT_LT(meanStepsFrom(draw(kOvalBrdf, settings + " --brdf-param baseColor=0.1,0.2,0.6"),
                            [](dvec2 at) {
                                return ovalAt(at, {0.1, 0.2, 0.6});
                            }),
              1);
}

TEST_P(OwnLighting, TheTangentRunsAlongU) {
    model = folder.writeModel(
        "v -1 -1 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nf 1/4 2/1 3/2 4/3\n", "",
        "turned");
    const Image picture = draw(brdfText("", "return vec3(X.y, -Y.x, X.x) / (2 * PI);"),
                               "--ambient 0 --light directional --samples 1");
    EXPECT_TRUE(shows(picture, {0.3, 0.2}, {0.5, 0.5, 0}));
}

TEST_P(OwnLighting, AnEvenEnvironmentShowsItsAlbedo) {
    // Head on, Phong's lobe with this factor reflects exactly its colour.
    const std::string phong = brdfText(
        "float n 1 9000 2000", "return vec3(0.2, 0.3, 0) / PI + vec3(0.4, 0, 0.7) * (n + 2) / (2 * PI) * "
                               "pow(max(dot(reflect(-L, N), V), 0), n);");
    for (const int n : {3, 2000}) {
        const Image picture =
            draw(phong,
                 fmt::format(
                     "--size 8x8 --projection orthographic --fov 60 --light none --ambient 0 --env-mode ibl "
                     "--background 1 --samples 512 --brdf-param n={}",
                     n));
        EXPECT_TRUE(shows(picture, {0, 0}, {0.6, 0.3, 0.7}, 3)) << n;
    }
}

TEST_P(OwnLighting, WhatIsNotFiniteIsMarkedAndDoesNotSpread) {
    const std::string broken =
        brdfText("", "return vec3(L.x < 0 ? 0.5 / PI : L.y < 0 ? sqrt(L.y) : 1 / floor(L.y));");
    const Image picture = draw(broken, "--ambient 0 --light 'point position=0,0,1000' --samples 2");
    EXPECT_EQ(levelsAt(picture, {-0.02, 0.5}), dvec3(255, 0, 255));
    EXPECT_EQ(levelsAt(picture, {-0.5, -0.5}), dvec3(255, 0, 255));
    EXPECT_TRUE(shows(picture, {0.02, 0.5}, dvec3(0.5)));
    folder.write("broken.brdf", broken);
    const Outcome outcome = folder.run(
        fmt::format("shadelab render model.obj --preset plain --size 40x40 -o a.png {} --brdf broken.brdf "
                    "--light 'point position=0,0,9' --engine {} --samples 1",
                    kHeadOn, GetParam()));
    EXPECT_EQ(outcome.status, 0);
    EXPECT_THAT(outcome.err, HasSubstr("broken.brdf: NaN or infinite at 800 pixels"));
}

INSTANTIATE_TEST_SUITE_P(Engines, OwnLighting, testing::Values("gl", "scanline", "whitted", "path", "truth"));

TEST(OwnLightingModel, FlatAndGouraudShadingLightTheCornersAndKeepTheMap) {
    const Folder folder;
    folder.write("halves.png",
                 paint({64, 1}, [](vec2 uv) { return uv.x < 0.5F ? vec4(1) : vec4(0, 1, 1, 1); }));
    const std::string model = folder.writeModel(kSquare, "Kd 0.5 0.6 0.7\nmap_Kd halves.png");
    const std::string file = folder.write("oval.brdf", kOvalBrdf);
    for (const char* engine : {"gl", "scanline", "whitted"}) {
        const auto draw = [&](const char* shading) {
            return render(model, fmt::format("{} {} --engine {} --brdf {} --shading {}", kHeadOn, kOvalFlags,
                                             engine, file, shading));
        };
        const Image flat = draw("flat");
        EXPECT_TRUE(shows(flat, {-0.5, 0.7}, ovalAt({0, 0}, {0.5, 0.6, 0.7}))) << engine;
        EXPECT_TRUE(shows(flat, {0.5, -0.7}, ovalAt({0, 0}, {0, 0.6, 0.7}))) << engine;
        const dvec3 cyan(0, 0.6, 0.7);
        const dvec3 blended =
            0.05 * ovalAt({-1, -1}, cyan) + 0.45 * ovalAt({1, -1}, cyan) + 0.5 * ovalAt({1, 1}, cyan);
        EXPECT_TRUE(shows(draw("gouraud"), {0.9, 0}, blended)) << engine;
    }
}

TEST(OwnLightingModel, AMeshWithoutUvHasASmoothFrame) {
    const Folder folder;
    const std::string file =
        folder.write("frame.brdf", brdfText("", "return (0.5 + 0.5 * X) / (PI * dot(N, L));"));
    for (const char* engine : {"gl", "whitted"}) {
        const Image picture = render(folder.write("ball.obj", sphereObj(48)),
                                     fmt::format("{} --eye 0,0,1000 --near 990 --fov 0.1146 --ambient 0 "
                                                 "--light directional --engine {} --brdf {}",
                                                 kHeadOn, engine, file));
        for (const dvec2 at : {dvec2(0.5, 0), dvec2(0.2, 0.93), dvec2(-0.3, -0.6)}) {
            const dvec3 east = glm::normalize(dvec3(std::sqrt(1 - glm::dot(at, at)), 0, -at.x));
            EXPECT_TRUE(shows(picture, at, 0.5 + 0.5 * east, 6)) << engine;
        }
    }
}

TEST(OwnLightingModel, ParametersTravelWithAScreenshotAndVaryOneByOne) {
    const Folder folder;
    folder.writeModel(kSquare, "");
    folder.write("pair.brdf", brdfText("float r 0 1 0\nfloat g 0 1 0", "return vec3(r, g, 0) / PI;"));
    folder.write("out/keep", "");
    const std::string common = fmt::format("model.obj --preset plain --size 300x300 {} --ambient 0 --light "
                                           "directional --brdf pair.brdf --brdf-param r=0.5",
                                           kHeadOn);
    ASSERT_EQ(folder
                  .run(fmt::format("shadelab render {} --versus brdf-param=g=0.25 -o out/a.png && cd out && "
                                   "shadelab render a.png -o b.png",
                                   common))
                  .status,
              0);
    const Image again = readImage(folder / "out/b.png");
    EXPECT_TRUE(shows(again, {-0.5, -0.5}, {0.5, 0.25, 0}));
    EXPECT_TRUE(shows(again, {0.5, -0.5}, {0.5, 0, 0}));
    for (const char* axis :
         {"brdf-param=g=0.1,0.9", "brdf-param=g=0.1,g=0.9", "'brdf-param=g=0.1;g=0.9'", "g=0.1,0.9"}) {
        ASSERT_EQ(folder.run(fmt::format("shadelab sheet {} --vary {} -o sheet.png", common, axis)).status,
                  0);
        EXPECT_TRUE(shows(readImage(folder / "sheet.png"), {0.5, 0}, {0.5, 0.9, 0})) << axis;
    }
    const Outcome unknown = folder.run(fmt::format("shadelab render {} --brdf-param gg=1 -o a.png", common));
    EXPECT_EQ(unknown.status, 2);
    EXPECT_THAT(unknown.err, HasSubstr("pair.brdf has no parameter 'gg'"));
}

TEST(OwnLightingModel, AFileChoosesItselfUnlessTheLightingIsNamedToo) {
    EXPECT_EQ(withEdits({}, flags("--brdf ward --preset plain")).lighting.model, Lighting::File);
    const Settings kept = withEdits({}, flags("--lighting blinn --brdf ward"));
    EXPECT_EQ(kept.lighting.model, Lighting::Blinn);
    const Settings blinn = withEdits({}, flags("--lighting blinn"));
    EXPECT_EQ(withEdits(blinn, differences(blinn, kept)), kept);
}

TEST(WhiteFurnace, CompensatedMetalVanishesInEveryEngine) {
    const Folder folder;
    const std::string ball = folder.writeModel(sphereObj(24), "Kd 1 1 1\nPm 1\nPr 0.9");
    for (const char* lighting : {"ggx", "cook-torrance"}) {
        for (const char* engine : {"gl", "scanline", "whitted", "path", "photon", "truth"}) {
            const auto meanWith = [&](const char* state) {
                return meanOf(
                    render(ball,
                           fmt::format("--size 24x24 --eye 0,0,4 --fov 19 --light none --ambient 0 "
                                       "--background 1 --env-mode ibl "
                                       "--samples 64 --lighting {} --engine {} --energy-compensation {}",
                                       lighting, engine, state),
                           Encoding::Linear));
            };
            EXPECT_NEAR(meanWith("on"), 1, 0.015) << lighting << " " << engine;
            EXPECT_LT(meanWith("off"), 0.85) << lighting << " " << engine;
        }
    }
}

TEST(WhiteFurnace, DirectLightIsCompensatedAlikeInOpenGlAndOnTheCpu) {
    const Folder folder;
    const std::string ball = folder.writeModel(sphereObj(12), "Kd 1 0.7 0.3\nPm 1\nPr 0.8");
    for (const char* shading : {"gouraud", "phong"}) {
        const std::string on = fmt::format("--lighting ggx --shading {} --energy-compensation on", shading);
        EXPECT_GT(agreement(render(ball, on), render(ball, on + " --engine scanline"), 2), 0.97) << shading;
        EXPECT_GT(meanOf(render(ball, on)), 1.05 * meanOf(render(ball, on + " --energy-compensation off")));
    }
}

} // namespace
} // namespace shadelab::test
