#include "render/bloom.h"

#include "base/parallel.h"

namespace shadelab {

namespace shared {
#include "glsl/names_in_cpp.h"
#include "shared/bloom.glsl"
} // namespace shared

namespace {

struct BloomLevel {
    ivec2 size;
    std::vector<vec4> texels;

    const vec4& at(ivec2 place) const {
        place = glm::clamp(place, ivec2(0), size - 1);
        return texels[static_cast<size_t>(place.y) * size.x + place.x];
    }

    /// Bilinear, with texels' centres at whole numbers.
    vec4 between(vec2 place) const {
        const ivec2 low(glm::floor(place));
        const vec2 share = place - vec2(low);
        return glm::mix(glm::mix(at(low), at(low + ivec2(1, 0)), share.x),
                        glm::mix(at(low + ivec2(0, 1)), at(low + 1), share.x), share.y);
    }

    /// Calls `visit` with each texel, and with where its centre lies in `other`.
    template <typename Visit>
    void forEachOver(const BloomLevel& other, const Visit& visit) {
        parallelFor(size.y, 16, [&](int y) {
            for (int x = 0; x < size.x; ++x) {
                visit(texels[static_cast<size_t>(y) * size.x + x],
                      (vec2(x, y) + 0.5F) * vec2(other.size) / vec2(size));
            }
        });
    }
};

BloomLevel reducedTo(ivec2 size, const BloomLevel& source, float softness) {
    BloomLevel level{size, std::vector<vec4>(static_cast<size_t>(size.x) * size.y)};
    const vec2 footprint = vec2(source.size) / vec2(size);
    const vec2 reach = shared::reductionReach(footprint, softness);
    level.forEachOver(source, [&](vec4& texel, vec2 center) {
        const ivec2 low(glm::ceil(center - reach - 0.5F));
        const ivec2 high(glm::floor(center + reach - 0.5F));
        float total = 0;
        for (int y = low.y; y <= high.y; ++y) {
            for (int x = low.x; x <= high.x; ++x) {
                const float weight = shared::reductionWeight(vec2(x, y) + 0.5F - center, reach, softness);
                texel += weight * source.at({x, y});
                total += weight;
            }
        }
        texel /= total;
    });
    return level;
}

void mixInto(BloomLevel& target, const BloomLevel& source, float share) {
    target.forEachOver(source, [&](vec4& texel, vec2 center) {
        const vec4 sum = source.between(center) + source.between(center - vec2(1, 0)) +
                         source.between(center - vec2(0, 1)) + source.between(center - 1.0F);
        texel = glm::mix(texel, sum / 4.0F, share);
    });
}

} // namespace

std::vector<vec4> withBloom(std::span<const vec4> light, const Settings& settings) {
    BloomLevel picture{settings.output.size, {light.begin(), light.end()}};
    std::vector<BloomLevel> levels;
    levels.reserve(kBloomLevels);
    for (int i = 0; i < kBloomLevels; ++i) {
        levels.push_back(reducedTo(bloomLevelSize(picture.size, i), i == 0 ? picture : levels.back(),
                                   bloomReductionSoftness(i)));
    }
    for (int i = kBloomLevels - 1; i > 0; --i) {
        mixInto(levels[i - 1], levels[i], shareOfCoarserLevels(i - 1));
    }
    mixInto(picture, levels[0], bloomShare(settings));
    return std::move(picture.texels);
}

} // namespace shadelab
