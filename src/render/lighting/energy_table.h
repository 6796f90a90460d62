#pragma once

#include "scene/texture.h"

namespace shadelab {

class LightingModel;

/// How much light a microfacet model's mirrors reflect in one bounce. The rest bounces between them, and is
/// given back as a nearly matte lobe. Kulla and Conty 2017, "Revisiting Physically Based Shading at
/// Imageworks".
class EnergyTable {
public:
    static constexpr int kSide = 32;

    struct Entry {
        float white; ///< Of mirrors that absorb nothing.
        float black; ///< Of mirrors that reflect only at grazing angles.
        float mean;  ///< That of `white` over all directions.

        float lost() const { return glm::max(1 - white, 0.0F); }
    };

    explicit EnergyTable(const LightingModel& model);

    Entry at(float cosine, float alpha) const;
    /// The root of the cosine runs across, and that of alpha up, from one texel's centre to the last's.
    const std::shared_ptr<const Texture>& texture() const { return texture_; }

private:
    std::vector<vec3> entries_;
    std::shared_ptr<const Texture> texture_;
};

} // namespace shadelab
