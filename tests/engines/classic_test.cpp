// Fog, projectors, billboards, moving maps, depth formats, rip maps and the weights of normals.
#include "engines/engine_list.h"
#include "io/image/gif_file.h"
#include "measure/probe.h"
#include "render/depth_format.h"
#include "tests/support/picture.h"

#include <gmock/gmock.h>

namespace shadelab::test {

namespace {

/// Red, green, blue and white, from the top left in rows.
std::string writeQuarters(const Folder& folder, const std::string& name) {
    return folder.write(name, paint({64, 64}, [](vec2 uv) {
                            return uv.y > 0.5F ? vec4(uv.x<0.5F, uv.x> 0.5F, 0, 1)
                                               : vec4(uv.x > 0.5F, uv.x > 0.5F, 1, 1);
                        }));
}

class ClassicTechniques : public testing::TestWithParam<std::string> {
protected:
    static Image draw(const std::string& model, const std::string& settings) {
        return render(model, kHeadOn + "--size 64x64 --engine " + GetParam() + " " + settings);
    }

    Folder folder;
};

TEST_P(ClassicTechniques, FogFollowsItsEquation) {
    const std::string model = folder.writeModel(kSquare, "Kd 0.8 0.2 0");
    for (const std::string projection : {"perspective", "orthographic"}) {
        for (const bool isLinear : {false, true}) {
            const Image image =
                draw(model, "--background 0,0.1,0.6 --light 'directional' --fog-density 0.5 --projection " +
                                projection + (isLinear ? " --fog linear" : " --fog exponential"));
            for (const ivec2 pixel : {ivec2(32, 32), ivec2(5, 50)}) {
                const dvec2 ndc = ndcOf(pixel, image);
                const double distance = projection == "perspective" ? glm::length(dvec3(ndc, 1)) : 1;
                const double share = isLinear ? 1 - 0.5 * distance : std::exp(-0.5 * distance);
                EXPECT_TRUE(shows(image, ndc, glm::mix(dvec3(0, 0.1, 0.6), dvec3(0.8, 0.2, 0), share)))
                    << projection;
            }
        }
    }
}

TEST_P(ClassicTechniques, ASpotProjectsItsImageAsItWouldSeeIt) {
    const std::string light =
        "--light 'spot image=" + writeQuarters(folder, "a slide, small.png") + " position=0,0,2 cone=40,40'";
    const Image image = draw(folder.writeModel(kSquare, "Kd 1 1 1"), light);
    for (const auto& [pixel, color] : {std::pair(ivec2(16, 16), dvec3(1, 0, 0)),
                                       {{48, 16}, {0, 1, 0}},
                                       {{16, 48}, {0, 0, 1}},
                                       {{48, 48}, {1, 1, 1}}}) {
        const dvec2 ndc = ndcOf(pixel, image);
        EXPECT_TRUE(shows(image, ndc, color * 2.0 / glm::length(dvec3(ndc, 2))));
    }
}

TEST_P(ClassicTechniques, ABillboardShowsItsFrontFromAnySide) {
    folder.writeModel(kSquare, "Kd 1 1 1\nmap_Kd " + writeQuarters(folder, "quarters.png"));
    const auto scene = [&](const std::string& kind) {
        return folder.write(
            "scene.json",
            R"({"version": 2, "nodes": [{"rotation": [0, 70, 0], "children": [{"model": "model.obj", "billboard": )" +
                kind + "}]}]}");
    };
    // Two units away, the square fills the middle half of the picture.
    const Image free = draw(scene("true"), "--lighting unlit --eye -1.2,1.6,0");
    EXPECT_TRUE(shows(free, {-0.45, 0.45}, {1, 0, 0}));
    EXPECT_TRUE(shows(free, {0.45, -0.45}, {1, 1, 1}));
    EXPECT_TRUE(shows(free, {0.55, -0.45}, {0, 0, 0}));
    // From 53 degrees above, an upright one is 0.6 as high.
    const Image upright =
        draw(scene(R"("upright")"), "--lighting unlit --eye -1.2,1.6,0 --projection orthographic");
    EXPECT_TRUE(shows(upright, {-0.45, 0.26}, {1, 0, 0}));
    EXPECT_TRUE(shows(upright, {-0.45, 0.34}, {0, 0, 0}));
}

TEST_P(ClassicTechniques, AMovingMapFollowsTheTime) {
    GifEncoder gif({4, 4}, 0.5);
    for (int i = 0; i < 3; ++i) {
        const Image frame = paint({4, 4}, [&](vec2) { return vec4(mat3(1)[i], 1); });
        gif.add(frame);
        folder.write(fmt::format("frame-{:03}.png", 7 + i), frame);
    }
    const std::string plain = folder.writeModel(kSquare, "Kd 1 1 1", "plain");
    const std::string flag = "--lighting unlit --diffuse-map " + folder.write("moving.gif", gif.finish());
    const std::string numbered = folder.writeModel(kSquare, "map_Kd frame-%03d.png");
    EXPECT_TRUE(shows(draw(plain, flag), dvec2(0), {1, 0, 0}));
    for (const int frame : {1, 2, 3, -1}) {
        const dvec3 color = dmat3(1)[(frame + 3) % 3];
        EXPECT_TRUE(shows(draw(plain, fmt::format("{} --time {}", flag, 0.5 * frame)), dvec2(0), color));
        EXPECT_TRUE(shows(draw(numbered, fmt::format("--lighting unlit --time {}", (frame + 0.5) / 24)),
                          dvec2(0), color));
    }
}

INSTANTIATE_TEST_SUITE_P(Engines, ClassicTechniques,
                         testing::Values("gl", "scanline", "whitted", "path --samples 16",
                                         "truth --samples 16", "radiosity --patches 2000",
                                         "photon --samples 16 --photons 1000"));

TEST_P(ClassicTechniques, AProjectorIsShadowedWhereTheEngineCastsShadows) {
    // Behind the eye, a sheet hides the spot from x < 0.
    const std::string model = folder.writeModel(
        std::string(kSquare) + "v -1 -1 1.5\nv 0 -1 1.5\nv 0 1 1.5\nv -1 1 1.5\nf 5 6 7 8\n", "Kd 1 1 1");
    const Image image = draw(model, "--shadows hard --light 'spot position=0,0,2 cone=40,40 image=" +
                                        writeQuarters(folder, "slide.png") + "'");
    EXPECT_EQ(levelsAt(image, {-0.5, 0.5}).r > 200, GetParam() == "scanline");
    EXPECT_GT(levelsAt(image, {0.5, 0.5}).g, 230);
}

TEST(Projector, ItsImageIsFoundAgainFromAScreenshot) {
    const Folder folder;
    folder.writeModel(kSquare, "Kd 1 1 1");
    writeQuarters(folder, "slide.png");
    const Outcome outcome =
        folder.run("mkdir out && shadelab render model.obj --size 64x64 --light 'spot position=0,0,2 "
                   "image=slide.png' -o out/a.png && "
                   "cd out && shadelab render a.png -o b.png && shadelab compare a.png b.png --max-flip 0");
    EXPECT_EQ(outcome.status, 0) << outcome.err;
    EXPECT_THAT(folder.run("shadelab render model.obj -o a.png --light 'point image=slide.png'").err,
                testing::HasSubstr("only a spot"));
    EXPECT_THAT(folder.run("shadelab render model.obj -o a.png --light 'spot image=none.png'").err,
                testing::HasSubstr("none.png"));
}

TEST(Fog, TheProbeGivesThePicturesColour) {
    const Folder folder;
    const Shot shot =
        shotOf(folder.writeModel(kSquare, "Kd 1 0 0"),
               "--preset plain --size 65x65 --background 0,0,1 --fog exponential --fog-density 2" + kHeadOn);
    EXPECT_TRUE(areNear(probePixel(*engineOf(shot.settings).create(graphics), shot, {32, 32}).color,
                        {std::exp(-2), 0, 1 - std::exp(-2)}, 1e-4));
}

TEST(DepthFormats, StepsFollowTheClosedForms) {
    const Camera camera{.nearPlane = 0.1, .farPlane = 1000};
    const auto stepAt = [&](DepthEncoding encoding, double distance) {
        return 999.9 * DepthFormat({.depthBits = 16, .depthEncoding = encoding}, camera)
                           .stepAt((distance - 0.1) / 999.9);
    };
    EXPECT_NEAR(stepAt(DepthEncoding::Z, 50), 50.0 * 50 * (1 / 0.1 - 1 / 1000.0) / 65535, 1e-9);
    EXPECT_NEAR(stepAt(DepthEncoding::W, 50), 999.9 / 65535, 1e-12);
    // Eleven bits of a float keep between one part in 2048 and one in 4096.
    EXPECT_THAT(stepAt(DepthEncoding::Reversed, 5) / 5,
                testing::AllOf(testing::Gt(0.99 / 4096), testing::Le(1.0 / 2048)));
}

class Rasterizers : public ClassicTechniques {};

TEST_P(Rasterizers, TwoPlanesAreToldApartOnlyIfTheirGapIsAStep) {
    // The red one is nearer, and loses a tie, as it is drawn first.
    const auto shareOfRed = [&](double gap, const std::string& format) {
        folder.writeModel(kSquare, "Kd 1 1 1");
        const std::string scene = folder.write("gap.json", fmt::format(R"({{"version": 2, "nodes": [
            {{"model": "model.obj", "scale": 30, "translation": [0, 0, {}], "material": {{"Kd": [1, 0, 0]}}}},
            {{"model": "model.obj", "scale": 30, "material": {{"Kd": [0, 1, 0]}}}}]}})",
                                                                       gap));
        return 1 -
               meanOf(draw(scene, "--lighting unlit --eye 5,9,50 --fov 20 --near 0.1 --far 1000 " + format));
    };
    // At 51 away, 16 bits give steps of 0.40 for z, 0.015 for w, and 0.013 to 0.025 for a reversed float.
    EXPECT_NEAR(shareOfRed(0.1, "--depth-bits 16"), 0.25, 0.06);
    EXPECT_EQ(shareOfRed(0.5, "--depth-bits 16"), 1);
    EXPECT_EQ(shareOfRed(0.1, "--depth-bits 16 --depth-encoding w"), 1);
    EXPECT_NEAR(shareOfRed(0.005, "--depth-bits 16 --depth-encoding w"), 0.33, 0.06);
    EXPECT_EQ(shareOfRed(0.03, "--depth-bits 16 --depth-encoding reversed"), 1);
    EXPECT_LT(shareOfRed(0.005, "--depth-bits 16 --depth-encoding reversed"), 0.5);
    EXPECT_EQ(shareOfRed(0.001, "--depth-bits 32 --depth-encoding reversed --near 0.00001"), 1);
}

