#include "engines/trace/light_sampling.h"

#include "engines/trace/bsdf.h"

namespace shadelab::trace {

namespace {

/// With which Incidence::towardsDisc() gives a direction `l` that meets the disc, over solid angle.
float discDensity(const Incidence& arriving, const vec3& l) {
    const float cosine = glm::dot(l, arriving.L);
    return 1 / (kPiF * arriving.spread * arriving.spread * cosine * cosine * cosine);
}

bool meetsDisc(const Incidence& arriving, const vec3& l) {
    return glm::length(glm::cross(l, arriving.L)) < arriving.spread * glm::dot(l, arriving.L);
}

} // namespace

Reflection sampleLight(PixelSample& sample, const Brdf& brdf, const Hit& hit, const PlacedLight& light) {
    const Incidence arriving = incidence(light, hit.position);
    if (arriving.strength == 0) {
        return {};
    }
    const vec3 toDisc = towardsDisc(arriving, sample.random.inDisc());
    const vec3 l = glm::normalize(toDisc);
    Reflection sum{brdf.evaluate(arriving.L).diffuse, brdf.evaluate(l).specular};
    if (sum.diffuse + sum.specular != vec3(0)) {
        sum = sum * vec3(sample.visibilityAlong(hit, light, toDisc, arriving.distance));
    }

    // Few points of the light lie in a lobe that is narrower than it, so then the lobe is sampled too.
    if (2 * brdf.model().lobe(brdf.input()).alpha < arriving.spread) {
        const Bsdf lobe = Bsdf::highlightOf(brdf);
        sum.specular *= misWeight(discDensity(arriving, l), lobe.density(l));
        const vec3 other = lobe.sample(sample.random);
        if (const float ofLobe = lobe.density(other); ofLobe > 0 && meetsDisc(arriving, other)) {
            const float ofDisc = discDensity(arriving, other);
            const float seen =
                sample.visibilityAlong(hit, light, other / glm::dot(other, arriving.L), arriving.distance);
            sum.specular +=
                brdf.evaluate(other).specular * (seen * misWeight(ofLobe, ofDisc) * ofDisc / ofLobe);
        }
    }
    return sum * (light.colorAt(hit.position) * arriving.strength);
}

} // namespace shadelab::trace
