// The highlight of a light that has a size, without sampling it. It takes the light's point that is nearest to the
// peak (Karis 2013), and scales by the share of the lobe that the light covers.
#pragma once
#include "lib/lighting/model.glsl"

// The highlight is `scale` times that of a point light in the direction L.
struct WideHighlight {
    vec3 L;
    float scale;
};

// In these two, every length is the square of an angle. `width` is the lobe's, and `offset` is from its peak. The
// lobe is GGX's, or else a Gaussian.

// The lobe's height, over that of its peak.
FN float lobeProfile(float offset, float width, bool isGgx) {
    float x = offset / width;
    return isGgx ? 1.0f / ((1.0f + x) * (1.0f + x)) : exp(-min(x, 60.0f));
}

// The share of the lobe that lies inside a disc.
FN float lobeCoverage(float offset, float radius, float width, bool isGgx) {
    if (isGgx) {
        // The form factor from a point to a parallel disc. The second form does not cancel outside the disc.
        float outside = offset + width - radius;
        float root = sqrt(outside * outside + 4.0f * width * radius);
        return outside < 0.0f ? 0.5f * (1.0f - outside / root) : 2.0f * width * radius / (root * (root + outside));
    }
    // A logistic curve with the true energy. It is exact for a small disc, and has a large one's edge.
    float edge = max(width, 0.8f * sqrt(radius * width));
    float centered = 1.0f - exp(-radius / edge);
    return centered / (centered + exp(min((offset - radius) / edge, 60.0f)));
}

FN float angleBetween(vec3 a, vec3 b) {
    return atan(length(cross(a, b)), dot(a, b) + 1e-20f);
}

// A light's angular radius as it counts for a lobe of slope `alpha`: 0 where it would dim the peak by under 5%.
// `spread` is the tangent of the true one.
FN float effectiveRadius(float spread, float alpha) {
    float radius = atan(spread) * smoothstep(0.05f, 0.1f, spread * spread / (4.0f * alpha * alpha));
    return radius < 1e-5f ? 0.0f : radius;
}

// Phong's lobe is round about the mirror direction. The others are round about the halfway vector.
FN WideHighlight widenHighlight(BrdfInput p, vec3 L, float radius, float alpha, bool isGgx, bool isAboutMirror) {
    vec3 mirror = reflect(-p.V, p.N);
    float offset = angleBetween(L, mirror);
    float moved = min(radius, offset);
    vec3 nearest = L * cos(moved) + safeNormalize(mirror - L * dot(L, mirror)) * sin(moved);

    // Among the light's directions, a lobe about the halfway vector is narrower across the plane of incidence.
    float squeeze = isAboutMirror ? 1.0f : clamp(dot(p.N, p.V), 0.02f, 1.0f);
    float slope = clamp(offset / max(angleBetween(p.N, halfway(p, L)), 1e-6f), 2.0f * squeeze, 2.0f);
    float meanWidth = 4.0f * alpha * alpha * squeeze;
    float width = alpha * alpha * slope * slope; // Towards the light.

    float disc = radius * radius;
    float peak = lobeCoverage(0.0f, disc, meanWidth, isGgx) * meanWidth / disc;
    float widened = lobeCoverage(offset * offset, disc, width, isGgx) / lobeCoverage(0.0f, disc, width, isGgx);
    float atNearest = lobeProfile((offset - moved) * (offset - moved), width, isGgx);
    return WideHighlight(nearest, min(peak * widened / atNearest, 1.0f));
}