TEST_P(Rasterizers, FourBitsShowSixteenDepths) {
    const Image image =
        draw(folder.writeModel(kSquare, ""), "--view depth --depth-bits 4 --depth-encoding w --eye 0,-2,1 "
                                             "--near 1.4 --far 3.1 --size 256x256 --fov 60");
    std::set<float> greys;
    forPixels(image, 1, [&](ivec2 pixel, dvec2) { greys.insert(image.at(pixel.x, pixel.y).r); });
    EXPECT_EQ(greys.size(), 16);
}

TEST_P(Rasterizers, ARipMapKeepsStripesThatRunAwayAndLosesDiagonalOnes) {
    // From a low angle a pixel covers 1 texel across and 16 along, and the stripes are 8 wide.
    const auto contrast = [&](const std::string& filter, bool isDiagonal) {
        const std::string map = folder.write(
            "stripes.png", paint({256, 256}, [&](vec2 uv) {
                return vec4(vec3(glm::fract(isDiagonal ? 11 * (uv.x + uv.y) : 16 * uv.x) < 0.5F), 1);
            }));
        const Image image = draw(folder.writeModel(kSquare, "map_Kd " + map),
                                 fmt::format("--lighting unlit --projection orthographic --size 256x256 "
                                             "--fov 11.4 --up 0,0,1 --texture-filter {} --eye {}",
                                             filter, isDiagonal ? "7.06,-7.06,0.45" : "0,-9.99,0.45"));
        dvec2 range(1, 0);
        for (int x = 100; x < 156; ++x) {
            const double light = srgbToLinear(vec3(image.at(x, 128))).g;
            range = {glm::min(range.x, light), glm::max(range.y, light)};
        }
        return range.y - range.x;
    };
    EXPECT_GT(contrast("ripmap", false), 0.95);
    EXPECT_LT(contrast("trilinear", false), 0.05);
    EXPECT_LT(contrast("ripmap", true), 0.3);
    EXPECT_GT(contrast("anisotropic", true), 0.9);
}

