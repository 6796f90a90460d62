#include "tests/support/cards.h"
#include "tests/support/picture.h"

namespace shadelab::test {

namespace {

const std::array kGlassEngines = {"--engine gl", "--engine path --samples 256"};

Json clearGlass() {
    return Json::parse(
        R"({"name": "glass", "pbrMetallicRoughness": {"metallicFactor": 0, "roughnessFactor": 0},
        "extensions": {"KHR_materials_transmission": {"transmissionFactor": 1}}})");
}

/// A wall at z = -2 that is white right of x = 0, behind a sheet or a slab that is turned about y.
std::string glassBeforeAnEdge(const Folder& folder, float thickness = 0, float degrees = 0) {
    GltfCards file;
    file.addSquare({4, 0, -2}, 4, unlitMaterial(vec3(1)));
    file.addSquare({-4, 0, -2}, 4, unlitMaterial(vec3(0)));
    const vec3 normal(std::sin(glm::radians(degrees)), 0, std::cos(glm::radians(degrees)));
    const vec3 right = 1.8F * vec3(normal.z, 0, -normal.x);
    Json glass = clearGlass();
    if (thickness > 0) {
        glass["extensions"]["KHR_materials_volume"]["thicknessFactor"] = thickness;
        file.addCard(-0.5F * thickness * normal, -right, {0, 3, 0}, glass);
    }
    file.addCard(0.5F * thickness * normal, right, {0, 3, 0}, glass);
    return file.writeTo(folder);
}

/// The light of each column.
std::vector<dvec3> columnsOf(const std::string& model, const std::string& settings) {
    const Image light = render(model, kAtCards + settings, Encoding::Linear);
    std::vector<dvec3> columns(light.width());
    forPixels(light, 1, [&](ivec2 pixel, dvec2) {
        columns[pixel.x] += dvec3(light.at(pixel.x, pixel.y)) / (1.0 * light.height());
    });
    return columns;
}

/// Where a step from black to the brightest column lies, from -1 to 1.
dvec3 edgeOf(const std::vector<dvec3>& columns) {
    const dvec3 sum = std::accumulate(columns.begin(), columns.end(), dvec3(0));
    return 1.0 - 2.0 * sum / (columns[columns.size() - 4] * static_cast<double>(columns.size()));
}

TEST(Glass, ASheetTintsWhatIsBehindItAndLosesFresnelsShareOnce) {
    const Folder folder;
    for (const std::string engine : kGlassEngines) {
        const auto columns = columnsOf(glassBeforeAnEdge(folder),
                                       engine + " --edit-material 'name=glass base-color=1,0.5,0.25'");
        EXPECT_TRUE(areNear(columns[24], 0.96 * dvec3(1, 0.5, 0.25), 0.01)) << engine;
        EXPECT_TRUE(areNear(columns[14], dvec3(0), 0.002)) << engine;
    }
}

TEST(Glass, ASlabAbsorbsByBeersLaw) {
    const Folder folder;
    const dvec3 left = glm::pow(dvec3(0.8, 0.5, 0.2), dvec3(2));
    for (const std::string engine : kGlassEngines) {
        const auto columns = columnsOf(
            glassBeforeAnEdge(folder, 0.5F),
            engine + " --edit-material 'name=glass attenuation-color=0.8,0.5,0.2 attenuation-distance=0.25'");
        EXPECT_TRUE(areNear(columns[24], 0.96 * 0.96 * left / (1.0 - 0.0016 * left * left), 0.01)) << engine;
    }
}

TEST(Glass, ATurnedSlabShiftsEachColourBySnellsLaw) {
    const Folder folder;
    const double outer = glm::radians(35.0);
    const dvec3 inner = glm::asin(std::sin(outer) / dvec3(1.25, 1.5, 1.75));
    const dvec3 shift = glm::sin(outer - inner) / glm::cos(inner);
    for (const std::string engine : kGlassEngines) {
        const auto columns = columnsOf(glassBeforeAnEdge(folder, 1, 35),
                                       engine + " --size 64x64 --edit-material 'name=glass dispersion=20'");
        EXPECT_TRUE(areNear(edgeOf(columns), shift, 0.025)) << engine;
    }
}

TEST(Glass, RoughnessBlursInOpenGlAsItDoesForRays) {
    const Folder folder;
    const std::string frosted = " --edit-material 'name=glass roughness=0.25'";
    const auto drawn = columnsOf(glassBeforeAnEdge(folder), kGlassEngines[0] + frosted);
    const auto traced = columnsOf(glassBeforeAnEdge(folder), kGlassEngines[1] + frosted);
    EXPECT_GT(traced[13].g, 0.1);
    for (const size_t column : {4, 10, 13, 18, 21, 27}) {
        EXPECT_NEAR(drawn[column].g, traced[column].g, 0.06) << column;
    }
}

TEST(Glass, ABallTurnsThePictureRound) {
    const Folder folder;
    GltfCards wall;
    wall.addSquare({4, 0, -4}, 4, unlitMaterial(vec3(1)));
    wall.addSquare({-4, 0, -4}, 4, unlitMaterial(vec3(0)));
    wall.writeTo(folder);
    folder.writeModel(sphereObj(24), "Kd 1", "ball");
    const std::string scene = folder.write("scene.json", R"({"version": 3, "nodes": [{"model": "cards.glb"},
        {"model": "ball.obj", "scale": 0.8, "material": {"name": "glass", "Kd": 1, "Pm": 0, "Pr": 0}}]})");
    for (const std::string engine : kGlassEngines) {
        const Image light =
            render(scene, kAtCards + engine + " --edit-material 'name=glass transmission=1 thickness=2'",
                   Encoding::Linear);
        EXPECT_NEAR(light.at(12, 16).g, 0.92, 0.06) << engine;
        EXPECT_NEAR(light.at(19, 16).g, 0, 0.02) << engine;
    }
}

TEST(Glass, OneSheetShowsThroughAnotherAndWhatIsInFrontDoesNot) {
    const Folder folder;
    GltfCards file;
    Json glass = clearGlass();
    glass["pbrMetallicRoughness"]["baseColorFactor"] = {1, 0.5, 0.5, 1};
    file.addSquare({0, 0, 1}, 2, glass);
    glass["pbrMetallicRoughness"] =
        Json::parse(R"({"baseColorFactor": [0.5, 0.5, 1, 1], "metallicFactor": 0, "roughnessFactor": 0.15})");
    file.addSquare(vec3(0), 2, glass);
    file.addSquare({0, 0, -1}, 9, unlitMaterial(vec3(1)));
    file.addSquare({-2, 0, 2}, 2, unlitMaterial({0, 1, 0}));
    EXPECT_TRUE(areNear(columnsOf(file.writeTo(folder), "")[18], 0.96 * 0.96 * dvec3(0.5, 0.25, 0.5), 0.03));
}

} // namespace

} // namespace shadelab::test
