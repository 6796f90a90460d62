#pragma once

#include "engines/trace/photon/photon_tracing.h"
#include "engines/trace/ray_log.h"
#include "geometry/point_tree.h"

namespace shadelab::trace {

/// Jensen 1996, "Global Illumination using Photon Maps". Light is given as what white matte would show.
/// The maps do not depend on the camera, and may be used from any thread.
class PhotonMaps {
public:
    PhotonMaps(const Shot& shot, const World& world, Progress& progress);

    /// From the global map, whose density is worked out beforehand at some of its photons (Christensen 1999).
    /// It blends the nearest `count` of those that no wall hides.
    vec3 allLightAt(const Hit& hit, const World& world, size_t count, RayLog* log) const;
    vec3 causticsAt(const Hit& hit, RayLog* log) const;

    const std::vector<Photon>& global() const { return global_.photons; }
    const std::vector<Photon>& caustic() const { return caustic_.photons; }

private:
    struct Map {
        explicit Map(std::vector<Photon> landed);
        /// On surfaces that face the same way. The furthest comes first.
        std::vector<PointTree::Neighbour>
        nearest(const vec3& position, const vec3& normal, size_t most, float radius,
                const std::function<bool(const Photon&)>& accepts = {}) const;

        std::vector<Photon> photons;
        PointTree tree;
    };

    std::vector<PointTree::Neighbour> neighboursOf(const Photon& center) const;
    vec3 densityAt(size_t photon) const;
    std::vector<Photon> estimateDensities(Progress& progress) const;

    float reach_; ///< How far the global map is searched.
    Map global_;
    Map caustic_;
    Map estimates_; ///< With the light there in place of a flux.
};

} // namespace shadelab::trace
