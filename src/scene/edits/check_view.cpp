#include "scene/edits/check_view.h"

#include "base/algorithm.h"
#include "geometry/check/mesh_faults.h"

namespace shadelab {
namespace {

/// The materials of a painted model, in their order.
enum Paint : uint32_t { Plain, FarBelow, Below, Usual, Above, Fault, Marker };

std::vector<Material> paints(bool isSeeThrough) {
    const auto matte = [](const vec3& color) {
        return Material{.name = "check", .color = 0.7F * color, .emission = 0.25F * color};
    };
    return {{.name = "check", .color = vec3(0.4F), .opacity = isSeeThrough ? 0.4F : 1},
            matte({0.03F, 0.1F, 0.9F}),
            matte({0.05F, 0.5F, 0.8F}),
            matte({0.15F, 0.6F, 0.12F}),
            matte({0.9F, 0.6F, 0.03F}),
            matte({0.95F, 0.03F, 0.03F}),
            {.name = "check", .color = {1, 0.05F, 0.03F}, .isUnlit = true}};
}

/// Copies a mesh, to give its faces other materials and to add markers.
class Painter {
public:
    explicit Painter(const PolygonMesh& own) : own_(own), mesh_(own) {
        mesh_.colors.clear();
        mesh_.alphas.clear();
        for (Subset& subset : mesh_.subsets) {
            subset.material = Plain;
        }
    }

    void paint(uint32_t face, Paint paint) { mesh_.faces.subsets.set(face, subsetFor(face, paint)); }

    /// Lines would be one pixel wide, and the tracers would not draw them.
    void addRods(std::span<const FaceEdge> edges) {
        constexpr size_t kMostRods = 200'000;
        const Bounds all = Bounds::of(edges, [&](const FaceEdge& edge) {
            return Bounds::of(std::array{dvec3(own_.positions[edge.from]), dvec3(own_.positions[edge.to])});
        });
        const auto radius = static_cast<float>(glm::clamp(0.025 * all.radius(), 0.002, 0.008));
        for (const FaceEdge& edge : edges.first(std::min(edges.size(), kMostRods))) {
            addRod(own_.positions[edge.from], own_.positions[edge.to], radius, subsetFor(edge.face, Marker));
        }
    }

    std::shared_ptr<const Model> finish(bool isSeeThrough) {
        return std::make_shared<const Model>(std::move(mesh_), paints(isSeeThrough));
    }

private:
    uint32_t subsetFor(uint32_t face, Paint paint) {
        const uint32_t part = own_.subsets[own_.faces[face].subset].part;
        const auto [entry, isNew] =
            subsets_.try_emplace({part, paint}, static_cast<uint32_t>(mesh_.subsets.size()));
        if (isNew) {
            mesh_.subsets.push_back({paint, part});
        }
        return entry->second;
    }

    /// It reaches beyond both ends, so that even a point shows.
    void addRod(const vec3& from, const vec3& to, float radius, uint32_t subset) {
        const mat3 axes = frameAround(normalizeOr(to - from, vec3(0, 0, 1))) * radius;
        const auto first = static_cast<uint32_t>(mesh_.positions.size());
        for (const vec3& side : {axes[0], axes[1], -axes[0], -axes[1]}) {
            mesh_.positions.edit().push_back(from - axes[2] + side);
            mesh_.positions.edit().push_back(to + axes[2] + side);
        }
        for (uint32_t i = 0; i < 8; i += 2) {
            const uint32_t next = first + (i + 2) % 8;
            mesh_.add(mesh_.faces, {{first + i}, {next}, {next + 1}, {first + i + 1}},
                      {.subset = subset, .smoothingGroup = Element::kSmoothingOff});
        }
    }

