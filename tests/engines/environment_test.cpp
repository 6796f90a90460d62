#include "tests/support/picture.h"
#include "tests/support/skies.h"

namespace shadelab::test {

namespace {

/// Checks the ball's pixels against the direction that `bend` gives for the normal.
void expectSkyAlong(const Image& image, const std::function<dvec3(dvec3)>& bend) {
    forPixels(image, 9, [&](ivec2, dvec2 ndc) {
        if (glm::length(ndc) < 0.85) {
            const dvec3 shown = srgbToLinear(vec3(levelsAt(image, ndc) / 255.0));
            EXPECT_TRUE(areNear(shown, bend(ballNormal(ndc)) * 0.5 + 0.5, 0.012)) << ndc.x << ", " << ndc.y;
        }
    });
}

dvec3 mirrored(dvec3 normal) {
    return glm::reflect(dvec3(0, 0, -1), normal);
}

class Surroundings : public testing::Test {
protected:
    Image ballIn(const std::string& sky, const std::string& settings) const {
        return render(ball, kOnBall + "--environment " + sky + " " + settings);
    }

    Folder folder;
    std::string ball = folder.writeModel(sphereObj(48), "Kd 0.5 0.5 0.5");
};

TEST_F(Surroundings, AMirrorBallShowsTheAnalyticReflectionInEveryLookup) {
    for (const std::string lookup : {"cube", "sphere", "latlong"}) {
        SCOPED_TRACE(lookup);
        expectSkyAlong(ballIn(writeDirectionSky(folder), "--env-mode reflect --env-lookup " + lookup),
                       mirrored);
    }
}

TEST_F(Surroundings, RefractionBendsBySnellsLaw) {
    expectSkyAlong(ballIn(writeDirectionSky(folder), "--env-mode refract --ior 1.4"),
                   [](dvec3 n) { return glm::refract(dvec3(0, 0, -1), n, 1 / 1.4); });
}

TEST_F(Surroundings, SixFacesAndCrossesAgreeWithLatLong) {
    // OpenGL's faces, for x to the right and y up in each image.
    const auto colorOn = [](int face, vec2 uv) {
        const vec2 p = uv * 2.0F - 1.0F;
        const vec3 points[] = {{1, p.y, -p.x}, {-1, p.y, p.x}, {p.x, 1, -p.y},
                               {p.x, -1, p.y}, {p.x, p.y, 1},  {-p.x, p.y, -1}};
        return vec4(glm::normalize(points[face]) * 0.5F + 0.5F, 1);
    };
    const char* const names[][6] = {
        {"px", "nx", "py", "ny", "pz", "nz"},
        {"PosX", "NegX", "PosY", "NegY", "PosZ", "NegZ"},
        {"sky_right", "sky_left", "sky_top", "sky_bottom", "sky_front", "sky_back"}};
    for (const auto& naming : names) {
        for (int face = 0; face < 6; ++face) {
            folder.write(fmt::format("{}/{}.exr", naming[0], naming[face]),
                         encodeExr(paint(
                             {32, 32}, [&](vec2 uv) { return colorOn(face, uv); }, SampleType::Float)));
        }
        expectSkyAlong(ballIn(folder / naming[0], "--env-mode reflect"), mirrored);
    }
    const auto wide = [&](vec2 uv) {
        const ivec2 cell = uv * vec2(4, 3);
        return colorOn(cell.y == 1   ? std::array{1, 4, 0, 5}[cell.x]
                       : cell.y == 2 ? 2
                                     : 3,
                       glm::fract(uv * vec2(4, 3)));
    };
    const auto tall = [&](vec2 uv) {
        return uv.y < 0.25F ? colorOn(5, 1.0F - glm::fract(uv * vec2(3, 4)))
                            : wide({uv.x * 0.75F, (uv.y - 0.25F) / 0.75F});
    };
    expectSkyAlong(ballIn(folder.write("wide.exr", encodeExr(paint({128, 96}, wide, SampleType::Float))),
                          "--env-mode reflect"),
                   mirrored);
    expectSkyAlong(ballIn(folder.write("tall.exr", encodeExr(paint({96, 128}, tall, SampleType::Float))),
                          "--env-mode reflect"),
                   mirrored);
}

TEST_F(Surroundings, AGreyBallUnderAUniformSkyShowsItsAlbedo) {
    for (const std::string lighting : {"lambert", "blinn", "ggx"}) {
        const Image image =
            ballIn(writeWhiteSky(folder), "--env-mode ibl --light none --lighting " + lighting);
        EXPECT_TRUE(shows(image, {0, 0}, dvec3(0.5)));
        EXPECT_TRUE(shows(image, {0.6, -0.7}, dvec3(0.5)));
    }
    // The cosine lobe keeps two thirds of a linear change.
    const Image tinted = ballIn(writeDirectionSky(folder), "--env-mode ibl --light none");
    EXPECT_TRUE(shows(tinted, {0.5, 0.3}, 0.5 * (0.5 + ballNormal({0.5, 0.3}) / 3.0)));
}

TEST_F(Surroundings, TheSkyBoxTurnsWithTheEnvironment) {
    const std::string settings =
        "--eye 0,0,-3 --target 0,0,-4 --skybox on --environment " + writeDirectionSky(folder);
    EXPECT_TRUE(shows(render(ball, settings), {0, 0}, {0.5, 0.5, 0}));
    EXPECT_TRUE(shows(render(ball, settings + " --env-rotation 90"), {0, 0}, {1, 0.5, 0.5}));
}

TEST_F(Surroundings, OnlyADynamicMirrorShowsItsNeighbour) {
    folder.writeModel(kSquare, "Kd 0\nKe 1 0 0", "card");
    const std::string scene = folder.write("scene.json", R"({"version": 1, "nodes": [
        {"model": "model.obj", "material": {"Kd": 0, "Ks": 1, "illum": 3}},
        {"model": "card.obj", "translation": [0, 0, 6], "scale": 2}]})");
    const std::string settings =
        kOnBall + "--light none --env-mode ibl --environment " + writeWhiteSky(folder);
    EXPECT_TRUE(shows(render(scene, settings), {0, 0}, dvec3(1)));
    EXPECT_TRUE(shows(render(scene, settings + " --env-dynamic on"), {0, 0}, {1, 0, 0}));
}

} // namespace

} // namespace shadelab::test
