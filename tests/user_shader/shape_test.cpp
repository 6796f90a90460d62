#include "tests/user_shader/fixture.h"

namespace shadelab::test {
namespace {

/// A floor, and one unit over it a card that is one wide. The light comes at 45 degrees, from -x.
constexpr std::string_view kCardOverFloor =
    "v -4 -4 0\nv 4 -4 0\nv 4 4 0\nv -4 4 0\nf 1 2 3 4\n"
    "v -0.5 -0.5 1\nv 0.5 -0.5 1\nv 0.5 0.5 1\nv -0.5 0.5 1\nf 5 6 7 8\n";
const std::string kFromAbove = " --eye 0,0,4 --target 0,0,0 --fov 90 --projection orthographic --light "
                               "'directional direction=1,0,-1' --shadows hard ";

TEST_F(OwnShader, AMovedVertexIsDrawnWhereverItGoes) {
    const std::string ball = folder.write("ball.obj", sphereObj(64));
    const std::string white = use(fragmentGiving("", "vec4(1.0)"));
    // Into a view that lacks the mesh, before the near plane, behind the far one, and inside out.
    for (const auto& [place, view] : {std::pair("p + vec3(20.0, 0.0, 0.0)", "--eye 20,0,5 --target 20,0,0"),
                                      {"0.1 * p + vec3(0.0, 0.0, 4.0)", "--eye 0,0,5 --target 0,0,0"},
                                      {"4.0 * p - vec3(0.0, 0.0, 30.0)", "--eye 0,0,5 --target 0,0,0"},
                                      {"9.0 * p", "--eye 0,0,5 --target 0,0,0"}}) {
        folder.write("own.vert", vertexPlacing(place));
        EXPECT_TRUE(shows(render(ball, view + white), {0, 0}, dvec3(1))) << place;
    }
}

TEST_F(OwnShader, AMovedVertexMovesItsShadow) {
    const std::string model = folder.writeModel(kCardOverFloor, "Kd 1 1 1", "card");
    const dvec3 lit(std::sqrt(0.5));
    const std::string shader =
        kFromAbove + use(vertexPlacing("p * vec3(1.0, 1.0, 1.0 + uTime)"), "lift.vert");
    OfflineRenderer renderer(graphics); // One renderer, which must not keep the first map.
    for (const double height : {1.0, 3.0}) {
        const Image picture = renderer.render(
            shotOf(model, fmt::format("--preset plain --size 128x128 {} --time {}", shader, height - 1)));
        EXPECT_TRUE(shows(picture, {height / 4, 0}, dvec3(0))) << height;
        EXPECT_TRUE(shows(picture, {(4 - height) / 4, 0}, lit)) << height;
    }
}

TEST_F(OwnShader, TheGroundGetsTheShadowOfWhatItDraws) {
    const std::string view =
        "--ground on --shadows hard --light 'directional direction=0,-1,0' --eye 0,6,9 --target 0,-1,0 ";
    const std::string ball = folder.write("ball.obj", sphereObj(16));
    const auto groundAt = [&](const std::string& shader, double x) {
        const Shot shot = shotOf(ball, "--preset plain --size 128x128 " + view + shader);
        return levelsAt(OfflineRenderer(graphics).render(shot),
                        resolveCamera(*shot.scene, shot.settings).project({x, -1, 0.3}))
            .g;
    };
    const std::string moved = use(vertexPlacing("0.5 * p + vec3(1.2, 1.0, 0.0)"), "moved.vert");
    EXPECT_LT(groundAt(moved, 1.2), 0.3 * groundAt(moved, -1.2));
    EXPECT_GT(groundAt(moved, 0), 0.9 * groundAt(moved, -1.2));
    const std::string holed = use("in vec3 vPosition; out vec4 c; void main() { c = vec4(1.0); if "
                                  "(vPosition.x < 0.0 || vPosition.y < 0.5) discard; }");
    EXPECT_LT(groundAt(holed, 0.4), 0.3 * groundAt(holed, -0.4));
}

TEST_F(OwnShader, TheFirstLightsMapCanBeReadOrCompared) {
    const std::string model = folder.writeModel(kCardOverFloor, "", "card");
    constexpr std::string_view kPlace = "in vec3 vPosition; uniform mat4 uLightMatrix;\n"
                                        "vec3 place() { vec4 p = uLightMatrix * vec4(vPosition, 1.0); return "
                                        "p.xyz / p.w * 0.5 + vec3(0.5, 0.5, 0.498); }\n";
    for (const auto& [type, seen] :
         {std::pair("sampler2D", "vec4(step(place().z, texture(uShadowMap, place().xy).r))"),
          {"sampler2DShadow", "vec4(texture(uShadowMap, place()))"}}) {
        const std::string shader =
            kFromAbove + use(fragmentGiving(fmt::format("{}uniform {} uShadowMap;", kPlace, type), seen));
        EXPECT_TRUE(shows(render(model, shader), {0.25, 0}, dvec3(0))) << type;
        EXPECT_TRUE(shows(render(model, shader), {0.45, 0}, dvec3(1))) << type;
        EXPECT_TRUE(shows(render(model, shader + "--shadows off"), {0.25, 0}, dvec3(1))) << type;
        const Image byLamp = render(model, shader + "--light 'point position=-1.5,0,2.5'");
        EXPECT_TRUE(shows(byLamp, {0.3, 0}, dvec3(0))) << type;
        EXPECT_TRUE(shows(byLamp, {-0.3, 0}, dvec3(1))) << type;
    }
}

} // namespace
} // namespace shadelab::test
