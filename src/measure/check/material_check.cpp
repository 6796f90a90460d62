#include "base/algorithm.h"
#include "geometry/check/uv_layout.h"
#include "material/physical_range.h"
#include "material/shading_material.h"
#include "measure/check/checks.h"

namespace shadelab {
namespace {

/// Areas, by what is wrong there.
struct MaterialAreas {
    const Material* material = nullptr;
    std::optional<Finding> place;
    double all = 0;
    std::array<double, kRangeFaults.size()> faulty{};
};

/// Only the texels that faces use count, as an atlas is black between its islands.
vec3 mapValueOn(const TextureMap& map, const PolygonMesh& mesh, const Element& face, const vec3& weights) {
    const std::optional<std::vector<vec2>> uvs = map ? uvsOf(mesh, face, map.uvSet) : std::nullopt;
    if (!uvs) {
        return map.mean();
    }
    const Image& image = map.texture->image();
    const vec2 uv = map.transform.apply(weights.x * (*uvs)[0] + weights.y * (*uvs)[uvs->size() / 2] +
                                        weights.z * uvs->back());
    const vec2 share = glm::fract(vec2(uv.x, -uv.y));
    const ivec2 texel = glm::clamp(ivec2(share * vec2(image.size())), ivec2(0), image.size() - 1);
    return map.valueOf(image.linearAt(texel.x, texel.y, map.texture->space()));
}

void addSample(const PolygonMesh& mesh, const Element& face, size_t number, double area,
               MaterialAreas& areas) {
    const Material& material = *areas.material;
    // Points that spread evenly over a triangle, by Roberts' additive recurrence.
    vec2 square = glm::fract(0.5 + static_cast<double>(number) * dvec2(0.754877666, 0.569840291));
    square = square.x + square.y > 1 ? 1.0F - square : square;
    const vec3 weights(square, 1 - square.x - square.y);
    const auto valueOf = [&](MapRole role) { return mapValueOn(material.maps[role], mesh, face, weights); };
    if (alphaModeOf(material) != AlphaMode::Opaque && valueOf(MapRole::Opacity).r < 0.5F) {
        return;
    }
    const vec3 tint = mesh.colors.empty() ? vec3(1) : mesh.colors[mesh.corners.positions[face.firstCorner]];
    const auto hasFault = rangeFaultsAt(material, tint, valueOf);
    areas.all += area;
    for (size_t i = 0; i < hasFault.size(); ++i) {
        areas.faulty[i] += hasFault[i] ? area : 0;
    }
}

void sampleModel(const InstanceGroup& group, bool lacksImages, std::map<std::string, MaterialAreas>& byName) {
    constexpr size_t kSamples = 4096;
    const PolygonMesh& mesh = group.model->polygons();
    const size_t step = mesh.faces.size() / (16 * kSamples) + 1;
    const size_t samplesOfFace =
        glm::clamp<size_t>(kSamples / glm::max<size_t>(mesh.faces.size(), 1), 1, 256);
    const double scale =
        mesh.space.unit * std::cbrt(std::abs(glm::determinant(dmat3(group.instances.front().toWorld))));
    for (size_t i = 0; i < mesh.faces.size(); i += step) {
        const Element face = mesh.faces[i];
        const Material& material = materialOfFace(group, face);
        const bool mayLackItsMap =
            lacksImages && !material.maps[MapRole::Diffuse] && material.color == vec3(1);
        if (!hasAlbedo(material) || mayLackItsMap) {
            continue;
        }
        MaterialAreas& areas = byName[material.name];
        areas.material = &material;
        if (!areas.place) {
            FaultTally tally(group);
            tally.add(static_cast<uint32_t>(i));
            areas.place = tally.findings(CheckView::Off).front();
        }
        const double area = glm::length(areaVector(mesh, face)) * scale * scale * static_cast<double>(step);
        for (size_t k = 0; k < samplesOfFace; ++k) {
            addSample(mesh, face, i + k, area / static_cast<double>(samplesOfFace), areas);
        }
    }
}

void addFaults(const MaterialAreas& areas, CheckReport& report) {
    constexpr double kMostShare = 0.6; // Less may be lettering, or dirt on a metal.
    for (size_t i = 0; i < kRangeFaults.size(); ++i) {
        if (const double share = areas.faulty[i] / areas.all; share > kMostShare) {
            report.findings.push_back(
                {.kind = kRangeFaults[i].kind,
                 .severity = Severity::Warning,
                 .part = areas.place->part,
                 .text = fmt::format("{} '{}' {}",
                                     share > 0.995 ? "The material"
                                                   : fmt::format("{:.0f}% of the material", 100 * share),
                                     areas.material->name, kRangeFaults[i].text),
                 .partNumber = areas.place->partNumber,
                 .material = areas.material->name});
        }
    }
}

} // namespace

void checkMaterials(std::span<const InstanceGroup* const> groups, bool lacksImages, CheckReport& report) {
    std::map<std::string, MaterialAreas> byName;
    for (const InstanceGroup* group : groups) {
        sampleModel(*group, lacksImages, byName);
    }
    for (const auto& entry : byName) {
        addFaults(entry.second, report);
    }
}

} // namespace shadelab
