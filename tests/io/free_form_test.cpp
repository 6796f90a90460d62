#include "io/obj/obj_writer.h"
#include "measure/scene_report.h"
#include "tests/support/picture.h"
#include "tests/support/skies.h"

#include <gmock/gmock.h>

namespace shadelab::test {

namespace {

using testing::ElementsAre;
using testing::HasSubstr;

const std::string kPlane = "v 0 0 0\nv 2 0 0\nv 0 2 0\nv 2 2 0\n";
const std::string kPlaneSurface = "cstype bezier\ndeg 1 1\nsurf 0 1 0 1 1 2 3 4\nparm u 0 1\nparm v 0 1\n";

/// The nine control points of a circle, as statements of `keyword` with `z` before the weight.
std::string circlePoints(std::string_view keyword, dvec2 center, double radius, std::string_view z = "") {
    std::string text;
    for (int i = 0; i < 9; ++i) {
        const dvec2 at = center + radius * glm::round(dvec2(std::cos(i * kPi / 4), std::sin(i * kPi / 4)));
        text += fmt::format("{} {} {} {} {}\n", keyword, at.x, at.y, z, i % 2 == 0 ? 1 : std::sqrt(0.5));
    }
    return text;
}

std::string trimmingCircle(dvec2 center, double radius) {
    return circlePoints("vp", center, radius) + "cstype rat bspline\ndeg 2\ncurv2 -9 -8 -7 -6 -5 -4 -3 -2 "
                                                "-1\nparm u 0 0 0 1 1 2 2 3 3 4 4 4\nend\n";
}

/// Along z, with no ends.
std::string cylinder(dvec2 center, double radius, std::string_view from, std::string_view to) {
    return circlePoints("v", center, radius, from) + circlePoints("v", center, radius, to) +
           "cstype rat bspline\ndeg 2 1\nsurf 0 4 0 1 -18 -17 -16 -15 -14 -13 -12 -11 -10 -9 -8 -7 -6 -5 -4 "
           "-3 -2 -1\n"
           "parm u 0 0 0 1 1 2 2 3 3 4 4 4\nparm v 0 0 1 1\nend\n";
}

class FreeForms : public testing::Test {
protected:
    SceneReport report(const std::string& obj, std::string_view settings = "") {
        shot_ = shotOf(folder.write("model.obj", obj), settings);
        return reportOn(*shot_.scene);
    }

