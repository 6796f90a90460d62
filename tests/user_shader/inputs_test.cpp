#include "tests/user_shader/fixture.h"

namespace shadelab::test {
namespace {

TEST_F(OwnShader, ItsOutputIsLightThatIsExposedToneMappedAndEncoded) {
    const std::string grey = kHeadOn + use(fragmentGiving("", "vec4(0.25, 0.5, 3.0, 0.2)"));
    for (const char* aa : {"off", "msaa", "fxaa", "taa", "ssaa"}) {
        EXPECT_TRUE(shows(render(square, grey + "--aa " + aa), {0, 0}, {0.25, 0.5, 1})) << aa;
    }
    EXPECT_TRUE(shows(render(square, grey + "--exposure -2"), {0, 0}, {0.0625, 0.125, 0.75}));
    const std::string glow = folder.writeModel(kSquare, "Kd 0 0 0\nKe 0.25 0.5 3", "glow");
    EXPECT_EQ(agreement(render(square, grey + "--tonemap aces"), render(glow, kHeadOn + "--tonemap aces"), 1),
              1);
}

TEST_F(OwnShader, ItsAlphaMakesNoHoleInACutOut) {
    const Image picture =
        render(square, "--eye 0,0,2 --target 0,0,0 --fov 90 --transparent-background on --aa msaa" +
                           use(fragmentGiving("", "vec4(0.5, 0.5, 0.5, 0.0)")));
    EXPECT_EQ(picture.at(64, 64).a, 1);
    EXPECT_EQ(picture.at(2, 2).a, 0);
    EXPECT_TRUE(shows(picture, {0, 0}, dvec3(0.5)));
}

TEST_F(OwnShader, ItIsCompiledAsItIsWritten) {
    for (const char* text : {"out vec4 anyName; void main() { for (;;) { anyName = vec4(0.5); break; } }",
                             "// Größe\r\n/* x */\r\n#version 330 core\r\nlayout(location = 0) out vec4 "
                             "c;\r\nvoid main() { c = vec4(0.5); }",
                             "\xEF\xBB\xBF#version 410\nconst float PI = 0.5;\nfloat saturate() { return PI; "
                             "}\nout vec3 c; void main() { c = vec3(saturate()); }",
                             "#version 300 es\nprecision mediump float;\nin vec2 vUv; out vec4 c; void "
                             "main() { c = vec4(0.5 + 0.0 * vUv.x); }"}) {
        EXPECT_TRUE(shows(render(square, kHeadOn + use(text)), {0, 0}, dvec3(0.5))) << text;
    }
}

TEST_F(OwnShader, PositionsAreInTheFilesOwnCoordinates) {
    const std::string far =
        folder.write("far.obj", "v 100 20 -30\nv 140 20 -30\nv 140 60 -30\nv 100 60 -30\nf 1 2 3 4\n");
    const std::string view = "--eye 120,40,-10 --target 120,40,-30 --fov 90";
    const Image world = render(far,
                               view + use(fragmentGiving("in vec3 vPosition; uniform vec3 uEye;",
                                                         "vec4(vPosition.xy, -uEye.z, 1.0)")),
                               Encoding::Linear);
    EXPECT_TRUE(areNear(vec3(world.at(96, 32)), {120 + 20 * 32.5 / 64, 40 + 20 * 31.5 / 64, 10}, 0.01));

    folder.write(
        "eye.vert",
        "layout(location = 7) in vec3 aPosition; uniform mat4 uModel, uView, uProjection; out vec3 own;\n"
        "void main() { vec4 e = uView * uModel * vec4(aPosition, 1.0); gl_Position = uProjection * e;\n"
        "own = vec3(aPosition.x, -e.z, gl_Position.w); }");
    const Image own = render(far, view + use(fragmentGiving("in vec3 own;", "vec4(own, 1.0)"), "eye.frag"),
                             Encoding::Linear);
    EXPECT_TRUE(areNear(vec3(own.at(96, 32)), {120 + 20 * 32.5 / 64, 20, 20}, 0.01));
}

TEST_F(OwnShader, BlinnWrittenByTheEquationIsTheBuiltInBlinn) {
    folder.write("ball.obj", sphereObj(12));
    folder.write("map.png", paint({16, 16}, [](vec2 uv) { return vec4(uv, 0.5F, 1); }));
    const std::string scene = folder.write("scene.json", R"({"version": 3, "nodes": [
        {"model": "ball.obj", "scale": [-1, 0.5, 0.7], "rotation": [10, 20, 30],
          "material": {"Kd": [0.2, 0.5, 0.8], "Ks": 0.5, "Ns": 25, "Ka": 0.5}},
        {"model": "ball.obj", "scale": 0.3, "translation": [0, 1, 0]}, {"model": "ball.obj", "scale": 0.4, "translation": [1, 1, 0]},
        {"model": "model.obj", "translation": [0, 0, -1], "rotation": [0, 180, 0], "material": {"map_Kd": "-s 2 3 -o 0.25 0 map.png"}}]})");
    const std::string lights = "--ambient 0.1 --light 'point position=2,2,3 color=0.6,0.5,0.4' --light "
                               "'directional direction=1,-1,-2 color=0.4 space=camera'";
    EXPECT_GT(agreement(render(scene, lights + use(kBlinnShader)), render(scene, lights), 1), 0.999);
}

