#include "measure/lighting/reflectance.h"

#include "base/error.h"
#include "base/parallel.h"
#include "base/unicode.h"
#include "image/color.h"
#include "scene/edits/materials.h"
#include "shading/file_model.h"

namespace shadelab {
namespace {

using Albedo = ReflectanceReport::Albedo;

vec3 albedoAt(const MaterialBrdf& brdf, const LobeSet& lobes, const vec3& l, int samples) {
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

float invalidShareOf(const MaterialBrdf& brdf) {
    constexpr int kCount = 64;
    const LobeSet cosine({{vec2(0), 1}});
    int invalid = 0;
    for (const LobeSet::Sample& l : cosine.quadrature({0, 0, 1}, kCount)) {
        for (const LobeSet::Sample& v : cosine.quadrature({0, 0, 1}, kCount, {0.3F, 0.2F})) {
            invalid += isFinite(brdf.rawAt(l.direction, v.direction)) ? 0 : 1;
        }
    }
    return static_cast<float>(invalid) / (kCount * kCount);
}

std::string describeLight(const Albedo& albedo) {
    return fmt::format("{:.0f}% of the light from {:g}°{}", 100 * maxComponent(albedo.share), albedo.angle,
                       albedo.azimuth == 0 ? "" : fmt::format(", {:g}° round from X", albedo.azimuth));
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
    part_ = *part;
    brdf_ = Brdf::plain(*part, shot_.settings);
    material_ = part->material.name;
    name_ = part->lighting == shot_.brdf.get()
                ? printable(toString(toPath(shot_.brdf->file().name).filename()))
                : std::string(part->lighting->traits.choice().label);
}

vec3 MaterialBrdf::rawAt(const vec3& l, const vec3& v) const {
    BrdfInput in = brdf_.input();
    in.V = v;
    // The layers depend on the eye, so they are laid anew.
    const Reflection reflection = brdf_.lobes() != nullptr
                                      ? Brdf::plain(part_, shot_.settings, v).scattered(l)
                                      : brdf_.model().evaluate(in, l);
    return (reflection.diffuse + reflection.specular) / (kPiF * l.z);
}

vec3 directionAt(float angle, float azimuth) {
    const dvec2 radians = glm::radians(dvec2(angle, azimuth));
    return dvec3(std::sin(radians.x) * dvec2(std::cos(radians.y), std::sin(radians.y)), std::cos(radians.x));
}

std::string ReflectanceReport::describeEnergy() const {
    const std::string invalid =
        invalidShare == 0
            ? ""
            : fmt::format("It is NaN or infinite in {:.3g}% of directions.", 100 * invalidShare);
    if (gain) {
        return fmt::format("{}{}It reflects more than it receives: {}.", invalid, invalid.empty() ? "" : " ",
                           describeLight(*gain));
    }
    const float most =
        glm::min(maxComponent(std::max_element(albedo.begin(), albedo.end(), isLess)->share), 1.0F);
    return invalid.empty()
               ? fmt::format("It adds no energy: up to 85°, it reflects {:.0f}% at most.", 100 * most)
               : invalid;
}

std::string ReflectanceReport::describeReciprocity() const {
    return isReciprocal ? "It is reciprocal."
                        : "It is not reciprocal: exchanging the light and the eye changes it.";
}

ReflectanceReport checkReflectance(const MaterialBrdf& brdf, int samples) {
    const LobeSet lobes = LobeSet::fittedTo([&](const vec3& l, const vec3& v) {
                              return luminance(brdf.at(l, v)) * v.z;
                          }).mixedWith(LobeSet::ofEveryWidth(), 0.3F);
    const auto sum = [&](std::vector<Albedo>& list, int count) {
        parallelFor(list.size(), 1, [&](size_t i) {
            // Light from exactly overhead has no azimuth, and files that need one divide by zero.
            list[i].share =
                albedoAt(brdf, lobes, directionAt(glm::max(list[i].angle, 0.05F), list[i].azimuth), count);
        });
    };
    // A highlight that lacks the factor N.L gains without limit towards the horizon.
    ReflectanceReport report{.grazing = {{88}, {89}, {89.9F}, {89.99F}, {89.999F}},
                             .isReciprocal = isReciprocal(brdf, lobes),
                             .invalidShare = invalidShareOf(brdf)};
    for (int angle = 0; angle <= 85; angle += 5) {
        report.albedo.push_back({static_cast<float>(angle)});
    }
    std::vector<Albedo> around;
    for (const float azimuth : {45.0F, 90.0F, 180.0F, 270.0F}) {
        around.insert(around.end(), {{40, {}, azimuth}, {70, {}, azimuth}, {85, {}, azimuth}});
    }
    sum(report.albedo, samples);
    sum(report.grazing, samples);
    sum(around, samples);

    // The margins are those of the sums.
    for (const auto& [list, margin] : {std::pair(&report.albedo, 1.01F), {&around, 1.02F}}) {
        const Albedo& most = *std::max_element(list->begin(), list->end(), isLess);
        report.gain = !report.gain && maxComponent(most.share) > margin ? most : report.gain;
    }
    for (const Albedo& albedo : report.grazing) {
        report.gain = !report.gain && maxComponent(albedo.share) > 1.1F ? albedo : report.gain;
    }
    return report;
}

} // namespace shadelab
