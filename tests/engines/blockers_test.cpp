// Bulbs and toon outlines let light by, and housings and rooms do not.
#include "tests/support/gltf.h"
#include "tests/support/picture.h"

namespace shadelab::test {

namespace {

/// The square from -1 to 1, and boxes around and above it.
class Blockers : public testing::TestWithParam<std::string> {
protected:
    enum class Facing { Outwards, Inwards };

    static void appendBox(std::vector<float>& positions, const vec3& center, const vec3& half,
                          Facing facing) {
        for (int face = 0; face < 6; ++face) {
            const int axis = face / 2;
            const float side = face % 2 == 0 ? 1 : -1;
            for (const vec2 corner : {vec2(-1, -1), {1, -1}, {1, 1}, {-1, -1}, {1, 1}, {-1, 1}}) {
                vec3 point;
                point[axis] = side;
                point[(axis + 1) % 3] = corner.x * side * (facing == Facing::Outwards ? 1.0F : -1.0F);
                point[(axis + 2) % 3] = corner.y;
                point = center + half * point;
                positions.insert(positions.end(), {point.x, point.y, point.z});
            }
        }
    }

    Json primitiveOf(const std::vector<float>& positions, const std::string& material) {
        return {{"attributes", {{"POSITION", file.addAccessor(positions, 3)}}},
                {"material", file.add("materials", Json::parse(material))}};
    }

    Json box(const vec3& center, const vec3& half, Facing facing, const std::string& material) {
        std::vector<float> positions;
        appendBox(positions, center, half, facing);
        return primitiveOf(positions, material);
    }

    size_t addMesh(const std::vector<Json>& primitives) {
        return file.add("nodes", {{"mesh", file.add("meshes", {{"primitives", primitives}})}});
    }

    Image draw(const std::string& settings) {
        return OfflineRenderer(graphics).render(
            shotOf(file.writeTo(folder),
                   "--lighting lambert --environment none --env-mode off --ambient 0,0,0 --background 0,0,0 "
                   "--tonemap none --ground off --size 33x33 --samples 4 --photons 20000 --patches 500 "
                   "--shadows hard --shadow-size 256 --target 0,0,0 " +
                       GetParam() + " " + settings));
    }

    /// Looks at the square from below the lamps.
    Image drawFloor(const std::string& settings = "") { return draw("--eye 0,0,0.25 --fov 150 " + settings); }

    /// What the square shows under a light of π/2 candela at (0, 0, 1).
    static testing::AssertionResult isLitAt(const Image& image, int x, double share = 1) {
        const dvec2 ndc = ndcOf({x, 16}, image);
        const double distance = std::hypot(ndc.x * 0.25 * std::tan(glm::radians(75.0)), 1);
        return shows(image, ndc, dvec3(share * 0.5 / std::pow(distance, 3)), 4);
    }

    void addLamp() { file.addLight({{"type", "point"}, {"intensity", kPi / 2}}, {0, 0, 1}); }

