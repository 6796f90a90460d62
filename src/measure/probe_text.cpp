#include "measure/probe_text.h"

#include "base/algorithm.h"
#include "base/text.h"
#include "base/unicode.h"
#include "image/color_spaces.h"
#include "material/parameters.h"

#include <fmt/ranges.h>

namespace shadelab {

namespace {

template <typename Vector>
std::string numbers(const Vector& v, const char* format = "{:.3f}") {
    std::string text;
    for (int i = 0; i < Vector::length(); ++i) {
        text += (i > 0 ? ", " : "(") + fmt::format(fmt::runtime(format), v[i] + 0.0);
    }
    return text + ")";
}

Equations equationsOf(const ProbedSurface& hit, const ProbedLight& lit, const Settings& settings) {
    const std::string cosine =
        hit.brdf.model().traits.isFromFile ? numbers(lit.weights) : fmt::format("N·L {:.3f}", lit.weights.x);
    if (settings.lighting.shading != Shading::Phong) {
        const char* where = settings.lighting.shading == Shading::Flat ? "at the face's centroid"
                                                                       : "blended from the three corners";
        return {cosine, fmt::format("{:.4f}, {}", lit.weights.y, where)};
    }
    if (glm::dot(hit.surface.normal, lit.l) <= 0) {
        return {cosine, "0, as the light is behind the surface"};
    }
    return hit.brdf.model().explain(hit.brdf.input(), lit.l, lit.weights);
}

ProbeSection lightSection(const ProbedSurface& hit, size_t index, const Settings& settings) {
    const ProbedLight& lit = hit.lights[index];
    const Equations equations = equationsOf(hit, lit, settings);
    const std::string fresnel = lit.weights.z > 0 ? fmt::format(" + Fresnel {:.4f}", lit.weights.z) : "";
    ProbeSection section{
        fmt::format("Light {}, {}", index + 1, kLightTypeNames[static_cast<size_t>(lit.light.type)]),
        {{"L", numbers(lit.l)},
         {"R", numbers(lit.r)},
         {"H", numbers(lit.h)},
         {"arriving", fmt::format("visible {:.2f} × {} × fall-off {:.3g}", lit.visibility,
                                  numbers(lit.color, "{:.3g}"), lit.strength)}}};
    if (hit.brdf.model().traits.isFromFile) {
        section.rows.emplace_back("reflected",
                                  fmt::format("arriving × {} = {}", equations.diffuse, numbers(lit.diffuse)));
        return section;
    }
    section.rows.insert(
        section.rows.end(),
        {{"diffuse", fmt::format("arriving × {} × {} = {}", numbers(hit.brdf.input().diffuse, "{:.2f}"),
                                 equations.diffuse, numbers(lit.base.diffuse))},
         {"s", equations.highlight},
         {"specular",
          fmt::format("arriving × ({} {} × s{}) = {}", hit.brdf.model().traits.isMicrofacet ? "F0" : "Ks",
                      numbers(hit.brdf.input().specular, "{:.2f}"), fresnel, numbers(lit.base.specular))}});
    if (hit.brdf.lobes() != nullptr) {
        section.rows.emplace_back("with lobes", fmt::format("diffuse {}, specular {}", numbers(lit.diffuse),
                                                            numbers(lit.specular)));
    }
    return section;
}

ProbeSection lobeSection(const ProbedSurface& hit) {
    ProbeSection section{"Lobes, from the top"};
    for (const ProbedLobe& term : hit.lobes) {
        section.rows.emplace_back(infoOf(term.lobe).name,
                                  fmt::format(fmt::runtime(term.meaning), numbers(term.value)));
    }
    return section;
}

ProbeSection totalSection(const Probe& probe) {
    ProbeSection section{"Colour"};
    const auto add = [&](const char* name, const vec3& term, bool evenIfZero = false) {
        if (evenIfZero || term != vec3(0)) {
            section.rows.emplace_back(name, numbers(term));
        }
    };
    if (probe.hit) {
        add("emitted", probe.hit->surface.material.emission);
        add("ambient", probe.hit->ambient, true);
        add("diffuse", probe.hit->diffuse, true);
        add("specular", probe.hit->specular, true);
        if (probe.hit->environmentDiffuse + probe.hit->environmentSpecular != vec3(0)) {
            section.rows.emplace_back(
                "", fmt::format("of these, the surroundings give {}",
                                numbers(probe.hit->environmentDiffuse + probe.hit->environmentSpecular)));
        }
        const vec3 sum = probe.hit->surface.material.emission + probe.hit->ambient + probe.hit->diffuse +
                         probe.hit->specular;
        if (probe.hit->clearness < 1) {
            section.rows.emplace_back("in fog",
                                      fmt::format("{}, as {:.3f} of it shows",
                                                  numbers(vec3(probe.hit->color)), probe.hit->clearness));
        } else if (glm::distance(sum, vec3(probe.hit->color)) > 1e-4F) {
            section.rows.emplace_back(
                "mixed", fmt::format("{} with its opacity of {:.2f}{}", numbers(vec3(probe.hit->color)),
                                     probe.hit->surface.material.opacity,
                                     probe.samples > 0             ? ""
                                     : probe.hit->part.transmits() ? " and what shows through it"
                                                                   : " and what it mirrors"));
        }
    }
    add(probe.hit ? "behind" : "background", probe.behind, !probe.hit);
    if (maxComponent(glm::abs(probe.rest)) >= 5e-4F) {
        section.rows.emplace_back("the rest", numbers(probe.rest) +
                                                  " from the surroundings, and from off the pixel's centre");
    }
    const std::string samples = probe.samples > 0 ? " from " + counted(probe.samples, "sample") : "";
    section.rows.emplace_back("total", fmt::format("{}{}, shown as {}", numbers(probe.color), samples,
                                                   numbers(probe.displayed, "{:.0f}")));
    return section;
}

ProbeSection spacesSection(const Probe& probe) {
    const vec3 rgb = vec3(probe.displayed) / 255.0F;
    return {"As shown, in other spaces",
            {{"RGB", numbers(rgb)},
             {"CMY", numbers(1.0F - rgb)},
             {"HSV", numbers(toHsv(rgb), "{:.3g}")},
             {"HLS", numbers(toHls(rgb), "{:.3g}")},
             {"xyY", numbers(toXyY(srgbToLinear(rgb)))}}};
}

/// A matrix gets brackets round each column.
std::string formatNumbers(std::span<const float> all) {
    const size_t each = all.size() == 16 ? 4 : all.size() == 9 ? 3 : all.size();
    std::string text;
    for (size_t first = 0; first < all.size(); first += each) {
        const std::string column = fmt::format("{:.5g}", fmt::join(all.subspan(first, each), ", "));
        text += each == 1 ? column : fmt::format("{}({})", first == 0 ? "" : " ", column);
    }
    return all.empty() ? "cannot be shown" : text;
}

/// Nothing is known of what the shader does between its inputs and its output.
std::vector<ProbeSection> explainShader(const Probe& probe, const Settings& settings) {
    const ShaderPixel& pixel = *probe.shaded;
    const auto rowOf = [](const ShaderPixel::Value& value) {
        return std::pair(value.name, formatNumbers(value.numbers));
    };
    ProbeSection inputs{"Inputs from the vertices", mapToVector(pixel.inputs, rowOf)};
    inputs.rows.emplace_back("side", pixel.isBehind ? "the back of the face" : "the front of the face");
    ProbeSection output{
        printable("Output of " + describeShaderSource(settings.shader.source)),
        {{"object",
          printable(fmt::format("{}, of material {}", pixel.part.group->instances[pixel.instance].node->name,
                                pixel.part.material.name))},
         {"output", formatNumbers({&pixel.output.x, 4})},
         {"shown as", numbers(probe.displayed, "{:.0f}") +
                          (isFinite(vec3(pixel.output)) ? "" : ", the mark for NaN and infinity")}}};
    return {output, inputs, {"Uniforms", mapToVector(pixel.uniforms, rowOf)}, spacesSection(probe)};
}

} // namespace

std::vector<ProbeSection> explainProbe(const Probe& probe, const Settings& settings) {
    if (probe.shaded) {
        return explainShader(probe, settings);
    }
    if (!probe.hit) {
        return {totalSection(probe), spacesSection(probe)};
    }
    const ProbedSurface& hit = *probe.hit;
    std::vector<ProbeSection> sections = {
        {"Surface",
         {{"object", printable(fmt::format("{}, of material {}", hit.object, hit.material.name))},
          {"material", describeValues(hit.material)},
          {"position", numbers(hit.position, "{:.6g}")},
          {"uv", numbers(hit.surface.uv)},
          {"albedo", numbers(hit.surface.material.albedo)},
          {"N", numbers(hit.surface.normal)},
          {"V", numbers(hit.v)}}},
        totalSection(probe)};
    if (!hit.lobes.empty()) {
        sections.push_back(lobeSection(hit));
    }
    for (size_t i = 0; i < hit.lights.size(); ++i) {
        if (hit.lights[i].strength > 0 || hit.lights.size() <= kMostMainLights) {
            sections.push_back(lightSection(hit, i, settings));
        }
    }
    sections.push_back(spacesSection(probe));
    for (size_t i = 0; i < hit.corners.size(); ++i) {
        const ProbedCorner& c = hit.corners[i];
        sections.push_back({fmt::format("Corner {} of the triangle", i + 1),
                            {{"object", numbers(c.object, "{:.6g}")},
                             {"world", numbers(c.world, "{:.6g}")},
                             {"eye", numbers(c.eye, "{:.5g}")},
                             {"clip", numbers(c.clip, "{:.5g}")},
                             {"NDC", numbers(c.ndc, "{:.4f}")},
                             {"window", numbers(c.window, "{:.5g}")}}});
    }
    return sections;
}

} // namespace shadelab
