#pragma once

#include "engines/trace/world/world.h"
#include "render/shading/local_light.h"

namespace shadelab::trace {

/// Notes the rays of one pixel as they are traced, and what each adds to it. All of a sample's light starts
/// out as its first ray's, and is then credited to the rays that found it, so that the parts always add up.
class RayLog {
public:
    /// Where the log stood before a ray branched off.
    struct Fork {
        size_t parent;
        size_t child;
        vec3 weight;
    };

    /// It keeps the rays themselves for so many samples.
    explicit RayLog(int shownSamples) : shownSamples_(shownSamples) {}

    /// It goes on from the last surface.
    void addRay(const TraceRay& ray, const std::optional<Hit>& hit);
    void addShadowRay(const TraceRay& ray, const World& world, float passed);
    void noteNormal(const vec3& normal) { entries_[current_].ray.normal = normal; }
    void notePhoton(const vec3& position, bool isCaustic);

    /// The shadow rays since the last call were for this light, which gave this light.
    void noteLight(size_t light, const Reflection& reflected);
    /// Credits that direct light, as a surface of this part passes it on.
    void creditLights(const Part& part, float opacity, const vec3& throughput = vec3(1));
    /// Credits the last shadow ray, which sought a source that is no light.
    void creditSource(std::string_view name, const vec3& light);

    // For a recursion. `share` is the next ray's in its parent's light, and `seen` all that it found.
    Fork fork(const vec3& share);
    void join(const Fork& fork, const vec3& seen);

    /// For a path: the light that the last ray's surface added, with that of its shadow rays.
    void creditStep(const vec3& light, bool wasScattered);

    /// `behind` is the share of the sample's light that the background gave.
    void endSample(const vec3& light, const vec3& behind);
    PixelRays result() const;

private:
    struct Entry {
        TracedRay ray;
        size_t parent = 0;
        std::string target;
        vec3 faceNormal{0};
        vec3 adds{0};
    };

    void credit(size_t entry, size_t from, const vec3& light);

    int shownSamples_;
    PixelRays sums_;
    // Those of the present sample.
    std::vector<Entry> entries_;
    size_t current_ = 0;
    size_t unnamed_ = 0; ///< The first shadow ray whose reflected is not known yet.
    vec3 weight_{1};
    std::vector<std::pair<size_t, Reflection>> reflections_;
};

} // namespace shadelab::trace
