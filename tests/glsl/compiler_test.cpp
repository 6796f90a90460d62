#include "glsl/compiler.h"

#include "base/error.h"
#include "tests/support/picture.h"

#include <gmock/gmock.h>

namespace shadelab::test {
namespace {

struct GlslCase {
    std::string helpers;
    std::string body; ///< It sees a = (1, 2, 3), which the compiler cannot know.
    vec3 expected;
};

glsl::Program compileCase(const std::string& helpers, const std::string& body) {
    const std::string text = fmt::format("{}\nvec3 f(vec3 a) {{\n{}\n}}", helpers, body);
    return glsl::compile({"test", text, 1, "f", 1}).program;
}

const std::vector<GlslCase> kGlslCases = {
    {"", "return vec3(1 + 2 * a.y - -1, 7 / int(a.y), 7 % int(a.z));", {6, 3, 1}},
    {"", "return vec3(.5e1, 1.f, 0x10) + 010;", {13, 9, 24}},
    {"", "vec4 v = vec4(a, 4); v.wx = v.gb; v[1] += 5; return v.xyw;", {3, 7, 2}},
    {"", "float x = a.x, y = x++ + 1; --x; x *= 4; return vec3(x, y, a.x > 0 ? 1 : 2.5);", {4, 2, 1}},
    {"", "if (a.x > 5) return vec3(9); else if (a.y == 2) a.z = 7; else a.z = 8; return a;", {1, 2, 7}},
    {"", "if (a.x < 5) return a; return vec3(sqrt(-a.x));", {1, 2, 3}},
    {"",
     "float s = 0; for (int i = 0; i < 300; i++) { if (i > a.z) continue; s += i; } return vec3(s / 2);",
     {3, 3, 3}},
    {"",
     "int n = 0; while (a.z > 0.1) { a.z /= 2; n++; } do n += 2; while (n < a.x * 8); return vec3(n);",
     {9, 9, 9}},
    {"", "int i; for (i = 0; ; i++) if (i * i > a.z * 5) break; return vec3(i);", {4, 4, 4}},
    {"float first(float x) { for (int i = 0; i < 4; i++) for (int k = 0; k < 4; k++) if (4 * i + k > x) "
     "return i + 0.1 * k; return -1; }",
     "return vec3(first(a.z * 2), first(a.z * 9) + 2, 0);",
     {1.3F, 1, 0}},
    {"",
     "float r = 0; switch (int(a.y)) { case 1: r = 9; break; case 2: r = 1; case 3: r += 2; break; default: "
     "r = 7; } return vec3(r);",
     {3, 3, 3}},
    {"void swap(inout float x, inout float y) { float t = x; x = y; y = t; } void set(out vec2 v) { v = "
     "vec2(5); }",
     "swap(a.x, a.z); if (a.x < 0) set(a.xy); return a;",
     {3, 2, 1}},
    {"float g(float x) { return 1; } float g(int x) { return 2; } float g(vec2 x); float g(vec2 x) { return "
     "g(1) + 1; }",
     "return vec3(g(a.x), g(1), g(a.xy));",
     {1, 2, 3}},
    {"vec3 reflect(vec3 I, vec3 N) { return I + N; } float total = 1; bool add() { total += 1; return true; "
     "}",
     "bool b = a.x > 5 && add() || add(); return reflect(a, vec3(total));",
     {3, 4, 5}},
    {"const int N = 3; const float w[N] = float[](4, 5, 6.0);",
     "float v[N]; v[int(a.x)] = w[int(a.y)]; return vec3(v[0], v[1], w.length());",
     {0, 6, 3}},
    {"struct Lobe { vec2 size; float gain[2]; }; Lobe make(float x) { return Lobe(vec2(x, 2), float[2](3, "
     "4)); }",
     "Lobe l = make(a.z); l.gain[1] += 1; return vec3(l.size, l.gain[1]);",
     {3, 2, 5}},
    {"",
     "mat2 m = mat2(a.x, 2, 3, 4); return vec3(m * a.xy - a.xy * m, -determinant(m)) + vec3(0, 2, 0);",
     {2, 1, 2}},
    {"",
     "mat3 m = mat3(a, a.zxy, vec3(0, 1, 0)); return inverse(m) * (transpose(transpose(m) * mat3(2)) * a);",
     {2, 4, 6}},
    {"",
     "return cross(a, vec3(0, 0, 1)) + vec3(0, length(a.xy * 3) / distance(a.xy, vec2(0)), dot(normalize(a), "
     "a / sqrt(14)));",
     {2, 2, 1}},
    {"", "return vec3(pow(-a.y, 2), pow(a.y * 2, 1.5), pow(a.x - 1, a.x - 1));", {4, 8, 1}},
    {"#if __VERSION__ >= 130\n#define ONE dvec3(1)\n#endif",
     "return roundEven(a + 0.5) + ldexp(ONE, ivec3(a));",
     {4, 6, 12}},
    {"", "return vec3(mod(-a.x, 3), fract(-a.x / 4), smoothstep(0, 4, a.x));", {2, 0.75F, 0.15625F}},
    {"",
     "return mix(a, vec3(5), greaterThan(a, vec3(2))) + step(2, a) + float(all(lessThan(a, vec3(3))));",
     {1, 3, 6}},
    {"",
     "return vec3(degrees(atan(a.x, a.x)) / 9, exp2(log2(a.z)), acos(a.x * 1.0000001) + ceil(a.x / 3));",
     {5, 3, 1}},
    {"",
     "return refract(vec3(0.6, -0.8, 0) * a.x, vec3(0, 1, 0), 0.5) + vec3(0, 1, sign(a.x));",
     {0.3F, 0.04606F, 1}},
    {"#version 120\n#define SQR(x) ((x) * \\\n (x))\n#  define TWO 2 /* a\n comment */\n# if it's dark, "
     "else\n"
     "#if defined(TWO) && TWO > 1\n#define K SQR(SQR(TWO))\n#else\n#define K 0\n#endif",
     "return vec3(K / 4, SQR(a.x + 1), 0); // The end.",
     {4, 4, 0}},
};

TEST(Glsl, ComputesWhatTheLanguageSays) {
    for (const GlslCase& some : kGlslCases) {
        const glsl::Program program = compileCase(some.helpers, some.body);
        const std::array arguments = {vec3(1, 2, 3)};
        EXPECT_TRUE(areNear(program.run(arguments), some.expected, 1e-4)) << some.body;
        std::vector<vec3> values(19, vec3(0.5F));
        values.back() = arguments[0];
        program.runEach(arguments, values);
        EXPECT_TRUE(areNear(values.back(), some.expected, 1e-4)) << some.body;
    }
}

TEST(Glsl, ComputesTheSameInOpenGl) {
    const Folder folder;
    const std::string model = folder.writeModel(kSquare, "Kd 1 1 1");
    for (const GlslCase& some : kGlslCases) {
        const std::string file =
            folder.write(fmt::format("{}.brdf", &some - kGlslCases.data()),
                         fmt::format("::begin shader\n{}\nvec3 f(vec3 a) {{\n{}\n}}\nvec3 BRDF(vec3 L, vec3 "
                                     "V, vec3 N, vec3 X, vec3 Y) "
                                     "{{ return f(round(N.z) * vec3(1, 2, 3)) / 3.14159265; }}\n::end shader",
                                     some.helpers, some.body));
        const Image picture = render(
            model, fmt::format("{} --size 8x8 --ambient 0 --light directional --brdf {}", kHeadOn, file),
            Encoding::Linear);
        EXPECT_TRUE(areNear(vec3(picture.at(4, 4)), some.expected, 0.01)) << some.body;
    }
}

TEST(Glsl, ASlipGivesItsLineAndItsCause) {
    const std::vector<std::array<std::string, 3>> slips = {
        {"", "float gain = 1;\nreturn a * gian;", "test:4: 'gian' is not declared; did you mean 'gain'?"},
        {"", "float x = 1\nreturn a;", "test:3: expected ';' before 'return'"},
        {"", "return 1.0;", "test:3: this is float where vec3 is needed"},
        {"", "return normalise(\na);", "test:3: there is no function 'normalise'; did you mean 'normalize'?"},
        {"", "return a * dot(a, 1.0);", "test:3: dot does not take (vec3, float)"},
        {"", "return vec3(a.xy);", "test:3: vec3 cannot be made from (vec2)"},
        {"", "flaot x = 1;\nreturn a;", "test:3: 'flaot' is no type"},
        {"", "return a.xyw;", "test:3: vec3 has no .xyw"},
        {"", "return a * a[3];", "test:3: vec3 has no element 3"},
        {"", "a *= 2;", "test:4: f ends without returning a value"},
        {"", "if (false) {\nreturn b;\n}\nreturn a;", "test:4: 'b' is not declared"},
        {"float unused() { return x; }", "return a;", "test:1: 'x' is not declared"},
        {"const float k = 1;", "k = 2; return a;", "test:3: this is a constant"},
        {"#define BAD oops", "\nreturn BAD;", "test:4: 'oops' is not declared"},
        {"#ifdef X", "return a;", "test:1: this #if has no #endif"},
        {"float g() { return 1;", "return a;", "test:2: the function f starts inside another"},
        {"float g(float x) { return g(x); }", "return a * g(1);", "test:1: this is nested too deeply"},
        {"", "/* open\nreturn a;", "test:3: this comment is never closed"},
        {"", "if (0 < a.x < 1) a.x = 0; return a;", "test:3: '<' does not take bool and int"},
        {"", "while (true) {} return a;", "test:3: this runs too often"},
        {"", "return a * (1 << 2);", "test:3: operators on bits"},
    };
    for (const auto& slip : slips) {
        EXPECT_THAT([&] { compileCase(slip[0], slip[1]); },
                    testing::ThrowsMessage<InputError>(testing::StartsWith(slip[2])));
    }
}

TEST(Glsl, ALoopThatDoesNotEndGivesNaN) {
    const glsl::Program program = compileCase("", "while (a.x > 0) a.x -= a.y; return a;");
    EXPECT_EQ(program.run(std::array{vec3(100, 1, 0)}), vec3(0, 1, 0));
    EXPECT_FALSE(isFinite(program.run(std::array{vec3(1, 0, 0)})));
}

} // namespace
} // namespace shadelab::test
