#include "tests/support/picture.h"

#include <gmock/gmock.h>

namespace shadelab::test {
namespace {

RayReport reportOn(const Shot& shot, ivec2 pixel) {
    OfflineRenderer renderer(graphics);
    Progress progress;
    return renderer.engineFor(shot.settings).explain(shot, {pixel}, progress);
}

double leastAdded(const RayBranch& branch) {
    double least = -maxComponent(-branch.adds);
    for (const RayBranch& next : branch.branches) {
        least = std::min(least, leastAdded(next));
    }
    return least;
}

class EachTracer : public testing::TestWithParam<const char*> {};

TEST_P(EachTracer, HasARayTreeThatAddsUpToThePixel) {
    const Shot shot =
        shotOf("lesson:ray-tree",
               fmt::format("--preset studio --size 12x8 --samples 5 --patches 100 --photons 3000 --engine {}",
                           GetParam()));
    OfflineRenderer renderer(graphics);
    const Image picture = renderer.render(shot, Encoding::Linear);
    size_t mostBranches = 0;
    forPixels(picture, 3, [&](ivec2 pixel, dvec2) {
        Progress progress;
        const PixelRays rays =
            renderer.engineFor(shot.settings).explain(shot, {pixel}, progress).pixel.value();
        EXPECT_TRUE(areNear(rays.tree.total(), vec3(picture.at(pixel.x, pixel.y)), 1e-4));
        EXPECT_GT(leastAdded(rays.tree), -1e-4); // No ray is credited with more than its parent found.
        mostBranches = std::max(mostBranches, rays.tree.branches.size());
    });
    EXPECT_GE(mostBranches, 2);
}

INSTANTIATE_TEST_SUITE_P(RayReports, EachTracer,
                         testing::Values("whitted", "path", "photon", "radiosity", "truth"));

TEST(RayReports, GiveEachBranchItsOwnLightAndPlace) {
    const Folder folder;
    folder.writeModel(kSquare, "Kd 0\nKs 0.5\nNs 1000\nillum 3", "mirror");
    folder.writeModel(kSquare, "Kd 0.8 0.4 0.2", "wall");
    // The mirror turns the ray up to a ceiling at a height of 3. The second light is behind a shade.
    const std::string scene = folder.write(
        "scene.json", R"({"version": 2, "nodes": [{"model": "mirror.obj", "rotation": [-45, 0, 0]},
        {"model": "wall.obj", "rotation": [90, 0, 0], "translation": [0, 3, 0]},
        {"model": "wall.obj", "rotation": [0, 90, 0], "translation": [-2, 2, 0], "scale": 0.3}]})");
    const Shot shot = shotOf(
        scene,
        "--preset plain --engine whitted --shadows hard --ambient 0.1 --size 9x9 --eye 0,0,5 --target 0,0,0 "
        "--light 'point position=4,0,0' --light 'point position=-4,1,0'");
    const PixelRays rays = reportOn(shot, {4, 4}).pixel.value();
    const RayBranch& reflected = rays.tree.branches.back();
    const dvec3 albedo(0.8, 0.4, 0.2);
    ASSERT_EQ(reflected.kind, RayKind::Reflected);
    ASSERT_EQ(reflected.branches.size(), 2);
    EXPECT_TRUE(areNear(reflected.adds, 0.5 * 0.1 * albedo, 1e-4));
    EXPECT_TRUE(areNear(reflected.branches[0].adds, 0.5 * 0.6 * albedo, 1e-4));
    EXPECT_EQ(reflected.branches[1].blocked, 1);
    EXPECT_EQ(reflected.branches[1].adds, dvec3(0));

    const TracedRay& blocked = rays.shown.back();
    const UnitSpace& space = shot.scene->space();
    EXPECT_TRUE(areNear(space.toOuter(blocked.from), {0, 3, 0}, 1e-3));
    EXPECT_TRUE(areNear(space.toOuter(blocked.from + blocked.direction * blocked.blockedAt.value()),
                        {-2, 2, 0}, 1e-3));
}

TEST(RayReports, ShowAFewPathsAndThePhotonsRoundAPoint) {
    EXPECT_EQ(reportOn(shotOf("demo:cornell", "--size 9x9 --engine path"), {4, 4})
                  .pixel.value()
                  .shown.back()
                  .sample,
              5);
    const PixelRays rays =
        reportOn(shotOf("demo:cornell",
                        "--size 9x9 --engine photon --photons 20000 --samples 1 --final-gather off"),
                 {4, 2})
            .pixel.value();
    ASSERT_GT(rays.photons.size(), 100);
    const TracedRay& first = rays.shown.front();
    for (const GatheredPhoton& photon : rays.photons) {
        EXPECT_LT(glm::distance(photon.position, first.from + first.direction * first.length), 0.25F);
    }
}

/// From a small patch to a parallel rectangle of these sides, one unit away, that has a corner over it.
double factorToRectangle(double a, double b) {
    const auto term = [](double x, double y) {
        return x / std::hypot(1, x) * std::atan(y / std::hypot(1, x));
    };
    return (term(a, b) + term(b, a)) / (2 * kPi);
}

TEST(RayReports, FormFactorsAddUpToOneAndMatchTheClosedForm) {
    const Folder folder;
    folder.writeModel(kSquare, "Kd 0.5");
    const std::string pair = folder.write("pair.json", R"({"version": 2, "nodes": [{"model": "model.obj"},
        {"model": "model.obj", "translation": [0, 0, 1], "rotation": [0, 180, 0]}]})");
    const std::string settings =
        "--preset plain --engine radiosity --patches 2000 --size 9x9 --eye 0.3,0.2,0.5 --target 0.3,0.2,0";
    const auto sumOf = [](const FormFactors& factors) {
        double sum = 0;
        for (const FormFactors::Patch& patch : factors.others) {
            sum += patch.factor;
        }
        return sum;
    };
    const Shot shot = shotOf(pair, settings);
    const FormFactors open = reportOn(shot, {4, 4}).formFactors.value();
    const dvec3 at = shot.scene->space().toOuter(
        (open.from.corners[0] + open.from.corners[1] + open.from.corners[2]) / 3.0F);
    double expected = 0;
    for (const dvec2 corner : {dvec2(1), dvec2(-1), dvec2(1, -1), dvec2(-1, 1)}) {
        expected += factorToRectangle(std::abs(corner.x - at.x), std::abs(corner.y - at.y));
    }
    EXPECT_NEAR(sumOf(open), expected, 0.002);
    EXPECT_NEAR(open.escapes, 1 - expected, 0.002);
    EXPECT_NEAR(sumOf(reportOn(shotOf(toString(sourcePath("assets/meshes/cube.obj")), settings), {4, 4})
                          .formFactors.value()),
                1, 1e-4);
}

} // namespace
} // namespace shadelab::test
