#include "scene/outlines.h"

#include "base/algorithm.h"

#include <bitset>
#include <set>

namespace shadelab {

namespace {

constexpr size_t kProbes = 32;
/// How far an outline may stand off, as a share of its thickness.
constexpr double kWidestGap = 0.35;

struct PlacedModel {
    const Model* model;
    dmat4 toFile; ///< From its positions.
    Bounds bounds;
};

/// Sums over the faces that have one material.
struct SurfaceSums {
    double area = 0;
    dvec3 facing{0};
    dvec3 weightedCenters{0};
    double flux = 0; ///< Of the position through them, which is 3 times the volume if they are closed.

    /// Three times the volume that they face into, over their area: the radius, for an inverted ball.
    double inwardThickness() const {
        return area > 0 ? (glm::dot(weightedCenters / area, facing) - flux) / area : 0;
    }
};

struct Probe {
    dvec3 from;
    dvec3 to;

    Bounds bounds() const { return {glm::min(from, to), glm::max(from, to)}; }
};

struct Candidate {
    const PlacedModel* placed;
    uint32_t material;
    SurfaceSums sums;
};

/// As in glTF, every face is a triangle.
dmat3 triangleOf(const PolygonMesh& mesh, const Element& face) {
    return {mesh.positionAt(face.firstCorner), mesh.positionAt(face.firstCorner + 1),
            mesh.positionAt(face.firstCorner + 2)};
}

dvec3 areaOfTriangle(const dmat3& corners) {
    return glm::cross(corners[1] - corners[0], corners[2] - corners[0]) / 2.0;
}

/// Parts that are hidden or scaled to nothing count too, as an animation may show them.
void placeModels(const Node& node, const NodePlace& parent, std::vector<PlacedModel>& models) {
    NodePlace place = parent.ofChild(node);
    if (node.scale == dvec3(0) && !node.matrix) {
        place = parent.ofChild(
            {.translation = node.translation, .rotation = node.rotation, .deformer = node.deformer});
    }
    if (node.model && glm::determinant(place.modelToWorld) != 0) {
        const PolygonMesh& mesh = node.model->polygons();
        models.push_back({node.model.get(), place.modelToWorld * mesh.space.toOuterMatrix(),
                          mesh.bounds.transformed(place.modelToWorld)});
    }
    for (const Node& child : node.children) {
        placeModels(child, place, models);
    }
}

std::vector<SurfaceSums> sumsByMaterial(const Model& model) {
    const PolygonMesh& mesh = model.polygons();
    std::vector<SurfaceSums> all(model.materials().size());
    for (const Element& face : mesh.faces) {
        const dmat3 corners = triangleOf(mesh, face);
        const dvec3 area = areaOfTriangle(corners);
        SurfaceSums& sums = all[mesh.subsets[face.subset].material];
        sums.area += glm::length(area);
        sums.facing += area;
        sums.weightedCenters += corners * dvec3(glm::length(area) / 3);
        sums.flux += glm::dot(corners[0], area);
    }
    return all;
}

/// The single-sided surfaces that face inwards, where each model first stands. The likelier ones come first.
std::vector<Candidate> findCandidates(std::span<const PlacedModel> models) {
    std::vector<Candidate> candidates;
    std::set<const Model*> seen;
    for (const PlacedModel& placed : models) {
        const std::vector<Material>& materials = placed.model->materials();
        if (!seen.insert(placed.model).second || allOf(materials, &Material::isDoubleSided)) {
            continue;
        }
        const std::vector<SurfaceSums> sums = sumsByMaterial(*placed.model);
        for (uint32_t i = 0; i < materials.size(); ++i) {
            const bool isRounded = glm::length(sums[i].facing) < 0.7 * sums[i].area;
            if (!materials[i].isDoubleSided && isRounded && sums[i].inwardThickness() > 0) {
                candidates.push_back({&placed, i, sums[i]});
            }
        }
    }
    std::stable_sort(candidates.begin(), candidates.end(), byKey([](const Candidate& candidate) {
                         const Material& material = candidate.placed->model->materials()[candidate.material];
                         return material.isUnlit ? 0 : maxComponent(material.color);
                     }));
    return candidates;
}

/// Short lines in the file's space, which leave the candidate's front at points spread evenly over its area.
std::vector<Probe> probesOf(const Candidate& candidate) {
    const PolygonMesh& mesh = candidate.placed->model->polygons();
    const dmat4& toFile = candidate.placed->toFile;
    const double gap = kWidestGap * candidate.sums.inwardThickness();
    std::vector<Probe> probes;
    double passed = 0.5; // In probes.
    for (const Element& face : mesh.faces) {
        const dmat3 corners = triangleOf(mesh, face);
        const dvec3 area = areaOfTriangle(corners);
        const bool isOwn = mesh.subsets[face.subset].material == candidate.material;
        passed += isOwn ? kProbes * glm::length(area) / candidate.sums.area : 0;
        while (probes.size() < std::min(static_cast<size_t>(passed), kProbes)) {
            dvec2 weights = glm::fract(0.3 + static_cast<double>(probes.size()) * dvec2(0.7549, 0.5698));
            weights = weights.x + weights.y > 1 ? 1.0 - weights : weights;
            const dvec3 from = corners * dvec3(weights, 1 - weights.x - weights.y);
            const dvec3 to = from + gap * normalizeOr(area, dvec3(0));
            probes.push_back({transformPoint(toFile, from), transformPoint(toFile, to)});
        }
    }
    return probes;
}

bool entersFront(const Probe& probe, const dmat3& corners) {
    const dvec3 front = areaOfTriangle(corners);
    if (glm::dot(probe.from - corners[0], front) <= 0 || glm::dot(probe.to - corners[0], front) >= 0) {
        return false;
    }
    const auto passesInside = [&](int i) {
        return glm::dot(glm::cross(corners[i] - probe.from, corners[(i + 1) % 3] - probe.from),
                        probe.to - probe.from) <= 0;
    };
    return passesInside(0) && passesInside(1) && passesInside(2);
}

/// The probes that enter the front of one of the model's faces, other than those of the material `skipped`.
std::bitset<kProbes> probesThatMeet(const PlacedModel& placed, std::vector<Probe> probes, uint32_t skipped) {
    const dmat4 toMesh = glm::inverse(placed.toFile);
    for (Probe& probe : probes) {
        probe = {transformPoint(toMesh, probe.from), transformPoint(toMesh, probe.to)};
    }
    const std::vector<Bounds> boxes = mapToVector(probes, &Probe::bounds);
    const Bounds all = Bounds::of(boxes);
    const PolygonMesh& mesh = placed.model->polygons();
    std::bitset<kProbes> met;
    for (const Element& face : mesh.faces) {
        const dmat3 corners = triangleOf(mesh, face);
        const Bounds box = Bounds::of(std::array{corners[0], corners[1], corners[2]});
        const bool counts = mesh.subsets[face.subset].material != skipped && box.overlaps(all);
        for (size_t i = 0; counts && i < probes.size(); ++i) {
            met[i] = met[i] || (box.overlaps(boxes[i]) && entersFront(probes[i], corners));
        }
    }
    return met;
}

/// `budget` loses one for each model and each face that is looked at.
bool hugsOthers(const Candidate& candidate, std::span<const PlacedModel> models, int64_t& budget) {
    const std::vector<Probe> probes = probesOf(candidate);
    const Bounds reach = Bounds::of(probes, &Probe::bounds);
    budget -= std::ssize(models) + std::ssize(candidate.placed->model->polygons().faces);
    std::bitset<kProbes> met;
    for (const PlacedModel& other : models) {
        const auto reaches = [&](const Probe& probe) { return probe.bounds().overlaps(other.bounds); };
        if (budget > 0 && reach.overlaps(other.bounds) && anyOf(probes, reaches)) {
            const bool isOwn = other.model == candidate.placed->model;
            met |= probesThatMeet(other, probes, isOwn ? candidate.material : kNoIndex);
            budget -= std::ssize(other.model->polygons().faces);
        }
    }
    return 2 * met.count() >= kProbes;
}

} // namespace

void markOutlines(Node& file) {
    std::vector<PlacedModel> models;
    placeModels(file, {}, models);
    // A building may have thousands of inward surfaces, each of which would be compared with all the rest.
    int64_t budget = 20'000'000;
    std::map<const Model*, std::shared_ptr<std::vector<uint32_t>>> found;
    for (const Candidate& candidate : findCandidates(models)) {
        if (budget > 0 && hugsOthers(candidate, models, budget)) {
            auto& materials = found[candidate.placed->model];
            materials = materials ? materials : std::make_shared<std::vector<uint32_t>>();
            materials->push_back(candidate.material);
        }
    }
    forEachNode(file, [&](Node& node, const NodePlace&) {
        if (const auto entry = found.find(node.model.get()); entry != found.end()) {
            node.outlines = entry->second;
        }
    });
}

} // namespace shadelab