    Folder folder;

private:
    Shot shot_;
};

TEST_F(FreeForms, ACylinderHasItsAreaAndItsNormals) {
    EXPECT_NEAR(report(cylinder({0, 0}, 1, "-2", "2")).measures.area / (8 * kPi), 1, 0.005);
    const Image normals = render(
        folder / "model.obj",
        "--eye 0,4,0 --target 0,0,0 --up 0,0,-1 --projection orthographic --fov 28.0725 --view normals");
    forPixels(normals, 3, [&](ivec2, dvec2 ndc) {
        if (std::abs(ndc.x) < 0.97) {
            EXPECT_TRUE(areNear(levelsAt(normals, ndc),
                                127.5 * (dvec3(ndc.x, std::sqrt(1 - ndc.x * ndc.x), 0) + 1.0), 3));
        }
    });
}

TEST_F(FreeForms, ASphereIsClosedAndHasExactNormalsAtItsPoles) {
    for (const std::string level : {"1", "16"}) {
        const Shot shot = shotOf(sourcePath("assets/meshes/nurbs-sphere.obj"), "--tessellation " + level);
        const PolygonMesh& mesh = shot.scene->groups()[0].model->polygons();
        EXPECT_EQ(reportOn(*shot.scene).openEdges, 0);
        EXPECT_EQ(shot.scene->triangleCount(), level == "1" ? 8 : 64 * 31 * 2);
        for (const Corner& corner : mesh.corners) {
            ASSERT_TRUE(areNear(mesh.normals[corner.normal],
                                mesh.space.toOuter(mesh.positions[corner.position]), 1e-4));
        }
    }
}

TEST_F(FreeForms, ATrimmedPlaneHasItsArea) {
    const std::string curves = kPlane + trimmingCircle({0.5, 0.5}, 0.45) + trimmingCircle({0.4, 0.5}, 0.2) +
                               trimmingCircle({0.4, 0.5}, 0.1) + trimmingCircle({0.72, 0.53}, 0.01) +
                               trimmingCircle({1, 1}, 0.5);
    const auto area = [&](const std::string& loops) {
        return report(curves + kPlaneSurface + loops + "end\n").measures.area / 4;
    };
    EXPECT_NEAR(area("trim 0 4 1\n"), kPi * 0.2025, 4e-4);
    EXPECT_NEAR(area("hole 4 0 2\n"), 1 - kPi * 0.04, 1e-4);
    EXPECT_NEAR(area("trim 0 1 1 1 4 1\nhole 0 4 2\ntrim 0 4 -3\n"), kPi * (0.2025 - 0.04 + 0.01),
                4e-4);                                       // With an island.
    EXPECT_NEAR(area("hole 0 4 4\n"), 1 - kPi * 1e-4, 1e-6); // Inside one cell.
    EXPECT_NEAR(area("hole 0 4 5\n"), 1 - kPi / 16, 1e-4);   // Over a corner.
}

/// Its ends are trimmed from planes that reach `margin` past it, and its wall has knots and pieces of its
/// own.
std::string can(double height, double margin) {
    std::string text =
        trimmingCircle({0.5, 0.5}, 0.5 / (1 + margin)) + cylinder({0, 0}, 1, "0", fmt::format("{}", height));
    for (const double side : {1, -1}) {
        text +=
            fmt::format("v {1} {3} {0}\nv {2} {3} {0}\nv {1} {4} {0}\nv {2} {4} {0}\n", side > 0 ? height : 0,
                        -1 - margin, 1 + margin, -side * (1 + margin), side * (1 + margin));
        text += "cstype bezier\ndeg 1 1\nsurf 0 1 0 1 -4 -3 -2 -1\nparm u 0 1\nparm v 0 1\ntrim 0 4 1\nend\n";
    }
    return text;
}

TEST_F(FreeForms, PatchesThatAreCutDifferentlyLeaveNoCrack) {
    for (const dvec2 shape : {dvec2(1, 0.25), dvec2(0.01, 0.25), dvec2(5e-5, 0.25), dvec2(0.1, 1000)}) {
        for (const int level : {1, 2, 3, 7, 16, 64}) {
            EXPECT_EQ(report(can(shape.x, shape.y), fmt::format("--tessellation {}", level)).openEdges, 0)
                << shape.x << " at " << level;
        }
        EXPECT_NEAR(report(can(shape.x, shape.y)).measures.area / (2 * kPi * (1 + shape.x)), 1, 0.005);
    }
}

TEST_F(FreeForms, APatchFarAwayLeavesASmallPartItsShape) {
    const std::string far = "v 1e4 0 0\nv 1e4 1 0\nv 1e4 0 1\nv 1e4 1 1\n" + kPlaneSurface + "end\n";
    EXPECT_NEAR(report(far + can(1, 0.25), "--tessellation 64").measures.area / (1 + 4 * kPi), 1, 0.005);
}

TEST_F(FreeForms, APatchOfDegree300HasItsShape) {
    // These control points give z = x * x exactly.
    constexpr int kDegree = 300;
    std::string points;
    std::string surface = "cstype bezier\ndeg 300 300\nsurf 0 1 0 1";
    for (int i = 0; i < (kDegree + 1) * (kDegree + 1); ++i) {
        const dvec2 at(ivec2(i % (kDegree + 1), i / (kDegree + 1)));
        points += fmt::format("v {} {} {}\n", at.x / kDegree, at.y / kDegree,
                              at.x * (at.x - 1) / (kDegree * (kDegree - 1)));
        surface += fmt::format(" {}", i + 1);
    }
    EXPECT_NEAR(report(points + surface + "\nparm u 0 1\nparm v 0 1\nend\n").measures.area,
                std::sqrt(5) / 2 + std::asinh(2) / 4, 1e-3);
}

TEST_F(FreeForms, WhatCannotBeDrawnAsWrittenIsWarnedOf) {
    const auto warningsOf = [&](const std::string& text) {
        return load(folder.write("model.obj", kPlane + "f 1 2 3\n" + text)).warnings;
    };
    EXPECT_THAT(warningsOf("cstype bspline\ndeg 1\ncurv 0 2 1 2 3 4\nparm u 0 0 1 1 2 2\nend\n"),
                ElementsAre(HasSubstr("gap")));
    EXPECT_THAT(warningsOf("cstype bspline\ndeg 1\ncurv 0 2 1 2 2 4\nparm u 0 0 1 1 2 2\nend\n"),
                testing::IsEmpty());
    EXPECT_THAT(warningsOf(trimmingCircle({5, 5}, 1) + kPlaneSurface + "trim 0 4 1\nend\n"),
                ElementsAre(HasSubstr("keeps nothing")));
}

TEST_F(FreeForms, UvFollowsTheParametersAndCurvesAreLines) {
    const Image uv = render(
        folder.write("plane.obj",
                     kPlane + "cstype bezier\ndeg 1 1\nsurf 2 6 1 3 1 2 3 4\nparm u 2 6\nparm v 1 3\nend\n"),
        "--eye 1,1,1 --target 1,1,0 --fov 90 --view uv");
    EXPECT_TRUE(areNear(levelsAt(uv, {0.5, -0.5}), {191, 64, 0}, 2));
    const SceneReport curve =
        report(kPlane + "cstype bspline\ndeg 1\ncurv 0 2 1 2 4\nparm u 0 0 1 2 2\nend\n");
    EXPECT_EQ(curve.measures.segments, 2);
    EXPECT_EQ(curve.measures.points, 0);
}

TEST_F(FreeForms, AMalformedElementIsSkippedWithItsLine) {
    const std::pair<std::string, std::string> faults[] = {
        {"cstype taylor\ndeg 1\ncurv 0 1 1 2\nparm u 0 1\nend\n", "'taylor'"},
        {"cstype bezier\ndeg 2\ncurv 0 1 1 2\nparm u 0 1\nend\n", "call for 3"},
        {"cstype bspline\ndeg 1\ncurv 0 1 1 2\nparm u 0 1 0 1\nend\n", "do not increase"},
        {"cstype bezier\ndeg 1\ncurv 0 1 1 9\nparm u 0 1\nend\n", "vertex 9"},
        {"cstype bezier\ndeg 1\ncurv 0 1 1 2\n", "parm u is missing"},
        {kPlaneSurface + "trim 0 1 1\nend\n", "curv2 1"}};
    for (const auto& [element, cause] : faults) {
        const Document document = load(
            folder.write("model.obj", fmt::format("{}{}{}end\nf 1 2 3\n", kPlane, element, kPlaneSurface)));
        EXPECT_THAT(document.warnings,
                    ElementsAre(testing::AllOf(HasSubstr("model.obj:7: skipped"), HasSubstr(cause))));
        EXPECT_NEAR(reportOn(*document.scene).measures.area, 4 + 2, 1e-5);
    }
}

TEST_F(FreeForms, AMovedPointIsDrawnAndSavedAlike) {
    const std::string model = folder.writeModel("# Kept.\n" + kPlane + kPlaneSurface + "end\n", "Kd 1 0 0");
    EXPECT_NEAR(reportOn(*shotOf(model, "--control-points '3=0,3,0 4=2,3,0'").scene).measures.area, 6, 1e-5);
    folder.write("elsewhere/other.txt", "");
    const std::string saved =
        folder.write("elsewhere/saved.obj", encodeMovedObj(model, {{4, {{2, 2, 1}}}}, folder / "elsewhere"));
    EXPECT_THAT(folder.read("elsewhere/saved.obj"),
                HasSubstr("# Kept.\nv 0 0 0\nv 2 0 0\nv 0 2 0\nv 2 2 1\ncstype"));
    EXPECT_THAT(load(saved).warnings, testing::IsEmpty());
    const std::string view = "--eye 3,3,6 --target 1,1,0 --control-net on ";
    EXPECT_GT(agreement(render(saved, view), render(model, view + "--control-points 4=2,2,1"), 1), 0.99);
}

TEST(Subdivision, ACubesCornersMoveByTheRuleAndItStaysClosed) {
    const Shot shot = shotOf(sourcePath("assets/meshes/cube.obj"), "--subdivide 1");
    const PolygonMesh& mesh = shot.scene->groups()[0].model->polygons();
    EXPECT_EQ(mesh.faces.size(), 24);
    const auto cornerOfFirstQuad = [&](size_t i) {
        return glm::abs(mesh.space.toOuter(mesh.positions[mesh.corners[i].position]));
    };
    EXPECT_TRUE(areNear(cornerOfFirstQuad(0), dvec3(5.0 / 9), 1e-6));
    EXPECT_NEAR(glm::length(cornerOfFirstQuad(1)), std::hypot(0.75, 0.75), 1e-6);
    EXPECT_EQ(reportOn(*shotOf(sourcePath("assets/meshes/cube.obj"), "--subdivide 4").scene).openEdges, 0);
}

TEST(Subdivision, KeepsUvAndBringsGouraudToPhong) {
    const Folder folder;
    const std::string square = folder.writeModel(kSquare, "");
    EXPECT_EQ(agreement(render(square, kHeadOn + "--view uv"),
                        render(square, kHeadOn + "--view uv --subdivide 3"), 1),
              1);
    const auto alike = [](int level) {
        const std::string settings = fmt::format("--subdivide {} --shading ", level);
        const std::string ball = sourcePath("assets/meshes/sphere-coarse.obj");
        return agreement(render(ball, settings + "gouraud"), render(ball, settings + "phong"), 2);
    };
    EXPECT_LT(alike(1), 0.9);
    EXPECT_GT(alike(4), 0.99);
}

} // namespace

} // namespace shadelab::test
