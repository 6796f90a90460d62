#include "geometry/spline/stitch.h"

#include "base/algorithm.h"
#include "base/parallel.h"
#include "geometry/bounds.h"
#include "geometry/point_tree.h"

#include <mutex>
#include <optional>

namespace shadelab {

namespace {

/// Shares of the model's size. Borders closer than the first are one: CAD programs fit trimming curves about
/// this closely. The second is what rounding leaves.
constexpr double kTolerance = 1e-4;
constexpr double kRounding = 2e-6;

/// Where a point lies beside an edge: how far along it, from 0 to 1, and how far off.
struct EdgeProjection {
    double t;
    double distance;
};

struct BorderEdge {
    PatchGrid* grid;
    uint32_t cell;
    uint32_t from;
    uint32_t to;
    Arc arc;
    double patchRadius;

    dvec3& start() const { return grid->positions[from]; }
    const dvec3& end() const { return grid->positions[to]; }

    /// The true border among the patch's parameters, with t going from 0 to 1.
    CurvePoint parametersAt(double t) const {
        if (arc.curve == nullptr) {
            const dvec3 first(grid->parameters[from], 0);
            const dvec3 last(grid->parameters[to], 0);
            return {glm::mix(first, last, t), last - first};
        }
        const CurvePoint point =
            arc.curve->at(glm::mix(arc.range.x, arc.range.y, t), (arc.range.x + arc.range.y) / 2);
        return {point.position, point.derivative * (arc.range.y - arc.range.x)};
    }

    /// The true border in space.
    CurvePoint at(double t) const {
        const CurvePoint along = parametersAt(t);
        const PatchPoint point =
            grid->patch->at(along.position, (grid->parameters[from] + grid->parameters[to]) / 2.0);
        return {point.position, point.alongU * along.derivative.x + point.alongV * along.derivative.y};
    }

    /// Absent if the point lies beyond an end.
    std::optional<EdgeProjection> project(const dvec3& point) const {
        const dvec3 chord = end() - start();
        double t = glm::clamp(glm::dot(point - start(), chord) / glm::dot(chord, chord), 0.01, 0.99);
        for (int i = 0; i < 6; ++i) { // Gauss-Newton.
            const auto [position, tangent] = at(t);
            t = glm::clamp(t + glm::dot(point - position, tangent) /
                                   glm::max(glm::dot(tangent, tangent), 1e-300),
                           0.0, 1.0);
        }
        return t > 0 && t < 1 ? std::optional(EdgeProjection{t, glm::distance(at(t).position, point)})
                              : std::nullopt;
    }
};

/// The edges that no other cell of the grid runs back along.
void appendBorder(PatchGrid& grid, double radius, std::vector<BorderEdge>& border) {
    std::vector<std::vector<uint32_t>> leadsTo(grid.positions.size());
    for (const std::vector<uint32_t>& cell : grid.cells) {
        for (size_t i = 0; i < cell.size(); ++i) {
            leadsTo[cell[i]].push_back(cell[(i + 1) % cell.size()]);
        }
    }
    for (uint32_t index = 0; index < grid.cells.size(); ++index) {
        const std::vector<uint32_t>& cell = grid.cells[index];
        for (size_t i = 0; i < cell.size(); ++i) {
            const uint32_t to = cell[(i + 1) % cell.size()];
            if (std::count(leadsTo[to].begin(), leadsTo[to].end(), cell[i]) == 0) {
                const auto arc = grid.arcs.find({cell[i], to});
                border.push_back(
                    {&grid, index, cell[i], to, arc != grid.arcs.end() ? arc->second : Arc(), radius});
            }
        }
    }
}

/// Each vertex of a border is identified by the number of the edge that starts at it.
class Stitcher {
public:
    Stitcher(std::vector<BorderEdge> border, const UnitSpace& space)
        : border_(std::move(border)), space_(space), tolerance_(kTolerance * space.unit),
          rounding_(kRounding * space.unit), starts_(treeOf(pointsAt(0))), tolerances_(findTolerances()),
          isWelded_(border_.size()) {}

    void run() {
        weld();
        std::vector<TJunctions> junctions(border_.size());
        parallelFor(border_.size(), 64, [&](size_t i) { junctions[i] = findTJunctions(i); });
        for (size_t i = 0; i < border_.size(); ++i) {
            splitEdge(border_[i], junctions[i]);
        }
    }

private:
    /// The vertices of other patches that lie on an edge, by how far along it they are.
    using TJunctions = std::vector<std::pair<double, uint32_t>>;

    std::vector<dvec3> pointsAt(double t) const {
        std::vector<dvec3> points(border_.size());
        parallelFor(points.size(), 256, [&](size_t i) { points[i] = border_[i].at(t).position; });
        return points;
    }

    PointTree treeOf(const std::vector<dvec3>& points) const {
        return PointTree(
            mapToVector(points, [&](const dvec3& point) { return vec3(space_.fromOuter(point)); }));
    }

    std::vector<PointTree::Neighbour> pointsNear(const PointTree& tree, const dvec3& point, double radius,
                                                 size_t most) const {
        return tree.nearest(space_.fromOuter(point), most,
                            static_cast<float>((radius + rounding_) / space_.unit),
                            [](uint32_t) { return true; });
    }

