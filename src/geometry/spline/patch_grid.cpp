#include "geometry/spline/patch_grid.h"

#include "base/algorithm.h"
#include "geometry/spline/patch_sampler.h"

#include <clipper.hpp>
#include <unordered_map>

namespace shadelab {

namespace {

using ClipperLib::cInt;
using ClipperLib::IntPoint;
using ClipperLib::Path;
using ClipperLib::Paths;

/// Clipper works in integers. The patch's parameters run from 0 to this.
constexpr cInt kSide = 1 << 28;

Paths combine(ClipperLib::ClipType operation, const Paths& subject, const Paths& clip) {
    ClipperLib::Clipper clipper;
    clipper.AddPaths(subject, ClipperLib::ptSubject, true);
    clipper.AddPaths(clip, ClipperLib::ptClip, true);
    Paths result;
    clipper.Execute(operation, result, ClipperLib::pftNonZero, ClipperLib::pftNonZero);
    return result;
}

Path rectangle(cInt left, cInt bottom, cInt right, cInt top) {
    return {{left, bottom}, {right, bottom}, {right, top}, {left, top}};
}

using PointKey = std::pair<cInt, cInt>;

PointKey keyOf(const IntPoint& point) {
    return {point.X, point.Y};
}

cInt& coordinate(IntPoint& point, int axis) {
    return axis == 0 ? point.X : point.Y;
}

/// A point of a trimming curve.
struct TrimPoint {
    double t;
    IntPoint point;
};

class PatchCutter {
public:
    PatchCutter(const Patch& patch, const PatchCuts& cuts, int level)
        : patch_(patch), sampler_(patch), level_(level), grid_{&patch} {
        for (const int axis : {0, 1}) {
            for (const double cut : cuts[axis]) {
                lines_[axis].emplace(toInteger(cut, axis), cut);
            }
        }
    }

    PatchGrid run() {
        const bool isTrimmed = !patch_.regions.empty();
        const Paths kept = keptAreaWithHolesCut();
        for (auto bottom = lines_[1].begin(), top = std::next(bottom); top != lines_[1].end();
             bottom = top++) {
            const Paths row = isTrimmed ? combine(ClipperLib::ctIntersection, kept,
                                                  {rectangle(0, bottom->first, kSide, top->first)})
                                        : Paths();
            for (auto left = lines_[0].begin(), right = std::next(left); right != lines_[0].end();
                 left = right++) {
                const Paths cell = {rectangle(left->first, bottom->first, right->first, top->first)};
                for (const Path& piece : isTrimmed ? combine(ClipperLib::ctIntersection, row, cell) : cell) {
                    addCell(piece);
                }
            }
        }
        return std::move(grid_);
    }

private:
    cInt toInteger(double parameter, int axis) const {
        const double share = (parameter - patch_.low[axis]) / (patch_.high[axis] - patch_.low[axis]);
        return std::llround((std::isnan(share) ? 0 : glm::clamp(share, -1e6, 1e6)) * kSide);
    }

    /// A line of the grid keeps its exact parameter.
    double toParameter(cInt place, int axis) const {
        const auto line = lines_[axis].find(place);
        return line != lines_[axis].end()
                   ? line->second
                   : glm::mix(patch_.low[axis], patch_.high[axis], static_cast<double>(place) / kSide);
    }

    TrimPoint trimPointAt(const Curve& curve, double t) const {
        const dvec3 point = curve.at(t).position;
        return {t, {toInteger(point.x, 0), toInteger(point.y, 1)}};
    }

    /// By bisection, between two points that lie on either side of the line.
    TrimPoint crossing(const Curve& curve, TrimPoint below, TrimPoint above, int axis, cInt line) const {
        for (int i = 0; i < 40 && coordinate(below.point, axis) != line; ++i) {
            TrimPoint middle = trimPointAt(curve, (below.t + above.t) / 2);
            (coordinate(middle.point, axis) <= line ? below : above) = middle;
        }
        coordinate(below.point, axis) = line;
        return below;
    }

    void appendCrossings(const Curve& curve, TrimPoint a, TrimPoint b, std::vector<TrimPoint>& points) const {
        for (const int axis : {0, 1}) {
            if (coordinate(a.point, axis) > coordinate(b.point, axis)) {
                std::swap(a, b);
            }
            for (auto line = lines_[axis].upper_bound(coordinate(a.point, axis));
                 line != lines_[axis].end() && line->first < coordinate(b.point, axis); ++line) {
                points.push_back(crossing(curve, a, b, axis, line->first));
            }
        }
    }

