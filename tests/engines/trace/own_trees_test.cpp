#include "base/error.h"
#include "engines/trace/world/world.h"
#include "io/state/json.h"
#include "tests/support/picture.h"

#include <gmock/gmock.h>
#include <nlohmann/json.hpp>
#include <random>

namespace shadelab::test {
namespace {

/// Each is hard for some tree.
std::vector<std::string> awkwardModels(const Folder& folder) {
    std::mt19937 random(1);
    std::uniform_real_distribution<double> within(-1, 1);
    std::string fan = "v 0 0 0\n";
    std::string slivers;
    std::string stack;
    std::string stadium = "v -900 0 -900\nv 900 0 -900\nv 0 0 900\nf 1 2 3\n";
    for (int i = 0; i < 200; ++i) {
        fan += fmt::format("v {0} {1} 0.1\nv {1} {0} -0.1\nf 1 -1 -2\n", std::cos(i), std::sin(i));
        const dvec3 p(within(random), within(random), within(random));
        slivers += i < 60 ? fmt::format("v {0} {1} {2}\nv {3} {4} {5}\nv {0} {6} {2}\nf -1 -2 -3\n", p.x, p.y,
                                        p.z, -p.y, -p.z, -p.x, p.y + 0.05)
                          : "";
        stack += "v -1 -1 0\nv 1 -1 0\nv 0 1 0\nf -3 -2 -1\nf -1 -1 -2\n";
        stadium += fmt::format("v {0} {1} {2}\nv {3} {1} {2}\nv {0} {4} {2}\nf -3 -2 -1\n", p.x, p.y + 1, p.z,
                               p.x + 0.3, p.y + 1.3);
    }
    folder.write("ball.obj", sphereObj(6));
    return {
        folder.write("fan.obj", fan),
        folder.write("slivers.obj", slivers),
        folder.write("stack.obj", stack),
        folder.write("stadium.obj", stadium),
        folder.writeModel(kSquare, ""),
        "demo:cornell",
        folder.write("copies.json", R"({"version": 2, "nodes": [{"model": "ball.obj", "scale": [-1, 0.3, 2]},
                {"model": "ball.obj", "translation": [1, 0.2, 0], "rotation": [10, 20, 30]}]})")};
}

class EachTree : public testing::TestWithParam<std::string> {
protected:
    const Folder folder;
    const std::string tree = " --engine whitted --tree " + GetParam();
};

TEST_P(EachTree, FindsWhatEmbreeFindsOnRandomRaysAndAwkwardMeshes) {
    std::mt19937 random(2);
    std::uniform_real_distribution<float> within(-1, 1);
    const auto anyPoint = [&] { return vec3{within(random), within(random), within(random)}; };
    for (const std::string& model : awkwardModels(folder)) {
        const Document document = load(model);
        Progress progress;
        const trace::World oracle(shotOf(document, "--ground on"), progress);
        const trace::World world(shotOf(document, "--ground on" + tree), progress);
        int hits = 0;
        for (int i = 0; i < 4000; ++i) {
            // Some start inside, some run along an axis, and some end short.
            const vec3 origin = anyPoint() * (i % 2 == 0 ? 2.0F : 0.4F);
            const vec3 aim = anyPoint() * (i % 3 == 0 ? 0.001F : 0.5F);
            const trace::TraceRay ray{
                origin, i % 5 == 0 ? mat3(i % 2 == 0 ? 1 : -1)[i % 3] : glm::normalize(aim - origin),
                i % 7 == 0 ? 0.7F : 1e9F};
            const auto expected = oracle.intersect(ray);
            const auto found = world.intersect(ray);
            hits += expected ? 1 : 0;
            ASSERT_EQ(found.has_value(), expected.has_value()) << model << " " << i;
            if (found) { // Rounding moves the hit of a glancing ray far along the surface, but not off it.
                EXPECT_NEAR(glm::dot(found->position - expected->position, expected->faceNormal), 0, 1e-5)
                    << model << " " << i;
            }
            EXPECT_TRUE(areNear(world.transmittance(ray, true), oracle.transmittance(ray, true), 1e-4))
                << model << " " << i;
        }
        EXPECT_GT(hits, 800) << model;
    }
}

TEST_P(EachTree, DrawsEmbreesPicture) {
    // Two faces lie back to back, each with its own colour, and one copy of them is mirrored.
    folder.write("pair.mtl", "newmtl a\nKd 1 0 0\nnewmtl b\nKd 0 0 1\n");
    folder.write("pair.obj",
                 "mtllib pair.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nusemtl a\nf 1 2 3\nusemtl b\nf 3 2 1\n");
    folder.write("ball.obj", sphereObj(5));
    const std::string scene = folder.write("scene.json", R"({"version": 2, "nodes": [{"model": "pair.obj"},
        {"model": "pair.obj", "scale": [-1, 1, 1]},
        {"model": "ball.obj", "material": "glass", "scale": 0.4, "translation": [0, 0, 0.6]}]})");
    for (const char* eye : {"1,1,3", "1,1,-3"}) {
        const std::string settings = fmt::format(
            "--size 64x64 --shadows hard --ground on --light 'point position=1,3,1' --ambient 0.2 --eye {}",
            eye);
        EXPECT_GT(agreement(render(scene, settings + tree), render(scene, settings + " --engine whitted"), 1),
                  0.998)
            << eye;
    }
}

