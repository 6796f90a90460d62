#pragma once

#include "engines/raster/passes/bundle_pass.h"
#include "engines/raster/passes/sampled_shadows.h"

// These two do not depend on the view, so they keep their results for as long as those hold.

namespace shadelab::raster {

/// All that such a result depends on.
struct IndirectLightKey {
    Shot shot;
    FrameStep step;
    std::vector<PlacedLight> lights;
    std::vector<ShadowView> shadowViews;

    bool operator==(const IndirectLightKey&) const = default;
};

/// Fills `frame.indirect.sky`.
class SkyViewPass {
public:
    void draw(Frame& frame);
    void forget() { key_.reset(); }

private:
    SampledShadows shadows_;
    std::optional<IndirectLightKey> key_;
    SampledMaps kept_;
};

/// Fills the emitters and the bundles of `frame.indirect`. The lights' shadows must be drawn.
class BouncePass {
public:
    void draw(Frame& frame);
    void forget() { key_.reset(); }

private:
    SampledShadows emitters_;
    BundlePass bundles_;
    std::optional<IndirectLightKey> key_;
    IndirectLight kept_;
};

} // namespace shadelab::raster
