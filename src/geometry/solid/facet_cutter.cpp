#include "geometry/solid/facet_cutter.h"

#include "base/algorithm.h"
#include "geometry/clip.h"

namespace shadelab {

namespace {

// What the costlier operations take, in units of a test of two boxes.
constexpr uint64_t kStepsToClassify = 4;
constexpr uint64_t kStepsToSearch = 12;
constexpr uint64_t kStepsPerCorner = 2;
constexpr uint64_t kStepsToKeep = 80; // Mostly later, when the pieces are joined.

/// The lowest and the highest of the corners, over a plane.
dvec2 cornerHeights(const dvec4& plane, std::span<const FacetCorner> corners) {
    dvec2 range(HUGE_VAL, -HUGE_VAL);
    for (const FacetCorner& corner : corners) {
        const double height = glm::dot(plane, dvec4(corner.position, 1));
        range = {glm::min(range.x, height), glm::max(range.y, height)};
    }
    return range;
}

} // namespace

FacetCutter::FacetCutter(std::span<const Polyhedron> primitives, const Membership& outside, uint32_t owner,
                         std::span<const uint32_t> neighbours, double slack)
    : primitives_(primitives), owner_(owner), neighbours_(neighbours),
      slack_(slack), sides_{outside, outside} {
    assign(owner, {State::Outside, State::Inside});
    for (const uint32_t other : neighbours) {
        assign(other, {State::Unknown, State::Unknown});
    }
}

uint64_t FacetCutter::cut(size_t facet, uint64_t mostSteps, std::vector<Facet>& kept) {
    kept_ = &kept;
    steps_ = 0;
    mostSteps_ = mostSteps;
    if (!isDropped()) {
        resolve(primitives_[owner_].facet(facet), neighbours_);
        undoStatesSince(0);
    }
    return steps_;
}

void FacetCutter::resolve(const Facet& piece, Primitives others) {
    constexpr size_t kManySplitters = 8;
    const Bounds tight = piece.bounds();
    const Bounds box{tight.min - 8 * slack_, tight.max + 8 * slack_};
    for (size_t i = 0; i < others.size() && !isDropped(); ++i) {
        const uint32_t other = others[i];
        if (classifyWithoutCutting(piece, box, other)) {
            continue;
        }
        const std::vector<Facet> splitters = splittersOf(other, piece, box);
        if (splitters.empty()) {
            if (!classifyByCenter(piece, other)) {
                return;
            }
            continue;
        }
        const auto pointers = mapToVector(splitters, [](const Facet& splitter) { return &splitter; });
        // Many pieces would each pass over the same distant primitives.
        std::vector<uint32_t> near;
        const Primitives rest = others.subspan(i + 1);
        split(piece, pointers, other,
              splitters.size() > kManySplitters ? withoutDistant(box, rest, near) : rest);
        return;
    }
    if (!isDropped()) {
        keep(piece);
    }
}

/// True if nothing more need be known of the other primitive.
bool FacetCutter::classifyWithoutCutting(const Facet& piece, const Bounds& box, uint32_t other) {
    const Polyhedron& primitive = primitives_[other];
    ++steps_;
    if (!needs(other)) {
        return true;
    }
    if (!boxesMeet(box, primitive.bounds()) || primitive.isClearOf(piece.corners)) {
        setState(other, {State::Outside, State::Outside});
        return true;
    }
    // One that only touches the piece's plane is absent from one side of it.
    steps_ += kStepsToClassify;
    const dvec2 heights = primitive.heightsOver(piece.plane);
    const bool isApart = heights.y < -8 * slack_ || heights.x > 8 * slack_;
    setState(other, {isApart || heights.y <= slack_ ? State::Outside : State::Unknown,
                     isApart || heights.x >= -slack_ ? State::Outside : State::Unknown});
    return isApart || !needs(other);
}

FacetCutter::Primitives FacetCutter::withoutDistant(const Bounds& box, Primitives others,
                                                    std::vector<uint32_t>& storage) {
    steps_ += others.size();
    for (const uint32_t other : others) {
        if (boxesMeet(box, primitives_[other].bounds())) {
            storage.push_back(other);
        } else {
            setState(other, {State::Outside, State::Outside});
        }
    }
    return storage;
}

/// The other primitive's facets that cross the piece.
std::vector<Facet> FacetCutter::splittersOf(uint32_t other, const Facet& piece, const Bounds& box) {
    const Polyhedron& primitive = primitives_[other];
    std::vector<Facet> splitters;
    steps_ += kStepsToSearch;
    primitive.forFacetsNear(box, [&](size_t index) {
        ++steps_;
        if (straddles(piece, primitive.planeOf(index))) {
            Facet splitter = primitive.facet(index);
            steps_ += kStepsPerCorner * splitter.corners.size();
            if (crosses(splitter, piece)) {
                splitters.push_back(std::move(splitter));
            }
        }
    });
    return splitters;
}

/// Cuts the piece until none of the splitters crosses it, and continues with the rest of the primitives.
void FacetCutter::split(const Facet& piece, std::span<const Facet* const> splitters, uint32_t other,
                        Primitives rest) {
    const Facet* middle = splitters[splitters.size() / 2];
    for (const double side : {1, -1}) {
        if (isDropped()) {
            return;
        }
        Facet half = piece;
        steps_ += kStepsPerCorner * piece.corners.size();
        clipPolygon(
            half.corners,
            [&](const FacetCorner& corner) {
                const double height = side * middle->heightOf(corner.position);
                return std::abs(height) <= slack_ ? 0 : height;
            },
            FacetCorner::between);
        std::vector<const Facet*> crossing;
        std::copy_if(splitters.begin(), splitters.end(), std::back_inserter(crossing),
                     [&](const Facet* splitter) { return splitter != middle && crosses(*splitter, half); });
        const size_t known = earlierStates_.size();
        if (!crossing.empty()) {
            split(half, crossing, other, rest);
        } else if (classifyByCenter(half, other)) {
            resolve(half, rest);
        }
        undoStatesSince(known);
    }
}

/// For a piece that none of the other's facets crosses. False if that has an earlier facet in the same place.
bool FacetCutter::classifyByCenter(const Facet& piece, uint32_t other) {
    dvec3 center(0);
    for (const FacetCorner& corner : piece.corners) {
        center += corner.position / static_cast<double>(piece.corners.size());
    }
    const dvec3 step = 4 * slack_ * dvec3(piece.plane);
    const auto stateAt = [&](const dvec3& point) {
        return primitives_[other].contains(point) ? State::Inside : State::Outside;
    };
    const States states = {stateAt(center + step), stateAt(center - step)};
    steps_ += 2 * kStepsToClassify;
    setState(other, states);
    return other > owner_ || states[0] == states[1];
}

bool FacetCutter::straddles(const Facet& piece, const dvec4& plane) const {
    const dvec2 heights = cornerHeights(plane, piece.corners);
    return heights.x < -slack_ && heights.y > slack_;
}

bool FacetCutter::crosses(const Facet& splitter, const Facet& piece) {
    const auto reaches = [&](std::span<const FacetCorner> corners) {
        const dvec2 heights = cornerHeights(piece.plane, corners);
        return heights.x <= slack_ && heights.y >= -slack_;
    };
    steps_ += 1 + piece.corners.size() / 8;
    if (!straddles(piece, splitter.plane) || !reaches(splitter.corners)) {
        return false;
    }
    std::vector<FacetCorner> over = splitter.corners;
    for (size_t i = 0; i < piece.corners.size() && !over.empty(); ++i) {
        const dvec4 wall = piece.wallAt(i);
        const double margin = wall == dvec4(0) ? 0 : slack_;
        steps_ += 1 + over.size() / 8;
        if (cornerHeights(wall, over).x < margin) {
            steps_ += kStepsPerCorner * over.size();
            clipPolygon(
                over,
                [&](const FacetCorner& corner) { return glm::dot(wall, dvec4(corner.position, 1)) - margin; },
                FacetCorner::between);
        }
    }
    return reaches(over);
}

/// An earlier primitive is always needed, as it may have a facet in the same place.
bool FacetCutter::needs(uint32_t other) const {
    return other < owner_ || sides_[0].dependsOn(other) || sides_[1].dependsOn(other);
}

bool FacetCutter::isDropped() const {
    return steps_ > mostSteps_ ||
           (sides_[0].ofSolid() != State::Unknown && sides_[0].ofSolid() == sides_[1].ofSolid());
}

void FacetCutter::keep(Facet piece) {
    if (sides_[0].ofSolid() == State::Inside) {
        std::reverse(piece.corners.begin(), piece.corners.end());
        for (FacetCorner& corner : piece.corners) {
            corner.normal = -corner.normal;
        }
    }
    steps_ += kStepsToKeep;
    kept_->push_back(std::move(piece));
}

void FacetCutter::setState(uint32_t other, const States& states) {
    if (const States earlier = {sides_[0].of(other), sides_[1].of(other)}; earlier != states) {
        earlierStates_.emplace_back(other, earlier);
        assign(other, states);
    }
}

void FacetCutter::assign(uint32_t other, const States& states) {
    steps_ += (sides_[0].set(other, states[0]) + sides_[1].set(other, states[1])) / 8;
}

void FacetCutter::undoStatesSince(size_t count) {
    for (; earlierStates_.size() > count; earlierStates_.pop_back()) {
        assign(earlierStates_.back().first, earlierStates_.back().second);
    }
}

} // namespace shadelab
