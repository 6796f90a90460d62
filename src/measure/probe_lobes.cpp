#include "measure/probe_lobes.h"

#include "material/parameters.h"

#include <fmt/format.h>

namespace shadelab {
namespace {

/// For one of those that are layers. `light` is what each adds to the pixel.
ProbedLobe layerTerm(Lobe lobe, const ProbedSurface& hit, const LobeLight& light) {
    const Layers& layers = hit.brdf.lobes()->layers();
    const BrdfInput& base = hit.brdf.input();
    const MaterialValues& values = hit.surface.material;
    switch (lobe) {
        case Lobe::Clearcoat:
            return {lobe, light.coat,
                    fmt::format("adds {{}}, and lets {:.3f} through", 1 - layers.coatShare)};
        case Lobe::Sheen:
            return {lobe, light.sheen,
                    fmt::format("adds {{}}, and lets {:.3f} through",
                                1 - maxComponent(layers.sheenColor) * layers.sheenShare)};
        case Lobe::Iridescence:
            return {lobe, facetReflectance(layers, base, clampedNoV(base)).whole,
                    fmt::format("a film of {:.0f} nm makes the Fresnel term {{}} at N·V",
                                values.iridescenceThickness)};
        case Lobe::Anisotropy:
            return {
                lobe, base.tangent,
                fmt::format("α is {:.3g} along {{}}, and {:.3g} across", base.alphaAlongTangent, base.alpha)};
        case Lobe::DiffuseTransmission: return {lobe, light.translucency, "adds {} from the far side"};
        case Lobe::Dispersion:
            return {lobe, dispersedIors(values), "red, green and blue have the indices {}"};
        case Lobe::Volume:
            return {lobe, shared::leftAfter(values.absorption, values.thickness),
                    "one thickness leaves {} of the light"};
        default:
            return {lobe, crossingColor(layers, base, clampedNoV(base), 1),
                    "lets {} of the light behind it in"};
    }
}

/// For the two that only set what a non-metal reflects.
ProbedLobe reflectanceTerm(Lobe lobe, const ProbedSurface& hit) {
    const MaterialValues& values = hit.surface.material;
    if (lobe == Lobe::Ior) {
        const float ratio = (values.ior - 1) / (values.ior + 1);
        return {lobe, vec3(ratio * ratio),
                fmt::format("an index of {:.3g} reflects {{}} head on", values.ior)};
    }
    return {
        lobe, dielectricHeadOn(values),
        fmt::format("the non-metal reflects {{}} head on, and {:.3f} at a graze", dielectricGrazing(values))};
}

} // namespace

void addLobeLight(LobeLight& sum, const LobeLight& light, const vec3& color) {
    sum.coat += light.coat * color;
    sum.sheen += light.sheen * color;
    sum.translucency += light.translucency * color;
}

std::vector<ProbedLobe> probeLobes(const ProbedSurface& hit, const Fragment& fragment, const Shot& shot,
                                   const LobeLight& fromLights) {
    LobeLight light = fromLights;
    // An engine that follows bounces has no term for the environment.
    const bool isLitByEnvironment = fragment.environmentDiffuse + fragment.environmentSpecular != vec3(0);
    if (hit.brdf.lobes() != nullptr && hit.part.envMode == EnvMode::Ibl && isLitByEnvironment) {
        addLobeLight(light, lobesFromEnvironment(shot, hit.brdf), vec3(hit.surface.material.occlusion));
    }
    const Lobes authored = hit.brdf.model().traits.isMicrofacet ? lobesOf(hit.material) : Lobes();
    std::vector<ProbedLobe> terms;
    for (const LobeInfo& info : kLobes) {
        if (hit.part.material.lobes.has(info.lobe)) {
            terms.push_back(layerTerm(info.lobe, hit, light));
        } else if ((info.lobe == Lobe::Ior || info.lobe == Lobe::Specular) && authored.has(info.lobe)) {
            terms.push_back(reflectanceTerm(info.lobe, hit));
        }
    }
    std::reverse(terms.begin(), terms.end());
    return terms;
}

} // namespace shadelab
