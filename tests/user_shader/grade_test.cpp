#include "base/algorithm.h"
#include "document/shaders/shader_library.h"
#include "io/assets.h"
#include "io/state/json.h"
#include "teach/course.h"
#include "tests/support/stand_in.h"
#include "tests/user_shader/fixture.h"

#include <nlohmann/json.hpp>

namespace shadelab::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

struct Exercise {
    const char* starter;
    std::string answer;
    std::vector<std::string> slips;
};

const std::string kToLight = "vec3 L = normalize(uLightPosition[i].xyz - vPosition * uLightPosition[i].w);";
const std::string kPhong = "float highlight = pow(max(dot(reflect(-L, N), V), 0.0), uNs);";
const std::string kTangentAxes = "vec3 m = texture(uNormalMap, vUv).xyz * 2.0 - 1.0, T = vTangent.xyz, B = "
                                 "vTangent.w * cross(vNormal, T);";
const std::string kInMap = "vec4 c = uLightMatrix * vec4(vPosition, 1.0); vec3 p = c.xyz / c.w * 0.5 + 0.5;";

const Exercise kExercises[] = {
    {"transform.vert",
     "gl_Position = uProjection * uView * uModel * vec4(aPosition, 1.0);",
     {"gl_Position = uProjection * uModel * uView * vec4(aPosition, 1.0);"}},
    {"lambert.frag",
     kToLight + "float cosine = max(dot(N, L), 0.0);",
     {"float cosine = max(dot(N, normalize(uLightPosition[i].xyz)), 0.0);",
      kToLight + "float cosine = dot(N, L);"}},
    {"gouraud.vert",
     "vLight = lightAt((uModel * vec4(aPosition, 1.0)).xyz, normalize(uNormalMatrix * aNormal));",
     {"vLight = lightAt((uModel * vec4(aPosition, 1.0)).xyz, uNormalMatrix * aNormal);",
      "vLight = lightAt((uView * uModel * vec4(aPosition, 1.0)).xyz, normalize(uNormalMatrix * aNormal));",
      "vLight = lightAt((uModel * vec4(aPosition, 1.0)).xyz, normalize(mat3(uModel) * aNormal));"}},
    {"phong.frag",
     "vec3 N = normalize(vNormal), V = normalize(uEye - vPosition);" + kPhong,
     {"vec3 N = vNormal, V = normalize(uEye - vPosition);" + kPhong,
      "vec3 N = normalize(vNormal), V = normalize(uEye);" + kPhong,
      "vec3 N = normalize(vNormal), V = normalize(uEye - vPosition); float uNs = 32.0;" + kPhong}},
    {"blinn.frag",
     "float highlight = pow(max(dot(N, normalize(L + V)), 0.0), uNs);",
     {"float highlight = pow(max(dot(N, 0.5 * (L + V)), 0.0), uNs);"}},
    {"texturing.frag",
     "vec3 albedo = uKd * texture(uDiffuseMap, vUv).rgb;",
     {"vec3 albedo = uKd * texture(uDiffuseMap, vec2(vUv.x, 1.0 - vUv.y)).rgb;",
      "vec3 albedo = texture(uDiffuseMap, vUv).rgb;"}},
    {"normal-mapping.frag",
     kTangentAxes + "vec3 N = normalize(mat3(T, B, vNormal) * m);",
     {kTangentAxes + "vec3 N = normalize(m);", kTangentAxes + "vec3 N = normalize(mat3(T, -B, vNormal) * m);",
      kTangentAxes + "vec3 N = normalize(mat3(T, cross(vNormal, T), vNormal) * m);"}},
    {"shadow-mapping.frag",
     kInMap + "float seen = p.z - bias > texture(uShadowMap, p.xy).r ? 0.0 : 1.0;",
     {kInMap + "float seen = p.z > texture(uShadowMap, p.xy).r ? 0.0 : 1.0;",
      kInMap + "float seen = p.z - bias > texture(uShadowMap, c.xy).r ? 0.0 : 1.0;",
      kInMap + "p = c.xyz * 0.5 + 0.5; float seen = p.z - bias > texture(uShadowMap, p.xy).r ? 0.0 : 1.0;"}}};

