#pragma once

#include "viewer/view/layer_view.h"
#include "viewer/viewer_state.h"

namespace shadelab {

/// Turns the work into the shots that the window shows: both sides, their overlays, and the selection's
/// outline.
class PictureStack {
public:
    explicit PictureStack(ViewerState& viewer)
        : viewer_(viewer), overlays_{LayerView(viewer.comparison.resources()),
                                     LayerView(viewer.comparison.resources())},
          outline_(viewer.comparison.resources()) {}

    /// The pixels that the panel leaves.
    void setSize(ivec2 size) { size_ = glm::max(size, 1); }

    /// Side B's, at the size at which it is drawn.
    Settings settings() const;
    /// The same for side A, if that is a set of settings.
    std::optional<Settings> settingsOfA() const;

    /// Gives the comparison the work's layout, labels and image. An image that cannot be read ends it.
    void syncComparison();
    /// Absent while a shot is being prepared.
    std::optional<ComparisonView::Request> request();
    /// Returns true if they have changed.
    bool drawLayers(bool isInteracting);
    /// Copies all into the window. `corner` counts from the bottom left.
    void show(ivec2 corner, bool flipped) const;

private:
    std::optional<Shot> layerShot(const std::optional<Settings>& wanted);

    ViewerState& viewer_;
    ivec2 size_{1};
    std::array<LayerView, 2> overlays_; ///< A's, only where it differs, and B's.
    bool sharesOverlays_ = true;
    LayerView outline_;
};

} // namespace shadelab
