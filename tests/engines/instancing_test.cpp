#include "tests/support/gltf.h"
#include "tests/support/reading.h"

#include <gmock/gmock.h>

namespace shadelab::test {

namespace {

/// A grid of `side` by `side` nodes, 4 apart, of one mesh: `strips` squares in a row, from black to red.
std::string manyInstances(const Folder& folder, int strips, int side) {
    GltfSquare file;
    const Json square = file.primitive();
    file.json["meshes"][0]["primitives"].clear();
    file.json["nodes"].clear();
    for (int i = 0; i < strips; ++i) {
        const float left = -1 + 2.0F * static_cast<float>(i) / static_cast<float>(strips);
        const float right = left + 2 / static_cast<float>(strips);
        Json strip = square;
        strip["attributes"]["POSITION"] =
            file.addAccessor({left, -1, 0, right, -1, 0, right, 1, 0, left, 1, 0}, 3);
        strip["material"] =
            file.add("materials",
                     {{"pbrMetallicRoughness", {{"baseColorFactor", {(left + right + 2) / 4, 0, 0, 1}}}}});
        file.json["meshes"][0]["primitives"].push_back(strip);
    }
    for (int i = 0; i < side * side; ++i) {
        file.add("nodes", {{"mesh", 0}, {"translation", {4 * (i % side), 4 * (i / side), 0}}});
    }
    return file.writeTo(folder);
}

TEST(Instances, EachPartOfEachKeepsItsMaterialInEveryEngine) {
    const Folder folder;
    const std::string file = manyInstances(folder, 4, 3);
    for (const std::string engine : {"gl", "scanline", "whitted"}) {
        const Image image =
            render(file, "--eye 8,4,1 --target 8,4,0 --fov 90 --lighting unlit --engine " + engine);
        EXPECT_TRUE(shows(image, {-0.75, 0}, {0.125, 0, 0})) << engine;
        EXPECT_TRUE(shows(image, {0.25, 0}, {0.625, 0, 0})) << engine;
    }
}

TEST(Instances, TenMillionPlacedPartsAreCountedAndTraced) {
    const Folder folder;
    const std::string file = manyInstances(folder, 1000, 100);
    EXPECT_EQ(reportOf(file).measures.triangles, 20'000'000);
    const Image image =
        render(file, "--eye 396,396,1 --target 396,396,0 --fov 90 --lighting unlit --engine whitted");
    EXPECT_TRUE(shows(image, {0.5, 0}, {0.75, 0, 0}));
}

} // namespace

} // namespace shadelab::test
