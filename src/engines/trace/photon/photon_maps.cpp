#include "engines/trace/photon/photon_maps.h"

#include "base/algorithm.h"
#include "base/parallel.h"
#include "geometry/clip.h"
#include "geometry/hull.h"

#include <atomic>

namespace shadelab::trace {

namespace {

constexpr size_t kGlobalNeighbours = 160;
constexpr size_t kCausticNeighbours = 48;

float areaOf(const std::vector<vec2>& polygon) {
    float area = 0;
    for (size_t i = 0; i < polygon.size(); ++i) {
        area += crossInPlane(polygon[i], polygon[(i + 1) % polygon.size()]) / 2;
    }
    return area;
}

/// The disc that the points were gathered from may reach past the edge of a wall, which would darken it.
/// Where their hull passes well inside the disc, the disc is cut off there.
float areaHolding(const std::vector<vec2>& points, float radius) {
    constexpr int kSides = 24;
    std::vector<vec2> disc(kSides);
    for (int i = 0; i < kSides; ++i) {
        disc[i] = radius * vec2(std::cos(2 * kPi * i / kSides), std::sin(2 * kPi * i / kSides));
    }
    const float polygonShare = areaOf(disc) / (kPiF * radius * radius);
    const std::vector<vec2> hull = points.size() >= 32 ? hullOf(points) : std::vector<vec2>();
    for (size_t i = 0; i < hull.size(); ++i) {
        const vec2 along = normalizeOr(hull[(i + 1) % hull.size()] - hull[i], vec2(0));
        const float gap =
            2 * radius / static_cast<float>(points.size()); // From the hull to the true edge, on average.
        const auto inside = [&](const vec2& point) { return crossInPlane(along, point - hull[i]) + gap; };
        if (inside(vec2(0)) < 0.75F * radius) {
            clipPolygon(disc, inside);
        }
    }
    return areaOf(disc) / polygonShare;
}

} // namespace

PhotonMaps::Map::Map(std::vector<Photon> landed)
    : photons(std::move(landed)), tree(mapToVector(photons, &Photon::position)) {}

std::vector<PointTree::Neighbour>
PhotonMaps::Map::nearest(const vec3& position, const vec3& normal, size_t most, float radius,
                         const std::function<bool(const Photon&)>& accepts) const {
    const auto liesAlongside = [&](uint32_t i) {
        const vec3 offset = photons[i].position - position;
        const float above = glm::dot(offset, normal);
        return glm::dot(photons[i].normal, normal) > 0.7F &&
               above * above <= 0.25F * glm::dot(offset, offset) + 1e-6F && (!accepts || accepts(photons[i]));
    };
    return tree.nearest(position, most, radius, std::cref(liesAlongside));
}

PhotonMaps::PhotonMaps(const Shot& shot, const World& world, Progress& progress)
    : reach_(glm::clamp(60 / std::sqrt(static_cast<float>(shot.settings.engine.photons)), 0.03F, 1.0F)),
      global_(tracePhotons({shot, world}, PhotonKind::Global, progress)),
      caustic_(tracePhotons({shot, world}, PhotonKind::Caustic, progress)),
      estimates_(estimateDensities(progress)) {}

std::vector<PointTree::Neighbour> PhotonMaps::neighboursOf(const Photon& center) const {
    return global_.nearest(center.position, center.normal, kGlobalNeighbours, reach_);
}

vec3 PhotonMaps::densityAt(size_t photon) const {
    const Photon& center = global_.photons[photon];
    const mat3 frame = frameAround(center.normal);
    const std::vector<PointTree::Neighbour> found = neighboursOf(center);
    std::vector<vec2> points;
    points.reserve(found.size());
    vec3 flux(0);
    for (const PointTree::Neighbour& near : found) {
        points.emplace_back((global_.photons[near.index].position - center.position) * frame);
        // Counting the centre would bias the density.
        flux += near.index == photon ? vec3(0) : global_.photons[near.index].flux;
    }
    const float radius = found.size() == kGlobalNeighbours ? std::sqrt(found.front().distance2) : reach_;
    return flux / glm::max(areaHolding(points, radius), 1e-12F);
}

std::vector<Photon> PhotonMaps::estimateDensities(Progress& progress) const {
    constexpr size_t kStride = 23;
    std::vector<Photon> estimates((global_.photons.size() + kStride - 1) / kStride);
    std::atomic<size_t> done = 0;
    parallelFor(estimates.size(), 256, [&](size_t i) {
        progress.report("Weighing photons",
                        static_cast<double>(done++) / static_cast<double>(estimates.size()));
        estimates[i] = global_.photons[i * kStride];
        estimates[i].flux = densityAt(i * kStride);
    });
    return estimates;
}

vec3 PhotonMaps::allLightAt(const Hit& hit, const World& world, size_t count, RayLog* log) const {
    const auto isInSight = [&](const Photon& photon) {
        // Lifted by a share of the distance, the line clears a surface that bulges between its ends.
        const float lift = 0.2F * glm::distance(photon.position, hit.position);
        const vec3 from = hit.leaving(hit.faceNormal).origin + lift * hit.faceNormal;
        const vec3 way = photon.position + lift * photon.normal - from;
        return world.transmittance({from, normalizeOr(way, hit.faceNormal), glm::length(way)}, true) !=
               vec3(0);
    };
    std::vector<PointTree::Neighbour> found = estimates_.nearest(hit.position, hit.faceNormal, count, reach_);
    if (!allOf(found,
               [&](const PointTree::Neighbour& near) { return isInSight(estimates_.photons[near.index]); })) {
        found = estimates_.nearest(hit.position, hit.faceNormal, count, reach_, std::cref(isInSight));
    }
    vec4 sum(0);
    for (const PointTree::Neighbour& near : found) {
        sum += vec4(estimates_.photons[near.index].flux, 1) *
               (1.01F * found.front().distance2 - near.distance2 + 1e-20F);
        if (log != nullptr) {
            for (const PointTree::Neighbour& counted : neighboursOf(estimates_.photons[near.index])) {
                log->notePhoton(global_.photons[counted.index].position, false);
            }
        }
    }
    return found.empty() ? vec3(0) : vec3(sum) / sum.w;
}

/// Near photons count for more, by Epanechnikov's kernel, which keeps a caustic's edges.
vec3 PhotonMaps::causticsAt(const Hit& hit, RayLog* log) const {
    const float radius = reach_ / 5;
    const std::vector<PointTree::Neighbour> found =
        caustic_.nearest(hit.position, hit.faceNormal, kCausticNeighbours, radius);
    const float radius2 =
        found.size() == kCausticNeighbours ? glm::max(found.front().distance2, 1e-12F) : radius * radius;
    vec3 flux(0);
    for (const PointTree::Neighbour& near : found) {
        flux += caustic_.photons[near.index].flux * (1 - near.distance2 / radius2);
        if (log != nullptr) {
            log->notePhoton(caustic_.photons[near.index].position, true);
        }
    }
    return flux * 2.0F / (kPiF * radius2);
}

} // namespace shadelab::trace
