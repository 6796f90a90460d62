#include "base/algorithm.h"
#include "draw/equation/tex.h"
#include "teach/site/site_formula.h"
#include "tests/support/picture.h"

#include <gmock/gmock.h>

namespace shadelab::test {
namespace {

using testing::HasSubstr;

const MathBox::Run& runOf(const MathBox& math, std::string_view text) {
    const MathBox::Run* run = findBy(math.runs, &MathBox::Run::text, text);
    return run != nullptr ? *run : throw std::runtime_error(fmt::format("there is no {}", text));
}

TEST(Tex, AFractionCentresItsPartsAboveAndBelowItsRule) {
    const MathBox math = typesetTex(R"(a = \frac{1}{xyz})");
    const std::vector<vec2>& rule = math.strokes.at(0).points;
    EXPECT_NEAR(rule[0].y, runOf(math, "a").start.y - 0.25, 1e-5);
    EXPECT_LT(runOf(math, "1").start.y, rule[0].y);
    EXPECT_GT(runOf(math, "x").start.y, rule[0].y + 0.45);
    EXPECT_NEAR(runOf(math, "1").start.x + 0.25, (rule[0].x + rule[1].x) / 2, 0.01)
        << "a digit is half an em wide";
}

TEST(Tex, ScriptsAreSmallerAndLettersAreItalic) {
    const MathBox math = typesetTex(R"(k_d^2 \cos\theta)");
    const vec2 base = runOf(math, "k").start;
    EXPECT_GT(runOf(math, "d").start.y, base.y);
    EXPECT_LT(runOf(math, "2").start.y, base.y);
    EXPECT_LT(runOf(math, "2").size, 0.8);
    EXPECT_EQ(runOf(math, "θ").typeface, Typeface::MathItalic);
    EXPECT_EQ(runOf(math, "cos").typeface, Typeface::Math);
}

TEST(Tex, SpacesFollowTheKindOfEachSign) {
    const auto extraWidth = [](std::string_view sign) {
        return typesetTex(fmt::format("1{}1", sign)).width - typesetTex(fmt::format("1{{{}}}1", sign)).width;
    };
    EXPECT_NEAR(extraWidth("="), 2 * 5.0 / 18, 1e-5);
    EXPECT_NEAR(extraWidth("+"), 2 * 4.0 / 18, 1e-5);
    EXPECT_NEAR(typesetTex("(-1)").width, typesetTex("({-}1)").width, 1e-5);
}

TEST(Tex, BracketsGrowRoundAMatrix) {
    const MathBox math = typesetTex(R"(\begin{bmatrix} a & b \\ c & d \\ e & f \end{bmatrix})");
    const MathBox::Run& bracket = runOf(math, "[");
    const TextExtent ink = measureText("[", {.size = bracket.size, .typeface = bracket.typeface});
    EXPECT_LT(bracket.start.y - ink.height, runOf(math, "b").start.y - 0.69);
    EXPECT_GT(bracket.start.y + ink.depth, runOf(math, "f").start.y + 0.2);
    EXPECT_EQ(runOf(math, "c").start.y, runOf(math, "d").start.y);
}

TEST(Tex, WhatALecturerTypesIsUnderstood) {
    const MathBox math =
        typesetTex(R"($\vec{n} \cdot \mathbf{l} \\ \sqrt[3]{x} \in \mathbb{R}, \bigl( \binom{a}{b} \bigr)$)");
    EXPECT_EQ(runOf(math, "l").typeface, Typeface::MathBold);
    EXPECT_EQ(runOf(math, "R").typeface, Typeface::MathBlackboard);
    EXPECT_LT(math.strokes.at(0).points[0].y, runOf(math, "n").start.y - 0.45);
    EXPECT_GT(runOf(math, "x").start.y, runOf(math, "n").start.y + 1);
    EXPECT_LT(runOf(math, "3").start.x, runOf(math, "x").start.x);
    EXPECT_EQ(runOf(math, "3").size, 0.55F);
    for (const char* markup : {"$", "[", "]"}) {
        EXPECT_EQ(findBy(math.runs, &MathBox::Run::text, markup), nullptr);
    }
}

TEST(Tex, ASingleBackslashInJsonIsAnError) {
    const Folder folder;
    const std::string file = folder.write(
        "a.json",
        R"({"version": 3, "lesson": {"equation": "\frac{a}{b}"}, "nodes": [{"solid": {"type": "box"}}]})");
    EXPECT_THAT([&] { load(file); },
                testing::ThrowsMessage<InputError>(HasSubstr("each backslash of the equation twice")));
}

TEST(Tex, AFaultIsAnErrorThatNamesIt) {
    const std::pair<std::string, const char*> faults[] = {{R"(\frak x)", R"(\frak is not among)"},
                                                          {R"(\thetta)", R"(did you mean \theta?)"},
                                                          {"{x", "'}' is missing"},
                                                          {"x}", "'}' belongs to nothing"},
                                                          {"x^", "missing before the end"},
                                                          {R"(\left( x)", R"('\right' is missing)"},
                                                          {R"(\begin{align})", "'align' is not one of"},
                                                          {"x\\", R"(\ is not among)"},
                                                          {std::string(100, '{'), "nested more than"},
                                                          {std::string(5000, 'x'), "the limit is 4000"}};
    for (const auto& fault : faults) {
        EXPECT_THAT([&] { typesetTex(fault.first); },
                    testing::ThrowsMessage<InputError>(HasSubstr(fault.second)))
            << fault.first;
    }
}

TEST(Listings, AreTheShadersOwnLinesWithTheirNumber) {
    const std::string source = readFile(sourcePath("shaders/lib/lighting/phong.glsl"), 1 << 20);
    const std::vector<std::string_view> lines = split(source, '\n');
    const size_t first = findIndex(lines, "vec3 R = reflect(-L, p.N);");
    const Listing listing = listingOf({"lib/lighting/phong.glsl", "reflect(-L", 2}, nullptr);
    EXPECT_EQ(listing.place, fmt::format("lib/lighting/phong.glsl:{}", first + 1));
    EXPECT_THAT(listing.lines, testing::ElementsAre(lines.at(first), lines.at(first + 1)));

    const Lesson lesson{.code = {{"lib/lighting/phong.glsl", "no such words"}, {"", "of the user's shader"}}};
    EXPECT_THAT(listingsOf(lesson, nullptr),
                testing::ElementsAre(testing::Field(&Listing::place, HasSubstr("no such words"))));
}

TEST(Listings, AndEquationsStayTextInASite) {
    const std::string html = formulaHtml({R"(a < \text{"><script>})", {{"<i>", {"if (a <b) </pre>"}}}});
    for (const char* markup : {"<script", "<i>", "<b)", "\"><s"}) {
        EXPECT_THAT(html, testing::Not(HasSubstr(markup)));
    }
    EXPECT_THAT(html, HasSubstr("<pre>if (a &lt;b) &lt;/pre&gt;</pre>"));
}

} // namespace
} // namespace shadelab::test
