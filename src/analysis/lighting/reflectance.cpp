#include "analysis/lighting/reflectance.h"

#include "base/error.h"
#include "base/parallel.h"
#include "base/unicode.h"
#include "image/color.h"
#include "render/lighting/file_model.h"
#include "scene/edits/materials.h"

namespace shadelab {
namespace {

using Albedo = ReflectanceReport::Albedo;

vec3 albedoAt(const MaterialBrdf& brdf, const LobeSet& lobes, float angle, int samples) {
    const vec3 l = directionAt(angle);
    dvec3 sum(0);
    for (const LobeSet::Sample& sample : lobes.quadrature(l, samples)) {
        sum += brdf.at(l, sample.direction) * (sample.solidAngle * sample.direction.z);
    }
    return sum;
}

/// Rounding may spoil a few pairs in a sharp highlight.
bool isReciprocal(const MaterialBrdf& brdf, const LobeSet& lobes) {
    int pairs = 0;
    int unequal = 0;
    for (int i = 0; i < 16; ++i) {
        const vec3 l = directionAt(5 + 5.2F * static_cast<float>(i), 137.5F * static_cast<float>(i));
        for (const LobeSet::Sample& sample : lobes.quadrature(l, 256)) {
            if (sample.direction.z > 0.02F) {
                const vec3 forth = brdf.at(l, sample.direction);
                const vec3 back = brdf.at(sample.direction, l);
                ++pairs;
                unequal += glm::any(glm::greaterThan(glm::abs(forth - back), 0.005F * (forth + back) + 1e-4F))
                               ? 1
                               : 0;
            }
        }
    }
    return 200 * unequal <= pairs;
}

bool isLess(const Albedo& a, const Albedo& b) {
    return maxComponent(a.share) < maxComponent(b.share);
}

} // namespace

MaterialBrdf::MaterialBrdf(Shot shot, const std::optional<std::string>& material) : shot_(std::move(shot)) {
    shot_.settings.output.view = View::Shaded;
    std::vector<Part> parts = partsOf(shot_);
    std::erase_if(parts,
                  [](const Part& part) { return !part.isSurface() || part.isGround || part.group->isGuide; });
    if (parts.empty()) {
        throw InputError("the model has no faces, and so no material to plot");
    }
    const auto find = [&](const std::optional<std::string>& name) {
        return std::find_if(parts.begin(), parts.end(), [&](const Part& part) {
            return materialsOf(*part.group)[part.group->material ? 0 : part.batch.material].name == name;
        });
    };
    auto part = find(material);
    part = part != parts.end() ? part : find(materialsByName(*shot_.scene).front()->name);
    part = part != parts.end() ? part : parts.begin();
    brdf_ = Brdf::plain(*part, shot_.settings);
    material_ = part->material.name;
    name_ = part->lighting == shot_.brdf.get()
                ? printable(toString(toPath(shot_.brdf->file().name).filename()))
                : std::string(part->lighting->traits.choice.label);
}

vec3 MaterialBrdf::at(const vec3& l, const vec3& v) const {
    BrdfInput in = brdf_.input();
    in.v = v;
    const Reflection reflection = brdf_.model().evaluate(in, l);
    const vec3 value = (reflection.diffuse + reflection.specular) / (kPiF * l.z);
    return isFinite(value) ? value : vec3(0);
}

vec3 directionAt(float angle, float azimuth) {
    const dvec2 radians = glm::radians(dvec2(angle, azimuth));
    return dvec3(std::sin(radians.x) * dvec2(std::cos(radians.y), std::sin(radians.y)), std::cos(radians.x));
}

std::string ReflectanceReport::describeEnergy() const {
    if (gain) {
        return fmt::format("It reflects more than it receives: {:.0f}% of the light from {:g}°.",
                           100 * maxComponent(gain->share), gain->angle);
    }
    const Albedo& most = std::max(*std::max_element(albedo.begin(), albedo.end(), isLess),
                                  *std::max_element(grazing.begin(), grazing.end(), isLess), isLess);
    return fmt::format("It conserves energy: it reflects {:.0f}% at most.",
                       100 * glm::min(maxComponent(most.share), 1.0F));
}

std::string ReflectanceReport::describeReciprocity() const {
    return isReciprocal ? "It is reciprocal."
                        : "It is not reciprocal: exchanging the light and the eye changes it.";
}

ReflectanceReport checkReflectance(const MaterialBrdf& brdf, int samples) {
    constexpr int kListed = 18;
    const LobeSet lobes = LobeSet::fittedTo([&](const vec3& l, const vec3& v) {
                              return luminance(brdf.at(l, v)) * v.z;
                          }).mixedWith(LobeSet::ofEveryWidth(), 0.3F);
    std::vector<Albedo> albedo;
    for (int i = 0; i < kListed; ++i) {
        albedo.push_back({5 * static_cast<float>(i)});
    }
    // A highlight that lacks the factor N.L gains without limit towards the horizon.
    for (const float angle : {88.0F, 89.0F, 89.9F, 89.99F, 89.999F}) {
        albedo.push_back({angle});
    }
    parallelFor(albedo.size(), 1,
                [&](size_t i) { albedo[i].share = albedoAt(brdf, lobes, albedo[i].angle, samples); });

    ReflectanceReport report{{albedo.begin(), albedo.begin() + kListed},
                             {albedo.begin() + kListed, albedo.end()},
                             {},
                             isReciprocal(brdf, lobes)};
    // The margins are those of the sums.
    const Albedo& most = *std::max_element(report.albedo.begin(), report.albedo.end(), isLess);
    const auto grazing = std::find_if(albedo.begin() + kListed, albedo.end(),
                                      [](const Albedo& some) { return maxComponent(some.share) > 1.1F; });
    report.gain = maxComponent(most.share) > 1.01F ? std::optional(most)
                  : grazing != albedo.end()        ? std::optional(*grazing)
                                                   : std::nullopt;
    return report;
}

} // namespace shadelab
