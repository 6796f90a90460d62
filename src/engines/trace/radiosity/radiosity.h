#pragma once

#include "engines/trace/emitters.h"
#include "engines/trace/radiosity/shooting.h"

#include <atomic>
#include <mutex>

namespace shadelab::trace {

/// The matte light of a scene, for every point of view. Patches shoot until little is left. Each vertex then
/// gathers from them, and the mesh is split where neighbours differ (Cohen, Greenberg, Immel and Brock 1986).
/// The light is interpolated between the vertices.
class Radiosity {
public:
    /// Throws InputError.
    Radiosity(Shot shot, std::shared_ptr<const World> world);
    Radiosity(const Radiosity&) = delete;
    Radiosity& operator=(const Radiosity&) = delete;

    /// Does a fraction of a second's work. Until it is solved, only one thread may use it at a time.
    void advance();
    bool isSolved() const { return isSolved_; }
    std::mutex& mutex() const { return mutex_; }
    /// "shooting, 12.5% of the light left".
    std::string status() const;
    double fractionDone() const;

    /// What white matte shows at a hit.
    vec3 lightAt(const Hit& hit) const;
    float distanceToEdge(const Hit& hit) const;
    /// From the patch that a ray meets, if it meets one.
    std::optional<FormFactors> formFactorsAlong(const TraceRay& ray) const;

private:
    /// For one side of a vertex. The lights' part is cheap, and makes most of the sharp edges.
    struct Irradiance {
        vec3 fromLights{0};
        vec3 gathered{0};

        vec3 sum() const { return fromLights + gathered; }
    };

    struct VertexLight {
        std::array<Irradiance, 2> sides;
        /// Just inside one of its patches, clear of any wall that meets it.
        PatchMesh::Place samplePlace{kNoIndex};
        bool gathers = true; ///< False where interpolating will do.
    };

    void averagePatches();
    void findSamplePlaces();
    void lightVertex(VertexLight& vertex) const;
    vec3 gather(const Hit& hit, const vec3& normal) const;
    vec3 gatherOnce(const Hit& hit, const vec3& normal, int index) const;
    bool differ(const vec3& a, const vec3& b, float tolerance) const;
    bool refine();

    Shot shot_;
    std::shared_ptr<const World> world_;
    Context context_;
    EmissiveFaces emitters_;
    PatchMesh mesh_;
    Shooting shooting_;
    std::vector<VertexLight> lights_;
    size_t verticesLit_ = 0;
    size_t mostVertices_;
    int gatherRays_;
    int refinements_ = 0;
    float meanLight_ = 0;
    std::atomic<bool> isSolved_ = false;
    mutable std::mutex mutex_;
};

} // namespace shadelab::trace
