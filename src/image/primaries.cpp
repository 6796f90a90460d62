// SMPTE RP 177, "Derivation of Basic Television Color Equations".
// Lam 1985, "Metamerism and Colour Constancy", for the Bradford transform.

#include "image/primaries.h"

namespace shadelab {

namespace {

dvec3 withZ(const dvec2& xy) {
    return {xy, 1 - xy.x - xy.y};
}

glm::dmat3 cornersOf(const Primaries& primaries) {
    return {withZ(primaries.red), withZ(primaries.green), withZ(primaries.blue)};
}

dvec3 whiteOf(const Primaries& primaries) {
    return withZ(primaries.white) / primaries.white.y;
}

glm::dmat3 diagonalOf(const dvec3& scale) {
    return {scale.x, 0, 0, 0, scale.y, 0, 0, 0, scale.z};
}

glm::dmat3 toXyz(const Primaries& primaries) {
    const glm::dmat3 corners = cornersOf(primaries);
    return corners * diagonalOf(glm::inverse(corners) * whiteOf(primaries));
}

glm::dmat3 whiteAdaptation(const dvec3& from, const dvec3& to) {
    const glm::dmat3 toCones =
        glm::transpose(glm::dmat3(0.8951, 0.2664, -0.1614, -0.7502, 1.7135, 0.0367, 0.0389, -0.0685, 1.0296));
    return glm::inverse(toCones) * diagonalOf((toCones * to) / (toCones * from)) * toCones;
}

/// Files round their chromaticities to three or four places.
bool areAlike(const Primaries& a, const Primaries& b) {
    return std::max({glm::distance(a.red, b.red), glm::distance(a.green, b.green),
                     glm::distance(a.blue, b.blue), glm::distance(a.white, b.white)}) < 1e-3;
}

} // namespace

mat3 toRec709(const Primaries& primaries) {
    const Primaries rec709;
    const double area = std::abs(glm::determinant(cornersOf(primaries)));
    const dvec3 white = withZ(primaries.white);
    const bool spansSpace = area > 1e-6 && area < 1e6 && white.x > 0 && white.y > 0 && white.z > 0;
    if (!spansSpace || areAlike(primaries, rec709)) {
        return mat3(1);
    }
    const bool isXyz = areAlike(primaries, {{1, 0}, {0, 1}, {0, 0}, dvec2(1.0 / 3)});
    const glm::dmat3 adaptation =
        isXyz ? glm::dmat3(1) : whiteAdaptation(whiteOf(primaries), whiteOf(rec709));
    return {glm::inverse(toXyz(rec709)) * adaptation * toXyz(primaries)};
}

void transformColors(Image& image, const mat3& transform) {
    if (transform == mat3(1) || image.channels() < 3) {
        return;
    }
    parallelForPixels(image.size(), [&](int x, int y) {
        // An infinite channel would turn the others into its negative, or into no number.
        constexpr float kLargestHalf = 65504;
        const vec4 pixel = image.at(x, y);
        const vec3 finite =
            glm::mix(vec3(pixel), glm::sign(vec3(pixel)) * kLargestHalf, glm::isinf(vec3(pixel)));
        image.set(x, y, {transform * finite, pixel.a});
    });
}

} // namespace shadelab