    /// An outline is cheap, and shows more than the inside does, so it is cut more finely. It is also cut
    /// where it crosses the grid, so that every vertex of the border lies on the true curve, where neighbours
    /// can find it.
    std::vector<TrimPoint> trimPointsAlong(const Curve& curve) const {
        auto points =
            mapToVector(cutsAlong(curve, 2 * level_ + 4), [&](double t) { return trimPointAt(curve, t); });
        const size_t count = points.size();
        for (size_t i = 1; i < count && curve.basis.degree > 1; ++i) {
            appendCrossings(curve, points[i - 1], points[i], points);
        }
        std::sort(points.begin(), points.end(), [&](const TrimPoint& a, const TrimPoint& b) {
            return curve.range.x < curve.range.y ? a.t < b.t : a.t > b.t;
        });
        return points;
    }

    /// Counter-clockwise.
    Path trace(const Loop& loop) {
        Path path;
        for (const Curve& curve : loop) {
            const std::vector<TrimPoint> points = trimPointsAlong(curve);
            for (size_t i = 0; i < points.size(); ++i) {
                path.push_back(points[i].point);
                if (i > 0 && curve.basis.degree > 1) {
                    const TrimPoint& a = points[i - 1];
                    const TrimPoint& b = points[i];
                    arcs_[{keyOf(a.point), keyOf(b.point)}] = {&curve, {a.t, b.t}};
                    arcs_[{keyOf(b.point), keyOf(a.point)}] = {&curve, {b.t, a.t}};
                }
            }
        }
        if (!ClipperLib::Orientation(path)) {
            ClipperLib::ReversePath(path);
        }
        return path;
    }

    Paths keptArea() {
        Paths kept;
        for (const TrimmedRegion& region : patch_.regions) {
            Paths holes;
            for (const Loop& hole : region.holes) {
                holes.push_back(trace(hole));
            }
            const Path outline =
                region.outline.empty() ? rectangle(0, 0, kSide, kSide) : trace(region.outline);
            kept = combine(ClipperLib::ctUnion, kept, combine(ClipperLib::ctDifference, {outline}, holes));
        }
        return combine(ClipperLib::ctIntersection, kept, {rectangle(0, 0, kSide, kSide)});
    }

    Paths keptAreaWithHolesCut() {
        const size_t lineCount = lines_[0].size();
        const Paths kept = keptArea();
        for (const Path& path : kept) {
            if (!ClipperLib::Orientation(path)) {
                cutThrough(path);
            }
        }
        return lines_[0].size() == lineCount ? kept : keptArea(); // A new line needs its crossings too.
    }

    /// With a line of the grid through every hole, no cell is left with a hole in it.
    void cutThrough(const Path& hole) {
        const auto ends = std::minmax_element(hole.begin(), hole.end(),
                                              [](const IntPoint& a, const IntPoint& b) { return a.X < b.X; });
        if (lines_[0].upper_bound(ends.first->X)->first >= ends.second->X) {
            const cInt middle = (ends.first->X + ends.second->X) / 2;
            lines_[0].emplace(middle, toParameter(middle, 0));
        }
    }

    void addCell(const Path& outline) {
        if (!ClipperLib::Orientation(outline)) {
            return; // A hole that rounding made, of next to no area.
        }
        std::vector<uint32_t>& cell = grid_.cells.emplace_back();
        for (const IntPoint& point : outline) {
            const auto [entry, isNew] = vertices_.try_emplace(point.X * 2 * kSide + point.Y,
                                                              static_cast<uint32_t>(grid_.parameters.size()));
            if (isNew) {
                const dvec2 at(toParameter(point.X, 0), toParameter(point.Y, 1));
                grid_.parameters.push_back(at);
                grid_.positions.push_back(sampler_.at(at, at).position);
            }
            cell.push_back(entry->second);
        }
        for (size_t i = 0; i < cell.size() && !arcs_.empty(); ++i) {
            const size_t next = (i + 1) % cell.size();
            if (const auto arc = arcs_.find({keyOf(outline[i]), keyOf(outline[next])}); arc != arcs_.end()) {
                grid_.arcs[{cell[i], cell[next]}] = arc->second;
            }
        }
    }

    const Patch& patch_;
    PatchSampler sampler_;
    int level_;
    PatchGrid grid_;
    std::array<std::map<cInt, double>, 2> lines_;
    std::unordered_map<cInt, uint32_t> vertices_;
    std::map<std::pair<PointKey, PointKey>, Arc> arcs_;
};

} // namespace

PatchGrid cutPatch(const Patch& patch, const PatchCuts& cuts, int level) {
    return PatchCutter(patch, cuts, level).run();
}

} // namespace shadelab
