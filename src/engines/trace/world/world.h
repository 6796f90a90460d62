#pragma once

#include "base/progress.h"
#include "render/ray_report.h"
#include "render/shading/bulb_box.h"
#include "render/shading/surface.h"

#include <limits>
#include <optional>

namespace shadelab::trace {

class OwnTree;

/// In the scene's unit space, with a direction of length 1.
struct TraceRay {
    vec3 origin;
    vec3 direction;
    float far = std::numeric_limits<float>::infinity();
    const BulbBox* bulb = nullptr; ///< That of the light that it goes to or comes from, which it passes.
};

struct Hit {
    TrianglePoint point;
    vec3 position;
    vec3 faceNormal; ///< On the side that the ray came from.
    float distance;
    /// From a step along the triangle to the change in the point's weights. Zero on a plain part.
    mat3 weightsPerLength;
    uint32_t instance = 0; ///< Among all the world's; set only for a hit that a ray found.
    uint32_t triangle = 0;

    /// A ray that starts just clear of the surface, on the side to which it goes.
    TraceRay leaving(const vec3& direction) const;
};

/// Which surfaces a ray can meet.
enum class RayPurpose {
    Light, ///< It carries light, which the back of a single-sided face blocks, and no toon outline.
    Sight, ///< It comes from the eye, by any mirrors and glass, and misses such a back.
};

/// A shot's surfaces, ready for rays. Height maps that shift or displace are made into true geometry. It does
/// not depend on the camera, and may be used from any thread.
class World {
public:
    /// A triangle where it stands in the scene.
    struct Facet {
        mat3 corners;
        vec3 front;
    };

    struct Object {
        Part part;
        std::span<Placement> placements; ///< Shared with the other parts of its group.
        uint32_t firstInstance = 0;      ///< The world numbers the placements of one object after another.
        std::vector<vec3> displaced;     ///< Empty, or in place of the mesh's positions.
        std::vector<Facet> facets;       ///< Of each placement in turn; only for a small, plain part.

        std::span<const vec3> positions() const {
            return displaced.empty() ? std::span<const vec3>(part.mesh->positions) : displaced;
        }
        const Facet& facetAt(size_t instance, size_t triangle) const {
            return facets[instance * (part.batch.indexCount / 3) + triangle];
        }
        /// A point of the `triangle`th triangle, as a ray along `direction` would find it.
        Hit hitAt(size_t instance, size_t triangle, const vec3& weights, const vec3& direction) const;
        /// The same, as a ray that comes straight at its front or its back would.
        Hit hitOnSide(size_t instance, size_t triangle, const vec3& weights, bool behind) const;
    };

    /// An object, and one of its placements.
    struct PlacedObject {
        uint32_t object;
        uint32_t placement;
    };

    /// Where a ray meets a triangle, whatever its material.
    struct Crossing {
        PlacedObject placed;
        uint32_t triangle;
        vec2 weights; ///< Of its second and third corner.
        float distance;
    };

    /// Throws InputError or Cancelled.
    World(Shot shot, Progress& progress, PartOptions options = {});
    World(const World&) = delete;
    World& operator=(const World&) = delete;
    ~World();

    /// The nearest surface, leaving out what is cut out and the ground's underside.
    std::optional<Hit> intersect(TraceRay ray, RayPurpose purpose = RayPurpose::Light,
                                 SearchCounts* counts = nullptr) const;
    /// What is left of light that goes along the ray. Glass bends light, and passes none straight unless
    /// `throughGlass`.
    vec3 transmittance(TraceRay ray, bool throughGlass, SearchCounts* counts = nullptr) const;

    /// Null where Embree finds the triangles.
    const OwnTree* ownTree() const { return ownTree_.get(); }

    const std::vector<Object>& objects() const { return objects_; }
    uint32_t instanceCount() const { return instanceCount_; }
    PlacedObject instance(uint32_t number) const;

private:
    struct Embree;

    void addObjects(const PartOptions& options);
    std::optional<Crossing> nearest(TraceRay ray, SearchCounts* counts) const;
    bool meetsAny(const TraceRay& ray, SearchCounts* counts) const;

    Shot shot_;
    std::map<const InstanceGroup*, std::vector<Placement>> placements_;
    std::vector<Object> objects_;
    uint32_t instanceCount_ = 0;
    bool allOpaque_ = true;
    std::unique_ptr<Embree> embree_;
    std::unique_ptr<OwnTree> ownTree_; ///< If there is one, Embree holds only the ground.
};

} // namespace shadelab::trace
