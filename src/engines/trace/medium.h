#pragma once

#include "engines/trace/world/world.h"
#include "shading/sampling.h"

namespace shadelab::trace {

/// What a ray carries from one surface of glass to the next.
class Medium {
public:
    /// What is left of light on its way to a hit. A ray that meets a solid's back was inside it, whatever it
    /// has entered and left since.
    vec3 transmittanceTo(const Hit& hit) const {
        const Part& part = *hit.point.part;
        const vec3 absorption =
            hit.point.isBehind && part.isSolidGlass() ? part.material.values.absorption : absorption_;
        return absorption == vec3(0) ? vec3(1) : shared::leftAfter(absorption, hit.distance);
    }

    /// Follows a ray that leaves the hit in that direction.
    void leave(const Hit& hit, const vec3& direction) {
        if (const Part& part = *hit.point.part; part.isSolidGlass()) {
            const bool isInside = (glm::dot(direction, hit.faceNormal) < 0) != hit.point.isBehind;
            absorption_ = isInside ? part.material.values.absorption : vec3(0);
        }
    }

    /// Dispersion sends each colour its own way, so from there on a ray carries one. Returns its weight.
    vec3 chooseChannel(const Part& part, Random& random) {
        if (channel_ || !part.material.lobes.has(Lobe::Dispersion)) {
            return vec3(1);
        }
        channel_ = glm::min(static_cast<int>(3 * random.next()), 2);
        vec3 weight(0);
        weight[*channel_] = 3;
        return weight;
    }

    /// The far side's index of refraction over the near side's; 1 for a thin sheet.
    float etaAt(const Hit& hit, const Surface& surface) const {
        if (!hit.point.part->isSolidGlass()) {
            return 1;
        }
        // Exactly 1 would stand for a sheet, which scatters where this must not.
        const float ior = glm::max(dispersedIors(surface.material)[channel_.value_or(1)], 1.001F);
        return hit.point.isBehind ? 1 / ior : ior;
    }

private:
    vec3 absorption_{0};
    std::optional<int> channel_;
};

} // namespace shadelab::trace