TEST_P(EachTree, GivesItsFiguresToBench) {
    const Outcome outcome = folder.run(fmt::format("shadelab bench '{}' --size 32x32 --samples 1 --json {}",
                                                   folder.write("ball.obj", sphereObj(12)), tree));
    const Json json = parseJson(outcome.out, "bench");
    const double tests = json["triangle_tests_per_ray"];
    if (GetParam() == "none") {
        EXPECT_EQ(tests, json["triangles"].get<double>());
    } else {
        EXPECT_THAT(tests, testing::AllOf(testing::Gt(0.1), testing::Lt(50)));
        EXPECT_GT(json["tree_bytes"], 1000);
        EXPECT_GT(json["tree_build_ms"], 0);
    }
}

TEST_P(EachTree, VisitsTheCellsAlongARayFromNearToFar) {
    const Shot shot = shotOf(toString(sourcePath("assets/meshes/knot.obj")),
                             "--size 9x9 --eye 4,0.3,0.5 --target 0,0.5,0 --ground off" + tree);
    OfflineRenderer renderer(graphics);
    Progress progress;
    const RayReport report = renderer.engineFor(shot.settings).explain(shot, {ivec2(4), 64}, progress);
    const TracedRay& ray = report.pixel.value().shown.front();
    ASSERT_TRUE(ray.normal);
    bool holdsHit = false;
    double last = 0;
    for (const Cell& cell : report.tree.value().visited) {
        const RaySearch search({}, ray.from, ray.direction, 1e9);
        RaySpan span = search.spanIn(cell.box);
        for (const dvec4& cut : cell.cuts) {
            span = search.spanAbove(cut, span);
        }
        EXPECT_FALSE(span.isEmpty());
        // A BVH's boxes overlap, and so have no one order.
        EXPECT_TRUE(GetParam() == "bvh" || span.from >= last - 1e-4);
        last = span.from;
        holdsHit = holdsHit || (span.from <= ray.length + 1e-3 && ray.length <= span.to + 1e-3);
    }
    EXPECT_TRUE(holdsHit);
}

INSTANTIATE_TEST_SUITE_P(OwnTrees, EachTree, testing::Values("none", "grid", "octree", "kd", "bsp", "bvh"));

TEST(OwnTrees, AModelThatIsTooLargeForAChoiceIsRefusedWithTheReason) {
    const Folder folder;
    folder.write("ball.obj", sphereObj(170));
    for (const char* choice :
         {"--engine whitted --tree none", "--engine path --tree bsp", "--visibility bsp"}) {
        const Outcome outcome = folder.run(fmt::format("shadelab render ball.obj -o a.png {}", choice));
        EXPECT_EQ(outcome.status, 2) << choice;
        EXPECT_THAT(outcome.err,
                    testing::ContainsRegex("triangles are too many for .* the limit is 10+,000"));
    }
}

TEST(OwnTrees, PaintingFromABspTreeGivesTheZBuffersPicture) {
    for (const char* engine : {"gl", "scanline"}) {
        for (const char* view : {"", "--eye 3,2,-6", "--eye 1,0,5 --projection cabinet"}) {
            const auto draw = [&](const char* visibility) {
                return render("lesson:painters-cycle",
                              fmt::format("--engine {} --visibility {} {}", engine, visibility, view));
            };
            EXPECT_GT(agreement(draw("bsp"), draw("zbuffer"), 1), 0.998) << engine << view;
            EXPECT_LT(agreement(draw("painter"), draw("zbuffer"), 1), 0.998) << engine << view;
        }
        const auto draw = [&](const char* visibility) {
            return render("demo:bricks", fmt::format("--engine {} --visibility {}", engine, visibility));
        };
        EXPECT_GT(agreement(draw("bsp"), draw("zbuffer"), 4), 0.99) << engine;
    }
}

} // namespace
} // namespace shadelab::test
