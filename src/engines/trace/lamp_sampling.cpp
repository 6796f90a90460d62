#include "engines/trace/lamp_sampling.h"

#include "engines/trace/bsdf.h"

namespace shadelab::trace {

namespace {

/// With which Incidence::towardsDisc() gives a direction `l` that meets the disc, over solid angle.
float discDensity(const Incidence& lamp, const vec3& l) {
    const float cosine = glm::dot(l, lamp.l);
    return 1 / (kPiF * lamp.spread * lamp.spread * cosine * cosine * cosine);
}

bool meetsDisc(const Incidence& lamp, const vec3& l) {
    return glm::length(glm::cross(l, lamp.l)) < lamp.spread * glm::dot(l, lamp.l);
}

} // namespace

Reflection sampleLamp(PixelSample& sample, const Brdf& brdf, const Hit& hit, const Lamp& light) {
    const Incidence lamp = incidence(light, hit.position);
    if (lamp.strength == 0) {
        return {};
    }
    const vec3 toDisc = lamp.towardsDisc(sample.random.inDisc());
    const vec3 l = glm::normalize(toDisc);
    Reflection sum{brdf.evaluate(lamp.l).diffuse, brdf.evaluate(l).specular};
    if (sum.diffuse + sum.specular != vec3(0)) {
        sum = sum * vec3(sample.visibilityAlong(hit, light, toDisc, lamp.distance));
    }

    // Few points of the lamp lie in a lobe that is narrower than it, so then the lobe is sampled too.
    if (2 * brdf.model().lobe(brdf.input()).alpha < lamp.spread) {
        const Bsdf lobe = Bsdf::highlightOf(brdf);
        sum.specular *= misWeight(discDensity(lamp, l), lobe.density(l));
        const vec3 other = lobe.sample(sample.random);
        if (const float ofLobe = lobe.density(other); ofLobe > 0 && meetsDisc(lamp, other)) {
            const float ofDisc = discDensity(lamp, other);
            const float seen =
                sample.visibilityAlong(hit, light, other / glm::dot(other, lamp.l), lamp.distance);
            sum.specular +=
                brdf.evaluate(other).specular * (seen * misWeight(ofLobe, ofDisc) * ofDisc / ofLobe);
        }
    }
    return sum * (light.colorAt(hit.position) * lamp.strength);
}

} // namespace shadelab::trace
