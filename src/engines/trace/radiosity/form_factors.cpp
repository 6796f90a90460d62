#include "engines/trace/radiosity/form_factors.h"

#include <algorithm>
#include <map>

namespace shadelab::trace {
namespace {

Hit centerOfSide(const PatchMesh& mesh, uint32_t side) {
    return mesh.hitAt({side / 2, vec3(1.0F / 3)}, side % 2 == 1);
}

FormFactors::Patch patchOfSide(const PatchMesh& mesh, uint32_t side, double factor) {
    const auto corner = [&](int i) { return mesh.vertices()[mesh.nodes()[side / 2].corners[i]].position; };
    return {{corner(0), corner(1), corner(2)}, centerOfSide(mesh, side).faceNormal, factor};
}

/// Nusselt's analogue. Each patch has its surface's colour, and a dark edge.
Image drawHemisphere(const Hit& from, const Context& context, const Shooting& shooting) {
    constexpr int kSide = 384;
    const vec3 normal = from.faceNormal;
    const vec3 up = std::abs(glm::dot(normal, vec3(context.camera.axes()[1]))) < 0.7F
                        ? context.camera.axes()[1]
                        : context.camera.axes()[2];
    const vec3 right = normalizeOr(glm::cross(normal, up), anyPerpendicular(normal));
    const mat3 frame(right, glm::cross(normal, right), normal);
    std::vector<uint32_t> sides(kSide * kSide, kNoIndex);
    Image image(ivec2(kSide), 3, SampleType::Byte);
    parallelForPixels(image.size(), [&](int x, int y) {
        const vec2 onBase = (2.0F * vec2(x, y) + 1.0F) / float{kSide} - 1.0F;
        const vec3 direction = frame * vec3(onBase, std::sqrt(glm::max(1 - glm::dot(onBase, onBase), 1e-4F)));
        if (const std::optional<Hit> hit = context.world.intersect(from.leaving(glm::normalize(direction)))) {
            const Surface surface = surfaceAt(hit->point, context.settings);
            sides[y * kSide + x] = shooting.sideAt(*hit);
            image.setLinear(x, y, vec4(0.6F * surface.material.albedo + surface.material.emission + 0.02F, 1),
                            ColorSpace::Srgb);
        }
    });
    for (int i = kSide; i < kSide * kSide; ++i) {
        if (sides[i] != sides[i - 1] || sides[i] != sides[i - kSide]) {
            image.set(i % kSide, i / kSide, 0.6F * image.at(i % kSide, i / kSide));
        }
    }
    return image;
}

} // namespace

FormFactors formFactorsFrom(const Hit& hit, const Context& context, const PatchMesh& mesh,
                            const Shooting& shooting) {
    constexpr size_t kRays = 1 << 19;
    const uint32_t own = shooting.sideAt(hit);
    std::vector<uint32_t> landings(kRays);
    shooting.throwRays(own, landings);
    std::map<uint32_t, double> factors;
    for (const uint32_t side : landings) {
        factors[side] += 1.0 / kRays;
    }

    FormFactors result{.from = patchOfSide(mesh, own, 0), .escapes = factors[kNoIndex]};
    factors.erase(kNoIndex);
    std::map<std::string, double> byMaterial;
    for (const auto& [side, factor] : factors) {
        result.others.push_back(patchOfSide(mesh, side, factor));
        byMaterial[centerOfSide(mesh, side).point.part->material.name] += factor;
    }
    result.byMaterial.assign(byMaterial.begin(), byMaterial.end());
    std::stable_sort(result.byMaterial.begin(), result.byMaterial.end(),
                     [](const auto& a, const auto& b) { return a.second > b.second; });
    result.hemisphere = drawHemisphere(centerOfSide(mesh, own), context, shooting);
    return result;
}

} // namespace shadelab::trace
