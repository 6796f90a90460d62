#include "geometry/polygons/topology.h"
#include "geometry/solid/boundary.h"
#include "geometry/solid/intervals.h"
#include "tests/support/picture.h"

#include <glm/gtc/matrix_transform.hpp>
#include <random>

namespace shadelab::test {

namespace {

using SolidType = Solid::Type;

Solid primitiveAt(SolidType type, const dvec3& place = dvec3(0)) {
    Solid solid;
    solid.type = type;
    solid.transform = glm::translate(dmat4(1), place);
    return solid;
}

Solid operationOn(SolidType type, std::vector<Solid> children) {
    Solid solid = primitiveAt(type);
    solid.children = std::move(children);
    return solid;
}

/// By the divergence theorem.
double enclosedVolume(const PolygonMesh& mesh) {
    double volume = 0;
    for (const Element& face : mesh.faces) {
        volume +=
            glm::dot(areaVector(mesh, face), dvec3(mesh.positions[mesh.cornersOf(face)[0].position])) / 3;
    }
    return volume * std::pow(mesh.space.unit, 3);
}

void expectClosedWithVolume(const Solid& solid, double volume, double share, int level = 32) {
    const PolygonMesh mesh = boundaryOf(solid, level);
    EXPECT_EQ(Topology(mesh).findJoins().openEdges, 0);
    EXPECT_NEAR(enclosedVolume(mesh), volume, share * volume);
}

TEST(Solids, PrimitivesHaveTheirTextbookVolumes) {
    expectClosedWithVolume(primitiveAt(SolidType::Box), 8, 1e-6);
    expectClosedWithVolume(primitiveAt(SolidType::Sphere), 4 * kPi / 3, 0.002);
    expectClosedWithVolume(primitiveAt(SolidType::Cylinder), 2 * kPi, 0.001);
    expectClosedWithVolume(primitiveAt(SolidType::Cone), 2 * kPi / 3, 0.001);
    expectClosedWithVolume(primitiveAt(SolidType::Torus), 2 * kPi * kPi * 0.25 * 0.25, 0.002);
}

TEST(Solids, TwoBallsMakeALens) {
    const std::vector balls = {primitiveAt(SolidType::Sphere), primitiveAt(SolidType::Sphere, {0.6, 0.8, 0})};
    const double lens = 5 * kPi / 12;
    expectClosedWithVolume(operationOn(SolidType::Intersection, balls), lens, 0.004);
    expectClosedWithVolume(operationOn(SolidType::Union, balls), 8 * kPi / 3 - lens, 0.002);
    expectClosedWithVolume(operationOn(SolidType::Difference, balls), 4 * kPi / 3 - lens, 0.002);
}

TEST(Solids, CrossedCylindersMakeSteinmetzsSolid) {
    Solid across = primitiveAt(SolidType::Cylinder);
    across.transform = glm::rotate(dmat4(1), kPi / 2, dvec3(1, 0, 0));
    expectClosedWithVolume(operationOn(SolidType::Intersection, {primitiveAt(SolidType::Cylinder), across}),
                           16.0 / 3, 0.002);
}

TEST(Solids, FacesInOnePlaceCountOnce) {
    const Solid box = primitiveAt(SolidType::Box);
    expectClosedWithVolume(operationOn(SolidType::Union, {box, box}), 8, 1e-6);
    expectClosedWithVolume(operationOn(SolidType::Difference, {box, primitiveAt(SolidType::Box, {1, 0, 1})}),
                           6, 1e-6);
    Solid rod = primitiveAt(SolidType::Cylinder);
    rod.radius = 0.5;
    expectClosedWithVolume(operationOn(SolidType::Difference, {box, rod}), 8 - kPi / 2, 0.001);
    EXPECT_NEAR(
        measure(boundaryOf(operationOn(SolidType::Union, {box, primitiveAt(SolidType::Box, {2, 0, 0})}), 4))
            .area,
        40, 1e-4);
    EXPECT_TRUE(boundaryOf(operationOn(SolidType::Difference, {box, box}), 4).faces.empty());
}

TEST(Solids, AThinPlateKeepsASmallHole) {
    Solid plate = primitiveAt(SolidType::Box);
    plate.size = {100, 0.05, 100};
    Solid drill = primitiveAt(SolidType::Cylinder, {20, 0, 5});
    drill.radius = 0.1;
    const PolygonMesh mesh = boundaryOf(operationOn(SolidType::Intersection, {plate, drill}), 32);
    EXPECT_NEAR(enclosedVolume(mesh), kPi * 0.01 * 0.05, 2e-6);
    expectClosedWithVolume(operationOn(SolidType::Difference, {plate, drill}), 500, 1e-4);
}

TEST(Solids, UnionAndIntersectionOfAnyPairAddUpToBoth) {
    std::mt19937 generator(5);
    const auto upTo = [&](uint32_t count) { return static_cast<int>(generator() % count); };
    for (int round = 0; round < 150; ++round) {
        std::vector<Solid> pair;
        for (int i = 0; i < 2; ++i) {
            // Round numbers make faces, edges and corners meet exactly.
            const double step = round % 2 == 0 ? 0.5 : 0.371;
            Solid& solid = pair.emplace_back(
                primitiveAt(static_cast<SolidType>(upTo(5)), step * dvec3{upTo(3), upTo(3), upTo(3)}));
            const double angle = step * kPi * upTo(4);
            solid.transform = glm::scale(glm::rotate(solid.transform, angle, dmat3(1)[upTo(3)]),
                                         dvec3(round % 3 == 0 ? -1 : 1, 1, 1));
        }
        const int level = 1 + upTo(8);
        double sum = -enclosedVolume(boundaryOf(pair[0], level)) - enclosedVolume(boundaryOf(pair[1], level));
        for (const SolidType type : {SolidType::Union, SolidType::Intersection}) {
            const PolygonMesh mesh = boundaryOf(operationOn(type, pair), level);
            EXPECT_EQ(Topology(mesh).findJoins().openEdges, 0) << round;
            sum += enclosedVolume(mesh);
        }
        EXPECT_NEAR(sum, 0, 1e-4) << round;
    }
}

TEST(Solids, AThousandPrimitivesMakeOneClosedShape) {
    std::vector<Solid> boxes;
    std::vector<Solid> pierced = {primitiveAt(SolidType::Box)};
    for (int i = 0; i < 998; ++i) {
        boxes.push_back(primitiveAt(SolidType::Box, dvec3(i / 100.0)));
        const ivec2 cell(i % 32, i / 32);
        pierced.push_back(primitiveAt(SolidType::Box, {dvec2(cell) / 20.0 - 0.8, 0}));
        pierced.back().size = {0.02, 0.02, 3};
    }
    // Each box adds what it does not share with the one before it.
    expectClosedWithVolume(operationOn(SolidType::Union, boxes), 8 + 997 * (8 - std::pow(1.99, 3)), 1e-5);
    expectClosedWithVolume(operationOn(SolidType::Difference, pierced), 8 - 998 * 0.02 * 0.02 * 2, 1e-5);
}

TEST(Solids, ARayEntersAndLeavesWhereTheShapesSay) {
    const Solid solid = operationOn(
        SolidType::Difference, {primitiveAt(SolidType::Box), primitiveAt(SolidType::Torus, {0.5, 0, 0})});
    const std::vector<SolidIntervals> nodes = intervalsAlong(solid, 16, {-5, 0, 0}, {1, 0, 0});
    const auto are = [](const std::vector<double>& crossings) {
        return testing::Pointwise(testing::DoubleNear(1e-9), crossings);
    };
    ASSERT_EQ(nodes.size(), 3);
    EXPECT_THAT(nodes[0].crossings, are({4, 4.25, 4.75, 6}));
    EXPECT_THAT(nodes[1].crossings, are({4, 6}));
    EXPECT_THAT(nodes[2].crossings, are({4.25, 4.75, 6.25, 6.75}));
}

std::string sceneWithSolid(const Folder& folder, const std::string& solid) {
    return folder.write("solid.json", R"({"version": 2, "nodes": [{"solid": )" + solid + "}]}");
}

TEST(Solids, AScenesSolidFollowsTessellation) {
    const Folder folder;
    const std::string scene = sceneWithSolid(folder, R"({"type": "sphere", "radius": 2})");
    const auto volumeAt = [&](const std::string& level) {
        return enclosedVolume(shotOf(scene, "--tessellation " + level).scene->groups()[0].model->polygons());
    };
    EXPECT_NEAR(volumeAt("1"), 32.0 / 3, 1e-4); // An octahedron.
    EXPECT_NEAR(volumeAt("64"), 32 * kPi / 3, 0.01);
}

TEST(Solids, BadOnesAreRefusedByName) {
    const Folder folder;
    for (const auto& [solid, cause] :
         {std::pair(R"({"type": "spere"})", "sphere"),
          {R"({"type": "box", "size": [1, 0, 1]})", "above 0"},
          {R"({"type": "torus", "tube": 2})", "no hole"},
          {R"({"type": "union"})", "children"},
          {R"("box")", "type"},
          {R"({"type": "difference", "children": [{"type": "sphere"}, {"type": "box"}]})",
           "nothing is left"}}) {
        const Outcome outcome = folder.run("shadelab info " + sceneWithSolid(folder, solid));
        EXPECT_EQ(outcome.status, 2);
        EXPECT_THAT(outcome.err, testing::HasSubstr(cause));
    }
}

} // namespace

} // namespace shadelab::test
