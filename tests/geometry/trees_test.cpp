#include "base/error.h"
#include "geometry/trees/bsp_tree.h"

#include <gmock/gmock.h>
#include <random>

namespace shadelab::test {
namespace {

std::vector<Triangle> crossingTriangles(int count) {
    std::mt19937 random(1);
    std::uniform_real_distribution<float> within(-1, 1);
    std::vector<Triangle> triangles(count);
    for (Triangle& triangle : triangles) {
        for (vec3& corner : triangle.corners) {
            corner = {within(random), within(random), within(random)};
        }
    }
    return triangles;
}

double volumeOf(const Cell& cell) {
    double volume = 0;
    for (const std::vector<dvec3>& face : cell.faces()) {
        for (size_t i = 2; i < face.size(); ++i) {
            volume -= glm::dot(face[0], glm::cross(face[i - 1], face[i])) / 6;
        }
    }
    return volume;
}

TEST(Trees, ThatPartSpaceHaveLeavesThatFillTheirBox) {
    const std::vector<Triangle> triangles = crossingTriangles(20);
    Progress progress;
    const std::array<std::unique_ptr<SpatialTree>, 4> trees = {
        makeGrid(triangles, progress), makeOctree(triangles, progress), makeKdTree(triangles, progress),
        std::make_unique<BspTree>(triangles, progress)};
    for (const auto& tree : trees) {
        double volume = 0;
        for (std::vector cells = {tree->root()}; !cells.empty();) {
            const Cell cell = cells.back();
            cells.pop_back();
            const size_t before = cells.size();
            tree->forEachChild(cell, [&](const Cell& child) { cells.push_back(child); });
            volume += cells.size() == before ? volumeOf(cell) : 0;
        }
        const dvec3 sides = tree->root().box.extent();
        EXPECT_NEAR(volume, sides.x * sides.y * sides.z, 1e-4);
    }
}

TEST(Trees, TheFragmentsOfABspTreeCoverEachTriangleOnce) {
    const std::vector<Triangle> triangles = crossingTriangles(40);
    Progress progress;
    std::vector<BspTree::Outline> outlines;
    const BspTree tree(triangles, progress, &outlines);
    ASSERT_GT(outlines.size(), 3 * triangles.size());
    std::vector<double> shares(triangles.size());
    for (const uint32_t fragment : tree.backToFront({3, 1, 2, 1})) {
        const BspTree::Outline& outline = outlines[fragment];
        for (size_t i = 2; i < outline.size(); ++i) {
            shares[tree.triangleOf(fragment)] +=
                glm::determinant(mat3(outline[0], outline[i - 1], outline[i]));
        }
    }
    EXPECT_THAT(shares, testing::Each(testing::DoubleNear(1, 1e-4)));
}

TEST(Trees, BuildingCanBeCancelledAndIsGivenUpPastALimit) {
    Progress cancelled;
    cancelled.cancel();
    EXPECT_THROW(BspTree(crossingTriangles(10), cancelled), Cancelled);
    EXPECT_THROW(makeOctree(crossingTriangles(100), cancelled), Cancelled);
    Progress progress;
    EXPECT_THROW(BspTree(crossingTriangles(3000), progress), InputError);
}

} // namespace
} // namespace shadelab::test
