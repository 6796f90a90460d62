#include "geometry/mesh/clusters.h"
#include "tests/support/folder.h"
#include "tests/support/picture.h"

#include <gmock/gmock.h>
#include <random>

namespace shadelab::test {

namespace {

/// A grid of `side` by `side` pairs of triangles, without normals, which `at(u, v)` places.
std::string gridObj(int side, const std::function<dvec3(double, double)>& at,
                    const std::function<bool(int, int)>& isReversed = {}) {
    std::string text;
    for (int i = 0; i < (side + 1) * (side + 1); ++i) {
        const int row = i / (side + 1);
        const dvec3 point = at(static_cast<double>(i % (side + 1)) / side, static_cast<double>(row) / side);
        text += fmt::format("v {:.6f} {:.6f} {:.6f}\n", point.x, point.y, point.z);
    }
    for (int i = 0; i < side * side; ++i) {
        const int a = i / side * (side + 1) + i % side + 1;
        const bool reverses = isReversed && isReversed(i % side, i / side);
        const int b = a + (reverses ? side + 1 : 1);
        const int d = a + (reverses ? 1 : side + 1);
        text += fmt::format("f {0} {1} {2}\nf {0} {2} {3}\n", a, b, a + side + 2, d);
    }
    return text;
}

/// A ball that is open at the top, from `reach` of the way up its meridians.
std::function<dvec3(double, double)> jar(double reach) {
    return [reach](double u, double v) {
        const double ring = std::sin(kPi * reach * v);
        return dvec3(ring * std::sin(2 * kPi * u), -std::cos(kPi * reach * v), ring * std::cos(2 * kPi * u));
    };
}

dvec3 hillAndValley(double u, double v) {
    return {2 * u - 1, (u < 0.5 ? 0.8 : 0.4) * std::sin(2 * kPi * u) * std::sin(kPi * v), 1 - 2 * v};
}

std::shared_ptr<const Model> modelOf(const std::string& obj) {
    return load(Folder().write("model.obj", obj)).scene->groups().front().model;
}

TEST(IndexArray, HoldsWhatAVectorWouldWhetherOrNotItGoesInSteps) {
    std::mt19937 random(1);
    for (int round = 0; round < 500; ++round) {
        IndexArray array;
        std::vector<uint32_t> expected;
        const uint32_t first = round % 2 == 0 ? kNoIndex : 7;
        for (uint32_t i = 0; i < 12; ++i) {
            expected.push_back(random() % 12 == 0 ? 5 : first + i * (round % 3));
            array.push_back(expected.back());
            if (const size_t at = random() % 40; at <= i) {
                array.set(at, expected[at] = i);
            }
            for (size_t k = 0; k <= i; ++k) {
                ASSERT_EQ(array[k], expected[k]) << round;
            }
        }
    }
}

TEST(SharedArray, AnEditLeavesTheOtherCopiesAlone) {
    const SharedArray<int> original(std::vector{1, 2});
    SharedArray<int> copy = original;
    EXPECT_EQ(copy.data(), original.data());
    copy.edit()[0] = 3;
    EXPECT_EQ(original[0], 1);
    EXPECT_EQ(copy[0], 3);
}

TEST(Mesh, SharesItsPolygonsArraysUntilCornersDiffer) {
    const std::shared_ptr<const Model> model = modelOf(gridObj(40, hillAndValley));
    const PolygonMesh& polygons = model->polygons();
    EXPECT_TRUE(polygons.faces.arePlainTriangles());
    const std::shared_ptr<const Mesh> smooth = model->mesh({.normals = NormalMode::Smooth});
    EXPECT_EQ(smooth->positions.data(), polygons.positions.data());
    EXPECT_EQ(smooth->indices.data(), polygons.corners.positions.data());

    const std::shared_ptr<const Mesh> flat = model->mesh({.perFace = true});
    EXPECT_EQ(flat->positions.size(), 3 * polygons.faces.size());
    EXPECT_EQ(polygons.positions.size(), 41 * 41);
    for (size_t corner = 0; corner < polygons.corners.size(); ++corner) {
        ASSERT_EQ(flat->positions[flat->indices[corner]], polygons.positionAt(corner));
    }
}

TEST(Mesh, HasOpeningsOnlyIfItsBackShowsNowhereElse) {
    const std::shared_ptr<const Mesh> open = modelOf(gridObj(24, jar(0.8)))->mesh({});
    ASSERT_TRUE(open->openings);
    EXPECT_FALSE(open->solid);
    EXPECT_NEAR(open->openings->extent().y, 0, 1e-5);
    EXPECT_TRUE(modelOf(gridObj(24, jar(1)))->mesh({})->solid);
    EXPECT_FALSE(modelOf(gridObj(24, hillAndValley))->mesh({})->openings);
    EXPECT_FALSE(modelOf(gridObj(24, jar(1), [](int, int row) { return row > 18; }))->mesh({})->openings);
}

TEST(Clusters, AreCulledOnlyWhereNoTriangleShows) {
    const std::shared_ptr<const Mesh> mesh = modelOf(gridObj(200, jar(1)))->mesh({});
    const std::vector<Cluster> clusters = clustersOf(*mesh, mesh->batches.front());
    const dmat4 look = glm::lookAt(dvec3(1, 2, 2), dvec3(0.4, 0, 0), dvec3(0, 1, 0));
    for (const dmat4& toClip :
         {glm::perspective(0.3, 1.0, 0.1, 9.0) * look, glm::ortho(0.4, -0.4, -0.4, 0.4, 0.0, 9.0) * look}) {
        const ClusterView view(toClip);
        std::array<int, 3> culled{};
        for (size_t first = 0; first < mesh->batches.front().indexCount; first += 3) {
            const auto at = [&](size_t k) {
                return dvec2(transformPoint(toClip, mesh->positions[mesh->indices[first + k]]));
            };
            const double turn = glm::determinant(glm::dmat2(at(1) - at(0), at(2) - at(0)));
            const Cluster& cluster = clusters[first / Cluster::kMostIndices];
            const std::array isCulled = {view.showsNone(cluster, false), view.showsNone(cluster, true),
                                         !view.reaches(cluster)};
            const std::array shows = {turn > 0, turn < 0, glm::max(std::abs(at(0).x), std::abs(at(0).y)) < 1};
            for (size_t way = 0; way < culled.size(); ++way) {
                ASSERT_FALSE(isCulled[way] && shows[way]) << way;
                culled[way] += isCulled[way] ? 1 : 0;
            }
        }
        EXPECT_THAT(culled, testing::Each(testing::Gt(4000)));
    }
}

// The scanline engine knows no clusters.
TEST(Clusters, LeaveThePictureOfAMeshWithAHoleAsItIs) {
    const Folder folder;
    folder.write("jar.obj", gridObj(100, jar(0.75)));
    for (const char* scale : {"[1, 1, 1]", "[-1, 0.7, 1]"}) {
        const std::string scene = folder.write(
            "scene.json",
            fmt::format(R"({{"version": 2, "nodes": [{{"model": "jar.obj", "scale": {}}}]}})", scale));
        for (const char* view :
             {"--eye 1,3,2", "--eye 0,-2,3", "--eye 0.1,0.2,0.3", "--eye 2,2,0 --target 0,0.7,0 --fov 15",
              "--eye 1,3,2 --projection orthographic", "--eye 1,3,2 --cull front"}) {
            const std::string settings = fmt::format("--view facing --target 0,0,0 {}", view);
            EXPECT_GT(agreement(render(scene, settings), render(scene, settings + " --engine scanline"), 1),
                      0.995)
                << scale << view;
        }
    }
}

TEST(ObjText, AStatementMayLieAcrossAnyPlaceWhereTheFileIsCut) {
    const std::string body = "v 0 0 \\\r\n0\r\nv 1 0 0\r\nv 0 1 0\r\nf 1 2 \\\r\n 3\r\nf 1 2 9\r\n";
    const Folder folder;
    for (size_t before = 0; before <= body.size(); ++before) {
        const std::string comment = "#" + std::string((256 << 10) - before - 2, 'x') + "\n";
        const Document document = load(folder.write("model.obj", comment + body));
        EXPECT_EQ(document.scene->groups().front().model->measures().area, 0.5) << before;
        EXPECT_THAT(document.warnings,
                    testing::ElementsAre(testing::HasSubstr("model.obj:8: skipped a face")))
            << before;
    }
}

} // namespace

} // namespace shadelab::test
