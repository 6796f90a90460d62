#include "engines/raster/deferred/lighting_groups.h"
#include "engines/raster/items/draw_order.h"
#include "image/metrics.h"
#include "io/image/exr_file.h"
#include "tests/support/cards.h"
#include "tests/support/picture.h"

namespace shadelab::test {

namespace {

RenderCounts countsOf(const Shot& shot) {
    OfflineRenderer renderer(graphics);
    Progress progress;
    const std::unique_ptr<RenderJob> job = renderer.engineFor(shot.settings).start(shot, {}, progress);
    job->finish(progress);
    return job->status().counts;
}

/// Rounding may tip a pixel at the edge of a shadow or of a toon band, so a few may differ by more.
void expectOnePicture(const std::string& source, const std::string& settings) {
    const Image forward = render(source, settings + " --pipeline forward");
    ASSERT_GT(meanOf(forward), 0.02) << settings;
    EXPECT_EQ(agreement(forward, render(source, settings + " --pipeline prepass"), 0.5), 1) << settings;
    EXPECT_GT(agreement(forward, render(source, settings + " --pipeline deferred"), 2.5), 0.998) << settings;
}

class Pipelines : public testing::Test {
protected:
    Folder folder;
    std::string ball = folder.writeModel(sphereObj(10), "Kd 0.7 0.4 0.2\nKs 0.5\nNs 40");
};

TEST_F(Pipelines, AgreeForEveryLightingModel) {
    for (const Choice& model : choicesOf("lighting")) {
        expectOnePicture(ball,
                         fmt::format("--lighting {} {} --light directional --light 'point position=2,1,2'",
                                     model.name, model.name == "file" ? "--brdf ward" : ""));
    }
}

TEST_F(Pipelines, AgreeForEveryLobe) {
    expectOnePicture("demo:lobes", "--preset studio --aa off --size 256x144");
}

TEST_F(Pipelines, AgreeUnderEveryKindOfShadow) {
    for (const Choice& shadows : choicesOf("shadows")) {
        expectOnePicture(sourcePath("assets/meshes/knot.obj"),
                         fmt::format("--ground on --shadow-size 256 --shadows {}", shadows.name));
    }
}

TEST_F(Pipelines, AgreeUnderEveryUseOfTheEnvironment) {
    for (const Choice& mode : choicesOf("env-mode")) {
        expectOnePicture(ball, fmt::format("--environment studio --env-mode {}", mode.name));
    }
}

TEST_F(Pipelines, AgreeUnderEveryRelief) {
    for (const Choice& relief : choicesOf("relief")) {
        expectOnePicture("demo:bricks", fmt::format("--relief {}", relief.name));
    }
}

TEST_F(Pipelines, AgreeForOtherCamerasSamplesAndLight) {
    for (const char* more :
         {"--projection orthographic", "--aa msaa", "--aa rgss", "--render-scale 0.5", "--ao gtao",
          "--ao sampled", "--fog exponential", "--procedural wood", "--accumulate 2", "--cull front"}) {
        expectOnePicture(ball, std::string("--ambient 0.3 ") + more);
    }
    expectOnePicture("lesson:projector", "--aa off");
    expectOnePicture("demo:cornell", "--bounce bundles --aa off --ambient 0.3");
}

TEST_F(Pipelines, DrawWhatCannotBeDeferredInTheSameFrame) {
    expectOnePicture("demo:showcase", "--preset studio --aa off");
    expectOnePicture(ball, "--shading gouraud");
    expectOnePicture(ball, "--shading flat");

    GltfCards file;
    const Json lit = Json::parse(R"({"pbrMetallicRoughness": {"metallicFactor": 0}})");
    file.addSquare({0, 0, -1}, 1, lit);
    file.addSquare({0.3, 0, 0}, 0.6F, unlitMaterial({0, 1, 0}));
    file.addSquare({0.6, 0, 1}, 0.3F, lit);
    file.addSquare({-0.4, 0, 2}, 0.4F, unlitMaterial({1, 0, 0}, 0.5F));
    expectOnePicture(file.writeTo(folder), kAtCards + "--light directional");
}

TEST_F(Pipelines, ACutOutHidesOnlyWhereItIs) {
    folder.write("holes.png", paint({8, 8}, [](vec2 uv) { return vec4(1, 0.2, 0.2, uv.x < uv.y ? 1 : 0); }));
    GltfCards file;
    file.add("images", {{"uri", "holes.png"}});
    file.add("textures", {{"source", 0}});
    file.addSquare({0, 0, 1}, 0.8F, Json::parse(R"({"alphaMode": "MASK",
        "pbrMetallicRoughness": {"baseColorTexture": {"index": 0}, "metallicFactor": 0}})"));
    file.addSquare({0, 0, 0}, 1, Json::parse(R"({"pbrMetallicRoughness": {"metallicFactor": 0}})"));
    for (const char* aa : {"--aa off", "--aa msaa"}) {
        expectOnePicture(file.writeTo(folder), kAtCards + "--light directional " + aa);
    }
}

TEST_F(Pipelines, MaterialsThatDifferOnlyInValuesAreLitInOnePass) {
    GltfCards file;
    for (int i = 0; i < 5; ++i) {
        Json material;
        material["pbrMetallicRoughness"] = {{"baseColorFactor", {0.2 * i, 0.5, 0.5, 1}},
                                            {"metallicFactor", 0}};
        file.addSquare({i, 0, 0}, 0.4F, material);
    }
    const Shot shot = shotOf(file.writeTo(folder), "--preset plain --pipeline deferred");
    const raster::FramePlan plan = raster::planFrame(shot);
    raster::ItemList items;
    for (const raster::DrawItem& item : plan.items) {
        items.push_back(&item);
    }
    const std::vector<raster::LightingGroup> groups = raster::lightingGroupsOf(plan, {}, {}, items);
    ASSERT_EQ(groups.size(), 1);
    EXPECT_EQ(groups[0].items.size(), 5);
    EXPECT_EQ(groups[0].layout().valueLayers(), 1);
}

TEST_F(Pipelines, APrepassDrawsEachSurfaceTwice) {
    const auto trianglesOf = [&](const std::string& pipeline) {
        return countsOf(shotOf(ball, "--preset plain --size 64x64 --pipeline " + pipeline)).triangles;
    };
    EXPECT_EQ(trianglesOf("prepass"), 2 * trianglesOf("forward"));
    EXPECT_EQ(trianglesOf("deferred"), trianglesOf("forward"));
}

TEST_F(Pipelines, AutoGoesByTheCostOfLightingAndTheSizeOfTriangles) {
    const auto chosen = [&](const std::string& settings) {
        const Shot shot = shotOf(ball, "--preset plain " + settings);
        return raster::planFrame(shot).pipeline;
    };
    EXPECT_EQ(chosen("--size 64x64"), PipelineMode::Forward);
    EXPECT_EQ(chosen("--size 64x64 --shadows pcss"), PipelineMode::Deferred);
    EXPECT_EQ(chosen("--size 640x640 --shadows pcss"), PipelineMode::Prepass);
    EXPECT_EQ(chosen("--size 64x64 --shadows pcss --aa msaa"), PipelineMode::Forward);
    EXPECT_EQ(chosen("--size 64x64 --shadows pcss --shading gouraud"), PipelineMode::Forward);
    EXPECT_EQ(chosen("--pipeline deferred --visibility painter"), PipelineMode::Forward);
}

TEST_F(Pipelines, EachBufferShowsWhatIsStored) {
    const std::string square =
        folder.writeModel(kSquare, "Kd 0.6 0.3 0.1\nKe 0.1 0 0.3\nPr 0.25\nPm 1", "square");
    const auto stored = [&](const std::string& buffer, const std::string& more = "") {
        return dvec3(render(square, kHeadOn + "--near 0.5 --far 2.5 --lighting ggx --buffer " + buffer + more,
                            Encoding::Linear)
                         .at(40, 70));
    };
    for (const char* aa : {" --aa off", " --aa msaa"}) {
        EXPECT_TRUE(areNear(stored("g-albedo", aa), {0.6, 0.3, 0.1}, 0.001));
        EXPECT_TRUE(areNear(stored("g-normal", aa), {0, 0, 1}, 0.001));
    }
    EXPECT_TRUE(areNear(stored("g-emission"), {0.1, 0, 0.3}, 0.001));
    EXPECT_TRUE(areNear(stored("g-specular"), dvec3(0.04), 0.001));
    EXPECT_TRUE(areNear(stored("g-roughness"), dvec3(0.25), 0.001));
    EXPECT_TRUE(areNear(stored("g-metal"), dvec3(1), 0.001));
    EXPECT_TRUE(areNear(stored("g-depth"), dvec3(0.25), 0.001));
    EXPECT_TRUE(areNear(stored("depth"), dvec3(0.625), 0.001));
}

TEST_F(Pipelines, TheShadowMapsBufferHoldsTheCastersDepths) {
    const Image maps = render(ball, "--shadows hard --light directional --size 128x64 --buffer shadow-maps",
                              Encoding::Linear);
    EXPECT_LT(maps.at(64, 32).r, 0.1);
    EXPECT_EQ(maps.at(33, 1).r, 1);
    EXPECT_EQ(maps.at(10, 32).r, 0);
}

TEST_F(Pipelines, AnEnvironmentsSunCastsTheTruthsShadow) {
    const Image sky = paint(
        {128, 64},
        [](vec2 uv) {
            return vec4(glm::distance(uv, {0.75F, 0.75F}) < 0.02F ? 200 : 0.05F);
        },
        SampleType::Float);
    const std::string settings = fmt::format("--environment {} --env-mode ibl --env-rotation 40 --light none "
                                             "--ambient 0 --ground on --lighting lambert "
                                             "--eye 0,9,0.1 --target 0,0,0 --size 64x64 ",
                                             folder.write("sun.exr", encodeExr(sky)));
    const Image truth = render(ball, settings + "--engine truth --samples 64");
    const auto errorWith = [&](const std::string& more) {
        return measureDifference(truth, render(ball, settings + more)).rmse;
    };
    EXPECT_LT(errorWith("--shadows pcss"), 0.5 * errorWith("--shadows off"));
    EXPECT_LT(errorWith("--shadows pcss --light 'point position=0,5,0 color=0.001'"),
              0.5 * errorWith("--shadows off"));
    EXPECT_EQ(errorWith("--shadows pcss --sun-shadow off"), errorWith("--shadows off"));
    expectOnePicture(ball, settings + "--shadows pcss --lighting ggx");
}

// Many objects

/// A grid of small lit cards in three colours, each a mesh of its own.
GltfCards gridOfCards(int side) {
    GltfCards file;
    for (int i = 0; i < side * side; ++i) {
        Json material;
        material["pbrMetallicRoughness"] = {{"baseColorFactor", {0.5 * (i % 3), 0.5, 0.5, 1}},
                                            {"metallicFactor", 0}};
        const vec2 place = (vec2(i % side, i / side) + 0.5F) * 2.0F / static_cast<float>(side) - 1.0F;
        file.addSquare(vec3(0), 0.8F / static_cast<float>(side), material);
        Json& node = file.json["nodes"].back();
        node["translation"] = {place.x, place.y, 0.01 * (i % 7)};
        node["rotation"] = {0, std::sin(0.04 * (i % 11)), 0, std::cos(0.04 * (i % 11))};
        node["scale"] = {i % 5 == 0 ? -1 : 1, 1, 1};
    }
    return file;
}

TEST_F(Pipelines, StaticPartsThatLookAlikeAreOneDrawAndTheSamePicture) {
    const std::string path = gridOfCards(12).writeTo(folder);
    const std::string settings = kAtCards + "--size 128x128 --light directional ";
    EXPECT_EQ(countsOf(shotOf(path, "--preset plain" + settings)).drawCalls, 6); // Plain and mirrored.
    const Image batched = render(path, settings);
    EXPECT_GT(meanOf(batched), 0.05);
    EXPECT_GT(agreement(batched, render(path, settings + "--engine scanline"), 1.5), 0.995);
}

TEST_F(Pipelines, APartThatMovesIsLeftOutOfTheBatches) {
    GltfCards file = gridOfCards(12);
    const Json sampler = {{"input", file.addAccessor({0, 1}, 1)},
                          {"output", file.addAccessor({0, 0, 1, 0.5, 0, 1}, 3)}};
    const Json channel = {{"sampler", 0}, {"target", {{"node", 1}, {"path", "translation"}}}};
    file.add("animations", {{"samplers", Json::array({sampler})}, {"channels", Json::array({channel})}});
    const Shot shot = shotOf(file.writeTo(folder), "--preset plain --time 0.5" + kAtCards);
    EXPECT_EQ(countsOf(shot).drawCalls, 7);
}

TEST_F(Pipelines, ManyModelsAreDrawnFromFrontToBack) {
    GltfCards file;
    for (int i = 0; i < 20; ++i) {
        file.addSquare({0, 0, 0.1 * i}, 1, unlitMaterial(vec3(1)));
    }
    const Shot shot = shotOf(file.writeTo(folder), "--preset plain" + kAtCards);
    const raster::FramePlan plan = raster::planFrame(shot);
    raster::ItemList items;
    for (const raster::DrawItem& item : plan.items) {
        items.push_back(&item);
    }
    EXPECT_EQ(raster::inDrawingOrder(items, plan.camera), raster::ItemList(items.rbegin(), items.rend()));
}

} // namespace

} // namespace shadelab::test
