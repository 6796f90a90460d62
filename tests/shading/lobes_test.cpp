// Each expected value is worked out from the lobe's specification or from optics, in doubles.

#include "tests/support/lobes.h"

#include "tests/support/directions.h"
#include "tests/support/picture.h"

#include <complex>

namespace shadelab::test {

namespace {

vec3 shownBy(std::string_view edit, const vec3& v, const vec3& l) {
    const Reflection reflection = brdfWith(edit, v).scattered(l);
    return reflection.diffuse + reflection.specular;
}

/// D V of KHR_materials_anisotropy, which with equal slopes is that of glTF's Appendix B.
double ggxTerm(const dvec2& alpha, const dvec3& v, const dvec3& l) {
    const dvec3 h = glm::normalize(v + l);
    const double area = alpha.x * alpha.y;
    const dvec3 f(alpha.y * h.x, alpha.x * h.y, area * h.z);
    const double distribution = area * std::pow(area / glm::dot(f, f), 2) / kPi;
    return distribution * 0.5 /
           (l.z * glm::length(v * dvec3(alpha, 1)) + v.z * glm::length(l * dvec3(alpha, 1)));
}

TEST(Lobes, ACoatIsMixedOverTheBaseByFresnelsTermAtTheEye) {
    const vec3 v = atDegrees(60);
    const vec3 l = atDegrees(-50);
    const double share = 0.8 * (0.04 + 0.96 / 32);
    const double ofCoat = kPi * ggxTerm(dvec2(0.09), v, l) * l.z;
    EXPECT_TRUE(areNear(shownBy("base-color=0.1,0.2,0.3 clearcoat=0.8 clearcoat-roughness=0.3", v, l),
                        glm::mix(dvec3(shownBy("base-color=0.1,0.2,0.3", v, l)), dvec3(ofCoat), share),
                        1e-4));
}

TEST(Lobes, AnisotropyWidensTheSlopeAlongItsDirection) {
    const dvec3 v = glm::normalize(dvec3(0.3, 0.2, 1));
    const dvec3 l = glm::normalize(dvec3(0.4, -0.3, 1));
    const dvec2 alpha(glm::mix(0.25, 1.0, 0.36), 0.25);
    EXPECT_NEAR(shownBy("metallic=1 anisotropy=0.6", v, l).g, kPi * ggxTerm(alpha, v, l) * l.z, 1e-4);
    const dmat3 back = glm::rotate(dmat4(1), -0.5, dvec3(0, 0, 1));
    EXPECT_NEAR(shownBy("metallic=1 anisotropy=0.6 anisotropy-rotation=0.5", v, l).g,
                kPi * ggxTerm(alpha, back * v, back * l) * l.z, 1e-4);
}

TEST(Lobes, NoneFlaresWhereTheNormalFacesAwayFromTheEye) {
    for (const char* edit : {"metallic=1 anisotropy=0.6", "clearcoat=1 clearcoat-roughness=0.5",
                             "sheen-color=1 sheen-roughness=0.5"}) {
        EXPECT_LT(shownBy(edit, atDegrees(93), atDegrees(-30)).g,
                  1.1 * shownBy(edit, atDegrees(89.99), atDegrees(-30)).g)
            << edit;
    }
}

TEST(Lobes, SpecularScalesTheGrazingReflectanceAndItsColourDoesNot) {
    const vec3 v = atDegrees(75);
    const vec3 l = atDegrees(-75);
    const dvec3 fresnel = 0.5 * glm::mix(0.04 * dvec3(1, 0.5, 0.25), dvec3(1), std::pow(1.0 - v.z, 5));
    EXPECT_TRUE(areNear(shownBy("base-color=0 specular=0.5 specular-color=1,0.5,0.25", v, l),
                        fresnel * kPi * ggxTerm(dvec2(0.25), v, l) * double{l.z}, 1e-3));
}

TEST(Lobes, SheensFibresCoverTheSurfaceOnceAndItsAlbedoIsTheirIntegral) {
    EXPECT_NEAR(overHemisphere([](const vec3& h) { return shared::charlieDistribution(h.z, 0.3F) * h.z; }), 1,
                1e-3);
    // At a roughness of 1, D is 3 sin / 2 pi.
    EXPECT_NEAR(shared::charlieDistribution(0.5F, 1), 3 * std::sqrt(0.75) / (2 * kPi), 1e-6);
    const double lambda = std::exp(21.5473 / (1 + 3.82987 * std::pow(0.5, 0.19823)) - 1.9776 * 0.5 - 4.32054);
    EXPECT_NEAR(
        shownBy("base-color=0 specular=0 sheen-color=1 sheen-roughness=1", atDegrees(60), atDegrees(60)).g,
        3 * std::sqrt(0.75) / 2 / (4 * (1 + 2 * lambda) * 0.5), 1e-4);
    for (const float roughness : {0.15F, 0.4F, 1.0F}) {
        for (const double degrees : {0, 45, 70, 82}) {
            const BrdfInput in = inputSeenFrom(atDegrees(degrees));
            EXPECT_NEAR(
                shared::sheenAlbedo(in.V.z, roughness),
                overHemisphere([&](const vec3& l) { return sheenReflection(in, l, roughness) / kPi; }), 0.03)
                << roughness << " at " << degrees;
        }
    }
}

/// The CIE's observer, as Wyman, Sloan and Shirley 2013 fit it.
dvec3 eyeResponse(double nanometres) {
    const auto bump = [&](double peak, double below, double above) {
        return std::exp(-0.5 * std::pow((nanometres - peak) / (nanometres < peak ? below : above), 2));
    };
    return {1.056 * bump(599.8, 37.9, 31) + 0.362 * bump(442, 16, 26.7) - 0.065 * bump(501.1, 20.4, 26.2),
            0.821 * bump(568.8, 46.9, 40.5) + 0.286 * bump(530.9, 16.3, 31.1),
            1.217 * bump(437, 11.8, 36) + 0.681 * bump(459, 26, 13.8)};
}

/// Airy's formula for the amplitudes, head on, summed over the spectrum. The specification takes its mean to
/// be grey.
dvec3 filmOverSpectrum(double film, double base, double thickness) {
    const double top = (1 - film) / (1 + film);
    const double bottom = (film - base) / (film + base);
    const dmat3 toRgb(3.2406, -0.9689, 0.0557, -1.5372, 1.8758, -0.204, -0.4986, 0.0415, 1.057);
    const double both = top * top * bottom * bottom;
    const double mean = (top * top + bottom * bottom - 2 * both) / (1 - both);
    dvec3 ripple(0);
    double ofWhite = 0;
    for (int nanometres = 380; nanometres <= 780; ++nanometres) {
        const std::complex<double> delayed =
            bottom * std::polar(1.0, 4 * kPi * film * thickness / nanometres);
        ripple += eyeResponse(nanometres) * (std::norm((top + delayed) / (1.0 + top * delayed)) - mean);
        ofWhite += eyeResponse(nanometres).y;
    }
    return glm::max(mean + toRgb * ripple / ofWhite, 0.0);
}

TEST(Lobes, AThinFilmHasTheColoursOfItsSpectrum) {
    for (const float film : {1.25F, 1.8F}) {
        for (const float thickness : {90.0F, 250.0F, 420.0F}) {
            EXPECT_TRUE(areNear(shared::thinFilmReflectance(1, film, thickness, vec3(0.04F)),
                                filmOverSpectrum(film, 1.5, thickness), film < 1.5F ? 0.005 : 0.015))
                << film << ", " << thickness << " nm";
        }
    }
}

TEST(Lobes, DiffuseTransmissionMovesMatteLightToTheFarSide) {
    const std::string sheet =
        "base-color=0.8 specular=0 diffuse-transmission=0.25 diffuse-transmission-color=1,0.5,0";
    EXPECT_TRUE(areNear(shownBy(sheet, atDegrees(20), atDegrees(60)), dvec3(0.75 * 0.8 * 0.5), 1e-5));
    EXPECT_TRUE(areNear(shownBy(sheet, atDegrees(20), atDegrees(120)), 0.25 * 0.5 * dvec3(1, 0.5, 0), 1e-5));
}

TEST(Lobes, GlassFollowsSnellAndReflectsAllBeyondTheCriticalAngle) {
    const auto cross = [](double degrees, float eta) {
        const Brdf brdf = brdfWith("transmission=1 roughness=0 base-color=1,0.5,0.25", atDegrees(degrees));
        return brdf.lobes()->cross(brdf.input(), eta, std::nullopt);
    };
    EXPECT_NEAR(cross(60, 1.5F).refracted.x, -std::sqrt(0.75) / 1.5, 1e-5);
    EXPECT_TRUE(areNear(cross(60, 1.5F).refractedShare, dvec3(1, 0.5, 0.25) * 0.96 * (1 - 1.0 / 32), 1e-5));
    EXPECT_TRUE(areNear(cross(60, 1).refracted, -atDegrees(60), 1e-6));
    EXPECT_GT(cross(41, 1 / 1.5F).refractedShare.r, 0);
    EXPECT_EQ(cross(42, 1 / 1.5F).refractedShare.r, 0);
    // The highlight has Schlick's share already.
    EXPECT_NEAR(cross(60, 1 / 1.5F).reflectedShare, 0.96 * (1 - 1.0 / 32), 1e-5);
}

TEST(Lobes, DispersionIsTwentyOverTheAbbeNumber) {
    const vec3 iors =
        dispersedIors(toShading(physicalWith("ior=1.6 dispersion=0.5"), Highlight::Layered).values);
    EXPECT_FLOAT_EQ(iors.g, 1.6F);
    EXPECT_NEAR((iors.g - 1) / (iors.b - iors.r), 40, 0.01);
}

TEST(Lobes, AMaterialHasOnlyThoseThatShow) {
    const auto lobes = [](const char* edit) {
        return toShading(physicalWith(edit), Highlight::Layered).lobes;
    };
    EXPECT_FALSE(
        lobes("clearcoat=0 sheen-color=0 iridescence=0 anisotropy=0 thickness=1 dispersion=1").any());
    EXPECT_FALSE(lobes("metallic=1 transmission=1 diffuse-transmission=1").any());
    Lobes coat;
    coat.set(Lobe::Clearcoat);
    EXPECT_EQ(lobes("clearcoat=1"), coat);
}

} // namespace

} // namespace shadelab::test
