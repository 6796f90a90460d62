// A glTF's samplers, uv sets and alpha, in each engine that reads surfaces its own way.

#include "tests/support/gltf.h"

#include "io/image/image_file.h"
#include "tests/support/picture.h"

#include <gmock/gmock.h>

namespace shadelab::test {

namespace {

constexpr int kNearestCode = 9728;
constexpr int kLinearCode = 9729;

/// Returns its textureInfo.
Json addImage(GltfSquare& file, ivec2 size, const std::function<vec4(vec2)>& color,
              const Json& sampler = Json::object()) {
    const size_t image = file.add("images", {{"bufferView", file.addView(encodePng(paint(size, color)))}});
    return {{"index", file.add("textures", {{"source", image}, {"sampler", file.add("samplers", sampler)}})}};
}

Json& colorMapOf(GltfSquare& file) {
    return file.material()["pbrMetallicRoughness"]["baseColorTexture"];
}

/// Gives the square a set whose uv, counted from the bottom left, is `uvOf` the first set's.
void addUvSet(GltfSquare& file, int number, const std::function<vec2(vec2)>& uvOf) {
    std::vector<float> values;
    for (const vec2 corner : {vec2(0, 0), vec2(1, 0), vec2(1, 1), vec2(0, 1)}) {
        values.insert(values.end(), {uvOf(corner).x, 1 - uvOf(corner).y});
    }
    file.primitive()["attributes"][fmt::format("TEXCOORD_{}", number)] = file.addAccessor(values, 2);
}

dvec3 meanLight(const Image& linear) {
    dvec3 sum(0);
    forPixels(linear, 1, [&](ivec2 at, dvec2) { sum += dvec3(linear.at(at.x, at.y)); });
    return sum / static_cast<double>(linear.width() * linear.height());
}

class GltfMaps : public testing::TestWithParam<std::string> {
protected:
    static Image draw(GltfSquare file, const std::string& settings = "",
                      Encoding encoding = Encoding::Display) {
        const Folder folder;
        return render(
            file.writeTo(folder),
            fmt::format("{} --lighting unlit --samples 1 --engine {} {}", kHeadOn, GetParam(), settings),
            encoding);
    }

