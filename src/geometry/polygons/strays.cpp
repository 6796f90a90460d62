#include "geometry/polygons/strays.h"

#include "base/algorithm.h"
#include "geometry/polygons/point_cloud.h"

namespace shadelab {

namespace {

/// A speck is this many times further from a point of the model than the rest is,
constexpr double kStrayGap = 8;
/// and has at most this share of the area. Of lines and points, it has that share of the corners, or a few.
constexpr double kStrayShare = 0.005;
constexpr double kFewCorners = 8;

/// What lies at distances within one power of two.
struct Band {
    double nearest = std::numeric_limits<double>::infinity();
    double furthest = 0;
    double area = 0;
    double looseCorners = 0; ///< Those of lines and points.
};

class Bands {
public:
    explicit Bands(const dvec3& center) : center_(center) {}

    double distanceOf(const dvec3& point) const { return maxComponent(glm::abs(point - center_)); }
    Band& at(double distance) { return all[glm::clamp(std::ilogb(distance), -127, 128) + 127]; }

    std::array<Band, 256> all;

private:
    dvec3 center_;
};

double fanArea(CornerRun corners, PositionSpan positions) {
    const dvec3 first = positions[corners[0].position];
    double area = 0;
    for (size_t i = 2; i < corners.size(); ++i) {
        area += glm::length(glm::cross(positions[corners[i - 1].position] - first,
                                       positions[corners[i].position] - first)) /
                2;
    }
    return area;
}

/// A point that is no speck's: a corner of a large face, or without faces the median of the points.
dvec3 pointOfModel(const PolygonMesh& mesh, PositionSpan positions) {
    constexpr size_t kSampled = 1024;
    if (mesh.faces.empty()) {
        return medianPoint(positions);
    }
    dvec3 point(0);
    double largest = -1;
    for (size_t i = 0; i < mesh.faces.size(); i += mesh.faces.size() / kSampled + 1) {
        const CornerRun corners = mesh.cornersOf(mesh.faces[i]);
        if (const double area = fanArea(corners, positions); area > largest) {
            largest = area;
            point = positions[corners[0].position];
        }
    }
    return point;
}

/// Each face counts in the band of its furthest corner. Returns the sum of the bands.
Band addElements(const PolygonMesh& mesh, PositionSpan positions, Bands& bands) {
    Band total;
    for (const Element& face : mesh.faces) {
        double distance = 0;
        for (const Corner& corner : mesh.cornersOf(face)) {
            distance = glm::max(distance, bands.distanceOf(positions[corner.position]));
        }
        const double area = fanArea(mesh.cornersOf(face), positions);
        bands.at(distance).area += area;
        total.area += area;
    }
    forEachCorner({&mesh.lines, &mesh.points}, [&](uint32_t corner) {
        ++bands.at(bands.distanceOf(positions[mesh.corners.positions[corner]])).looseCorners;
        ++total.looseCorners;
    });
    return total;
}

/// How far the model reaches, if only specks lie beyond a gap after that.
std::optional<double> reachOfModel(const PolygonMesh& mesh, PositionSpan positions, Bands& bands) {
    std::vector<const Band*> beforeGaps;
    const Band* last = nullptr;
    for (const Band& band : bands.all) {
        if (band.furthest > 0) {
            if (last != nullptr && band.nearest >= kStrayGap * last->furthest) {
                beforeGaps.push_back(last);
            }
            last = &band;
        }
    }
    if (beforeGaps.empty()) {
        return std::nullopt;
    }
    const Band total = addElements(mesh, positions, bands);
    const double mostLoose = glm::max(kStrayShare * total.looseCorners, total.area > 0 ? kFewCorners : 0);
    Band beyond = total;
    for (const Band& band : bands.all) {
        beyond.area -= band.area;
        beyond.looseCorners -= band.looseCorners;
        if (contains(beforeGaps, &band) && beyond.area <= kStrayShare * total.area &&
            beyond.looseCorners <= mostLoose) {
            return band.furthest;
        }
    }
    return std::nullopt;
}

} // namespace

std::optional<Bounds> boundsWithoutStrays(const PolygonMesh& mesh, PositionSpan positions) {
    if (mesh.faces.empty() && mesh.lines.empty()) {
        return boundsOfCloudCore(positions, mesh.alphas);
    }
    Bands bands(pointOfModel(mesh, positions));
    for (size_t i = 0; i < positions.size(); ++i) {
        if (const double distance = bands.distanceOf(positions[i]); distance > 0) {
            Band& band = bands.at(distance);
            band.nearest = glm::min(band.nearest, distance);
            band.furthest = glm::max(band.furthest, distance);
        }
    }
    const std::optional<double> reach = reachOfModel(mesh, positions, bands);
    if (!reach) {
        return std::nullopt;
    }
    Bounds bounds;
    for (size_t i = 0; i < positions.size(); ++i) {
        if (bands.distanceOf(positions[i]) <= *reach) {
            bounds.add(positions[i]);
        }
    }
    return bounds;
}

} // namespace shadelab
