#include "engines/trace/ray_log.h"

#include <algorithm>
#include <fmt/format.h>
#include <utility>

namespace shadelab::trace {
namespace {

constexpr std::string_view kNoSurface = "background";

void divideLight(RayBranch& branch, double samples) {
    branch.adds /= samples;
    for (RayBranch& next : branch.branches) {
        divideLight(next, samples);
    }
}

/// The place among the parent's branches for such a ray, which is made if there is none.
size_t branchFor(RayBranch& parent, RayKind kind, const std::string& target) {
    std::vector<RayBranch>& branches = parent.branches;
    const size_t index =
        std::find_if(branches.begin(), branches.end(),
                     [&](const RayBranch& branch) {
                         return branch.kind == kind && (kind != RayKind::Shadow || branch.target == target);
                     }) -
        branches.begin();
    if (index == branches.size()) {
        branches.push_back({kind, target});
    }
    return index;
}

} // namespace

void RayLog::addRay(const TraceRay& ray, const std::optional<Hit>& hit) {
    Entry entry{{.from = ray.origin, .direction = ray.direction, .length = hit ? hit->distance : ray.far},
                current_,
                std::string(kNoSurface)};
    if (!entries_.empty()) {
        const Entry& before = entries_[current_];
        entry.ray.kind = glm::dot(ray.direction, before.faceNormal) > 0 ? RayKind::Reflected
                         : ray.direction == before.ray.direction        ? RayKind::Through
                                                                        : RayKind::Refracted;
    }
    if (hit) {
        const std::string& name = hit->point.part->material.name;
        entry.target = name.empty() ? "a surface" : name;
        entry.faceNormal = hit->faceNormal;
    }
    current_ = entries_.size();
    entries_.push_back(std::move(entry));
    unnamed_ = entries_.size();
    reflections_.clear();
}

void RayLog::addShadowRay(const TraceRay& ray, const World& world, float passed) {
    TracedRay traced{RayKind::Shadow, ray.origin, ray.direction, ray.far};
    if (passed == 0) {
        const std::optional<Hit> blocker = world.intersect(ray);
        traced.blockedAt = blocker ? blocker->distance : 0;
    }
    entries_.push_back({traced, current_, "the sky"});
}

void RayLog::notePhoton(const vec3& position, bool isCaustic) {
    if (sums_.samples < shownSamples_) {
        sums_.photons.push_back({position, isCaustic});
    }
}

void RayLog::noteLight(size_t light, const Reflection& reflected) {
    // A light that casts no shadow has no ray, and its light stays the surface's own.
    for (bool isFirst = true; unnamed_ < entries_.size(); ++unnamed_) {
        if (entries_[unnamed_].ray.kind == RayKind::Shadow && entries_[unnamed_].parent == current_) {
            entries_[unnamed_].target = fmt::format("light {}", light + 1);
            if (std::exchange(isFirst, false)) {
                reflections_.emplace_back(unnamed_, reflected);
            }
        }
    }
}

void RayLog::creditLights(const Part& part, float opacity, const vec3& throughput) {
    for (const auto& [entry, reflected] : std::exchange(reflections_, {})) {
        const vec3 light =
            surfaceColor({.diffuse = reflected.diffuse, .specular = reflected.specular}, part, opacity);
        credit(entry, current_, weight_ * throughput * light);
    }
}

void RayLog::creditSource(std::string_view name, const vec3& light) {
    entries_.back().target = name;
    credit(entries_.size() - 1, current_, light);
}

RayLog::Fork RayLog::fork(const vec3& share) {
    return {current_, entries_.size(), std::exchange(weight_, weight_ * share)};
}

void RayLog::join(const Fork& fork, const vec3& seen) {
    credit(fork.child, fork.parent, weight_ * seen);
    current_ = fork.parent;
    weight_ = fork.weight;
}

void RayLog::creditStep(const vec3& light, bool wasScattered) {
    credit(current_, 0, light);
    if (RayKind& kind = entries_[current_].ray.kind; wasScattered && kind == RayKind::Reflected) {
        kind = RayKind::Scattered;
    }
}

void RayLog::credit(size_t entry, size_t from, const vec3& light) {
    entries_[entry].adds += light;
    entries_[from].adds -= light;
}

void RayLog::endSample(const vec3& light, const vec3& behind) {
    entries_.front().adds += light;
    size_t straight = 0; // The last ray that went on along the first.
    std::vector<std::vector<size_t>> routes(entries_.size());
    for (size_t i = 1; i < entries_.size(); ++i) {
        straight = entries_[i].parent == straight && entries_[i].ray.kind == RayKind::Through ? i : straight;
    }
    credit(straight, 0, behind);

    for (size_t i = 0; i < entries_.size(); ++i) {
        Entry& entry = entries_[i];
        RayBranch* branch = &sums_.tree;
        if (i > 0) {
            routes[i] = routes[entry.parent];
            for (const size_t step : routes[i]) {
                branch = &branch->branches[step];
            }
            routes[i].push_back(branchFor(*branch, entry.ray.kind, entry.target));
            branch = &branch->branches[routes[i].back()];
        }
        branch->target = branch->rays++ == 0 || branch->target == entry.target ? entry.target : "various";
        branch->blocked += entry.ray.blockedAt ? 1 : 0;
        branch->adds += dvec3(entry.adds);
        if (sums_.samples < shownSamples_) {
            entry.ray.sample = sums_.samples;
            sums_.shown.push_back(entry.ray);
        }
    }
    ++sums_.samples;
    entries_.clear();
    current_ = 0;
}

PixelRays RayLog::result() const {
    PixelRays rays = sums_;
    divideLight(rays.tree, std::max(rays.samples, 1));
    return rays;
}

} // namespace shadelab::trace
