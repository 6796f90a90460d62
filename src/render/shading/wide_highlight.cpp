#include "render/shading/wide_highlight.h"

namespace shadelab {

namespace {

// Every length here is the square of an angle. `width` is the lobe's, and `offset` is from its peak.

/// The lobe's height, over that of its peak.
float lobeProfile(float offset, float width, Falloff falloff) {
    const float x = offset / width;
    return falloff == Falloff::LongTailed ? 1 / ((1 + x) * (1 + x)) : std::exp(-glm::min(x, 60.0F));
}

/// The share of the lobe that lies inside a disc.
float lobeCoverage(float offset, float radius, float width, Falloff falloff) {
    if (falloff == Falloff::LongTailed) {
        // The form factor from a point to a parallel disc. The second form does not cancel outside the disc.
        const float outside = offset + width - radius;
        const float root = std::sqrt(outside * outside + 4 * width * radius);
        return outside < 0 ? 0.5F * (1 - outside / root) : 2 * width * radius / (root * (root + outside));
    }
    // A logistic curve with the true energy. It is exact for a small disc, and has a large one's edge.
    const float edge = glm::max(width, 0.8F * std::sqrt(radius * width));
    const float centered = 1 - std::exp(-radius / edge);
    return centered / (centered + std::exp(glm::min((offset - radius) / edge, 60.0F)));
}

float angleBetween(const vec3& a, const vec3& b) {
    return std::atan2(glm::length(glm::cross(a, b)), glm::dot(a, b));
}

} // namespace

float effectiveRadius(float spread, float alpha) {
    return std::atan(spread) * glm::smoothstep(0.05F, 0.1F, spread * spread / (4 * alpha * alpha));
}

WideHighlight widenHighlight(const BrdfInput& in, const vec3& l, float radius, float alpha, Falloff falloff) {
    const vec3 mirror = glm::reflect(-in.v, in.n);
    const float offset = angleBetween(l, mirror);
    const float moved = glm::min(radius, offset);
    const vec3 nearest =
        l * std::cos(moved) + normalizeOr(mirror - l * glm::dot(l, mirror), vec3(0)) * std::sin(moved);

    // Among the light's directions, a lobe about the halfway vector is narrower across the plane of
    // incidence.
    const float squeeze = falloff == Falloff::FromMirror ? 1 : glm::clamp(glm::dot(in.n, in.v), 0.02F, 1.0F);
    const float slope =
        glm::clamp(offset / glm::max(angleBetween(in.n, in.halfway(l)), 1e-6F), 2 * squeeze, 2.0F);
    const float meanWidth = 4 * alpha * alpha * squeeze;
    const float widthTowardsLight = alpha * alpha * slope * slope;

    const float disc = radius * radius;
    const float peak = lobeCoverage(0, disc, meanWidth, falloff) * meanWidth / disc;
    const float widened = lobeCoverage(offset * offset, disc, widthTowardsLight, falloff) /
                          lobeCoverage(0, disc, widthTowardsLight, falloff);
    const float atNearest = lobeProfile((offset - moved) * (offset - moved), widthTowardsLight, falloff);
    return {nearest, glm::min(peak * widened / atNearest, 1.0F)};
}

} // namespace shadelab
