// Crow 1977, "Shadow Algorithms for Computer Graphics".
#include "geometry/mesh/shadow_caster.h"

#include "base/algorithm.h"
#include "base/parallel.h"
#include "geometry/mesh/weld.h"

namespace shadelab {

ShadowCaster::ShadowCaster(const Mesh& mesh, const Batch& batch) {
    const auto positionOf = [&](uint32_t i) { return mesh.positions[mesh.indices[batch.firstIndex + i]]; };
    Welded welded = weld(batch.indexCount, positionOf);
    positions_ = mapToVector(welded.firsts, positionOf);
    indices_ = std::move(welded.numbers);

    sides_.reserve(indices_.size());
    for (uint32_t i = 0; i < indices_.size(); ++i) {
        const uint32_t from = indices_[i];
        const uint32_t to = indices_[i % 3 == 2 ? i - 2 : i + 1];
        if (from != to) {
            sides_.push_back({std::min(from, to), std::max(from, to), i / 3, from > to});
        }
    }
    std::sort(sides_.begin(), sides_.end(),
              byKey([](const Side& side) { return std::pair(side.low, side.high); }));
}

ShadowCaster::Volume ShadowCaster::volumeFor(const dvec4& light, bool onlyFronts,
                                             const std::function<bool(const uint32_t*)>& isLeftOut) const {
    // 1 for a triangle that faces the light, -1 for one that must be turned over, and 0 for one that casts
    // nothing.
    std::vector<int> turns(indices_.size() / 3);
    parallelFor(turns.size(), 8192, [&](size_t i) {
        if (isLeftOut && isLeftOut(&indices_[3 * i])) {
            return;
        }
        const dvec3 a = positions_[indices_[3 * i]];
        const dvec3 normal = glm::cross(dvec3(positions_[indices_[3 * i + 1]]) - a,
                                        dvec3(positions_[indices_[3 * i + 2]]) - a);
        turns[i] = glm::dot(normal, dvec3(light) - a * light.w) > 0 ? 1 : onlyFronts ? 0 : -1;
    });

    Volume volume;
    for (size_t i = 0; i < turns.size(); ++i) {
        if (turns[i] != 0) {
            volume.cap.insert(volume.cap.end(), {indices_[3 * i + 1 - turns[i]], indices_[3 * i + 1],
                                                 indices_[3 * i + 1 + turns[i]]});
        }
    }
    for (auto side = sides_.begin(); side != sides_.end();) {
        const Side edge = *side;
        int upwards = 0;
        for (; side != sides_.end() && side->low == edge.low && side->high == edge.high; ++side) {
            upwards += side->runsDown ? -turns[side->triangle] : turns[side->triangle];
        }
        for (int i = 0; i < std::abs(upwards); ++i) {
            volume.outline.insert(volume.outline.end(),
                                  {upwards > 0 ? edge.low : edge.high, upwards > 0 ? edge.high : edge.low});
        }
    }
    return volume;
}

} // namespace shadelab
