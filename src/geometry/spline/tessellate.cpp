#include "geometry/spline/tessellate.h"

#include "base/algorithm.h"
#include "base/parallel.h"
#include "geometry/polygons/triangulate.h"
#include "geometry/spline/free_form_limits.h"
#include "geometry/spline/patch_sampler.h"
#include "geometry/spline/stitch.h"

namespace shadelab {

namespace {

/// Adds to a mesh whose positions are in the file's own coordinates until it is finished.
class MeshBuilder {
public:
    explicit MeshBuilder(PolygonMesh mesh) : mesh_(std::move(mesh)) {
        for (const vec3& position : mesh_.positions) {
            positions_.push_back(mesh_.space.toOuter(position));
        }
    }

    void addLine(std::span<const dvec3> points, uint32_t subset, bool withPoints = false) {
        const Element line{static_cast<uint32_t>(mesh_.corners.size()), static_cast<uint32_t>(points.size()),
                           subset};
        for (const dvec3& point : points) {
            mesh_.corners.push_back({addPosition(point)});
        }
        mesh_.lines.push_back(line);
        if (withPoints) {
            mesh_.points.push_back(line);
        }
    }

    void addGrid(const PatchGrid& grid) {
        std::vector<Vertex> vertices(grid.positions.size());
        Samplers samplers{PatchSampler(*grid.patch), {*grid.patch, grid.patch->textureControls, false}};
        for (const std::vector<uint32_t>& cell : grid.cells) {
            std::vector<dvec2> outline;
            outline.reserve(cell.size());
            dvec2 inside(0);
            for (const uint32_t index : cell) {
                inside += outline.emplace_back(grid.parameters[index]) / static_cast<double>(cell.size());
            }
            const std::vector<Corner> corners = mapToVector(cell, [&](uint32_t index) {
                return cornerAt(grid, samplers, index, inside, vertices[index]);
            });
            addCell(corners, outline, grid.patch->subset);
        }
    }

    PolygonMesh finish() {
        mesh_.space = UnitSpace::around(mesh_.bounds);
        mesh_.positions = mapToVector(
            positions_, [&](const dvec3& position) { return vec3(mesh_.space.fromOuter(position)) + 0.0F; });
        mesh_.colors.resize(mesh_.colors.empty() ? 0 : positions_.size(), vec3(1));
        return std::move(mesh_);
    }

private:
    /// The corner that a grid's vertex last made, and the spans whose normal that has.
    struct Vertex {
        Corner corner{.position = kNoIndex};
        std::pair<size_t, size_t> spans;
    };

    struct Samplers {
        PatchSampler surface;
        PatchSampler texture;
    };

    uint32_t addPosition(const dvec3& position) {
        mesh_.bounds.add(position);
        positions_.push_back(position);
        return static_cast<uint32_t>(positions_.size() - 1);
    }

    Corner cornerAt(const PatchGrid& grid, Samplers& samplers, uint32_t index, const dvec2& inside,
                    Vertex& vertex) {
        const Patch& patch = *grid.patch;
        const dvec2& at = grid.parameters[index];
        const std::pair spans(patch.u.spanAt(inside.x), patch.v.spanAt(inside.y));
        if (vertex.corner.position == kNoIndex) {
            vertex.corner = {addPosition(grid.positions[index]), static_cast<uint32_t>(mesh_.uvs.size())};
            mesh_.uvs.emplace_back(patch.textureControls.empty()
                                       ? (at - patch.low) / (patch.high - patch.low)
                                       : dvec2(samplers.texture.at(at, at).position));
        }
        if (vertex.corner.normal == kNoIndex || vertex.spans != spans) {
            vertex.corner.normal = static_cast<uint32_t>(mesh_.normals.size());
            vertex.spans = spans;
            mesh_.normals.emplace_back(samplers.surface.normalAt(at, inside));
        }
        return vertex.corner;
    }

    /// A cell with more than four corners may be far from flat, so it is cut up among the parameters.
    void addCell(const std::vector<Corner>& corners, const std::vector<dvec2>& outline, uint32_t subset) {
        if (corners.size() <= 4) {
            addFace(corners, subset);
            return;
        }
        std::vector<uint32_t> triangles(3 * (corners.size() - 2));
        triangulate(outline, triangles);
        for (size_t i = 0; i < triangles.size(); i += 3) {
            addFace({corners[triangles[i]], corners[triangles[i + 1]], corners[triangles[i + 2]]}, subset);
        }
    }

    /// At a pole, two corners are one.
    void addFace(std::vector<Corner> corners, uint32_t subset) {
        const auto same = [&](const Corner& a, const Corner& b) {
            return positions_[a.position] == positions_[b.position];
        };
        corners.erase(std::unique(corners.begin(), corners.end(), same), corners.end());
        if (same(corners.front(), corners.back())) {
            corners.pop_back();
        }
        if (corners.size() >= 3) {
            mesh_.add(mesh_.faces, corners, {.subset = subset});
        }
    }

    PolygonMesh mesh_;
    std::vector<dvec3> positions_;
};

/// Every `stride`th control point's position, from `first`.
std::vector<dvec3> strand(const std::vector<ControlPoint>& controls, size_t first, size_t stride,
                          size_t count) {
    std::vector<dvec3> points(count);
    for (size_t i = 0; i < count; ++i) {
        points[i] = controls[first + i * stride].position;
    }
    return points;
}

} // namespace

PolygonMesh withTessellated(PolygonMesh polygons, const FreeForm& freeForm, int level) {
    requireFewSteps(freeForm);
    Bounds hull;
    for (const Patch& patch : freeForm.patches) {
        hull.add(Bounds::of(patch.controls, &ControlPoint::position));
    }
    std::vector<PatchCuts> cuts(freeForm.patches.size());
    parallelFor(cuts.size(), 1, [&](size_t i) {
        cuts[i] = cutsAcross(freeForm.patches[i], level, glm::max(maxComponent(hull.extent()), 1e-300));
    });
    requireFewCells(cuts);
    std::vector<PatchGrid> grids(cuts.size());
    parallelFor(grids.size(), 1, [&](size_t i) { grids[i] = cutPatch(freeForm.patches[i], cuts[i], level); });
    stitch(grids);

    MeshBuilder builder(std::move(polygons));
    for (const PatchGrid& grid : grids) {
        builder.addGrid(grid);
    }
    for (const Curve& curve : freeForm.curves) {
        const auto positionAt = [&](double t) { return curve.at(t).position; };
        builder.addLine(mapToVector(cutsAlong(curve, level), positionAt), curve.subset);
    }
    return builder.finish();
}

PolygonMesh controlNet(const FreeForm& freeForm) {
    MeshBuilder builder({});
    for (const Curve& curve : freeForm.curves) {
        builder.addLine(strand(curve.controls, 0, 1, curve.controls.size()), 0, true);
    }
    for (const Patch& patch : freeForm.patches) {
        const size_t width = patch.u.controlCount();
        const size_t height = patch.v.controlCount();
        for (size_t row = 0; row < height; ++row) {
            builder.addLine(strand(patch.controls, row * width, 1, width), 0, true);
        }
        for (size_t column = 0; column < width; ++column) {
            builder.addLine(strand(patch.controls, column, width, height), 0);
        }
    }
    return builder.finish();
}

} // namespace shadelab
