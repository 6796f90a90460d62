#pragma once

#include "geometry/trees/spatial_tree.h"
#include "image/image.h"

#include <string>

namespace shadelab {

// Places here are in the scene's unit space, and light is linear and before the exposure.

enum class RayKind { Primary, Shadow, Reflected, Refracted, Through, Scattered };

struct TracedRay {
    RayKind kind = RayKind::Primary;
    vec3 from{0};
    vec3 direction{0};
    float length = 0;               ///< To a surface or a light; infinite if it meets neither.
    std::optional<vec3> normal;     ///< Of that surface, as it was shaded.
    std::optional<float> blockedAt; ///< How far a shadow ray got, if it brought no light.
    int sample = 0;
};

/// The rays of a pixel's samples that took the same turns.
struct RayBranch {
    RayKind kind = RayKind::Primary;
    std::string target; ///< What they met, or the light that they sought.
    int rays = 0;
    int blocked = 0;
    dvec3 adds{0}; ///< To the pixel, without what its own branches add.
    std::vector<RayBranch> branches;

    dvec3 total() const {
        dvec3 sum = adds;
        for (const RayBranch& branch : branches) {
            sum += branch.total();
        }
        return sum;
    }
};

struct GatheredPhoton {
    vec3 position;
    bool isCaustic;
};

struct PixelRays {
    std::vector<TracedRay> shown; ///< Those of the first few samples.
    std::vector<GatheredPhoton> photons;
    RayBranch tree; ///< Over all the samples.
    int samples = 0;
};

/// The shares of the light that leaves one side of a patch which arrive at the others.
struct FormFactors {
    struct Patch {
        std::array<vec3, 3> corners;
        vec3 normal;
        double factor = 0;
    };

    Patch from;
    std::vector<Patch> others; ///< Those that it sees.
    double escapes = 0;
    std::vector<std::pair<std::string, double>> byMaterial; ///< The largest first.
    /// What its centre sees, on a hemisphere that is projected onto its base, where areas are form factors.
    Image hemisphere;
};

/// What a tree of shadelab's own was asked.
struct SearchCounts {
    uint64_t rays = 0;
    uint64_t tests = 0;

    double testsPerRay() const {
        return static_cast<double>(tests) / static_cast<double>(std::max<uint64_t>(rays, 1));
    }
};

struct TreeFigures {
    double buildMs = 0;
    size_t bytes = 0;
};

struct TreeReport {
    size_t bytes = 0;
    std::vector<std::vector<Edge>> levels; ///< The edges of the cells at each depth, from the root.
    size_t cells = 0;                      ///< That are drawn.
    bool isCutShort = false;               ///< The next level has too many cells to draw.
    std::vector<Cell> visited;             ///< By the pixel's first ray, in order.
    uint64_t testsOfRay = 0;
    std::vector<float> testsByPixel; ///< Row by row; empty unless they were asked for.
    ivec2 size{0};
};

/// An engine's answer to a RayQuery.
struct RayReport {
    std::optional<PixelRays> pixel;
    std::optional<FormFactors> formFactors;
    std::optional<TreeReport> tree; ///< Absent for Embree's.
};

} // namespace shadelab
