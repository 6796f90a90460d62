#include "tests/support/picture.h"

#include <fmt/format.h>

namespace shadelab::test {

namespace {

/// A red square in front of a green one, written first.
std::string writeTwoSquares(const Folder& folder) {
    folder.write("two.mtl", "newmtl red\nKd 1 0 0\nnewmtl green\nKd 0 1 0\n");
    return folder.write(
        "two.obj",
        "mtllib two.mtl\nv -.5 -.5 0\nv .5 -.5 0\nv .5 .5 0\nv -.5 .5 0\n"
        "v -2 -2 -1\nv -2 2 -1\nv 2 2 -1\nv 2 -2 -1\nusemtl red\nf 1 2 3 4\nusemtl green\nf 5 6 7 8\n");
}

TEST(Rasterizing, VisibilityAndCullingDecideWhatIsSeen) {
    const Folder folder;
    const std::string model = writeTwoSquares(folder);
    const auto with = [&](const char* settings) {
        return render(model, kHeadOn + "--lighting unlit " + settings);
    };
    EXPECT_TRUE(shows(with("--visibility zbuffer"), {0, 0}, {1, 0, 0}));
    EXPECT_TRUE(shows(with("--visibility painter"), {0, 0}, {1, 0, 0}));
    EXPECT_TRUE(shows(with("--visibility none"), {0, 0}, {0, 1, 0}));
    EXPECT_TRUE(shows(with("--cull front"), {0, 0}, {0, 1, 0}));
    EXPECT_TRUE(shows(with("--cull back"), {0.8, 0}, {0, 0, 0}));
    EXPECT_TRUE(shows(with("--near 1.5"), {0, 0}, {0, 1, 0}));
    EXPECT_TRUE(shows(with("--far 1.5"), {0.8, 0}, {0, 0, 0}));
}

TEST(Rasterizing, AutomaticCullingNeverChangesThePicture) {
    const Folder folder;
    const std::string ball = folder.write("ball.obj", sphereObj(24));
    for (const std::string view :
         {"", "--eye 0,0,0.2 --target 0,0,-1", "--eye 0,0,3 --near 2.5", "--view overdraw"}) {
        EXPECT_GE(agreement(render(ball, view), render(ball, view + " --cull off"), 1), 0.999) << view;
    }
}

TEST(Rasterizing, EachProjectionPutsAPointWhereItsFormulaSays) {
    const Folder folder;
    const std::string model = folder.writeModel("v 0.2 -0.1 -0.5\np 1\n", "Kd 1 1 1");
    const double shift = 0.5 * std::sqrt(0.5);
    const std::pair<const char*, dvec2> cases[] = {{"perspective", dvec2(0.2, -0.1) / 1.5},
                                                   {"orthographic", {0.2, -0.1}},
                                                   {"cavalier", dvec2(0.2, -0.1) + shift},
                                                   {"cabinet", dvec2(0.2, -0.1) + shift / 2}};
    for (const auto& [projection, place] : cases) {
        const Image image = render(model, kHeadOn + "--projection " + projection);
        EXPECT_TRUE(shows(image, place, dvec3(1))) << projection;
        EXPECT_TRUE(shows(image, place + 0.06, dvec3(0))) << projection;
    }
}

TEST(Rasterizing, DataViewsAreNotEncoded) {
    const Folder folder;
    const std::string model = folder.writeModel(kSquare, "");
    const auto view = [&](const char* name) {
        return render(model, kHeadOn + "--near 0.5 --far 2.5 --view " + name);
    };
    EXPECT_TRUE(areNear(levelsAt(view("normals"), {0, 0}), {127.5, 127.5, 255}, 1));
    EXPECT_TRUE(areNear(levelsAt(view("uv"), {0.5, -0.5}), {0.754 * 255, 0.246 * 255, 0}, 1));
    EXPECT_TRUE(areNear(levelsAt(view("depth"), {0.5, 0.2}), dvec3(0.75 * 255), 1));
}

TEST(Rasterizing, WireframeShowsEdgesAndOverdrawCountsLayers) {
    const Folder folder;
    const std::string model = writeTwoSquares(folder);
    const Image wires = render(model, kHeadOn + "--view wireframe");
    EXPECT_GT(levelsAt(wires, {0.495, 0.1}).r + levelsAt(wires, {0.505, 0.1}).r, 200);
    EXPECT_TRUE(shows(wires, {0.3, 0}, dvec3(0)));
    const Image heat = render(model, kHeadOn + "--view overdraw");
    EXPECT_TRUE(areNear(levelsAt(heat, {0.8, 0}), dvec3(0.13, 0.16, 0.55) * 255.0, 1));
    EXPECT_TRUE(areNear(levelsAt(heat, {0.2, 0}), dvec3(0.45, 0.18, 0.66) * 255.0, 1));
}

TEST(Rasterizing, NormalsComeFromTheFileThenGroupsThenTheCreaseAngle) {
    const Folder folder;
    const std::string roof =
        "v -1 -1 -.5\nv 0 -1 0\nv 0 1 0\nv -1 1 -.5\nv 1 -1 -.5\nv 1 1 -.5\n"; // Bends by 53 degrees.
    const auto nearRidge = [&](const std::string& faces, const char* settings = "") {
        return normalAt(
                   render(folder.write("roof.obj", roof + faces), kHeadOn + "--view normals " + settings),
                   {0.005, 0})
            .x;
    };
    const double slope = 1 / std::sqrt(5.0);
    EXPECT_NEAR(nearRidge("f 1 2 3 4\nf 2 5 6 3\n", "--crease-angle 50"), slope, 0.01);
    EXPECT_NEAR(nearRidge("f 1 2 3 4\nf 2 5 6 3\n", "--crease-angle 56"), 0, 0.01);
    EXPECT_NEAR(nearRidge("f 1 2 3 4\nf 2 5 6 3\n", "--normals smooth"), 0, 0.01);
    EXPECT_NEAR(nearRidge("s 1\nf 1 2 3 4\nf 2 5 6 3\n"), 0, 0.01);
    EXPECT_NEAR(nearRidge("s 1\nf 1 2 3 4\ns 2\nf 2 5 6 3\n", "--crease-angle 90"), slope, 0.01);
    EXPECT_NEAR(nearRidge("vn -.6 0 .8\nf 2//1 5//1 6//1 3//1\n"), -0.6, 0.01);
    EXPECT_NEAR(nearRidge("vn -.6 0 .8\nf 2//1 5//1 6//1 3//1\n", "--normals faceted"), slope, 0.01);
}

TEST(Rasterizing, StretchedAndMirroredNodesKeepTrueNormals) {
    const Folder folder;
    folder.write("ball.obj", sphereObj(64));
    for (const double x : {0.9, -0.9}) {
        const std::string scene = folder.write(
            "scene.json",
            fmt::format(
                R"({{"version": 1, "nodes": [{{"scale": [{}, 0.45, 0.3], "children": [{{"model": "ball.obj"}}]}}]}})",
                x));
        const Image image = render(scene, kHeadOn + "--projection orthographic --view normals --cull back");
        const dvec2 at = ndcOf({90, 50}, image);
        const dvec2 onBall = at / dvec2(0.9, 0.45);
        const dvec3 normal = dvec3(onBall, std::sqrt(1 - glm::dot(onBall, onBall))) / dvec3(0.9, 0.45, 0.3);
        EXPECT_TRUE(areNear(normalAt(image, at), glm::normalize(normal), 0.01));
    }
}

TEST(Rasterizing, AModelOfAnySizeAndPlaceIsFramedAlike) {
    const Folder folder;
    const auto tetrahedron = [&](double size, double offset) {
        const double far = offset + size;
        return render(folder.write("model.obj",
                                   fmt::format("v {0} {0} {0}\nv {1} {0} {0}\nv {0} {1} {0}\nv {0} {0} {1}\n"
                                               "f 1 3 2\nf 1 2 4\nf 1 4 3\nf 2 3 4\n",
                                               offset, far)),
                      "--preset studio");
    };
    const Image reference = tetrahedron(1, 0);
    for (const auto& [size, offset] : {std::pair(1e-7, 0.0), {1e11, 0.0}, {1.0, 5e6}}) {
        EXPECT_GT(agreement(reference, tetrahedron(size, offset), 2), 0.995) << size << " at " << offset;
    }
}

TEST(Rasterizing, AVersion1SceneOpensWhole) {
    const std::string scene = sourcePath("tests/data/formats/scene-1.json");
    EXPECT_TRUE(load(scene).warnings.empty());
    const Settings settings = shotOf(scene, "").settings;
    EXPECT_EQ(settings.lighting.shading, Shading::Gouraud);
    ASSERT_EQ(settings.lighting.lights.size(), 2);
    EXPECT_EQ(settings.lighting.lights[1].cone, dvec2(10, 25));
    const Image image = render(scene, "--lighting unlit");
    EXPECT_TRUE(shows(image, {-0.5, 0.5}, {0.2, 0.4, 0.6}));
    EXPECT_TRUE(shows(image, {0.5, 0.5}, presetMaterial(MaterialPreset::Clay).color));
    EXPECT_TRUE(shows(image, {0, -0.5}, dvec3(0)));
}

} // namespace

} // namespace shadelab::test