TEST_F(OwnShader, WhatAModelLacksHasAHarmlessValue) {
    const auto valueOf = [&](const char* declaration, const char* expression) {
        return dvec3(render(square, kHeadOn + use(fragmentGiving(declaration, expression)), Encoding::Linear)
                         .at(64, 64));
    };
    EXPECT_TRUE(areNear(valueOf("in vec4 vColor;", "vColor"), dvec3(1), 1e-6));
    EXPECT_TRUE(areNear(valueOf("uniform sampler2D uDiffuseMap;", "texture(uDiffuseMap, vec2(0.5))"),
                        dvec3(1), 1e-6));
    EXPECT_TRUE(areNear(valueOf("uniform sampler2D uNormalMap;", "texture(uNormalMap, vec2(0.5))"),
                        {0.5, 0.5, 1}, 1e-6));
    EXPECT_TRUE(
        areNear(valueOf("uniform sampler2D uHeightMap, uShadowMap;",
                        "vec4(texture(uHeightMap, vec2(0.5)).r, texture(uShadowMap, vec2(0.5)).rr, 1.0)"),
                dvec3(1), 1e-6));
    EXPECT_TRUE(areNear(valueOf("in vec4 vTangent;", "vTangent.xyww"), {1, 0, 1}, 1e-6));
}

TEST_F(OwnShader, ItsMaterialAndMapsAreGivenWhateverTheTechniques) {
    const std::string heights =
        folder.write("h.png", paint({2, 2}, [](vec2) { return vec4(0.2F, 0.2F, 0.2F, 1); }));
    const std::string shader =
        use(fragmentGiving("uniform vec3 uKs; uniform float uNs; uniform sampler2D uHeightMap;",
                           "vec4(uKs.b, uNs, texture(uHeightMap, vec2(0.5)).r, 1.0)"));
    const Image light =
        render(square, kHeadOn + shader + "--lighting lambert --relief none --height-map " + heights,
               Encoding::Linear);
    EXPECT_TRUE(areNear(vec3(light.at(64, 64)), {0.3, 20, 0.2}, 0.003));
}

TEST_F(OwnShader, TheEnvironmentIsTheOneThatTheSkyShows) {
    const std::string mirror =
        use(fragmentGiving("in vec3 vPosition; uniform vec3 uEye; uniform samplerCube uEnvironment;",
                           "textureLod(uEnvironment, (vPosition - uEye) * vec3(1.0, 1.0, -1.0), 0.0)"));
    for (const char* more : {"", " --env-rotation 90 --env-intensity 0.5"}) {
        const std::string sky = kHeadOn + "--environment sky" + more;
        EXPECT_GT(agreement(render(square, sky + mirror), render(square, sky + " --env-mode reflect"), 6),
                  0.97)
            << more;
    }
}

TEST_F(OwnShader, ItsOwnUniformsStartAtTheirInitialisersAndFollowTheParameters) {
    const std::string shader =
        kHeadOn + use(fragmentGiving("uniform float a = 0.25; uniform int n = 2; uniform bool on = true; "
                                     "uniform vec2 v = vec2(0.1, 0.2);",
                                     "vec4(a * float(n), on ? 1.0 : 0.0, v.y, 1.0)"));
    EXPECT_TRUE(shows(render(square, shader), {0, 0}, {0.5, 1, 0.2}));
    EXPECT_TRUE(
        shows(render(square, shader + "--shader-param n=3 --shader-param on=off --shader-param v=0,0.6"),
              {0, 0}, {0.75, 0, 0.6}));
}

TEST_F(OwnShader, EachUniformGetsTheControlThatSuitsIt) {
    const Shot shot = shotOf(
        square,
        use(fragmentGiving(
            "uniform float rim = 0.1; // How bright, from 0 to 4.\nuniform vec3 tint = vec3(1, 0.5, 0);\n"
            "uniform vec3 way = vec3(0, -3, 0);\nuniform bool on;\nuniform int bands = 3; // 2 to 8\nuniform "
            "float unused; uniform vec3 uKd;",
            "vec4(uKd * tint * way * rim * float(bands), on)")));
    using enum ShaderControl::Form;
    EXPECT_THAT(graphics().programs(shot.shader).report().controls,
                testing::ElementsAre(ShaderControl{"rim", Numbers, {0.1}, {0, 4}},
                                     ShaderControl{"tint", Color, {1, 0.5, 0}, {0, 2}},
                                     ShaderControl{"way", Numbers, {0, -3, 0}, {-6, 6}},
                                     ShaderControl{"on", Switch, {0}, {0, 1}},
                                     ShaderControl{"bands", Integers, {3}, {2, 8}}));
}

TEST_F(OwnShader, ItsTimeIsTheSettingAndGivesItATimeline) {
    const std::string shader = kHeadOn + use(fragmentGiving("uniform float uTime;", "vec4(uTime)"));
    EXPECT_TRUE(shows(render(square, shader + "--time 0.3"), {0, 0}, dvec3(0.3)));
    EXPECT_GT(shotOf(square, shader).mapSeconds, 0);
}

} // namespace
} // namespace shadelab::test
