#include "geometry/trees/spatial_tree.h"

#include "base/error.h"
#include "base/limits.h"
#include "base/text.h"
#include "geometry/clip.h"

#include <numeric>

namespace shadelab {
namespace {

/// No tree at all.
class TriangleList final : public SpatialTree {
public:
    explicit TriangleList(std::span<const Triangle> triangles)
        : SpatialTree(triangles), count_(triangles.size()) {}

    void search(RaySearch& ray) const override {
        ray.enter(0);
        for (uint32_t i = 0; i < count_; ++i) {
            ray.test(i);
        }
    }

    void forEachChild(const Cell& /*cell*/, const CellVisitor& /*visit*/) const override {}
    size_t bytes() const override { return 0; }

private:
    size_t count_;
};

} // namespace

std::vector<std::vector<dvec3>> Cell::faces() const {
    std::vector<dvec4> planes;
    for (int axis = 0; axis < 3; ++axis) {
        planes.emplace_back(dmat3(1)[axis], -box.min[axis]);
        planes.emplace_back(-dmat3(1)[axis], box.max[axis]);
    }
    planes.insert(planes.end(), cuts.begin(), cuts.end());
    // Each face is a square on its plane that is too large, cut down by the other planes.
    std::vector<std::vector<dvec3>> polygons;
    for (const dvec4& plane : planes) {
        const dvec3 middle = box.center() - dvec3(plane) * glm::dot(plane, dvec4(box.center(), 1));
        const dvec3 u = 2 * box.radius() * anyPerpendicular(dvec3(plane));
        const dvec3 v = glm::cross(dvec3(plane), u);
        std::vector polygon = {middle + u, middle + v, middle - u, middle - v};
        for (size_t i = 0; i < planes.size() && !polygon.empty(); ++i) {
            clipPolygon(polygon,
                        [&](const dvec3& point) { return glm::dot(planes[i], dvec4(point, 1)) + 1e-9; });
        }
        if (polygon.size() >= 3) {
            polygons.push_back(std::move(polygon));
        }
    }
    return polygons;
}

SpatialTree::SpatialTree(std::span<const Triangle> triangles)
    : bounds_(Bounds::of(triangles, &Triangle::bounds)) {
    // Even a flat model gets a box with some volume.
    constexpr double kMargin = 1e-3;
    bounds_ =
        bounds_.empty() ? Bounds{dvec3(-1), dvec3(1)} : Bounds{bounds_.min - kMargin, bounds_.max + kMargin};
}

SpatialTree::Links SpatialTree::Links::appended(std::span<const uint32_t> triangles,
                                                std::vector<uint32_t>& list) {
    const Links links{0, static_cast<uint32_t>(list.size()), static_cast<uint32_t>(triangles.size())};
    list.insert(list.end(), triangles.begin(), triangles.end());
    return links;
}

void BuildBudget::spend(uint64_t steps) {
    steps_ += steps;
    progress_.report("Building the tree", static_cast<double>(steps_) / limits::kTreeSteps);
    if (steps_ > limits::kTreeSteps) {
        throw InputError(
            "{} of this model takes too long to build, as its cuts part few triangles; the limit is {}, "
            "so try another choice or a simpler model",
            treeName_, counted(limits::kTreeSteps, "step"));
    }
}

void BuildBudget::requireRoom(uint64_t entries, uint64_t most) const {
    if (entries > most) {
        throw InputError(
            "{} cuts this model's triangles into too many pieces; the limit is {}, so try another "
            "choice or a simpler model",
            treeName_, withThousands(most));
    }
}

void requireFewTriangles(uint64_t count, uint64_t most, std::string_view what) {
    if (count > most) {
        throw InputError("{} are too many for {}; the limit is {}, so try another choice or a smaller model",
                         counted(count, "triangle"), what, withThousands(most));
    }
}

std::vector<uint32_t> numbersUpTo(size_t count) {
    std::vector<uint32_t> numbers(count);
    std::iota(numbers.begin(), numbers.end(), 0);
    return numbers;
}

double surfaceArea(const Bounds& box) {
    const dvec3 sides = box.extent();
    return 2 * (sides.x * sides.y + sides.y * sides.z + sides.z * sides.x);
}

bool touches(const Triangle& triangle, const Bounds& box) {
    const Bounds own = triangle.bounds();
    if (maxComponent(glm::max(own.min - box.max, box.min - own.max)) > kCellSlack) {
        return false;
    }
    const dvec3 normal = triangle.normal();
    return std::abs(glm::dot(normal, box.center() - dvec3(triangle.corners[0]))) <=
           glm::dot(glm::abs(normal), box.extent() / 2.0 + kCellSlack);
}

std::unique_ptr<SpatialTree> makeList(std::span<const Triangle> triangles) {
    return std::make_unique<TriangleList>(triangles);
}

} // namespace shadelab
