
#include "geometry/scanline/fill.h"
#include "geometry/scanline/lines.h"
#include "tests/support/picture.h"

#include <gmock/gmock.h>
#include <random>

namespace shadelab::test {

namespace {

using Triangle = std::array<ivec2, 3>;

/// Splits triangles at inner points, half of which lie exactly on pixels' centres.
std::vector<Triangle> randomTriangulation(ivec2 size, std::mt19937& random) {
    const ivec2 far = size * scanline::kSubpixels;
    std::vector<Triangle> triangles = {{ivec2(0), ivec2(far.x, 0), far}, {ivec2(0), far, ivec2(0, far.y)}};
    for (int i = 0; i < 150; ++i) {
        ivec2 point(random() % far.x, random() % far.y);
        point = i % 2 == 0 ? point
                           : point / scanline::kSubpixels * scanline::kSubpixels + scanline::kSubpixels / 2;
        const auto isLeft = [&](ivec2 a, ivec2 b) {
            return int64_t{b.x - a.x} * (point.y - a.y) >= int64_t{b.y - a.y} * (point.x - a.x);
        };
        const auto holder = std::find_if(triangles.begin(), triangles.end(), [&](const Triangle& t) {
            return isLeft(t[0], t[1]) && isLeft(t[1], t[2]) && isLeft(t[2], t[0]) &&
                   !(isLeft(t[1], t[0]) && isLeft(t[2], t[1]) && isLeft(t[0], t[2]));
        });
        const Triangle t = std::exchange(*holder, {(*holder)[0], (*holder)[1], point});
        triangles.insert(triangles.end(), {Triangle{t[1], t[2], point}, Triangle{t[2], t[0], point}});
    }
    return triangles;
}

TEST(Scanline, ARandomTriangulationCoversEveryPixelOnce) {
    constexpr ivec2 kSize(37, 23);
    std::mt19937 random(1);
    for (int trial = 0; trial < 40; ++trial) {
        std::vector<scanline::Span> spans;
        for (const Triangle& triangle : randomTriangulation(kSize, random)) {
            scanline::fillPolygon(triangle, {0, 10}, spans);
            scanline::fillPolygon(triangle, {10, kSize.y}, spans);
        }
        std::vector<int> counts(kSize.x * kSize.y);
        for (const scanline::Span& span : spans) {
            for (int x = span.begin; x < span.end; ++x) {
                ++counts.at(span.row * kSize.x + x);
            }
        }
        ASSERT_THAT(counts, testing::Each(1));
    }
}

TEST(Scanline, LinesAreClippedAndKeepWithinHalfAPixel) {
    const std::optional<scanline::Segment> clipped =
        scanline::clipSegment({{-10, -2, 0}, {30, 18, 1}}, {20, 10});
    ASSERT_TRUE(clipped);
    EXPECT_TRUE(areNear(clipped->from, {0, 3, 0.25}, 1e-12));
    EXPECT_TRUE(areNear(clipped->to, {14, 10, 0.6}, 1e-12));
    EXPECT_FALSE(scanline::clipSegment({{-5, 3, 0}, {3, -5, 0}}, {20, 10}));
    for (const ivec2 to : {ivec2(17, 5), ivec2(-4, 13), ivec2(-9, -9), ivec2(0, -6)}) {
        int count = 0;
        scanline::walkLine(ivec2(0), to, [&](ivec2 pixel, double t, int) {
            ++count;
            EXPECT_LE(glm::distance(dvec2(pixel), t * dvec2(to)), 0.5 + 1e-9);
        });
        EXPECT_EQ(count, 1 + glm::max(std::abs(to.x), std::abs(to.y)));
    }
}

double agreementWithOpenGl(const std::string& source, const std::string& settings) {
    const std::string all = "--size 256x256 " + settings;
    return agreement(render(source, all), render(source, all + " --engine scanline"), 8);
}

TEST(Scanline, AgreesWithOpenGlInEachShadingAndWhenTheNearPlaneCuts) {
    for (const std::string shading : {"flat", "gouraud", "phong"}) {
        for (const std::string view : {"", "--eye 0.3,0.2,0.9 --target 0,0,0 --fov 90 --near 0.75"}) {
            EXPECT_GT(agreementWithOpenGl(
                          sourcePath("assets/meshes/knot.obj"),
                          fmt::format("--light 'point position=2,3,4' --ambient 0.1 --shading {} {}", shading,
                                      view)),
                      0.97)
                << shading << view;
        }
    }
}

TEST(Scanline, AgreesWithOpenGlInItsOtherSettings) {
    for (const std::string settings :
         {"--lighting phong", "--lighting toon", "--lighting ggx --shading gouraud",
          "--lighting cook-torrance", "--lighting unlit", "--cull front", "--visibility painter",
          "--visibility none", "--projection cabinet", "--material glass --transparency unsorted",
          "--aa rgss --aa-filter tent", "--environment sky --env-mode ibl --ground on", "--view normals",
          "--subdivide 1"}) {
        EXPECT_GT(agreementWithOpenGl(sourcePath("assets/meshes/knot.obj"), settings), 0.97) << settings;
    }
    for (const std::string settings :
         {"--interpolation affine", "--interpolation affine --eye 0.1,-0.5,0.2 --target 0,1,0 --up 0,0,1",
          "--texture-filter nearest", "--texture-scale 3"}) {
        EXPECT_GT(
            agreementWithOpenGl(sourcePath("assets/meshes/square.obj"),
                                "--eye 0.3,-2.5,1.5 --fov 60 --texture-set brick --relief none " + settings),
            0.97)
            << settings;
    }
}

TEST(Scanline, AReplayStopsAtItsTriangleAndScanline) {
    const Folder folder;
    const std::string square = folder.writeModel(kSquare, "Kd 0 0 1");
    const std::string settings = kHeadOn + "--engine scanline --replay-triangle ";
    const Image first = render(square, settings + "1");
    EXPECT_TRUE(shows(first, {0.5, -0.5}, {0, 0, 1}));
    EXPECT_TRUE(shows(first, {-0.5, 0.5}, dvec3(0)));
    const Image partly = render(square, settings + "2 --replay-scanline 32");
    EXPECT_TRUE(shows(partly, {-0.5, 0.55}, {0, 0, 1}));
    EXPECT_TRUE(shows(partly, {-0.5, 0.45}, dvec3(0)));
}

TEST(Scanline, AWireframeHasItsEdgesAndNothingBetween) {
    const Folder folder;
    const Image wires = render(folder.writeModel(kSquare, ""),
                               "--eye 0,0,2.01 --target 0,0,0 --fov 90 --view wireframe --engine scanline");
    EXPECT_GT(levelsAt(wires, {0.1, 0.495}).r, 200);
    EXPECT_EQ(levelsAt(wires, {0.1, 0.3}).r, 0);
}

TEST(Scanline, TheErrorWithoutOpenGlPointsToItAndNoClassicEngineNeedsAny) {
    const Folder folder;
    folder.writeModel(kSquare, "");
    const std::string command =
        "MESA_GL_VERSION_OVERRIDE=2.1 shadelab render model.obj --size 16x16 -o a.png";
    EXPECT_THAT(folder.run(command).err, testing::HasSubstr("--engine scanline"));
    for (const std::string engine :
         {" --engine scanline", " --engine radiosity --patches 50", " --engine photon --photons 1000"}) {
        EXPECT_EQ(folder.run(command + engine).status, 0) << engine;
    }
}

} // namespace

} // namespace shadelab::test
