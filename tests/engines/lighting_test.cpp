#include "tests/support/picture.h"

#include <fmt/format.h>

namespace shadelab::test {

namespace {

// The equations are written out here from their sources, and share nothing with the engines.

constexpr dvec3 kKa(0.9, 0.7, 0.5);
constexpr dvec3 kKd(0.5, 0.3, 0.2);
constexpr dvec3 kKs(0.2, 0.25, 0.3);
constexpr dvec3 kKe(0.01, 0.02, 0.03);
constexpr double kNs = 12;
constexpr std::string_view kMaterial =
    "Ka 0.9 0.7 0.5\nKd 0.5 0.3 0.2\nKs 0.2 0.25 0.3\nKe 0.01 0.02 0.03\nNs 12";
constexpr dvec3 kEye(0, 0, 1);
const std::string kLights =
    " --ambient 0.1,0.1,0.1 --light 'point position=0.5,0.3,1.5 color=1,0.9,0.8 attenuation=1,0.1,0.2'"
    " --light 'directional direction=1,1,-2 color=0.2,0.3,0.4' ";

dvec3 microfacet(bool ggx, const dvec3& n, const dvec3& v, const dvec3& l) {
    const dvec3 h = glm::normalize(l + v);
    const double nl = glm::dot(n, l);
    const double nv = glm::dot(n, v);
    const double nh = glm::dot(n, h);
    const double a2 = 2 / (kNs + 2);
    const double tan2 = 1 / (nh * nh) - 1;
    const double d =
        (ggx ? a2 / std::pow(a2 + tan2, 2) : std::exp(-tan2 / a2) / a2) / (kPi * std::pow(nh, 4));
    const auto lambda = [&](double c) { return (std::sqrt(1 + a2 * (1 / (c * c) - 1)) - 1) / 2; };
    const double g =
        ggx ? 1 / (1 + lambda(nl) + lambda(nv)) : glm::min(1.0, 2 * nh * glm::min(nl, nv) / glm::dot(v, h));
    const dvec3 f = kKs + (1.0 - kKs) * std::pow(1 - glm::dot(v, h), 5);
    const double base = (1 - kKs.b) * (1 - std::pow(1 - nl, 5)) * (1 - std::pow(1 - nv, 5));
    return (kKd * base + kPi * f * d * g / (4 * nl * nv)) * nl;
}

dvec3 reflected(std::string_view model, const dvec3& n, const dvec3& v, const dvec3& l) {
    const double nl = glm::dot(n, l);
    const double blinn = std::pow(glm::max(glm::dot(n, glm::normalize(l + v)), 0.0), kNs);
    const double phong = std::pow(glm::max(glm::dot(2 * nl * n - l, v), 0.0), kNs);
    if (nl <= 0) {
        return dvec3(0);
    }
    if (model == "toon") {
        return kKd * std::ceil(3 * nl) / 3.0 + kKs * (blinn >= 0.5 ? 1.0 : 0.0);
    }
    if (model == "ggx" || model == "cook-torrance") {
        return microfacet(model == "ggx", n, v, l);
    }
    return kKd * nl + kKs * (model == "phong" ? phong : model == "blinn" ? blinn : 0);
}

dvec3 colorAt(std::string_view model, const dvec3& p, const dvec3& n) {
    if (model == "unlit") {
        return kKe + kKd;
    }
    const dvec3 v = glm::normalize(kEye - p);
    const dvec3 toLight = dvec3(0.5, 0.3, 1.5) - p;
    const double d = glm::length(toLight);
    return kKe + 0.1 * kKa * kKd +
           dvec3(1, 0.9, 0.8) / (1 + 0.1 * d + 0.2 * d * d) * reflected(model, n, v, toLight / d) +
           dvec3(0.2, 0.3, 0.4) * reflected(model, n, v, glm::normalize(dvec3(-1, -1, 2)));
}

/// A triangle that slants away, so that interpolation must be perspective-correct.
const dmat3 kCorners(dvec3(-1, -0.8, -0.2), dvec3(2, -1.6, -1.2), dvec3(0, 1.3, -0.5));
const dmat3 kNormals(glm::normalize(dvec3(-0.3, -0.2, 1)), glm::normalize(dvec3(0.3, 0.1, 1)),
                     glm::normalize(dvec3(0.1, 0.4, 1)));

std::string triangleObj() {
    std::string text;
    for (int i = 0; i < 3; ++i) {
        text += fmt::format("v {} {} {}\nvn {} {} {}\n", kCorners[i].x, kCorners[i].y, kCorners[i].z,
                            kNormals[i].x, kNormals[i].y, kNormals[i].z);
    }
    return text + "f 1//1 2//2 3//3\n";
}

dvec3 expectedColor(std::string_view shading, std::string_view model, const dvec3& weights) {
    if (shading == "flat") {
        return colorAt(model, kCorners * dvec3(1.0 / 3),
                       glm::normalize(glm::cross(kCorners[1] - kCorners[0], kCorners[2] - kCorners[0])));
    }
    if (shading == "phong") {
        return colorAt(model, kCorners * weights, glm::normalize(kNormals * weights));
    }
    const auto corner = [&](int i) { return colorAt(model, kCorners[i], kNormals[i]); };
    return dmat3(corner(0), corner(1), corner(2)) * weights;
}

class Equations : public testing::TestWithParam<std::tuple<std::string, std::string, std::string>> {};

TEST_P(Equations, HoldAtEveryPixelOfASlantedTriangle) {
    const std::string shading = std::get<0>(GetParam());
    const std::string model = std::get<1>(GetParam());
    const Folder folder;
    const Image image = render(
        folder.writeModel(triangleObj(), kMaterial),
        kHeadOn + kLights +
            fmt::format("--shading {} --lighting {} --engine {}", shading, model, std::get<2>(GetParam())));
    int checked = 0;
    forPixels(image, 5, [&](ivec2, dvec2 ndc) {
        dvec3 weights = glm::inverse(kCorners - dmat3(kEye, kEye, kEye)) * dvec3(ndc, -1);
        weights /= weights.x + weights.y + weights.z;
        if (glm::all(glm::greaterThan(weights, dvec3(0.01)))) {
            ++checked;
            EXPECT_TRUE(shows(image, ndc, expectedColor(shading, model, weights)));
        }
    });
    EXPECT_GT(checked, 150);
}

INSTANTIATE_TEST_SUITE_P(Lighting, Equations,
                         testing::Combine(testing::Values("flat", "gouraud", "phong"),
                                          testing::Values("unlit", "lambert", "phong", "blinn",
                                                          "cook-torrance", "ggx", "toon"),
                                          testing::Values("gl", "whitted")));

TEST(Lighting, NormalisedHighlightsAreScaledByTheirExponent) {
    const Folder folder;
    const std::string model = folder.writeModel(kSquare, "Kd 0 0 0\nKs 0.1 0.1 0.1\nNs 20");
    const std::string settings = kHeadOn + "--projection orthographic --normalized-specular on --lighting ";
    EXPECT_TRUE(shows(render(model, settings + "phong"), {0, 0}, dvec3(0.1 * 22 / (2 * kPi))));
    EXPECT_TRUE(shows(render(model, settings + "blinn"), {0, 0}, dvec3(0.1 * 28 / (8 * kPi))));
}

TEST(Lighting, ASpotIsFullInsideItsInnerConeAndDarkOutsideItsOuter) {
    const Folder folder;
    const Image image = render(folder.writeModel(kSquare, "Kd 1 1 1"),
                               kHeadOn + "--light 'spot position=0,0,1 direction=0,0,-1 cone=20,30'");
    const double tan19 = std::tan(glm::radians(19.0));
    EXPECT_TRUE(shows(image, {tan19, 0}, dvec3(std::cos(glm::radians(19.0)))));
    EXPECT_TRUE(shows(image, {std::tan(glm::radians(31.0)), 0}, dvec3(0)));
}

TEST(Lighting, EightLightsAddUpOnBothSidesOfAFace) {
    const Folder folder;
    const std::string model = folder.writeModel(kSquare, "Kd 1 1 1");
    for (const int side : {1, -1}) {
        std::string settings = fmt::format("--eye 0,0,{} --target 0,0,0 --fov 90", side);
        for (int i = 0; i < 8; ++i) {
            settings += fmt::format(" --light 'directional direction=0,0,{} color=0.05'", -side);
        }
        for (const char* shading : {"flat", "gouraud", "phong"}) {
            EXPECT_TRUE(shows(render(model, settings + " --shading " + shading), {0.2, 0.1}, dvec3(0.4)))
                << shading;
        }
    }
}

TEST(Lighting, FlatShadingGivesAPolygonOneColour) {
    const Folder folder;
    const Image image = render(folder.writeModel(kSquare, kMaterial), kHeadOn + kLights + "--shading flat");
    forPixels(image, 16, [&](ivec2, dvec2 ndc) {
        EXPECT_TRUE(shows(image, ndc, colorAt("blinn", dvec3(0), {0, 0, 1})));
    });
}

TEST(Lighting, GouraudApproachesPhongAsTheMeshIsRefined) {
    const Folder folder;
    const auto agreementAt = [&](int rings) {
        const std::string model = folder.writeModel(sphereObj(rings), kMaterial);
        return agreement(render(model, "--shading gouraud"), render(model, "--shading phong"), 2);
    };
    EXPECT_LT(agreementAt(6), 0.5);
    EXPECT_GT(agreementAt(96), 0.98);
}

TEST(Lighting, TheViewsOfTheTermsShowEachAlone) {
    const Folder folder;
    const std::string model = folder.writeModel(kSquare, kMaterial);
    const std::string settings = kHeadOn + "--projection orthographic --ambient 0.5 --view ";
    EXPECT_TRUE(shows(render(model, settings + "ambient"), {0, 0}, 0.5 * kKa * kKd));
    EXPECT_TRUE(shows(render(model, settings + "diffuse"), {0, 0}, kKd));
    EXPECT_TRUE(shows(render(model, settings + "specular"), {0, 0}, kKs));
}

TEST(Lighting, AlbedoIsKdTimesTextureTimesVertexColour) {
    const Folder folder;
    folder.write("map.png", paint({2, 2}, [](vec2) { return vec4(188.0F / 255, 1, 1, 1); }));
    const std::string model =
        folder.writeModel("v -1 -1 0 1 0.5 1\nv 3 -1 0 1 0.5 1\nv -1 3 0 1 0.5 1\nvt 0 0\nf 1/1 2/1 3/1\n",
                          "Kd 0.8 0.8 0.8\nmap_Kd map.png");
    EXPECT_TRUE(
        shows(render(model, kHeadOn + "--lighting unlit"), {0, 0}, {0.8 * 0.5029, 0.8 * 0.2140, 0.8}));
}

} // namespace

} // namespace shadelab::test
