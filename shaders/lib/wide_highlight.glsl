// The highlight of a light that has a size. The twin of render/shading/wide_highlight.cpp, which explains each step.
#include "lib/brdf.glsl"

#ifdef WIDE_LIGHTS // A bit for each light whose size shows in the highlight.
// Every length in these two is the square of an angle.
float lobeProfile(float offset, float width) {
    float x = offset / width;
    return HAS_LONG_TAIL == 1 ? 1.0 / ((1.0 + x) * (1.0 + x)) : exp(-min(x, 60.0));
}

float lobeCoverage(float offset, float radius, float width) {
#if HAS_LONG_TAIL
    float outside = offset + width - radius;
    float root = sqrt(outside * outside + 4.0 * width * radius);
    return outside < 0.0 ? 0.5 * (1.0 - outside / root) : 2.0 * width * radius / (root * (root + outside));
#else
    float edge = max(width, 0.8 * sqrt(radius * width));
    float centered = 1.0 - exp(-radius / edge);
    return centered / (centered + exp(min((offset - radius) / edge, 60.0)));
#endif
}

float angleBetween(vec3 a, vec3 b) {
    return atan(length(cross(a, b)), dot(a, b) + 1e-20);
}

// `spread` is the tangent of the light's angular radius, and `ofPoint` the highlight that it would have with none.
vec3 wideHighlight(BrdfInput p, vec3 L, float spread, vec3 ofPoint) {
    float alpha = specularLobe(p).alpha;
    float radius = atan(spread) * smoothstep(0.05, 0.1, spread * spread / (4.0 * alpha * alpha));
    if (radius < 1e-5) {
        return ofPoint;
    }
    vec3 mirror = reflect(-p.V, p.N);
    float offset = angleBetween(L, mirror);
    float moved = min(radius, offset);
    vec3 nearest = L * cos(moved) + safeNormalize(mirror - L * dot(L, mirror)) * sin(moved);

    float squeeze = HAS_ROUND_LOBE == 1 ? 1.0 : clamp(dot(p.N, p.V), 0.02, 1.0);
    float slope = clamp(offset / max(angleBetween(p.N, halfway(p, L)), 1e-6), 2.0 * squeeze, 2.0);
    float meanWidth = 4.0 * alpha * alpha * squeeze;
    float widthTowardsLight = alpha * alpha * slope * slope;

    float disc = radius * radius;
    float peak = lobeCoverage(0.0, disc, meanWidth) * meanWidth / disc;
    float widened = lobeCoverage(offset * offset, disc, widthTowardsLight) / lobeCoverage(0.0, disc, widthTowardsLight);
    float atNearest = lobeProfile((offset - moved) * (offset - moved), widthTowardsLight);
    return dot(p.N, nearest) > 0.0 ? evaluateBrdf(p, nearest).specular * min(peak * widened / atNearest, 1.0) : vec3(0.0);
}
#endif
