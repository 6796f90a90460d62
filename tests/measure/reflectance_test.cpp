#include "io/image/image_file.h"
#include "measure/lighting/reflectance_plots.h"
#include "tests/support/picture.h"

#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

namespace shadelab::test {
namespace {

ReflectanceReport reportOn(const char* material, const std::string& settings) {
    const Folder folder;
    return checkReflectance({shotOf(folder.writeModel(kSquare, material), settings), std::nullopt},
                            kExactAlbedoSamples);
}

ReflectanceReport reportOnBody(const std::string& body) {
    const Folder folder;
    const std::string file = folder.write(
        "own.brdf", fmt::format("::begin shader\n#define PI 3.14159265\n"
                                "vec3 BRDF(vec3 L, vec3 V, vec3 N, vec3 X, vec3 Y) {{ {} }}\n::end shader",
                                body));
    return reportOn("", "--brdf " + file);
}

TEST(Reflectance, AlbedosAgreeWithClosedForms) {
    // Minnaert's model with an exponent of 1, a lobe that leans along X, and one that is not reciprocal.
    const ReflectanceReport report =
        reportOnBody("return vec3(L.z * V.z, 2 * dot(V, X) * dot(V, X), L.z) / PI;");
    ASSERT_EQ(report.albedo.size(), 18);
    for (const auto& [angle, share, azimuth] : report.albedo) {
        const double cosine = std::cos(glm::radians(angle));
        EXPECT_TRUE(areNear(share, {2 * cosine / 3, 0.5, cosine}, 0.002)) << angle;
    }
    EXPECT_FALSE(report.isReciprocal);
    EXPECT_FALSE(report.gain);
}

TEST(Reflectance, ASharpLobeIsFoundAtEveryAngle) {
    // While it is clear of the horizon, Phong's normalised lobe reflects the cosine.
    const ReflectanceReport report =
        reportOnBody("return vec3(50002 / (2 * PI) * pow(max(dot(reflect(-L, N), V), 0), 50000));");
    for (const auto& [angle, share, azimuth] : report.albedo) {
        EXPECT_NEAR(share.g, std::cos(glm::radians(angle)), 0.005) << angle;
    }
}

TEST(Reflectance, ASharpLobeThatPointsBackAtTheLightIsFoundToo) {
    for (const auto& [angle, share, azimuth] :
         reportOnBody("return vec3(20002 / (2 * PI) * pow(max(dot(L, V), 0), 20000));").albedo) {
        EXPECT_NEAR(share.g, std::cos(glm::radians(angle)), 0.005) << angle;
    }
}

TEST(Reflectance, AGainFromAnotherSideOrANaNIsNotCalledConserving) {
    const ReflectanceReport sideways = reportOnBody("return vec3(0.9 + 6 * pow(L.y * V.y, 2)) / PI;");
    EXPECT_THAT(sideways.describeEnergy(), testing::HasSubstr("239% of the light from 85°"));
    const ReflectanceReport broken = reportOnBody("return vec3(sqrt(L.x) / 9);");
    EXPECT_FALSE(broken.conservesEnergy());
    EXPECT_NEAR(broken.invalidShare, 0.5, 0.03);
}

TEST(Reflectance, PhongAndBlinnGainLightAndAreNotReciprocal) {
    for (const char* lighting : {"--lighting phong", "--lighting blinn"}) {
        const ReflectanceReport report = reportOn("Kd 0.5 0.5 0.5\nKs 0.4 0.4 0.4\nNs 48", lighting);
        EXPECT_THAT(report.describeEnergy(), testing::HasSubstr("more than it receives")) << lighting;
        EXPECT_THAT(report.describeReciprocity(), testing::HasSubstr("not reciprocal"));
    }
    EXPECT_NEAR(reportOn("Kd 0.5 0.5 0.5\nKs 0.4 0.4 0.4\nNs 8", "--lighting phong").albedo[0].share.g,
                0.5 + 0.4 * 2 / 10, 0.002);
}

TEST(Reflectance, CompensatedMicrofacetsReflectAllAndStayReciprocal) {
    for (const char* material : {"Kd 1 1 1\nPm 1\nPr 1", "Kd 1 1 1\nPm 1\nPr 0.3"}) {
        for (const char* lighting : {"ggx", "cook-torrance"}) {
            const ReflectanceReport report =
                reportOn(material, fmt::format("--energy-compensation on --lighting {}", lighting));
            for (const auto& [angle, share, azimuth] : report.albedo) {
                EXPECT_NEAR(share.g, 1, 0.01) << lighting << " " << angle;
            }
            EXPECT_TRUE(report.isReciprocal && !report.gain) << lighting;
        }
    }
    // With a slope of 1, GGX reflects 1 - ln 2 head on.
    EXPECT_NEAR(reportOn("Kd 1 1 1\nPm 1\nPr 1", "--lighting ggx").albedo[0].share.g, 1 - std::log(2), 0.002);
}

TEST(Reflectance, EveryBuiltInFileIsReciprocal) {
    for (const Choice& choice : builtInBrdfs()) {
        const ReflectanceReport report = reportOn("Kd 0.5 0.5 0.5", fmt::format("--brdf {}", choice.name));
        EXPECT_TRUE(report.isReciprocal) << choice.name;
        EXPECT_THAT(report.albedo[6].share.g, testing::AllOf(testing::Gt(0.25), testing::Lt(0.75)))
            << choice.name;
    }
}

TEST(Reflectance, TheCommandGivesBothSidesAsJsonAndAsAPicture) {
    const Folder folder;
    folder.writeModel(kSquare, "Kd 0.2 0.4 0.6\nKs 1 1 1\nNs 2");
    const Outcome outcome =
        folder.run("shadelab brdf model.obj --lighting lambert --versus lighting=phong --json -o plot.png");
    ASSERT_EQ(outcome.status, 0) << outcome.err;
    const nlohmann::json json = nlohmann::json::parse(outcome.out);
    EXPECT_EQ(json["albedo"][17]["angle"], 85);
    EXPECT_NEAR(json["albedo"][17]["value"][2].get<double>(), 0.6, 0.002);
    EXPECT_EQ(json["reciprocal"], true);
    EXPECT_EQ(json["versus"]["conserves_energy"], false);
    const Image plot = readImage(folder / "plot.png");
    std::array<int, 2> counts{};
    forPixels(plot, 1, [&](ivec2 pixel, dvec2 /*ndc*/) {
        counts[0] += areNear(vec3(plot.at(pixel.x, pixel.y)), kPlotColorOfA, 0.02) ? 1 : 0;
        counts[1] += areNear(vec3(plot.at(pixel.x, pixel.y)), kPlotColorOfB, 0.02) ? 1 : 0;
    });
    EXPECT_THAT(counts, testing::Each(testing::Gt(500)));
}

TEST(Reflectance, TheLightGoesWhereItIsDragged) {
    const ReflectancePlots plots({900, 260}, 16);
    const PlotLight light{55, -30};
    const Folder folder;
    const MaterialBrdf brdf(shotOf(folder.writeModel(kSquare, ""), ""), std::nullopt);
    const std::array models = {PlottedModel{brdf, checkReflectance(brdf, 256)}};
    int lights = 0;
    for (const Mark& mark : plots.draw(models, light)) {
        if (mark.shape == Mark::Shape::Disc) {
            EXPECT_EQ(plots.dragged({10, lights++ == 0 ? -30.0F : 0}, mark.at, mark.at), light);
        }
    }
    EXPECT_EQ(lights, 2);
}

} // namespace
} // namespace shadelab::test
