#include "shading/lobes.h"

#include <numeric>

namespace shadelab {
namespace {

vec2 around(float turns) {
    return {std::cos(2 * kPiF * turns), std::sin(2 * kPiF * turns)};
}

vec3 eyeInFrame(const BrdfInput& in) {
    return inSurfaceFrame(in, shared::aboveSurface(in.N, in.V));
}

vec3 sampleMirrors(const BrdfInput& in, const vec2& point) {
    return frameOf(in) * shared::ggxDirection(slopesOf(in), eyeInFrame(in), point.x, around(point.y));
}

float densityOfMirrors(const BrdfInput& in, const vec3& l) {
    const vec3 v = eyeInFrame(in);
    const vec3 local = inSurfaceFrame(in, l);
    return v.z + local.z > 0 ? shared::ggxDensity(slopesOf(in), v, local) : 0; // No microfacet faces down.
}

} // namespace

LayeredLobes::LayeredLobes(const Lobes& present, BrdfInput& base, const MaterialValues& material,
                           const vec3& coatNormal)
    : layers_{.hasCoat = present.has(Lobe::Clearcoat),
              .hasSheen = present.has(Lobe::Sheen),
              .hasFilm = present.has(Lobe::Iridescence),
              .hasTranslucency = present.has(Lobe::DiffuseTransmission),
              .hasTransmission = present.has(Lobe::Transmission)} {
    setLayers(layers_, base, material, coatNormal);
    if (present.has(Lobe::Volume)) {
        throughBody_ = shared::leftAfter(material.absorption, material.thickness);
    }
}

void LayeredLobes::leaveBodyToRays(float eta) {
    throughBody_ = vec3(1);
    lightEta_ = eta;
}

LobeLight LayeredLobes::lightOf(const BrdfInput& base, const Incidence& arriving,
                                const Reflection& reflected) const {
    LobeLight light =
        lobeLight(layers_, base, arriving, reflected, throughBody_, lightEta_ > 0 ? lightEta_ : 1);
    light.transmission *= lightEta_ > 0 ? 1.0F : 0.0F;
    return light;
}

Reflection LayeredLobes::scattered(const BrdfInput& base, const vec3& l, const Reflection& reflected) const {
    const Reflection factors =
        baseFactors(layers_, base, glm::dot(base.V, halfway(base, l)), glm::dot(base.N, l));
    return {reflected.diffuse * factors.diffuse + translucentLight(layers_, base, l),
            reflected.specular * factors.specular + coatLight(layers_, l, 0) + sheenLight(layers_, base, l)};
}

vec3 LayeredLobes::transmitted(const BrdfInput& base, const vec3& l, float spread) const {
    return lightEta_ > 0 ? transmittedLight(layers_, base, l, spread, lightEta_) : vec3(0);
}

shared::LayerAlbedos LayeredLobes::albedos(const BrdfInput& base) const {
    shared::LayerAlbedos albedos = layerAlbedos(layers_, base);
    albedos.translucency *= throughBody_;
    return albedos;
}

float LayeredLobes::crossingChance(const BrdfInput& base) const {
    if (!layers_.hasTransmission || !(layers_.glassShare > 0)) {
        return 0;
    }
    const float crossing =
        layers_.glassShare * passedByLayers(layers_, 1) * crossingShare(layers_, base, clampedNoV(base), 1);
    // The shares are estimates, so neither way is left without samples.
    return glm::clamp(crossing / (crossing + LayeredSampler(*this, base).albedo() + 1e-6F), 0.05F, 0.95F);
}

Crossing LayeredLobes::cross(const BrdfInput& base, float eta, const std::optional<vec2>& point) const {
    const vec3 v = shared::aboveSurface(base.N, base.V);
    const vec3 reflected = point ? sampleMirrors(base, *point) : glm::reflect(-v, base.N);
    const vec3 facet = normalizeOr(v + reflected, base.N);
    const float cosine = glm::dot(v, facet);
    // A smooth sheet passes the ray exactly, even where its shading normal faces away.
    const vec3 refracted = eta != 1 ? normalizeOr(glm::refract(-v, facet, 1 / eta), reflected)
                           : point  ? throughSheet(base, reflected)
                                    : -base.V;
    const auto unshadowed = [&](const vec3& direction, float side) {
        return !point ? 1 : side * glm::dot(base.N, direction) > 0 ? unshadowedFacets(base, direction) : 0;
    };
    const float heldInside =
        crossingShare(layers_, base, cosine, 1) - crossingShare(layers_, base, cosine, eta);
    return {refracted, crossingColor(layers_, base, cosine, eta) * unshadowed(refracted, -1), reflected,
            layers_.glassShare * passedByLayers(layers_, 1) * glm::max(heldInside, 0.0F) *
                unshadowed(reflected, 1)};
}

LayeredSampler::LayeredSampler(const LayeredLobes& lobes, const BrdfInput& base)
    : base_(base), coat_(lobes.layers().coat) {
    const Layers& layers = lobes.layers();
    const float passed = passedByLayers(layers, 1);
    const shared::LayerAlbedos albedos = layerAlbedos(layers, base);
    // Rough microfacets are met more squarely than their surface.
    const float cosine = glm::mix(clampedNoV(base), 1.0F, 0.5F * meanSlope(base));
    chances_ = {passed * maxComponent(base.diffuse + scatteredAlbedo(base)),
                passed * maxComponent(facetReflectance(layers, base, cosine).whole), layers.coatShare,
                layers.hasSheen ? maxComponent(albedos.sheen) + 1e-3F : 0,
                maxComponent(albedos.translucency)};
    albedo_ = std::accumulate(chances_.begin(), chances_.end(), 0.0F);
    // A sharp lobe's few samples would be very bright, so each that is there gets some more.
    for (float& chance : chances_) {
        chance = chance > 0 ? chance + 0.1F * albedo_ : 0;
    }
    const float total = std::accumulate(chances_.begin(), chances_.end(), 0.0F);
    for (float& chance : chances_) {
        chance = total > 0 ? chance / total : 0;
    }
}

vec3 LayeredSampler::sample(Random& random) const {
    int way = 0;
    for (float choice = random.next(); way < WayCount && choice >= chances_[way]; ++way) {
        choice -= chances_[way];
    }
    const vec2 point = random.pair();
    switch (way) {
        case Highlight: return sampleMirrors(base_, point);
        case Coat: return sampleMirrors(coat_, point);
        // A sheen is strongest at a slant, so its directions lie evenly over the hemisphere.
        case Sheen: return frameOf(base_) * vec3(std::sqrt(1 - point.x * point.x) * around(point.y), point.x);
        case FarSide: return frameOf(base_) * -shared::cosineDirection(point.x, around(point.y));
        default: return frameOf(base_) * shared::cosineDirection(point.x, around(point.y));
    }
}

float LayeredSampler::density(const vec3& l) const {
    const float cosine = glm::dot(base_.N, l);
    const float ofMatte =
        cosine > 0 ? chances_[Matte] * cosine + chances_[Sheen] / 2 : -chances_[FarSide] * cosine;
    return ofMatte / kPiF + chances_[Highlight] * densityOfMirrors(base_, l) +
           (chances_[Coat] > 0 ? chances_[Coat] * densityOfMirrors(coat_, l) : 0);
}

} // namespace shadelab