class Grading : public OwnShader {
protected:
    /// Saves the starter, with `code` in its gap, and any file beside it. Returns the file's name.
    std::string answer(const std::string& starter, const std::string& code, const std::string& stem) const {
        for (const fs::path& stage : shaderFilesOf(toString(assetFolder() / "shaders" / starter))) {
            std::string text = fs::exists(stage) ? readFile(stage, 1 << 20) : "";
            if (const size_t gap = text.find("// ---- Your turn");
                gap != std::string::npos && !code.empty()) {
                text.replace(gap, text.find("// ----\n", gap) - gap, code + "\n");
            }
            if (!text.empty()) {
                folder.write(stem + toString(stage.extension()), text);
            }
        }
        return stem + lowerExtension(toPath(starter));
    }

    static std::vector<bool> passesIn(const Outcome& outcome) {
        const Json json = Json::parse(outcome.out);
        return mapToVector(json["results"], [](const Json& result) { return result["passed"].get<bool>(); });
    }
};

TEST_F(Grading, EachExerciseIsSolvedByItsAnswerAndNotByItsStarterOrASlip) {
    for (const Exercise& exercise : kExercises) {
        std::string files = answer(exercise.starter, exercise.answer, "answer") + " " +
                            answer(exercise.starter, "", "starter");
        for (size_t i = 0; i < exercise.slips.size(); ++i) {
            files += " " + answer(exercise.starter, exercise.slips[i], fmt::format("slip{}", i));
        }
        const Outcome outcome =
            folder.run(fmt::format("shadelab grade lesson:write-{} {} --json; rm *.frag *.vert",
                                   toString(toPath(exercise.starter).stem()), files));
        const Json results = Json::parse(outcome.out)["results"];
        ASSERT_EQ(results.size(), exercise.slips.size() + 2);
        for (size_t i = 0; i < results.size(); ++i) {
            EXPECT_EQ(results[i]["passed"], i == 0) << exercise.starter << results[i];
            EXPECT_TRUE(results[i]["error"].is_null() && results[i]["warnings"].empty()) << results[i];
        }
    }
    EXPECT_EQ(countIf(builtInCourse().lessons,
                      [](const Course::Entry& lesson) { return lesson.source.starts_with("lesson:write-"); }),
              std::size(kExercises));
}

TEST_F(Grading, RightAnswersPassHoweverTheyAreHandedIn) {
    const std::string gouraud = answer("gouraud.vert", kExercises[2].answer, "alone");
    EXPECT_EQ(folder.run("rm alone.frag && shadelab grade lesson:write-gouraud " + gouraud).status, 0);

    const std::string phong = answer("phong.frag", kExercises[3].answer, "textbook");
    // Back faces show in some of the views, and the answer does not turn their normals round.
    folder.writeModel(
        std::string(kSquare).append("v -1 -1 -1\nv 1 -1 -1\nv 0 1 -1\nf 7 6 5\nv 3 0 0\nf 2 3 8\n"),
        "Kd 0.8 0.4 0.2");
    EXPECT_EQ(folder.run("shadelab grade model.obj --preset plain --lighting phong " + phong).status, 0);
    folder.write(
        "textbook.vert",
        R"(in vec3 aPosition, aNormal; out vec3 vPosition, vNormal; uniform mat4 uModel, uView, uProjection;
        void main() { vPosition = vec3(uModel * vec4(aPosition, 1.0)); vNormal = mat3(transpose(inverse(uModel))) * aNormal;
                      gl_Position = uProjection * uView * vec4(vPosition, 1.0); })");
    EXPECT_EQ(folder.run("shadelab grade lesson:write-phong " + phong).status, 0);
}

TEST_F(Grading, TheTableSaysWhatNothingFills) {
    folder.write(
        "old.frag",
        "#version 120\n// gl_LightSource\nvoid main() { gl_FragColor = gl_LightSource[0].diffuse; }");
    folder.write(
        "struct.frag",
        "struct M { vec3 kd; }; uniform M material; out vec4 c; void main() { c = vec4(material.kd, 1.0); }");
    const std::string table = folder.run("shadelab grade lesson:write-phong old.frag struct.frag").out;
    EXPECT_THAT(table, testing::HasSubstr("old.frag:3: gl_LightSource belongs to fixed-function OpenGL"));
    EXPECT_THAT(table, testing::HasSubstr("material.kd is none of shadelab's inputs"));
}

