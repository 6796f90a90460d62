#include "render/shading/lighting.h"

#include <limits>

namespace shadelab {

namespace {

float safePow(float base, float exponent) {
    return std::pow(glm::max(base, 1e-20F), exponent);
}

float beckmannDistribution(float sine2, float alpha) {
    const float cosine2 = glm::max(1 - sine2, 1e-6F);
    return std::exp(-sine2 / (cosine2 * alpha * alpha)) / (kPiF * alpha * alpha * cosine2 * cosine2);
}

float smithVisibility(float nv, float nl, float alpha) {
    const auto stretched = [&](float cosine) {
        return std::sqrt(cosine * cosine * (1 - alpha * alpha) + alpha * alpha);
    };
    return 0.5F / glm::max(nl * stretched(nv) + nv * stretched(nl), 1e-12F);
}

Terms microfacetTerms(Lighting model, const vec3& n, const vec3& v, const vec3& l, const Gloss& gloss) {
    const vec3 h = normalizeOr(l + v, vec3(0));
    const float nv = glm::max(glm::dot(n, v), 1e-4F);
    const float nl = glm::dot(n, l);
    const float vh = glm::dot(v, h);
    const float sine2 = glm::dot(glm::cross(n, h), glm::cross(n, h));
    const float grooves = glm::clamp(2 * glm::dot(n, h) * glm::min(nv, nl) / glm::max(vh, 1e-6F), 0.0F, 1.0F);
    const float mirrors =
        model == Lighting::Ggx
            ? ggxDistribution(sine2, gloss.alpha) * smithVisibility(nv, nl, gloss.alpha)
            : beckmannDistribution(sine2, gloss.alpha) * grooves / glm::max(4 * nv * nl, 1e-12F);
    const float specular = kPiF * mirrors * nl;
    const float transmitted =
        (1 - gloss.grazing * schlickWeight(nl)) * (1 - gloss.grazing * schlickWeight(nv));
    return {nl * transmitted, specular * (1 - schlickWeight(vh)),
            specular * schlickWeight(vh) * gloss.grazing};
}

} // namespace

Gloss makeGloss(const vec3& ks, float shininess, float roughness) {
    const float alpha = roughness < 0 ? std::sqrt(2 / (shininess + 2)) : roughness * roughness;
    return {shininess, glm::max(alpha, 0.002F), glm::min(50 * maxComponent(ks), 1.0F)};
}

float schlickWeight(float cosine) {
    const float x = 1 - glm::clamp(cosine, 0.0F, 1.0F);
    return x * x * x * x * x;
}

float ggxDistribution(float sine2, float alpha) {
    const float spread = sine2 + (1 - sine2) * alpha * alpha;
    return alpha * alpha / (kPiF * spread * spread);
}

float fresnelReflectance(float cosine, float eta) {
    const float g2 = eta * eta - 1 + cosine * cosine;
    if (g2 <= 0) {
        return 1;
    }
    const float g = std::sqrt(g2);
    const float s = (g - cosine) / (g + cosine);
    const float p = (cosine * (g + cosine) - 1) / glm::max(cosine * (g - cosine) + 1, 1e-6F);
    return glm::min(0.5F * s * s * (1 + p * p), 1.0F);
}

Terms reflectLight(const Settings& settings, const vec3& n, const vec3& v, const vec3& l,
                   const Gloss& gloss) {
    const float nl = glm::dot(n, l);
    if (nl <= 0) {
        return Terms(0);
    }
    const float ns = gloss.shininess;
    const auto blinn = [&] { return safePow(glm::dot(n, normalizeOr(l + v, vec3(0))), ns); };
    switch (settings.lighting.model) {
        case Lighting::Phong:
            return {nl,
                    safePow(glm::dot(glm::reflect(-l, n), v), ns) *
                        (settings.lighting.normalizedSpecular ? (ns + 2) / (2 * kPiF) : 1),
                    0};
        case Lighting::Blinn:
            return {nl, blinn() * (settings.lighting.normalizedSpecular ? (ns + 8) / (8 * kPiF) : 1), 0};
        case Lighting::Toon: return {std::ceil(glm::min(nl, 1.0F) * 3) / 3, blinn() >= 0.5F ? 1 : 0, 0};
        case Lighting::CookTorrance:
        case Lighting::Ggx: return microfacetTerms(settings.lighting.model, n, v, l, gloss);
        default: return {nl, 0, 0};
    }
}

Incidence incidence(const Light& light, const vec3& position) {
    if (!light.hasPosition()) {
        return {-light.direction, std::numeric_limits<float>::infinity(), 1};
    }
    const dvec3 offset = light.position - dvec3(position);
    const dvec3 l = normalizeOr(offset, dvec3(0, 0, 1));
    const double d = glm::length(offset);
    double strength = 1 / glm::max(glm::dot(light.attenuation, dvec3(1, d, d * d)), 1e-30);
    if (light.type == LightType::Spot) {
        const dvec2 cosines = glm::cos(glm::radians(light.cone));
        strength *=
            glm::smoothstep(glm::min(cosines.y, cosines.x - 1e-6), cosines.x, glm::dot(-l, light.direction));
    }
    return {l, static_cast<float>(d), static_cast<float>(strength)};
}

} // namespace shadelab