    /// Up to `most`, includes all that lie within `distance` of the edge.
    std::vector<PointTree::Neighbour> pointsBeside(const PointTree& tree, const BorderEdge& edge,
                                                   double distance, size_t most) const {
        if (glm::distance(edge.start(), edge.end()) <= rounding_) {
            return {};
        }
        const dvec3 middle = edge.at(0.5).position;
        return pointsNear(tree, middle,
                          glm::max(glm::distance(middle, edge.start()), glm::distance(middle, edge.end())) +
                              distance,
                          most);
    }

    /// How far off each edge's partner may be. That is the tolerance, except on a patch that is hardly
    /// larger, or on a part so thin that its other side lies about as near.
    std::vector<double> findTolerances() const {
        constexpr double kShareOfThickness = 0.4;
        constexpr double kProbe = 0.437;   // Not a half, where the neighbour often has a vertex.
        constexpr size_t kMostProbes = 48; // Borders that pile up would take quadratic time.
        const std::vector<dvec3> probes = pointsAt(kProbe);
        const PointTree tree = treeOf(probes);
        std::vector<std::vector<double>> distances(border_.size());
        std::mutex mutex;
        parallelFor(border_.size(), 64, [&](size_t i) {
            for (const PointTree::Neighbour& near :
                 pointsBeside(tree, border_[i], tolerance_ / kShareOfThickness, kMostProbes)) {
                if (const std::optional<EdgeProjection> projection =
                        near.index == i ? std::nullopt : border_[i].project(probes[near.index])) {
                    const std::lock_guard lock(mutex);
                    distances[near.index].push_back(projection->distance);
                }
            }
        });
        std::vector<double> tolerances;
        for (size_t i = 0; i < border_.size(); ++i) {
            std::vector<double>& others = distances[i];
            std::sort(others.begin(), others.end());
            const auto partner =
                std::adjacent_find(others.begin(), others.end(), [&](double nearer, double further) {
                    return further > 4 * glm::max(nearer, rounding_);
                });
            const double most = glm::clamp(0.01 * border_[i].patchRadius, rounding_, tolerance_);
            tolerances.push_back(partner == others.end() ? most
                                                         : glm::min(kShareOfThickness * partner[1], most));
        }
        return tolerances;
    }

    /// Vertices with the largest radius are welded to first, so no vertex moves past one that stays, and both
    /// sides of a seam keep one order. An edge that was short to begin with does not collapse.
    void weld() {
        std::vector<std::pair<double, uint32_t>> byRadius;
        for (uint32_t i = 0; i < border_.size(); ++i) {
            byRadius.emplace_back(glm::clamp(0.3 * glm::distance(border_[i].start(), border_[i].end()),
                                             rounding_, tolerances_[i]),
                                  i);
        }
        std::sort(byRadius.rbegin(), byRadius.rend());
        for (const auto& [radius, index] : byRadius) {
            if (isWelded_[index]) {
                continue;
            }
            const dvec3 place = border_[index].start();
            for (const PointTree::Neighbour& near : pointsNear(starts_, place, radius, border_.size())) {
                dvec3& other = border_[near.index].start();
                if (near.index != index && !isWelded_[near.index] && glm::distance(place, other) <= radius) {
                    other = place;
                    isWelded_[near.index] = true;
                }
            }
        }
    }

    TJunctions findTJunctions(size_t index) const {
        const BorderEdge& edge = border_[index];
        TJunctions junctions;
        for (const PointTree::Neighbour& near :
             pointsBeside(starts_, edge, tolerances_[index], border_.size())) {
            const dvec3& point = border_[near.index].start();
            if (isWelded_[near.index] || point == edge.start() || point == edge.end()) {
                continue;
            }
            if (const std::optional<EdgeProjection> projection = edge.project(point);
                projection && projection->distance < tolerances_[index]) {
                junctions.emplace_back(projection->t, near.index);
            }
        }
        std::sort(junctions.begin(), junctions.end());
        return junctions;
    }

    void splitEdge(const BorderEdge& edge, const TJunctions& junctions) const {
        PatchGrid& grid = *edge.grid;
        std::vector<uint32_t>& cell = grid.cells[edge.cell];
        auto after = std::find(cell.begin(), cell.end(), edge.from);
        for (const auto& [t, vertex] : junctions) {
            after = cell.insert(after + 1, static_cast<uint32_t>(grid.positions.size()));
            grid.parameters.emplace_back(edge.parametersAt(t).position);
            grid.positions.push_back(border_[vertex].start());
        }
    }

    std::vector<BorderEdge> border_;
    UnitSpace space_;
    double tolerance_;
    double rounding_;
    PointTree starts_;
    std::vector<double> tolerances_;
    std::vector<bool> isWelded_;
};

} // namespace

void stitch(std::span<PatchGrid> grids) {
    std::vector<BorderEdge> border;
    Bounds bounds;
    for (PatchGrid& grid : grids) {
        const Bounds own = Bounds::of(grid.positions);
        bounds.add(own);
        appendBorder(grid, own.radius(), border);
    }
    if (!border.empty()) {
        Stitcher(std::move(border), UnitSpace::around(bounds)).run();
    }
}

} // namespace shadelab
