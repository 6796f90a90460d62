#include "tests/support/reading.h"

#include <gmock/gmock.h>

namespace shadelab::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

const std::string kXyz = "property float x\nproperty float y\nproperty float z\n";
const std::string kFaceList = "element face 1\nproperty list uchar int vertex_indices\n";

std::string rgbOf(std::string_view type) {
    return fmt::format("property {0} red\nproperty {0} green\nproperty {0} blue\n", type);
}

/// kSquare's corners, each followed by `suffix`.
std::string cornersWith(std::string_view suffix) {
    return fmt::format("-1 -1 0 {0}\n1 -1 0 {0}\n1 1 0 {0}\n-1 1 0 {0}\n", suffix);
}

class PlyFiles : public testing::Test {
protected:
    std::string text(const std::string& header, const std::string& body) const {
        return folder.write("model.ply", "ply\nformat ascii 1.0\nelement vertex 4\n" + kXyz + header +
                                             "end_header\n" + body);
    }

    static dvec3 levelsOf(const std::string& file) {
        return levelsAt(render(file, kHeadOn + "--lighting unlit"), {0, 0});
    }

    /// A grid of points that fills the cube from -1 to 1, with these after it. Each has a fourth value.
    std::string cloud(const std::vector<vec4>& others, const std::string& properties, float usual = 0) const {
        std::string body;
        const auto add = [&](const vec4& row) {
            body += fmt::format("{} {} {} {} 1 1 1\n", row.x, row.y, row.z, row.w);
        };
        for (int i = 0; i < 1331; ++i) {
            add(vec4(vec3(i % 11, i / 11 % 11, i / 121) / 5.0F - 1.0F, usual));
        }
        std::for_each(others.begin(), others.end(), add);
        return folder.write("cloud.ply",
                            fmt::format("ply\nformat ascii 1.0\nelement vertex {}\n{}{}end_header\n{}",
                                        1331 + others.size(), kXyz, properties, body));
    }

    static dvec3 framedExtent(const std::string& file) { return load(file).scene->bounds().extent(); }

    Folder folder;
};

TEST_F(PlyFiles, SurplusValuesOnALineShiftNothing) {
    const std::string file = text(kFaceList, cornersWith("7 8") + "4 0 1 2 3 9\n");
    EXPECT_EQ(reportOf(file).measures.area, 4);
    EXPECT_THAT(load(file).warnings, ElementsAre(HasSubstr("model.ply:10: ignored the values beyond")));
    EXPECT_THAT(errorOf(text(kFaceList, "-1 -1 0 7\n1 -1\n1 1 0 7\n-1 1 0\n4 0 1 2 3\n")),
                HasSubstr("model.ply:11: the line has fewer"));
}

TEST_F(PlyFiles, RowsMayAlsoBreakAnywhere) {
    for (const char* body :
         {"-1 -1 0 1 -1 0 1 1 0 -1 1 0 4 0 1 2 3", "-1 -1\n0 1\n-1 0\n1 1\n0 -1\n1 0\n4 0\n1 2\n3\n"}) {
        EXPECT_EQ(reportOf(text(kFaceList, body)).measures.area, 4);
        EXPECT_THAT(load(folder / "model.ply").warnings, testing::IsEmpty());
    }
}

TEST_F(PlyFiles, ABinaryBodyBeginsAfterAnyLineEnd) {
    const std::string body = "\n" + rawBytes<float>({0, 0, 0}) + "\n" + rawBytes<float>({3, 0, 0}) + "\n" +
                             rawBytes<float>({0, 4, 0}) + "\3" + rawBytes<int>({0, 1, 2});
    for (const auto& [usual, last] : {std::pair('\n', "\n"), {'\n', "\r\n"}, {'\r', "\r"}}) {
        std::string header = fmt::format(
            "ply\nformat binary_little_endian 1.0\nelement vertex 3\nproperty uchar flags\n{}{}end_header",
            kXyz, kFaceList);
        std::replace(header.begin(), header.end(), '\n', usual);
        EXPECT_EQ(reportOf(folder.write("model.ply", header.append(last).append(body))).measures.area, 6);
    }
}

TEST_F(PlyFiles, EdgesAreKeptBesideFacesWithTheirColours) {
    const std::string file =
        text(kFaceList + "element edge 1\nproperty int vertex1\nproperty int vertex2\n" + rgbOf("uchar"),
             cornersWith("") + "3 0 1 2\n2 3 255 0 0\n");
    const Document document = load(file);
    const PolygonMesh& mesh = document.scene->groups().front().model->polygons();
    ASSERT_EQ(mesh.lines.size(), 1);
    EXPECT_EQ(mesh.faces.size(), 1);
    const uint32_t end = mesh.cornersOf(mesh.lines[0])[1].position;
    EXPECT_TRUE(areNear(mesh.space.toOuter(mesh.positions[end]), {-1, 1, 0}, 1e-6));
    EXPECT_EQ(mesh.colors[end], vec3(1, 0, 0));
}

