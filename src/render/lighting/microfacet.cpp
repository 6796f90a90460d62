#include "render/lighting/microfacet.h"

#include <fmt/format.h>

namespace shadelab::microfacet {
namespace {

float schlickWeight(float cosine) {
    const float x = 1 - glm::clamp(cosine, 0.0F, 1.0F);
    return x * x * x * x * x;
}

/// The share of the light at this angle that the mirrors let through to the base.
float transmitted(const BrdfInput& in, float cosine) {
    return 1 - in.grazing * schlickWeight(cosine);
}

/// The light that leaves the mirrors after several bounces, of light that comes equally from all round.
vec3 scatteredAlbedo(const BrdfInput& in) {
    return in.energy == nullptr
               ? vec3(0)
               : meanFresnel(in) * in.rebound * in.energy->at(in.clampedNoV(), in.alpha).lost();
}

vec3 scattered(const BrdfInput& in, float nl) {
    if (in.energy == nullptr) {
        return vec3(0);
    }
    const EnergyTable::Entry entry = in.energy->at(nl, in.alpha);
    return scatteredAlbedo(in) * (nl * entry.lost() / glm::max(1 - entry.mean, 1e-4F));
}

} // namespace

Reflection layered(const BrdfInput& in, const vec3& l, float mirrors) {
    const float nl = glm::dot(in.n, l);
    const vec3 fresnel =
        glm::mix(in.specular, vec3(in.grazing), schlickWeight(glm::dot(in.v, in.halfway(l))));
    return {in.diffuse * (nl * transmitted(in, nl) * transmitted(in, in.clampedNoV())),
            fresnel * (kPiF * mirrors * nl) + scattered(in, nl)};
}

vec3 diffuseAlbedo(const BrdfInput& in) {
    return in.diffuse * (transmitted(in, in.clampedNoV()) * (1 - in.grazing / 21)) + scatteredAlbedo(in);
}

SpecularLobe Model::lobe(const BrdfInput& in) const {
    if (in.energy != nullptr) {
        const EnergyTable::Entry entry = in.energy->at(in.clampedNoV(), in.alpha);
        return {in.specular * (entry.white - entry.black) + in.grazing * entry.black, in.alpha};
    }
    const vec4 r =
        std::sqrt(in.alpha) * vec4(-1, -0.0275F, -0.572F, 0.022F) + vec4(1, 0.0425F, 1.04F, -0.04F);
    const float a = glm::min(r.x * r.x, std::exp2(-9.28F * in.clampedNoV())) * r.x + r.y;
    return {in.specular * glm::max(r.z - 1.04F * a, 0.0F) + in.grazing * glm::max(r.w + 1.04F * a, 0.0F),
            in.alpha};
}

Equations Model::explain(const BrdfInput& in, const vec3& l, const ReflectionWeights& weights) const {
    return {fmt::format("N·L {:.3f}", weights.diffuse),
            fmt::format("π D G / (4 N·V), less Fresnel's part, at N·H {:.4f} and α {:.3f} = {:.4f}",
                        glm::max(glm::dot(in.n, in.halfway(l)), 0.0F), in.alpha, weights.specular)};
}

} // namespace shadelab::microfacet
