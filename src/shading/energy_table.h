#pragma once

#include "material/texture.h"

namespace shadelab {

class LightingModel;

/// How much light a microfacet model's mirrors reflect in one bounce.
class EnergyTable {
public:
    static constexpr int kSide = 32;

    explicit EnergyTable(const LightingModel& model);

    /// As shared/multiple_scattering.glsl describes it.
    vec3 at(float cosine, float alpha) const;
    /// The root of the cosine runs across, and that of alpha up, from one texel's centre to the last's.
    const std::shared_ptr<const Texture>& texture() const { return texture_; }

private:
    std::vector<vec3> entries_;
    std::shared_ptr<const Texture> texture_;
};

} // namespace shadelab