    const PolygonMesh& own_;
    PolygonMesh mesh_;
    std::map<std::pair<uint32_t, Paint>, uint32_t> subsets_;
};

std::vector<FaceEdge> markedEdges(const PolygonMesh& mesh, MeshFaults faults, CheckView view) {
    if (view == CheckView::OpenEdges) {
        faults.holeEdges.insert(faults.holeEdges.end(), faults.sheetEdges.begin(), faults.sheetEdges.end());
        return std::move(faults.holeEdges);
    }
    if (view == CheckView::NonManifoldEdges) {
        return std::move(faults.nonManifoldEdges);
    }
    std::vector<FaceEdge> edges;
    // A few small faces would be hard to find, and many are plain to see.
    constexpr size_t kMostOutlined = 500;
    faults.flippedFaces.resize(faults.flippedFaces.size() > kMostOutlined ? 0 : faults.flippedFaces.size());
    for (const uint32_t face :
         view == CheckView::FlippedFaces ? faults.flippedFaces : faults.degenerateFaces) {
        const CornerRun corners = mesh.cornersOf(mesh.faces[face]);
        for (size_t i = 0; i < corners.size(); ++i) {
            edges.push_back({corners[i].position, corners[(i + 1) % corners.size()].position, face});
        }
    }
    return edges;
}

std::shared_ptr<const Model> withFaultsPainted(const PolygonMesh& mesh, CheckView view) {
    Painter painter(mesh);
    MeshFaults faults = findMeshFaults(mesh);
    if (view == CheckView::FlippedFaces) {
        for (const uint32_t face : faults.flippedFaces) {
            painter.paint(face, Marker);
        }
    }
    painter.addRods(markedEdges(mesh, std::move(faults), view));
    return painter.finish(true);
}

Paint paintFor(const FaceLayout& face, CheckView view, float usualDensity) {
    switch (view) {
        case CheckView::UvOverlap:
            return face.overlap == FaceLayout::Overlap::Partial   ? Fault
                   : face.overlap == FaceLayout::Overlap::Stacked ? Above
                                                                  : Plain;
        case CheckView::UvStretch:
            return face.stretch > kMostStretch              ? Fault
                   : face.stretch > std::sqrt(kMostStretch) ? Above
                                                            : Usual;
        default: {
            const float doublings = std::log2(glm::max(face.density / usualDensity, 1e-6F));
            return static_cast<Paint>(static_cast<int>(Usual) +
                                      static_cast<int>(std::round(glm::clamp(doublings, -2.0F, 2.0F))));
        }
    }
}

std::shared_ptr<const Model> withUvsPainted(const PolygonMesh& mesh, std::span<const FaceLayout> layout,
                                            CheckView view, float usualDensity) {
    Painter painter(mesh);
    for (uint32_t face = 0; face < layout.size(); ++face) {
        if (view == CheckView::UvMissing ? !uvsOf(mesh, mesh.faces[face], 0) : layout[face].area > 0) {
            painter.paint(face,
                          view == CheckView::UvMissing ? Fault : paintFor(layout[face], view, usualDensity));
        }
    }
    return painter.finish(false);
}

} // namespace

const TextureMap& mainMapOf(const Material& material) {
    const TextureMap* first = findIf(material.maps, [](const TextureMap& map) { return !!map; });
    return first != nullptr ? *first : material.maps.front();
}

std::vector<FaceLayout> layoutOf(const InstanceGroup& group) {
    std::vector<UvSheet> sheets;
    for (const Material& own : group.model->materials()) {
        const Material& material = group.material ? *group.material : own;
        const TextureMap& map = mainMapOf(material);
        sheets.push_back(
            map ? UvSheet{map.texture.get(), map.uvSet,
                          dvec2(map.texture->image().size()) * dvec2(glm::abs(map.transform.scale))}
                : UvSheet{&material});
    }
    return measureUvLayout(group.model->polygons(), dmat3(group.instances.front().toWorld), sheets);
}

float medianDensity(std::vector<FaceLayout> faces) {
    std::erase_if(faces, [](const FaceLayout& face) { return !(face.density > 0); });
    std::sort(faces.begin(), faces.end(), byKey(&FaceLayout::density));
    double left = 0;
    for (const FaceLayout& face : faces) {
        left += face.area / 2;
    }
    const FaceLayout* middle =
        findIf(faces, [&](const FaceLayout& face) { return (left -= face.area) <= 0; });
    return middle != nullptr ? middle->density : 0;
}

Scene withCheckView(const Scene& scene, CheckView view) {
    const bool isOfUvs = view >= CheckView::UvMissing;
    std::vector<InstanceGroup> groups = scene.groups();
    std::erase_if(groups, std::mem_fn(&InstanceGroup::isGuide));
    const auto layouts = mapToVector(groups, [&](const InstanceGroup& group) {
        return isOfUvs ? layoutOf(group) : std::vector<FaceLayout>();
    });
    std::vector<FaceLayout> all;
    for (const std::vector<FaceLayout>& layout : layouts) {
        all.insert(all.end(), layout.begin(), layout.end());
    }
    const float usualDensity = glm::max(medianDensity(std::move(all)), 1e-20F);
    for (size_t i = 0; i < groups.size(); ++i) {
        const PolygonMesh& mesh = groups[i].model->polygons();
        groups[i].model =
            isOfUvs ? withUvsPainted(mesh, layouts[i], view, usualDensity) : withFaultsPainted(mesh, view);
        groups[i].material = nullptr;
    }
    return scene.withGroups(std::move(groups));
}

} // namespace shadelab