    static bool isTruth() { return GetParam() == "truth"; }
};

TEST_P(GltfMaps, ASamplerChoosesHowTexelsAreMagnified) {
    const auto halves = [](const Json& sampler) {
        GltfSquare file;
        colorMapOf(file) = addImage(
            file, {2, 1}, [](vec2 uv) { return vec4(vec3(uv.x > 0.5F ? 1 : 0), 1); }, sampler);
        return file;
    };
    // At u = 0.625, a quarter of the way from the white texel's centre to the black one's.
    const dvec2 at(0.25, 0);
    EXPECT_TRUE(shows(draw(halves({{"magFilter", kNearestCode}})), at, dvec3(1)));
    EXPECT_TRUE(
        shows(draw(halves({{"magFilter", kLinearCode}, {"minFilter", kNearestCode}})), at, dvec3(0.758)));
    EXPECT_TRUE(shows(draw(halves(Json::object())), at, dvec3(0.758)));
    // The truth takes no technique from the settings.
    EXPECT_TRUE(shows(draw(halves({{"magFilter", kNearestCode}}), "--texture-filter trilinear"), at,
                      dvec3(isTruth() ? 1 : 0.758)));
}

TEST_P(GltfMaps, ASamplerChoosesHowTexelsAreMinified) {
    if (isTruth()) {
        GTEST_SKIP() << "its samples alone filter a map";
    }
    // Stripes of four texels, with 5 texels to a pixel: level 2.32. Level 2 is still striped, and level 3 is
    // grey.
    const auto levelsUnder = [](int minFilter) {
        GltfSquare file;
        colorMapOf(file) = addImage(
            file, {640, 640}, [](vec2 uv) { return vec4(vec3(std::floor(std::fmod(uv.x * 160, 2.0F))), 1); },
            {{"minFilter", minFilter}});
        const Image picture = draw(file, "", Encoding::Linear);
        return dvec2(picture.at(64, 64).g, picture.at(65, 64).g);
    };
    // Those pixels' centres are at texels 322.5 and 327.5, in a black stripe and in the white one after it.
    // At level 2 they lie an eighth and three eighths of a texel past the stripes' centres.
    const double toGrey = std::log2(5.0) - 2;
    const std::pair<int, dvec2> expected[] = {{kNearestCode, {0, 1}},
                                              {kLinearCode, {0, 1}},
                                              {9984, {0, 1}},
                                              {9985, {0.125, 0.625}},
                                              {9986, glm::mix(dvec2(0, 1), dvec2(0.5), toGrey)},
                                              {9987, glm::mix(dvec2(0.125, 0.625), dvec2(0.5), toGrey)}};
    for (const auto& [code, levels] : expected) {
        EXPECT_TRUE(areNear({levelsUnder(code), 0}, {levels, 0}, 0.04)) << code;
    }
}

TEST_P(GltfMaps, EachMapReadsItsOwnUvSet) {
    GltfSquare file;
    // Set n lies wholly in texel n of a ramp.
    const Json ramp = addImage(file, {10, 1}, [](vec2 uv) { return vec4(uv.x); });
    const auto inSet = [&](int number) {
        addUvSet(file, number, [&](vec2) { return vec2((static_cast<float>(number) + 0.5F) / 10, 0.5F); });
        return Json{{"index", ramp["index"]}, {"texCoord", number}};
    };
    colorMapOf(file) = inSet(9);
    file.material()["pbrMetallicRoughness"]["metallicRoughnessTexture"] = inSet(2);
    file.material()["occlusionTexture"] = inSet(7);
    file.material()["emissiveTexture"] = inSet(4);
    file.material()["emissiveFactor"] = {1, 1, 1};
    file.material()["extensions"]["KHR_materials_clearcoat"] = {{"clearcoatFactor", 1},
                                                                {"clearcoatTexture", inSet(1)},
                                                                {"clearcoatRoughnessFactor", 1},
                                                                {"clearcoatRoughnessTexture", inSet(5)}};
    const auto decoded = [](double value) { return std::pow((value + 0.055) / 1.055, 2.4); };
    EXPECT_TRUE(shows(draw(file, "--view albedo"), {0, 0}, dvec3(decoded(0.95))));
    EXPECT_TRUE(areNear(levelsAt(draw(file, "--view roughness"), {0, 0}), dvec3(0.25 * 255), 1.5));
    if (GetParam() == "scanline") {
        return; // It explains no pixels.
    }
    const Folder folder;
    const std::string path = file.writeTo(folder);
    EXPECT_THAT(load(path).warnings, testing::IsEmpty());
    const Shot shot =
        shotOf(path, fmt::format("{} --size 16x16 --samples 1 --engine {}", kHeadOn, GetParam()));
    OfflineRenderer renderer(graphics);
    const MaterialValues found =
        renderer.engineFor(shot.settings).inspect(shot, {8, 8}).fragments.at(0).surface.material;
    EXPECT_TRUE(
        areNear({found.albedo.r, found.roughness, found.occlusion}, {decoded(0.95), 0.25, 0.75}, 0.006));
    EXPECT_TRUE(areNear({found.emission.r, found.clearcoat, found.clearcoatRoughness},
                        {decoded(0.45), 0.15, 0.55}, 0.006));
}

TEST_P(GltfMaps, ANormalMapTakesItsTangentsFromItsOwnSetOrFromTheFile) {
    GltfSquare file;
    file.primitive()["attributes"]["NORMAL"] = file.addAccessor({0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 1}, 3);
    // The normal (0.48, 0.36, 0.8) where u is below a half, and else none.
    file.material()["normalTexture"] = addImage(file, {16, 16}, [](vec2 uv) {
        return uv.x < 0.5F ? vec4(0.74F, 0.68F, 0.9F, 1) : vec4(0.5F, 0.5F, 1, 1);
    });
    file.material()["normalTexture"]["texCoord"] = 3;
    const std::string normals = "--lighting blinn --view normals";
    const dvec2 below(0.5, -0.5);

    addUvSet(file, 3, [](vec2 uv) { return vec2(uv.y, 1 - uv.x); }); // u runs along +y, and v along -x.
    EXPECT_TRUE(areNear(normalAt(draw(file, normals), below), {-0.36, 0.48, 0.8}, 0.015));
    EXPECT_TRUE(areNear(normalAt(draw(file, normals), -below), {0, 0, 1}, 0.015));

    addUvSet(file, 3, [](vec2 uv) { return vec2(uv.y, uv.x); }); // Mirrored: v runs along +x.
    EXPECT_TRUE(areNear(normalAt(draw(file, normals), below), {0.36, 0.48, 0.8}, 0.015));

    file.primitive()["attributes"]["TANGENT"] =
        file.addAccessor({-1, 0, 0, 1, -1, 0, 0, 1, -1, 0, 0, 1, -1, 0, 0, 1}, 4);
    EXPECT_TRUE(areNear(normalAt(draw(file, normals), below), {-0.48, -0.36, 0.8}, 0.015));
}

/// White strands that cover a quarter of the square, on texels that are clear and black.
GltfSquare strands(const char* alphaMode) {
    GltfSquare file;
    file.material()["alphaMode"] = alphaMode;
    colorMapOf(file) =
        addImage(file, {64, 4}, [](vec2 uv) { return vec4(static_cast<int>(uv.x * 64) % 8 < 2 ? 1 : 0); });
    return file;
}

TEST_P(GltfMaps, ThinStrandsKeepTheirCoverageAndColourAtAnyDistance) {
    for (const double repeats : {1.0, 7.3, 61.7}) {
        GltfSquare file = strands("MASK");
        colorMapOf(file)["extensions"]["KHR_texture_transform"] = {{"scale", {repeats, repeats}},
                                                                   {"rotation", 0.3}};
        for (const char* settings :
             {"", "--aa msaa", "--aa ssaa", "--texture-filter anisotropic", "--texture-filter ripmap"}) {
            EXPECT_TRUE(areNear(meanLight(draw(file, settings, Encoding::Linear)), dvec3(0.25), 0.02))
                << repeats << " " << settings;
        }
    }
}

TEST_P(GltfMaps, ClearTexelsDoNotDarkenWhatIsBlended) {
    for (const double repeats : {1.0, 7.3}) {
        GltfSquare file = strands("BLEND");
        colorMapOf(file)["extensions"]["KHR_texture_transform"] = {{"scale", {repeats, repeats}},
                                                                   {"rotation", 0.3}};
        // White over white is white, whatever its alpha.
        EXPECT_TRUE(areNear(meanLight(draw(file, "--background 1", Encoding::Linear)), dvec3(1), 0.005))
            << repeats;
    }
}

TEST_P(GltfMaps, ABlendedSurfaceThatIsSolidHidesWhatIsBehindIt) {
    GltfSquare file;
    file.material()["alphaMode"] = "BLEND";
    colorMapOf(file) =
        addImage(file, {2, 1}, [](vec2 uv) { return uv.x < 0.5F ? vec4(1, 0, 0, 1) : vec4(0, 0, 1, 1); },
                 {{"magFilter", kNearestCode}});
    // A red triangle, and a blue one that passes through it: behind on the left, and in front on the right.
    file.primitive()["mode"] = 4;
    file.primitive()["attributes"] = {
        {"POSITION",
         file.addAccessor({-3, -1, 0, 3, -1, 0, 0, 3, 0, -3, -1, -0.9F, 3, -1, 0.9F, 0, 3, 0}, 3)},
        {"TEXCOORD_0", file.addAccessor({0.2F, 0, 0.2F, 0, 0.2F, 0, 0.8F, 0, 0.8F, 0, 0.8F, 0}, 2)}};
    for (const char* order : {"", "--transparency sorted", "--transparency unsorted"}) {
        const Image picture = draw(file, order);
        EXPECT_TRUE(shows(picture, {-0.5, 0}, {1, 0, 0})) << order;
        EXPECT_TRUE(shows(picture, {0.5, 0}, {0, 0, 1})) << order;
    }
}

INSTANTIATE_TEST_SUITE_P(Engines, GltfMaps, testing::Values("gl", "whitted", "scanline", "truth"));

TEST(CutOuts, MultisamplingSmoothsTheirEdges) {
    GltfSquare file;
    file.material()["alphaMode"] = "MASK";
    colorMapOf(file) = addImage(file, {256, 1}, [](vec2 uv) { return vec4(uv.x * 256 < 129 ? 1 : 0); });
    const Folder folder;
    // The edge runs through the centres of column 64.
    const Image picture =
        render(file.writeTo(folder), kHeadOn + "--lighting unlit --aa msaa", Encoding::Linear);
    EXPECT_TRUE(
        areNear({picture.at(63, 40).g, picture.at(64, 40).g, picture.at(65, 40).g}, {1, 0.5, 0}, 0.001));
}

TEST(CutOuts, TheAlphaOfVerticesShapesTheirShadows) {
    for (const char* mode : {"MASK", "BLEND"}) {
        // A wall, and far in front of it a square that is clear on the left and solid on the right.
        GltfSquare file;
        const Json wall = file.primitive();
        file.add("meshes", {{"primitives", Json::array({wall})}});
        file.add("nodes", {{"mesh", 1}});
        file.primitive()["material"] = file.add("materials", {{"alphaMode", mode}});
        file.primitive()["attributes"]["COLOR_0"] =
            file.addAccessor({1, 1, 1, 0, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 0}, 4);
        file.json["nodes"][0]["translation"] = {0, 0, 2};
        const Folder folder;
        const Image picture =
            render(file.writeTo(folder),
                   kHeadOn + "--lighting lambert --shadows hard --light 'directional direction=0,0,-1'");
        EXPECT_TRUE(shows(picture, {-0.5, 0}, dvec3(1))) << mode;
        EXPECT_TRUE(shows(picture, {0.5, 0}, dvec3(0))) << mode;
    }
}

} // namespace

} // namespace shadelab::test
