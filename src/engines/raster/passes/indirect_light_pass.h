#pragma once

#include "engines/raster/passes/bundle_pass.h"
#include "engines/raster/passes/occlusion_pass.h"
#include "engines/raster/passes/sampled_shadows.h"

namespace shadelab::raster {

/// Runs the passes of occlusion and bounced light that the settings ask for. It keeps what does not depend on
/// the view for as long as it holds, and lets go of all that is not in use.
class IndirectLightPass {
public:
    /// Fills `frame.indirect`. The lights' shadows must be drawn.
    void draw(Frame& frame);
    /// Marks all that is kept as stale.
    void forget();

private:
    /// All that a kept result depends on.
    struct Key {
        Shot shot;
        FrameStep step;
        std::vector<PlacedLight> lights;
        std::vector<ShadowView> shadowViews;

        bool operator==(const Key&) const = default;
    };

    struct Sky {
        SampledShadows shadows;
        std::optional<Key> key;
    };

    struct Bounces {
        SampledShadows emitters;
        BundlePass bundles;
        std::optional<Key> key;
    };

    void drawSky(Frame& frame);
    void drawBounces(Frame& frame);

    std::unique_ptr<Sky> sky_;
    std::unique_ptr<Bounces> bounces_;
    std::unique_ptr<OcclusionPass> onScreen_;
    IndirectLight kept_;
};

} // namespace shadelab::raster