TEST_P(Rasterizers, ARipMapWrapsAndMagnifiesAsBilinearDoes) {
    Material material{.color = vec3(1)};
    const auto image =
        std::make_shared<const Image>(paint({7, 5}, [](vec2 uv) { return vec4(uv, uv.x * uv.y, 1); }));
    material.maps[MapRole::Diffuse] = {.texture =
                                           std::make_shared<const Texture>("ramp", image, MapRole::Diffuse),
                                       .transform = {vec2(3), 0, vec2(-1)}};
    for (const Wrap wrap : {Wrap::Repeat, Wrap::Clamp, Wrap::Mirror}) {
        material.maps[MapRole::Diffuse].wrap = {wrap, Wrap::Repeat};
        const auto drawWith = [&](const std::string& filter) {
            const Document document = squareOf(material);
            const Shot shot = shotOf(
                document,
                fmt::format("--preset plain --size 64x64 --lighting unlit --engine {} {} --texture-filter {}",
                            GetParam(), kHeadOn, filter));
            Progress unwatched;
            const auto engine = engineOf(shot.settings).create(graphics);
            const auto job = engine->start(shot, {}, unwatched);
            job->finish(unwatched);
            return job->picture();
        };
        EXPECT_GT(agreement(drawWith("ripmap"), drawWith("bilinear"), 3), 0.99);
    }
}

INSTANTIATE_TEST_SUITE_P(Engines, Rasterizers, testing::Values("gl", "scanline"));

TEST(NormalWeights, EachWeighsFacesAsItSays) {
    // At the origin, a face towards +Z has 90 degrees and an area of 2, and one towards +Y has 45 and 0.25.
    const Folder folder;
    const std::string model =
        folder.writeModel("v 0 0 0\nv 1 0 0\nv 0 4 0\nv 0.5 0 0.5\nf 1 2 3\nf 1 4 2\n", "");
    for (const auto& [weights, sum] :
         {std::pair("angle", dvec3(0, 45, 90)), {"area", {0, 0.25, 2}}, {"equal", {0, 1, 1}}}) {
        const Shot shot = shotOf(model, fmt::format("--normals smooth --normal-weights {}", weights));
        const Part part = partsOf(shot).front();
        EXPECT_TRUE(areNear(part.mesh->normals[part.mesh->indices[0]], glm::normalize(sum), 1e-5)) << weights;
    }
}

} // namespace

} // namespace shadelab::test
