#include "base/text.h"
#include "shading/file_model.h"
#include "tests/support/picture.h"

#include <gmock/gmock.h>

namespace shadelab::test {
namespace {

std::string velvetWith(std::string_view lineEnd, std::string_view lastLine) {
    return join({"analytic", "# caf\xE9", "::begin parameters", "float rim 0 4 .5 # a note",
                 "color tint 0.6 0.3 0.2", "bool twice 1", "::end parameters", "::begin shader", lastLine,
                 "::end shader", "::begin isFunc", "not read {", "::end isFunc"},
                lineEnd);
}

constexpr std::string_view kVelvetShader =
    "vec3 BRDF(vec3 L, vec3 V, vec3 N, vec3 X, vec3 Y) { return tint * rim * (twice ? 2 : 1); }";

std::string asUtf16(std::string_view text) {
    std::string bytes = "\xFF\xFE";
    for (const char c : text) {
        bytes += {c, '\0'};
    }
    return bytes;
}

TEST(BrdfFiles, OpenInAnyEncodingWithAnyLineEnds) {
    for (const char* lineEnd : {"\n", "\r\n", "\r"}) {
        const std::string text = velvetWith(lineEnd, kVelvetShader);
        for (const std::string& bytes : {text, "\xEF\xBB\xBF" + text, asUtf16(text)}) {
            const FileModel model(std::make_shared<const BrdfFile>(parseBrdfFile(bytes, "velvet.brdf")), {});
            EXPECT_EQ(model.file().parameters.at(0).range, dvec2(0, 4));
            EXPECT_TRUE(areNear(model.evaluate(inputSeenFrom({0, 0, 1}), {0, 0, 1}).diffuse,
                                kPi * dvec3(0.6, 0.3, 0.2), 1e-5));
        }
    }
}

TEST(BrdfFiles, ASlipGivesTheUsersOwnLineAndExits2) {
    const Folder folder;
    const auto errorOf = [&](const std::string& text) {
        folder.write("velvet.brdf", text);
        const Outcome outcome = folder.run("shadelab render demo:cornell --brdf velvet.brdf -o a.png");
        EXPECT_EQ(outcome.status, 2);
        return outcome.err;
    };
    for (const char* lineEnd : {"\n", "\r\n", "\r"}) {
        EXPECT_THAT(errorOf(velvetWith(lineEnd,
                                       "vec3 BRDF(vec3 L, vec3 V, vec3 N, vec3 X, vec3 Y) { return tnit; }")),
                    testing::HasSubstr("velvet.brdf:9: 'tnit' is not declared; did you mean 'tint'?"));
    }
    EXPECT_THAT(errorOf(velvetWith("\n", "")),
                testing::HasSubstr("velvet.brdf:9: there is no function vec3 BRDF(vec3,"));
    EXPECT_THAT(errorOf("analytic\n::begin parameters\nfloat n 1 100\n"),
                testing::HasSubstr("velvet.brdf:3: this parameter is incomplete"));
    EXPECT_THAT(errorOf("analytic\n::begin parameters\n::begin shader\n"),
                testing::HasSubstr("velvet.brdf:3: '::end parameters' is missing"));
    EXPECT_THAT(errorOf(""), testing::HasSubstr("there is no '::begin shader'"));
    EXPECT_FALSE(folder.has("a.png"));
}

TEST(BrdfFiles, ALoopMayEndByAParameter) {
    const auto file = std::make_shared<const BrdfFile>(
        parseBrdfFile(velvetWith("\n", "vec3 BRDF(vec3 L, vec3 V, vec3 N, vec3 X, vec3 Y) { float s = 0; for "
                                       "(int i = 0; i < rim; ++i) s += L.z; return vec3(s); }"),
                      ""));
    EXPECT_FLOAT_EQ(
        FileModel(file, parseBrdfParams({"rim=500"})).evaluate(inputSeenFrom({0, 0, 1}), {0, 0, 1}).diffuse.r,
        500 * kPiF);
}

} // namespace
} // namespace shadelab::test