    const std::string kWhite = R"({"pbrMetallicRoughness": {"metallicFactor": 0}})";
    const std::string kBlack =
        R"({"pbrMetallicRoughness": {"metallicFactor": 0, "baseColorFactor": [0, 0, 0, 1]}})";
    const std::string kGlowing =
        R"({"pbrMetallicRoughness": {"baseColorFactor": [0, 0, 0, 1]}, "emissiveFactor": [0.1, 0.1, 0.1]})";
    Folder folder;
    GltfSquare file;
};

TEST_P(Blockers, ALightPassesItsBulbAndNotTheRestOfThatMesh) {
    std::vector<float> positions;
    appendBox(positions, {0.3, 0, 0.5}, {0.1, 0.1, 0.01}, Facing::Outwards);
    appendBox(positions, {0, 0, 1}, vec3(0.05F), Facing::Outwards);
    appendBox(positions, {0, 0, 1.02}, vec3(0.01F), Facing::Outwards); // A filament,
    appendBox(positions, {0, 0, 0.98}, vec3(0.01F), Facing::Outwards); // and its stem.
    addMesh({primitiveOf(positions, kBlack)});
    addLamp();
    const Image image = drawFloor();
    EXPECT_TRUE(isLitAt(image, 16));
    EXPECT_TRUE(isLitAt(image, 5));
    EXPECT_TRUE(isLitAt(image, 27, 0));
}

TEST_P(Blockers, OneInstanceOfABulbStillBlocksAnothersLight) {
    const size_t node = addMesh({box(vec3(0), vec3(0.05F), Facing::Outwards, kGlowing)});
    const size_t places = file.addAccessor({0.3, 0, 0.5, 0, 0, 1}, 3);
    file.json["nodes"][node]["extensions"]["EXT_mesh_gpu_instancing"]["attributes"]["TRANSLATION"] = places;
    const Image image = drawFloor("--light 'point position=0,0,1 color=0.5,0.5,0.5 attenuation=0,0,1'");
    EXPECT_TRUE(isLitAt(image, 5));
    EXPECT_LT(levelsAt(image, ndcOf({27, 16}, image)).g, toLevels(dvec3(0.01)).g);
}

TEST_P(Blockers, AHousingAndAUsersLightInASolidStayDark) {
    addMesh({box({0, 0, 1}, vec3(0.05F), Facing::Outwards, kBlack)});
    EXPECT_TRUE(isLitAt(drawFloor("--light 'point position=0,0,1'"), 16, 0));
    addMesh({box({0, 0, 1}, vec3(0.15F), Facing::Outwards, kBlack)});
    addLamp();
    EXPECT_TRUE(isLitAt(drawFloor(), 16, 0));
}

TEST_P(Blockers, ARoomKeepsItsLightIn) {
    addMesh({box({0, 0, 1}, {0.9, 0.9, 0.5}, Facing::Inwards, kBlack)});
    addLamp();
    EXPECT_TRUE(isLitAt(drawFloor(), 16, 0));
}

TEST_P(Blockers, AnOutlineDoesNotShadowWhatItHugs) {
    file.json["meshes"][0]["primitives"] = {box(vec3(0), vec3(1), Facing::Outwards, kWhite),
                                            box(vec3(0), vec3(1.15F), Facing::Inwards, kBlack)};
    const Image image =
        draw("--eye 0,0,100 --fov 1.455 --background 0,0,1 --light 'directional direction=0.6,0,-0.8'");
    EXPECT_TRUE(shows(image, {0, 0}, dvec3(0.8), 4));
    EXPECT_TRUE(shows(image, ndcOf({2, 16}, image), dvec3(0), 4));
}

TEST_P(Blockers, ARoomsSingleSidedWallsKeepTheSunOut) {
    addMesh({box({0, 0, 1}, {2, 2, 1.01}, Facing::Inwards, kBlack)});
    EXPECT_TRUE(shows(drawFloor("--light 'directional direction=0.6,0,-0.8'"), {0, 0}, dvec3(0)));
}

INSTANTIATE_TEST_SUITE_P(Engines, Blockers,
                         testing::Values("--shadows pcf", "--shadows volume", "--engine whitted",
                                         "--engine whitted --tree bvh", "--engine path", "--engine photon",
                                         "--engine radiosity"));

class Outlines : public Blockers {};

TEST_P(Outlines, AnOutlineKeepsNoneOfTheSkyFromWhatItHugsAndAddsNoLight) {
    file.json["meshes"][0]["primitives"] = {box(vec3(0), vec3(1), Facing::Outwards, kWhite)};
    addMesh({box(vec3(0), vec3(1.08F), Facing::Inwards, R"({"emissiveFactor": [1, 0, 0]})")});
    const Image image =
        draw("--eye 0,0,100 --fov 1.375 --light none --env-mode ibl --background 0.5,0.5,0.5 --samples 256");
    EXPECT_TRUE(shows(image, {0, 0}, dvec3(0.5), 6));
    EXPECT_TRUE(shows(image, ndcOf({4, 16}, image), dvec3(0.5), 6));
}

INSTANTIATE_TEST_SUITE_P(Engines, Outlines,
                         testing::Values("--ao sampled", "--ao gtao", "--ao sampled --bounce bundles",
                                         "--engine path", "--engine radiosity"));

class BouncedBulbs : public Blockers {};

TEST_P(BouncedBulbs, TheLightOfABulbBouncesAsIfItWereBare) {
    file.json["meshes"][0]["primitives"] = {
        box({0, 0, 1}, vec3(1), Facing::Inwards,
            R"({"pbrMetallicRoughness": {"metallicFactor": 0, "baseColorFactor": [0.5, 0.5, 0.5, 1]}})")};
    addLamp();
    const double bare = meanOf(drawFloor());
    const double direct = meanOf(drawFloor("--engine whitted"));
    addMesh({box({0, 0, 1}, vec3(0.03F), Facing::Outwards, kBlack)});
    EXPECT_GT(bare, 1.15 * direct);
    EXPECT_NEAR(meanOf(drawFloor()), bare, 0.02 * bare);
}

INSTANTIATE_TEST_SUITE_P(Engines, BouncedBulbs,
                         testing::Values("--engine photon", "--engine photon --final-gather off",
                                         "--bounce bundles"));

} // namespace

} // namespace shadelab::test