TEST_F(PlyFiles, AFacesColourShowsUnlessTheVerticesHaveOne) {
    const std::string header = rgbOf("uchar") + kFaceList + rgbOf("uchar");
    EXPECT_TRUE(areNear(levelsOf(text(header, cornersWith("255 255 255") + "4 0 1 2 3 200 100 50\n")),
                        {200, 100, 50}, 1));
    EXPECT_TRUE(areNear(levelsOf(text(header, cornersWith("10 200 30") + "4 0 1 2 3 192 192 192\n")),
                        {10, 200, 30}, 1));
}

TEST_F(PlyFiles, ColoursOf8Or16BitsAreReadInAnyType) {
    for (const auto& [type, values] : {std::pair("ushort", "200 100 50"),
                                       {"uint", "200 100 50"},
                                       {"short", "200 100 50"},
                                       {"float", "200 100 50"},
                                       {"char", "-56 100 50"},
                                       {"ushort", "51400 25700 12850"},
                                       {"int", "51400 25700 12850"}}) {
        EXPECT_TRUE(areNear(levelsOf(text(rgbOf(type) + kFaceList, cornersWith(values) + "4 0 1 2 3\n")),
                            {200, 100, 50}, 1))
            << type;
    }
    EXPECT_TRUE(areNear(levelsOf(text(rgbOf("ushort") + "property ushort alpha\n" + kFaceList,
                                      cornersWith("200 100 50 255") + "4 0 1 2 3\n")),
                        {200, 100, 50}, 1));
}

TEST_F(PlyFiles, ColoursThatRepeatTheTextureAreNotMultipliedIntoIt) {
    folder.write("skin.png", paint({2, 2}, [](vec2) { return vec4(200, 100, 50, 255) / 255.0F; }));
    const std::string header =
        rgbOf("uchar") + "property float s\nproperty float t\ncomment TextureFile skin.png\n" + kFaceList;
    EXPECT_TRUE(
        areNear(levelsOf(text(header, cornersWith("202 98 50 0.5 0.5") + "4 0 1 2 3\n")), {200, 100, 50}, 1));
    EXPECT_TRUE(
        areNear(levelsOf(text(header, cornersWith("255 0 255 0.5 0.5") + "4 0 1 2 3\n")), {200, 0, 50}, 1));
}

TEST_F(PlyFiles, FarPointsAtAnyDistancesAreLeftOutOfTheFraming) {
    const std::string properties = "property float quality\n" + rgbOf("float");
    std::vector<vec4> trail;
    std::vector<vec4> cluster;
    for (int i = 0; i < 50; ++i) {
        trail.emplace_back(2 * std::pow(1.3, i), 0, 0, 0);
        cluster.emplace_back(3, 0.01 * i, 0, 0);
    }
    EXPECT_TRUE(areNear(framedExtent(cloud(trail, properties)), dvec3(2), 1e-6));
    EXPECT_EQ(reportOf(folder / "cloud.ply").measures.points, 1381);
    EXPECT_TRUE(areNear(framedExtent(cloud(cluster, properties)), {4, 2, 2}, 1e-6))
        << "a small second object stays";
}

TEST_F(PlyFiles, NearlyClearPointsAreLeftOutOfTheFramingAndClearSplatsAreNotDrawn) {
    const std::string splat =
        "property float opacity\nproperty float f_dc_0\nproperty float f_dc_1\nproperty float f_dc_2\n";
    const auto haze = [](float value) {
        std::vector<vec4> points(900);
        for (int i = 0; i < 900; ++i) {
            points[i] = vec4(i % 30 / 3.0 - 5, std::floor(i / 30.0) / 3 - 5, 1.5, value);
        }
        return points;
    };
    EXPECT_TRUE(areNear(framedExtent(cloud(haze(3), "property uchar alpha\n" + rgbOf("float"), 255)),
                        dvec3(2), 1e-6));
    const Image plain = render(cloud({}, splat, 2));
    EXPECT_GT(meanOf(plain), 0);
    EXPECT_GT(agreement(render(cloud(haze(-5), splat, 2)), plain, 2), 0.99);
}

} // namespace
} // namespace shadelab::test