TEST_F(Grading, ItTellsGouraudPhongAndBlinnApart) {
    const std::string files = answer("gouraud.vert", kExercises[2].answer, "g") + " " +
                              answer("phong.frag", kExercises[3].answer, "p") + " " +
                              answer("blinn.frag", kExercises[4].answer, "b");
    for (const char* model : {"sphere.obj", "cube.obj"}) {
        const auto against = [&](const char* technique) {
            return passesIn(folder.run(
                fmt::format("shadelab grade '{}' {} --json --preset plain --edit-material 'Ks=0.4 Ns=200' {}",
                            sourcePath("assets/meshes/") + model, files, technique)));
        };
        EXPECT_THAT(against("--lighting phong --shading gouraud"), ElementsAre(true, false, false)) << model;
        EXPECT_THAT(against("--lighting phong"), ElementsAre(false, true, false)) << model;
        EXPECT_THAT(against("--lighting blinn"), ElementsAre(false, false, true)) << model;
    }
}

TEST_F(Grading, WhatIsRightInOnlyOneViewFails) {
    folder.write("right.frag", kBlinnShader);
    folder.write("constant.frag", fragmentGiving("", "vec4(0.5, 0.25, 1.0, 1.0)"));
    const std::string command =
        "shadelab grade model.obj --json --preset plain --edit-material Ks=0" + kHeadOn;
    const Outcome outcome = folder.run(command + "right.frag constant.frag");
    EXPECT_THAT(passesIn(outcome), ElementsAre(true, false));
    EXPECT_EQ(outcome.status, 1);
    EXPECT_EQ(folder.run(command + "right.frag").status, 0);
    EXPECT_EQ(folder.run(command + "constant.frag --max-flip 1").status, 0);
    EXPECT_THAT(passesIn(folder.run(command + "right.frag constant.frag --shader constant.frag")),
                ElementsAre(false, true));
}

TEST_F(Grading, ASubmissionThatFailsFailsAlone) {
    folder.write("right.frag", kBlinnShader);
    folder.write("broken.frag", fragmentGiving("", "nothing"));
    folder.write("crash.frag", fmt::format("// CRASHES{}", kBlinnShader));
    folder.write("hang.frag", fmt::format("// HANGS{}", kBlinnShader));
    const Outcome outcome =
        folder.run(standIn("marked-shaders") +
                   " shadelab grade model.obj broken.frag crash.frag right.frag hang.frag missing.frag "
                   "model.mtl right.frag --preset plain --size 32x32 --seconds 15 --json");
    EXPECT_THAT(passesIn(outcome), ElementsAre(false, false, true, false, false, false, true));
    const Json results = Json::parse(outcome.out)["results"];
    EXPECT_THAT(results[0]["error"].get<std::string>(), HasSubstr("broken.frag:3: "));
    EXPECT_THAT(results[1]["error"].get<std::string>(), HasSubstr("crashed"));
    EXPECT_THAT(results[3]["error"].get<std::string>(), HasSubstr("stopped after 15 s"));
    EXPECT_TRUE(results[3]["flip"].is_null());
}

TEST_F(Grading, NamesAndMessagesStayTextInThePage) {
    folder.write("<img src=x>&\".frag", kBlinnShader);
    folder.write("b.frag", "#error <script>alert(1)</script>\nvoid main() {}");
    EXPECT_EQ(folder.run("shadelab grade model.obj ./*.frag --preset plain --size 32x32 -o page.html").status,
              1);
    const std::string page = folder.read("page.html");
    EXPECT_THAT(page, HasSubstr("&lt;img src=x&gt;&amp;&quot;.frag"));
    EXPECT_THAT(page, HasSubstr("&lt;script&gt;"));
    EXPECT_THAT(page, testing::Not(testing::AnyOf(HasSubstr("<script"), HasSubstr("<img src=x"))));
    EXPECT_THAT(page, HasSubstr("<img alt=\"The difference"));
}

} // namespace
} // namespace shadelab::test
